"""What the next filing will write off, write back or share, for years that were corrected after their own filings."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.corrected_years import Retested, Retests, may_have_changed, values_used
from accounts.filings.reading import stored_filing
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Refused, refuse_if
from ledger.money import money


class NextWriteOff(NamedTuple):
    account: Balancing
    order: Order  # of the corrected year
    cents: int  # negative to write back
    is_shared: bool = False
    values_used: str = ""

    @property
    def cause(self) -> str:
        would = "hold back" if self.cents > 0 else "let through"
        if self.is_shared:
            would = "share with customers" if self.cents > 0 else "leave with the company"
        kept = f" They use {self.values_used}." if self.values_used else ""
        return f"On today's figures the tests of the {self.order.name} {would} {money(abs(self.cents))} more.{kept}"

    @property
    def outcome(self) -> str:
        if self.is_shared:
            return "The next filing makes that up, with its interest."
        return f"The next filing writes that {'off' if self.cents > 0 else 'back'}, with its interest."

    @property
    def reminder(self) -> str:
        return f"{self.account.code}: a year was corrected after its filing. {self.cause} {self.outcome}"


class NextWriteOffs(NamedTuple):
    found: list[NextWriteOff]
    unknown: list[str]  # a reminder for each mechanism whose filings cannot be tested again


def next_write_offs(history: History) -> NextWriteOffs:
    coming = NextWriteOffs([], [])
    for mechanism in history.tariff.running(history.open_month):
        orders = history.orders.approved(mechanism.name)
        if (mechanism.is_tested or history.answers) and orders:
            try:
                coming.found.extend(_of_mechanism(history, mechanism))
            except Refused as refusal:  # a stored filing that book.toml no longer fits stops no close
                if any(may_have_changed(history, order) for order in orders):
                    coming.unknown.append(_unknown(mechanism, refusal))
    return coming


def _unknown(mechanism: Mechanism, refusal: Refused) -> str:
    causes = " ".join(dict.fromkeys(each.cause for each in (refusal.heading, *refusal.problems)))
    return (
        f"{mechanism.name}: a year was corrected after its filing, and what the next filing will write off for that "
        f"is not known, since a recorded filing no longer fits book.toml. {causes}"
    )


def _of_mechanism(history: History, mechanism: Mechanism) -> Iterator[NextWriteOff]:
    last = history.orders.approved(mechanism.name)[-1]
    name, file = stored_filing(history, last)
    as_of = max(history.open_month.plus(-1), last.as_of.plus(1))
    dates = {"year_ended": None, "balance_as_of": as_of, "effective": max(as_of, last.effective).plus(1)}
    paper = Workpaper(history, mechanism, name, file.changed(**dates), is_retest=True)
    retests = Retests(history, paper)
    for account in mechanism.balancing_accounts():
        retested = (
            Retested({}, retests.of_earnings(account)) if account.is_liability else retests.of(mechanism, account)
        )
        for is_shared, by_year in ((False, retested.more_written_off), (True, retested.more_shared)):
            for year, more in by_year.items():
                if order := history.orders.approval(mechanism.name, year):
                    yield NextWriteOff(account, order, more.cents, is_shared, values_used(history, order))
        refuse_if(paper.problems, "On today's figures:")

"""What the next filing will write off, write back or share, for years that were corrected after their own filings."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.corrected_years import retest
from accounts.filings.reading import stored_filing
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Refused
from ledger.money import money


class NextWriteOff(NamedTuple):
    account: Balancing
    order: Order  # of the corrected year
    cents: int  # negative to write back
    is_shared: bool = False

    @property
    def cause(self) -> str:
        would = "hold back" if self.cents > 0 else "let through"
        if self.is_shared:
            would = "share with customers" if self.cents > 0 else "leave with the company"
        return f"On today's figures the tests of the {self.order.name} {would} {money(abs(self.cents))} more."

    @property
    def outcome(self) -> str:
        if self.is_shared:
            return "The next filing makes that up, with its interest."
        return f"The next filing writes that {'off' if self.cents > 0 else 'back'}, with its interest."

    @property
    def reminder(self) -> str:
        return f"{self.account.code}: a year was corrected after its filing. {self.cause} {self.outcome}"


def next_write_offs(history: History) -> list[NextWriteOff]:
    found: list[NextWriteOff] = []
    for mechanism in history.tariff.running(history.open_month):
        if mechanism.is_tested and history.orders.approved(mechanism.name):
            # A stored filing that book.toml no longer fits stops no close. The next filing says what it lacks.
            with suppress(Refused):
                found += _of_mechanism(history, mechanism)
    return found


def _of_mechanism(history: History, mechanism: Mechanism) -> Iterator[NextWriteOff]:
    last = history.orders.approved(mechanism.name)[-1]
    name, file = stored_filing(history, last)
    as_of = max(history.open_month.plus(-1), last.as_of.plus(1))
    dates = {"year_ended": None, "balance_as_of": as_of, "effective": max(as_of, last.effective).plus(1)}
    for account in mechanism.group_accounts():
        paper = Workpaper(history, mechanism, name, file.model_copy(update=dates), is_retest=True)
        retested = retest(history, paper, mechanism, account)
        for is_shared, by_year in ((False, retested.more_written_off), (True, retested.more_shared)):
            for year, more in by_year.items():
                if order := history.orders.approval(mechanism.name, year):
                    yield NextWriteOff(account, order, more.cents, is_shared)

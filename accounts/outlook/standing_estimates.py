"""Manual entries that may be estimates of what a filing posts too. No book says whether they are, so we ask."""

from collections.abc import Collection, Iterator
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Orders
from accounts.calculation.rulings import Ruling, rulings
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import OPENING_INTEREST, is_sub_account
from accounts.close.history import History
from accounts.filings.by_hand import net, standing_entries
from ledger.errors import first_few
from ledger.formula_text import listed
from ledger.money import money
from ledger.months import Month
from ledger.records import Entry

_PAYABLE, _RECEIVABLE = "232", "142"
_MOST_NAMED, _EVER = 5, 1200
_MONTHS_ASKED = 12  # after the filing is booked, so that one year's statements see the question


class Doubt(NamedTuple):
    account: str
    entries: list[Entry]
    filings: list[str]
    opposites: list[Entry]  # posted after the month, perhaps in place of a reversal

    @property
    def _entries(self) -> str:
        numbers = [entry.number for entry in self.entries]
        return f"manual {'entries' if numbers[1:] else 'entry'} {first_few(numbers, _MOST_NAMED)}"

    @property
    def assumption(self) -> str:
        return (
            f"{self.account}: no part of {self._entries} is an estimate of the {listed(self.filings)}, so both count."
        )

    @property
    def warning(self) -> str:
        cents = sum(net(entry, self.account) for entry in self.entries)
        said = (
            f"{self.account}: Trueup cannot tell whether {self._entries}, a {'credit' if cents < 0 else 'debit'} of "
            f"{money(abs(cents))}, estimated what is also posted by the {listed(self.filings)}. "
            "These figures count both. Reverse any such estimate, or the same amount is taken twice."
        )
        if self.opposites:
            numbers = first_few([entry.number for entry in self.opposites], _MOST_NAMED)
            said += f" If entry {numbers} was meant to undo it, reverse both."
        return said


def estimates_in_doubt(
    now: History, orders: Orders, month: Month, but_for: Collection[tuple[str, Month]] = ()
) -> Iterator[Doubt]:
    """Of the entries in that month's balances. `but_for` has the mechanism and balance date of filings to pass over."""
    for mechanism in now.tariff.running(month):
        recent = [
            each
            for each in rulings(mechanism, orders, month.plus(_EVER), now.lookback.arithmetic)
            if each.stated_at <= month < each.bookings[-1].month.plus(_MONTHS_ASKED)
            and each.kind != OPENING_INTEREST
            and each.amount.cents
            and (mechanism.name, each.period) not in but_for
        ]
        for account in mechanism.balancing_accounts():
            own = [each for each in recent if each.account == account.code]
            if own and (doubt := _of_account(now, account, own, month)).entries:
                yield doubt


def _of_account(now: History, account: Balancing, ruled: list[Ruling], month: Month) -> Doubt:
    code, doubt = account.code, Doubt(account.code, [], [], [])
    standing = standing_entries(now, account, min(each.stated_at for each in ruled).plus(-11))
    charged = [entry for entry in standing if not (net(entry, OPENING) or _only_moves(entry))]
    by_amount: dict[int, list[Entry]] = {}
    for entry in charged:
        by_amount.setdefault(net(entry, code), []).append(entry)
    for entry in (each for each in charged if each.month <= month):
        cents = net(entry, code)
        filings = [
            each.bookings[-1].filing
            for each in ruled
            if cents * each.amount.cents > 0 and each.stated_at.plus(-12) < entry.month <= each.bookings[-1].month
        ]
        opposite = next((each for each in by_amount.get(-cents, ()) if each.number > entry.number), None)
        if filings and opposite:
            by_amount[-cents].remove(opposite)
        if filings and not (opposite and opposite.month <= month):
            doubt.entries.append(entry)
            doubt.filings.extend(name for name in dict.fromkeys(filings) if name not in doubt.filings)
            doubt.opposites.extend([opposite] if opposite else [])
    return doubt


def _only_moves(entry: Entry) -> bool:
    """Between groups, or against what a supplier or a customer owes or is owed. No estimate is booked that way."""
    return all(is_sub_account(line.account) or line.account in (_PAYABLE, _RECEIVABLE) for line in entry.postings)

"""What a report covers. A report of closed months reads the book as it stood at their close, so it never changes."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from accounts.chart.sub_accounts import (
    balancing,
    belongs,
    by_balancing_account,
    in_order,
    is_sub_account,
    presented_under,
)
from accounts.settings.units import GasUnit, unit_in
from ledger.errors import NextStep, Refused, suggest
from ledger.money import money
from ledger.months import Month
from ledger.records import Account, Record
from ledger.storage.reader import Reader
from ledger.workings import Working
from reports.fiscal_year import RETAINED
from reports.model import Masthead
from reports.wording.names import Names


class Identity(NamedTuple):
    name: str
    first_month: Month
    unit: GasUnit

    @classmethod
    def of(cls, record: Record) -> "Identity":
        return cls(record.detail["name"], Month(record.detail["first_month"]), unit_in(record.detail))


@dataclass(frozen=True)
class Scope:
    reader: Reader  # as at the close of `last`
    today: Reader  # with all that is stored
    book: Identity
    open_month: Month
    first: Month
    last: Month
    account: str | None
    close: Record | None  # of `last`, unless that is open

    @cached_property
    def chart(self) -> dict[str, Account]:
        return self.reader.accounts()

    @cached_property
    def names(self) -> Names:
        return Names.of(self.chart, self.book.unit)

    @property
    def months(self) -> list[Month]:
        return self.first.through(self.last)

    @property
    def closed_months(self) -> list[Month]:
        return max(self.first, self.book.first_month).through(min(self.last, self.open_month.plus(-1)))

    @property
    def period(self) -> str:
        return self.last.name if self.first == self.last else f"{self.first.name} to {self.last.name}"

    def masthead(self, period: str = "") -> Masthead:
        period = period or self.period
        if self.close is None:
            return Masthead(self.book.name, f"{period} ({self.open_month} is open)")
        return Masthead(self.book.name, period, self.close.seal, self.close.at)

    def held(self, code: str, month: Month) -> Account:
        """An account as that month was closed with it. Its FERC account and its ledger number may change."""
        versions = self._changed.get(code)
        if versions is None or (close := self._closes.get(max(month, self.book.first_month))) is None:
            return self.chart[code]
        return next((account for record, account in reversed(versions) if record <= close), versions[0][1])

    def moves(self, code: str) -> list[tuple[Month, str, str]]:
        """Each of the months in which a sub-account went to another FERC account, with the old one and the new."""
        steps = ((month, self.held(code, month.plus(-1)).ferc, self.held(code, month).ferc) for month in self.months)
        return [(month, old, new) for month, old, new in steps if old != new]

    @cached_property
    def _changed(self) -> dict[str, list[tuple[int, Account]]]:
        versions = defaultdict(list)
        for record, account in self.reader.account_versions():
            versions[account.code].append((record, account))
        return {code: own for code, own in versions.items() if len({account for _, account in own}) > 1}

    @cached_property
    def _closes(self) -> dict[Month, int]:
        return {close.month: close.number for close in self.reader.records("close")}

    def has(self, code: str) -> bool:
        """Whether the filter finds an account. One that changes side or number is found for all months, if for any."""
        return belongs(code, self.account) or code in self._found_by_number

    def has_at(self, code: str, month: Month) -> bool:
        """Whether the filter finds an account as it is held and presented at the end of that month."""
        if belongs(code, self.account):
            return True
        if code not in self.chart:
            return False
        held = self.held(code, month)
        # Ledger numbers are often added after the first close.
        if self._names(held) or (held.ferc == self.chart[code].ferc and self._names(self.chart[code])):
            return True
        if not is_sub_account(code):
            return False
        under = presented_under(held, self._whole[month].get(balancing(code), 0))
        return under != held.ferc and under in self.chart and self._names(self.chart[under])

    def _names(self, account: Account) -> bool:
        return self.account in (account.ferc, account.ledger_number)

    @cached_property
    def _found_by_number(self) -> set[str]:
        return {code for code in self.chart if any(self.has_at(code, month) for month in self._ends)}

    def presented_elsewhere(self) -> list[str]:
        """Warnings for what a number finds that another finds too, so that nobody adds the two together."""
        if not self.account:
            return []
        kept = {balancing(code): self.held(code, self.last) for code in filter(is_sub_account, self.chart)}
        warnings = []
        for account, held in sorted(kept.items()):
            cents = self._whole[self.last].get(account, 0)
            if self._names(held) and (under := presented_under(held, cents)) != held.ferc:
                warnings.append(
                    f"This includes {account}, which is kept under {self.account} but is {money(abs(cents))} in credit "
                    f"at the end of {self.last}, and so is presented under {under}."
                )
        return warnings

    @cached_property
    def _ends(self) -> list[Month]:
        return self.first.plus(-1).through(self.last)

    @cached_property
    def _whole(self) -> dict[Month, dict[str, int]]:
        """Each balancing account's balance at the end of each month, and of the one before the first."""
        running, found = Counter(self.reader.balances(self.first.plus(-2))), {}
        moved = defaultdict(list)
        for total in self.reader.totals(self.first.plus(-1), self.last):
            moved[total.month].append(total)
        for month in self._ends:
            for total in moved[month]:
                running[total.account] += total.cents
            found[month] = by_balancing_account(running)
        return found

    def sub_accounts(self) -> list[str]:
        return sorted((code for code in self.chart if is_sub_account(code) and self.has(code)), key=in_order)

    def as_booked(self, month: Month) -> Working:
        """A month's workings in its own close."""
        close = self.today.latest("close", month=month)
        return (close and self.today.working(month, close.number)) or Working(month)

    def require_closed(self, what: str) -> Record:
        """It gives the close of the last month."""
        if self.close is None or self.last < self.book.first_month:
            raise Refused(
                f"{what} covers closed months, and {self.last} is not one.", remedy="Close it, or give another month."
            )
        return self.close


def scope_of(
    reader: Reader, book: Identity, first: Month | None, last: Month | None, account: str | None, default: str = "all"
) -> Scope:
    """`default` is what a report covers where no months are given: all, posted, closed, or the last year or month."""
    latest = reader.latest("close")
    open_month = latest.month.plus(1) if latest else book.first_month
    if first and last and first > last:
        raise Refused(
            f"The first month, {first}, is after the last, {last}.",
            remedy=NextStep("Swap --from and --to.", "document", {"start": last, "end": first}),
        )
    if first and first > open_month:
        raise Refused(
            f"The book has nothing for {first} yet: its open month is {open_month}.", remedy="Give an earlier month."
        )
    if last and last < book.first_month.plus(-1):
        raise Refused(
            f"The book has nothing for {last}: it begins in {book.first_month}.", remedy="Give a later month."
        )
    if last is None:
        shows_open = (
            default == "all" or not latest or first == open_month or (default == "posted" and reader.totals(open_month))
        )
        last = open_month if shows_open else open_month.plus(-1)
    last = min(last, open_month)
    if first is None:
        starts = {"month": last, "year": Month(f"{last.year}-01"), "twelve": last.plus(-11)}
        first = starts.get(default, book.first_month.plus(-1))
    close = reader.latest("close", month=max(last, book.first_month)) if last < open_month else None
    earliest = book.first_month.plus(-1) if default == "all" else book.first_month
    scope = Scope(
        reader=reader.before(close.number + 1) if close else reader,
        today=reader,
        book=Identity.of(close) if close else book,
        open_month=open_month,
        first=min(max(first, earliest), last),
        last=last,
        account=account,
        close=close,
    )
    if account:
        chart = reader.accounts()
        subs = list(filter(is_sub_account, chart))
        names = {*chart, RETAINED.code, *map(balancing, subs), *(code.partition(".")[0] for code in subs)}
        if chart and account not in names | {each.ledger_number for _, each in reader.account_versions()}:
            raise Refused(f"There is no account {account}.", remedy=suggest(account, names))
    return scope

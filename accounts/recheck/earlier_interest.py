"""Interest of earlier months in a row of Trueup's own roll-forward, worked again from the table's own rows.

A filing's entry counts from the end of its year, and a reversal from the entry that it undoes.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from accounts.calculation import ferc_rates
from accounts.chart.sub_accounts import balancing
from accounts.recheck.conventions import Convention, monthly_factor
from accounts.recheck.printed_rollforward import PrintedRow
from ledger.money import rounded
from ledger.months import Month

_EARNS_IN_ITS_MONTH = {"opening": Fraction(), "average": Fraction(1, 2), "closing": Fraction(1)}
BaseOf = Callable[[PrintedRow], Fraction | None]  # what earned a row's interest, if that was found


class Late(NamedTuple):
    """An amount that a row books, and that may count from an earlier month."""

    amount: Decimal
    since: Month
    stage: str  # where it stood then
    is_reversal: bool


class Earlier(NamedTuple):
    late: Late
    interest: Decimal
    uncompounded: Decimal  # the part of it that earns nothing yet
    bases: tuple[tuple[PrintedRow, Fraction], ...]  # what earned in those months, with the amount


class LateAmounts:
    def __init__(self, rows: list[PrintedRow], earning: set[str], differences: Mapping[PrintedRow, Decimal]) -> None:
        """`earning` are the sub-accounts that have interest, and `differences` those already found in it."""
        self._differences = differences
        own = [row for row in rows if row.stage]
        self._rows, self._earning = {(row.account, row.month): row for row in own}, earning
        self._year_end_moves = list(filter(self._ends_a_year, own))
        self._percents = {(row.stage, row.month): row.annual_percent for row in own if row.account in earning}
        self._adjusted: defaultdict[tuple[str, Decimal], list[PrintedRow]] = defaultdict(list)
        for row in own:
            self._adjusted[balancing(row.account), row.adjusted].append(row)

    def _years_begin(self, row: PrintedRow) -> set[Month]:
        """An earnings account has no deferral of its own to show when."""
        own = {each.month for each in self._year_end_moves if balancing(each.account) == balancing(row.account)}
        return own or {each.month for each in self._year_end_moves}

    def is_last_of_a_year(self, row: PrintedRow) -> bool:
        return any(each.number == row.month.plus(1).number for each in self._years_begin(row))

    def of(self, row: PrintedRow) -> Iterator[Late]:
        if row.by_filings and row.stage == "pending":
            for since in sorted(self._years_begin(row), reverse=True):
                if row.month.plus(-24) <= since < row.month:
                    yield Late(row.by_filings, since, "pending", is_reversal=False)
        for entry in self._adjusted[balancing(row.account), -row.adjusted] if row.adjusted else ():
            if entry.month < row.month:
                yield Late(row.adjusted, entry.month, entry.stage, is_reversal=True)

    def interest_on(self, late: Late, row: PrintedRow, convention: Convention, base_of: BaseOf) -> Earlier | None:
        """Each month's interest with the amount, less that without it. None where the table cannot give one."""
        account, stage, so_far, waiting = balancing(row.account), late.stage, Decimal(), Decimal()
        bases = []
        for month in late.since.through(row.month):
            before = stage
            if late.is_reversal and month > late.since:
                stage = self._moved_on(account, stage, month)
            if _compounds(convention, month, before, stage):
                waiting = Decimal()
            code = f"{account}.{stage}"
            if month == row.month or code not in self._earning:
                continue
            held = self._rows.get((code, month))
            base = base_of(held) if held else Fraction()
            percent = held.annual_percent if held else self._percent(row, stage, month)
            if base is None or (percent is None and month.quarter not in ferc_rates.built_in()):
                return None
            factor = monthly_factor(percent, month, convention)
            share = _EARNS_IN_ITS_MONTH[convention.balance] if late.is_reversal and month == late.since else 1
            with_it = base + Fraction(late.amount) * share + Fraction(so_far - waiting)
            more = rounded(with_it * factor) - rounded(base * factor)
            so_far, waiting = so_far + more, waiting + more
            bases += [(held, with_it)] if held else []
        return Earlier(late, so_far, waiting, tuple(bases))

    def _percent(self, row: PrintedRow, stage: str, month: Month) -> Decimal | None:
        """For a month in which the sub-account held nothing, and so has no row."""
        return None if row.annual_percent is None else self._percents.get((stage, month), row.annual_percent)

    def _moved_on(self, account: str, stage: str, month: Month) -> str:
        deferral, pending = (self._rows.get((f"{account}.{each}", month)) for each in ("deferral", "pending"))
        if stage == "deferral" and deferral and self._ends_a_year(deferral):
            stage = "pending"
        into_rates = self._rows.get((f"{account}.amortization", month))
        is_emptied = not pending or self._is_nothing(pending.closing, pending)
        if stage == "pending" and into_rates and into_rates.transferred and is_emptied:
            stage = "amortization"
        return stage

    def _ends_a_year(self, row: PrintedRow) -> bool:
        """Whether all that deferral opens with moves on."""
        is_a_move = row.stage == "deferral" and bool(row.transferred)
        return is_a_move and self._is_nothing(row.opening + row.transferred, row)

    def _is_nothing(self, left: Decimal, row: PrintedRow) -> bool:
        """Or no more than the sub-account's differences so far may have left behind."""
        own = (by for each, by in self._differences.items() if each.account == row.account and each.month <= row.month)
        return not left or abs(left) <= sum(map(abs, own))


def _compounds(convention: Convention, month: Month, stage_before: str, stage: str) -> bool:
    if convention.compounding == "quarterly":
        return month.number % 3 == 1 or stage != stage_before
    return convention.compounding == "monthly" or stage_before != stage == "amortization"

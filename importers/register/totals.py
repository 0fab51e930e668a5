"""The totals that a book keeps of a month's bills, from one table of them or several."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from accounts.bills.bill import DELIVERY
from accounts.bills.many import UNITS_A_THERM
from accounts.bills.rated_on import RatedOn, runs_over
from accounts.bills.rates import RateBook
from importers.questions import answer, question
from importers.register.arrays import Batch
from importers.register.customers import Period, Place, Repeats, Uncancelled, customers, duplicates, uncancelled
from importers.register.rating import Rated
from ledger.errors import Problem, counted
from ledger.money import dollars, exact_text
from ledger.months import Month
from ledger.records import InputRow

_REPEATED = "repeated bills"  # the key of its answer
_ONE_ROW_EACH = (
    "Export one row for each bill. If a column names each row's charge, its codes can count one charge and leave out "
    'the rest, as in codes.Charge = { Delivery = "count", "Gas cost" = "leave out" }.'
)


@dataclass
class Totalled:
    rows: dict[Place, InputRow] = field(default_factory=dict)
    rated_on: dict[Place, RatedOn] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


class _Joined:
    """Several tables' bills as one table's. A bill's period says which it came from."""

    def __init__(self, tables: Sequence[Rated], months: Collection[Month]) -> None:
        self.batches: list[Batch] = []
        self.periods: list[Period | None] = []
        self._tables = tables
        for table in tables:
            first = len(self.periods)
            self.batches += [batch._replace(period=batch.period + first) if first else batch for batch in table.batches]
            self.periods += [period if period and period.month in months else None for period in table.periods]
        self.table_of = np.repeat(np.arange(len(tables)), [len(table.periods) for table in tables])

    def by_table(self, periods: NDArray[np.int32]) -> list[tuple[Rated, NDArray[np.intp]]]:
        """The indexes of each table's bills among those that have these periods."""
        found = self.table_of[periods]
        return [(self._tables[number], np.flatnonzero(found == number)) for number in np.unique(found)]

    def table(self, period: int) -> Rated:
        return self._tables[int(self.table_of[period])]


def totals_of(tables: Sequence[Rated], months: Collection[Month], rates: RateBook) -> Totalled:
    """Each row names the first of its bills in the last table that has any."""
    found, counts = Totalled(), Counter[Place]()
    for has_accounts in (True, False):
        if alike := [table for table in tables if table.has_accounts == has_accounts and table.months & set(months)]:
            counts.update(_customers(_Joined(alike, months), found, rates.tariff.mapping.rows))
    by_place: defaultdict[Place, list[Rated]] = defaultdict(list)
    for table in tables:
        for place in table.sums:
            if place[0] in months:
                by_place[place].append(table)
    for place, own in sorted(by_place.items()):
        found.rows[place] = _row(place, own, counts[place], rates)
        found.rated_on[place] = _rated_on(place, own, tables, rates)
        if len({table.has_accounts for table in own}) > 1:
            without, other = (next(table.sheet for table in own if table.has_accounts == has) for has in (False, True))
            fault = f"has no account column, and {other.place} has, so their customers cannot be counted together."
            remedy = "Give both the column, or neither."
            found.problems.append(Problem.about(without.place, fault, remedy).at(without.cells()))
    return found


def _row(place: Place, tables: list[Rated], count: int, rates: RateBook) -> InputRow:
    figures = Counter[str]()
    for table in tables:
        figures.update(table.sums[place])
    riders = {name: cents for name, cents in figures.items() if name.startswith("rider ")}
    cells: dict[str, str | None] = {
        "customers": str(count),
        "bills": str(figures["bills"]),
        "billed_therms": exact_text(Fraction(figures["units"], UNITS_A_THERM)),
    }
    if not rates.tariff.rate_schedules[place[1]].includes_gas_cost:
        cells["billed_margin"] = f"{dollars(figures[DELIVERY]):f}"
    cells |= {name: f"{dollars(cents):f}" for name, cents in {"rider_revenue": sum(riders.values()), **riders}.items()}
    return InputRow("register", *place, cells, tables[-1].sheet.name, tables[-1].sums[place]["line"])


def _rated_on(place: Place, own: list[Rated], tables: Sequence[Rated], rates: RateBook) -> RatedOn:
    month, schedule = place
    largest = exact_text(Fraction(max(table.sums[place]["largest"] for table in own), UNITS_A_THERM))
    service = {period[2:] for table in own for period in table.periods if period and period[:2] == place}
    codes = {code: ours == schedule for table in tables for code, ours in table.codes.get(month, {}).items()}
    return RatedOn(
        runs=runs_over(rates, schedule, service, Decimal(largest)),
        codes=dict(sorted(codes.items())),
        files=list(dict.fromkeys(table.source.sha256 for table in own)),
        added_unseen=False,
    )


def _customers(bills: _Joined, found: Totalled, answers: Mapping[str, str]) -> Counter[Place]:
    stands = uncancelled(bills.batches, bills.periods)
    periods, lines = stands.unmatched
    for table, rows in bills.by_table(periods):
        found.notices.append(
            f"{table.sheet.place}: no bill of the same month matches {counted(len(rows), 'cancellation')}, "
            f"from row {lines[rows].min()} on. Each is taken to cancel an earlier month's bill: its therms and margin "
            "come off, and no customer does. Check that none is a repeat."
        )
    counts, repeats = customers(bills.batches, bills.periods, stands)
    _name_duplicates(bills, stands, repeats, found, answers)
    return counts


def _name_duplicates(
    bills: _Joined, stands: Uncancelled, repeats: Repeats, found: Totalled, answers: Mapping[str, str]
) -> None:
    """One account may have two meters with the same use. But two exports that have the same bill overlap."""
    later, earlier = duplicates(repeats, bills.periods)
    is_across = bills.table_of[repeats.period[later]] != bills.table_of[repeats.period[earlier]]
    for across in (False, True):
        second, first = later[is_across == across], earlier[is_across == across]
        for table, rows in bills.by_table(repeats.period[second]):
            sheet, line, first_line = table.sheet, int(repeats.line[second[rows[0]]]), int(repeats.line[first[rows[0]]])
            other = bills.table(repeats.period[first[rows[0]]]).sheet.row(first_line) if across else f"row {first_line}"
            cause = f"this bill has the same account, schedule, dates and therms as {other}."
            if len(rows) > 1:
                cause += f" In all, {counted(len(rows), 'bill')} repeat another."
            if across:
                remedy = "Take the repeats out of one of the two. If both bills are real, put them in the same table."
                found.problems.append(Problem(cause, remedy, sheet.row(line)).at(sheet.cells([line])))
            elif answers.get(_REPEATED) != "count" and _are_most(bills, stands, table, first[rows], second[rows]):
                cause += " That is so of most rows, as if each were one charge of a bill."
                counts = answer("If every row is a bill of its own", ["rows", _REPEATED], "count")
                where = sheet.cells([first_line, line])
                found.problems.append(question(cause, sheet.row(line), where, counts, otherwise=_ONE_ROW_EACH))
            else:
                remedy = "Each was counted. If a repeat is no real bill, take it out and replace the register."
                found.warnings.append(Problem(cause, remedy, sheet.row(line)).at(sheet.cells([first_line, line])))


def _are_most(
    bills: _Joined, stands: Uncancelled, table: Rated, first: NDArray[np.intp], second: NDArray[np.intp]
) -> bool:
    """Whether those pairs are most of the table's bills in these months. One pair says little."""
    by_batch = zip(bills.batches, stands.bills, strict=True)
    count = sum(int(own.sum()) for batch, own in by_batch if own.any() and bills.table(batch.period[0]) is table)
    return len(second) > 1 and 2 * len(np.union1d(first, second)) > count

"""Rating one table of bills, into sums by month and schedule."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accounts.bills.many import PLACES, UNITS_A_THERM, Rating
from accounts.bills.rated_on import Reading
from accounts.bills.rates import RateBook
from importers.files.cells import Cell, Findings, Number, Sheet
from importers.register.arrays import PERIOD, Batch, Register
from importers.register.customers import Period, Place
from importers.tables.headings import Headings
from importers.tables.names import IGNORED, schedule_finder
from importers.tables.printed_totals import check_total
from importers.tables.typed_columns import multiplied, parsers
from ledger.errors import MOST_LISTED, NotAllowed, Problem, Refused, Remedy
from ledger.money import exact_text, rounded
from ledger.months import Month
from ledger.records import SourceFile

_MOST_THERMS = 10**9
_BATCHES_RATED_TOGETHER = 8


@dataclass(eq=False)
class Rated:
    """A table of bills. They are kept until the import ends, since another table may have the same customers."""

    source: SourceFile
    sheet: Sheet
    batches: list[Batch]
    periods: list[Period | None]  # by a batch's code; none where its bills are passed over
    sums: dict[Place, Counter[str]]
    codes: dict[Month, dict[str, str]]  # each schedule as the file writes it, and as it was read
    reading: Reading

    @property
    def has_accounts(self) -> bool:
        return bool(self.batches[0].account.size)

    @property
    def months(self) -> set[Month]:
        return {month for month, _ in self.sums}


class _Periods(NamedTuple):
    by_code: list[Period | None]  # none where its bills are passed over
    ratings: dict[Period, Rating]
    schedules: dict[Month, dict[str, str]]  # as the file writes each, and as it was read


class _Fault(NamedTuple):
    """What is wrong with every bill that has a certain period, or certain therms."""

    cause: str
    remedy: Remedy
    column: str = ""  # empty where the fault is the whole row's
    cell: Cell = ""


def rate(
    source: SourceFile, register: Register, rates: RateBook, headings: Headings, findings: Findings
) -> Rated | None:
    """Nothing, if it has problems or no bills."""
    block, problems_before = register.block, len(findings.problems)
    block.cells = {
        name: list({cells[at] for cells in register.periods})
        for at, name in enumerate(PERIOD)
        if name in block.headings
    }
    block.cells["therms"] = list(register.spellings)
    read, mark = parsers(block, findings, register.mark, headings)
    periods, ratings, codes = _periods(register, read, rates, findings)
    _read_therms(register, read["therms"], findings)
    if "account" in block.headings:
        _check_accounts(register, findings)
    if len(findings.problems) > problems_before or not register.batches:
        return None
    for total in block.totals:
        if total.column == "therms":
            check_total(block, total, mark, _sums(register, total.sums), findings)
    if dekatherms := headings.in_dekatherms(block.headings["therms"], "therms"):
        findings.notices.append(multiplied(block, "therms"))
        for batch in register.batches:
            np.multiply(batch.units, 10, out=batch.units)
    if heading := block.headings.get("contract_demand"):
        findings.notices.append(f"{block.sheet.place}: no mechanism reads the column {heading}, and it was not kept.")
    if "account" not in block.headings:
        findings.notices.append(f"{block.sheet.place} has no account column, so each bill counts as one customer.")
    sums = _rate(register, periods, ratings, findings)
    reading = Reading(therms_heading=block.headings["therms"], dekatherms=dekatherms)
    return Rated(source, block.sheet, register.batches, periods, dict(sums), codes, reading)


def _check_accounts(register: Register, findings: Findings) -> None:
    block = register.block
    empty = _Fault("is not allowed.", "Give every bill its account, or take the column out.", column="account")
    _name_rows(register, {False: empty}, lambda batch: (batch.lines, batch.account.any(axis=0)), findings)
    for line, cell in register.mangled:
        account = block.at(line, block.headings["account"], cell)
        cause = "is in scientific notation, so customers cannot be told apart."
        findings.problems.append(account.problem(cause, "Export the accounts as text."))


def _name_rows(
    register: Register, faults: dict[int, _Fault], codes_of: Callable[[Batch], tuple[Any, Any]], findings: Findings
) -> None:
    """A problem for each row whose code has a fault. `codes_of` gives a batch's lines, and the code of each."""
    if not faults:
        return
    block, named, count = register.block, 0, 0
    for lines, codes in map(codes_of, register.batches):
        rows = np.flatnonzero(np.isin(codes, list(faults)))
        count += len(rows)
        for row in rows[: MOST_LISTED - 1 - named]:
            cause, remedy, column, cell = faults[int(codes[row])]
            line = int(lines[row])
            if column:
                findings.problems.append(block.at(line, block.headings[column], cell).problem(cause, remedy))
            else:
                findings.problems.append(Problem(cause, remedy, block.sheet.row(line)).at(block.sheet.cells([line])))
            named += 1
    if count > named:
        more = Problem(f"{count - named:,} more rows have such faults.", place=block.sheet.place)
        findings.problems.append(more.at(block.sheet.cells()))


def _periods(
    register: Register, read: dict[str, Callable[[Cell], Any]], rates: RateBook, findings: Findings
) -> _Periods:
    find = schedule_finder(rates.tariff)
    readers = read | {"schedule": lambda cell: find.in_cell(read["schedule"](cell), cell)}
    periods: list[Period | None] = [None] * len(register.periods)
    ratings: dict[tuple[tuple[int, Fraction], ...], Rating] = {}
    schedules: defaultdict[Month, dict[str, str]] = defaultdict(dict)
    rating_of: dict[Period, Rating] = {}
    faults: dict[int, _Fault] = {}
    left_out: set[str] = set()
    for cells, code in register.periods.items():
        values: dict[str, Any] = {}
        try:
            for column, cell in zip(PERIOD, cells, strict=True):
                if cell or column != "month":
                    values[column] = readers[column](cell)
            schedule, start, end = values["schedule"], values["start"], values["end"]
            month = values.get("month") or Month.of(end)
            schedules[month][read["schedule"](cells[0])] = schedule
            if schedule != IGNORED:
                stretches = rates.stretches(schedule, start, end)
                shares = tuple((id(each), Fraction(days, (end - start).days)) for each, days in stretches)
                ratings[shares] = ratings.get(shares) or Rating(stretches)
                periods[code] = period = Period(month, schedule, start, end)
                rating_of[period] = ratings[shares]
                left_out.update(name for each, _ in stretches for name in each.left_out if name.startswith("rider"))
        except NotAllowed as error:
            faults[code] = _Fault(error.cause, error.remedy, column, cell)
        except Refused as refusal:
            faults[code] = _Fault(refusal.heading.cause, refusal.heading.remedy)
    _name_rows(register, faults, lambda batch: (batch.lines, batch.period), findings)
    findings.notices += [
        f"Rider revenue leaves out {name}, whose rate book.toml does not give yet." for name in sorted(left_out)
    ]
    return _Periods(periods, rating_of, schedules)


def _read_therms(register: Register, read: Callable[[Cell], Decimal], findings: Findings) -> None:
    units = np.zeros(len(register.spellings), np.int64)
    faults: dict[int, _Fault] = {}
    was_rounded = False
    for cell, code in register.spellings.items():
        try:
            if cell == "":
                raise NotAllowed("is not allowed.", "Give the bill's therms, with 0 if there were none.")
            exact = Fraction(read(cell))
            if isinstance(cell, Number) and exact != (short := Fraction(rounded(exact, PLACES))):
                exact, was_rounded = short, True
            if (exact * UNITS_A_THERM).denominator != 1 or abs(exact) >= _MOST_THERMS:
                raise NotAllowed(
                    f"is past the limit of {_MOST_THERMS:,} therms and {PLACES} decimal places.", "Check or round it."
                )
            units[code] = int(exact * UNITS_A_THERM)
        except NotAllowed as error:
            faults[code] = _Fault(error.cause, error.remedy, "therms", cell)
    _name_rows(register, faults, lambda batch: (batch.lines[batch.spelled], batch.spelling), findings)
    if was_rounded:
        findings.notices.append(f"{register.block.sheet.place}: therms were rounded to {PLACES} places.")
    for batch in register.batches:
        batch.units[batch.spelled] = units[batch.spelling]


def _sum(values: NDArray[Any]) -> int:
    fits = values.dtype != object and int(np.abs(values).max(initial=0)) * len(values) < 2**63
    return int(values.sum()) if fits else sum(values.tolist())


def _sums(register: Register, choices: Any) -> Iterator[Decimal]:
    units = np.concatenate([batch.units for batch in register.batches])
    return (Decimal(exact_text(Fraction(_sum(units[rows]), UNITS_A_THERM))) for rows in choices)


def _rate(
    register: Register, periods: list[Period | None], ratings: dict[Period, Rating], findings: Findings
) -> dict[tuple[Month, str], Counter[str]]:
    groups: dict[tuple[Month, str, Rating] | None, int] = {}
    keys = [(period.month, period.schedule, ratings[period]) if period else None for period in periods]
    group_of = np.array([groups.setdefault(key, len(groups)) for key in keys])
    group_of = group_of.astype(np.min_scalar_type(len(groups)))  # small whole numbers sort fastest
    sums: defaultdict[tuple[Month, str], Counter[str]] = defaultdict(Counter)
    ignored = 0
    for start in range(0, len(register.batches), _BATCHES_RATED_TOGETHER):
        together = register.batches[start : start + _BATCHES_RATED_TOGETHER]
        lines, all_units = np.concatenate([b.lines for b in together]), np.concatenate([b.units for b in together])
        codes = group_of[np.concatenate([batch.period for batch in together])]
        in_order = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes, minlength=len(groups))))
        for group, rows in zip(groups, in_order, strict=False):
            if group is None or not len(rows):
                ignored += len(rows)
                continue
            month, schedule, rating = group
            units, figures, line = all_units[rows], sums[month, schedule], int(lines[rows[0]])
            figures["line"] = min(figures["line"] or line, line)
            figures["largest"] = max(figures["largest"], int(np.abs(units).max()))
            figures.update({name: _sum(cents) for name, cents in rating.cents(units).items()})
            # A cancellation is not a bill, and takes one away.
            figures.update(units=_sum(units), bills=len(rows) - 2 * int((units < 0).sum()))
    if ignored:
        findings.notices.append(
            f"{register.block.sheet.place}: {ignored:,} bill(s) of ignore_schedules were passed over."
        )
    return sums

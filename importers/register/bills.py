"""A table of bills as the ordinary reader took it, with those that some of its rows stood in for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from accounts.bills.many import PLACES, UNITS_A_THERM
from accounts.tariff.book_toml import Tariff
from importers.files.cells import Cell, Findings, Number, Sheet, text_of
from importers.register.arrays import MOST_THERMS, Batch, Written, account_words, tidy_accounts
from importers.tables.blocks import Block
from importers.tables.found import BAD, Found
from importers.tables.headings import Headings
from importers.tables.named_columns import find_names
from importers.tables.names import schedule_finder
from importers.tables.typed_columns import parsers, typed
from ledger.errors import MOST_LISTED, NotAllowed, Problem
from ledger.money import rounded
from ledger.months import Month

if TYPE_CHECKING:
    from importers.register.bulk import Bulk

_PAST_THE_LIMIT = f"is past the limit of {MOST_THERMS:,} therms and {PLACES} decimal places."
_MOST_SCIENTIFIC = 10


@dataclass
class Bills:
    sheet: Sheet
    batches: list[Batch] = field(default_factory=list)
    periods: dict[Written, int] = field(default_factory=dict)

    def code_of(self, period: Written) -> int:
        return self.periods.setdefault(period, len(self.periods))


class _Taken(NamedTuple):
    """What the ordinary reader made of a row that stands in for others."""

    code: str
    schedule: str
    month: Month | None
    therms: Decimal


def bills_of(block: Block, bulks: Sequence["Bulk"], tariff: Tariff, headings: Headings, findings: Findings) -> Bills:
    sheet, problems_before = block.sheet, len(findings.problems)
    if heading := block.headings.pop("contract_demand", ""):
        findings.notices.append(f"{sheet.place}: no mechanism reads the column {heading}, and it was not kept.")
        del block.cells["contract_demand"]
        block.totals = [total for total in block.totals if total.column != "contract_demand"]
    if "account" not in block.headings:
        findings.notices.append(f"{sheet.place} has no account column, so each bill counts as one customer.")
    read, mark = parsers(block, Findings(), headings=headings) if bulks else ({}, "")
    found = typed(block, headings, findings)
    found.require("schedule", "start", "end")
    _check_therms(found)
    _check_accounts(found)
    codes = list(found.values["schedule"])
    find_names(found, "schedule", schedule_finder(tariff))
    bills, whole, taken = Bills(sheet), [], {}
    for index, row in found.rows():
        line, month = found.block.lines[index], row.get("month")
        if line in sheet.stands_for:
            taken[line] = _Taken(codes[index], row["schedule"], month, row["therms"])
        else:
            period = bills.code_of(Written(codes[index], row["schedule"], row["start"], row["end"], month))
            whole.append((index, line, period, int(row["therms"] * UNITS_A_THERM)))
    if whole:
        indexes, lines, periods, units = zip(*whole, strict=True)
        cells = found.block.cells.get("account")
        accounts = tidy_accounts(np.array([text_of(cells[at]).encode()[:128] for at in indexes])) if cells else None
        arrays = np.array(lines, np.int32), np.array(periods, np.int32), np.array(units, np.int64)
        bills.batches.append(Batch(*arrays, account_words(accounts)))
    if len(findings.problems) == problems_before:
        for bulk in (bulk for bulk in bulks if any(each.line in taken for each in bulk.stand_ins.listed)):
            _check_mark(bulk, mark, findings)
            _add_bulk(bills, bulk, taken, cache(read["start"]), findings)
        _count_again(bills, found, findings)
    return bills


def _check_therms(found: Found) -> None:
    block, values, was_rounded = found.block, found.values["therms"], False
    for index, therms in enumerate(values):
        if therms is None:
            found.refuse(index, "therms", "is not allowed.", "Give the bill's therms, with 0 if there were none.")
        elif therms is not BAD and block.lines[index] not in block.sheet.stands_for:
            if isinstance(block.cells["therms"][index], Number) and therms != rounded(therms, PLACES):
                values[index], was_rounded = rounded(therms, PLACES), True
            if values[index] != rounded(therms, PLACES) or abs(therms) >= MOST_THERMS:
                found.refuse(index, "therms", _PAST_THE_LIMIT, "Check or round it.")
    if was_rounded:
        found.findings.notices.append(f"{block.sheet.place}: therms were rounded to {PLACES} places.")


def _check_accounts(found: Found) -> None:
    scientific = 0
    for index, account in enumerate(found.values.get("account", ())):
        if not account:
            found.refuse(index, "account", "is not allowed.", "Give every bill its account, or take the column out.")
        elif account is not BAD and account.find("E+") > 0 and scientific < _MOST_SCIENTIFIC:
            scientific += 1
            cause = "is in scientific notation, so customers cannot be told apart."
            found.refuse(index, "account", cause, "Export the accounts as text.")


def _check_mark(bulk: "Bulk", mark: str, findings: Findings) -> None:
    if bulk.has_marks and mark and bulk.mark and bulk.mark != mark:
        cause = "some therms have a decimal point, and others a decimal comma."
        place, _, cells = bulk.block.at(bulk.stand_ins.listed[0].line, bulk.block.headings["therms"], "")
        findings.problems.append(Problem(cause, "Export them all with a decimal point.", place).at(cells))


def _add_bulk(
    bills: Bills, bulk: "Bulk", taken: Mapping[int, _Taken], day: Callable[[Cell], Any], findings: Findings
) -> None:
    """Each bill is multiplied as its stand-in was, and left out if that was."""
    stand_ins, kinds = bulk.stand_ins, dict[tuple[str, str, Month | None], int]()
    # By stand-in: its schedule and month, as an index into `kinds`, or -1 if it was left out; and its multiplier.
    kind_of, factors = np.full(len(stand_ins.listed), -1), np.ones(len(stand_ins.listed), np.int64)
    divisors = factors.copy()
    for index, each in enumerate(stand_ins.listed):
        if row := taken.get(each.line):
            kind_of[index] = kinds.setdefault((row.code, row.schedule, row.month), len(kinds))
            factor = Fraction(row.therms) * UNITS_A_THERM / each.units if each.units else Fraction(1)
            factors[index], divisors[index] = factor.numerator, factor.denominator
    listed, faults = list(kinds), dict[int, Problem]()
    codes = np.full(len(bulk.periods) * len(kinds), -1, np.int32)  # into `bills.periods`, for each period and kind
    for number, (batch, own) in enumerate(zip(bulk.batches, stand_ins.of_bills, strict=True)):
        is_kept = kind_of[own] >= 0
        if not is_kept.any():
            continue
        if not is_kept.all():
            batch, own = batch.only(is_kept), own[is_kept]
            bulk.batches[number] = batch
        pairs = batch.period * len(kinds) + kind_of[own]
        for pair in np.unique(pairs[codes[pairs] < 0]).tolist():
            period, kind = divmod(pair, len(kinds))
            (_, start, end, _), (code, schedule, month) = bulk.periods[period], listed[kind]
            try:
                codes[pair] = bills.code_of(Written(code, schedule, day(start), day(end), month))
            except NotAllowed as error:
                faults[pair] = Problem(f'"{start}" or "{end}" {error.cause}', error.remedy)
        if faults:
            name_rows(bills.sheet, [batch._replace(period=pairs)], faults, findings)
            return
        batch.period[:] = codes[pairs]
        if (factors != 1).any():
            _multiply(bills.sheet, batch, factors[own], findings)
        if (divisors != 1).any():
            _divide(bills.sheet, batch, divisors[own], findings)
        bills.batches.append(batch)


def _multiply(sheet: Sheet, batch: Batch, factors: NDArray[np.int64], findings: Findings) -> None:
    is_too_large = np.abs(batch.units) > (MOST_THERMS * UNITS_A_THERM - 1) // np.abs(factors)
    too_large = Problem(f"its figure {_PAST_THE_LIMIT}", "Check its unit.")
    _name_those(sheet, batch, is_too_large, too_large, findings)
    np.multiply(batch.units, factors, out=batch.units)


def _divide(sheet: Sheet, batch: Batch, divisors: NDArray[np.int64], findings: Findings) -> None:
    too_fine = Problem(f"its figure, in the book's unit, {_PAST_THE_LIMIT}", "Round it.")
    _name_those(sheet, batch, batch.units % divisors != 0, too_fine, findings)
    np.floor_divide(batch.units, divisors, out=batch.units)


def _name_those(sheet: Sheet, batch: Batch, rows: NDArray[np.bool_], fault: Problem, findings: Findings) -> None:
    name_rows(sheet, [batch._replace(period=rows.astype(np.int32))], {1: fault}, findings)


def _count_again(bills: Bills, found: Found, findings: Findings) -> None:
    """The bills in the arrays must be those of the rows that the ordinary reader took, in number and in therms."""
    count, units = sum(len(batch.lines) for batch in bills.batches), sum(exact_sum(b.units) for b in bills.batches)
    rows = bills.sheet.count(found.block.lines)
    if not findings.problems and (count, units) != (rows, sum(found.values["therms"]) * UNITS_A_THERM):
        fault = f"has {rows:,} bills by one count and {count:,} by another, or their therms differ."
        problem = Problem.about(bills.sheet.place, fault, "Export it again, with nothing but its headings and bills.")
        findings.problems.append(problem.at(bills.sheet.cells()))


def exact_sum(values: np.ndarray[Any, Any]) -> int:
    fits = values.dtype != object and int(np.abs(values).max(initial=0)) * len(values) < 2**63
    return int(values.sum()) if fits else sum(values.tolist())


def name_rows(sheet: Sheet, batches: Sequence[Batch], faults: Mapping[int, Problem], findings: Findings) -> None:
    """A problem for each row whose period's code has a fault."""
    if not faults or not batches:
        return
    found = [(batch, np.isin(batch.period, list(faults))) for batch in batches]
    lines = np.concatenate([batch.lines[rows] for batch, rows in found])
    codes = np.concatenate([batch.period[rows] for batch, rows in found])
    for at in np.argsort(lines)[: MOST_LISTED - 1]:
        line, fault = int(lines[at]), faults[int(codes[at])]
        findings.problems.append(Problem(fault.cause, fault.remedy, sheet.row(line)).at(sheet.cells([line])))
    if len(lines) >= MOST_LISTED:
        more = Problem(f"{len(lines) - MOST_LISTED + 1:,} more rows have such faults.", place=sheet.place)
        findings.problems.append(more.at(sheet.cells()))

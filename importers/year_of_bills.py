"""A year of bills, read for their deficiency and never stored."""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

from accounts.bills.deficiency import Usage
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Findings
from importers.tables.headings import Headings
from importers.tables.named_columns import find_names
from importers.tables.names import IGNORED, schedule_finder
from importers.tables.reading import read_table
from ledger.errors import Cells, Problem, counted, refuse_if
from ledger.months import Month


class _Bill(NamedTuple):
    place: str
    cells: Cells
    values: dict[str, Any]

    def problem(self, cause: str, remedy: str) -> Problem:
        return Problem(cause, remedy, self.place).at(self.cells)


def _bills(path: Path, tariff: Tariff, findings: Findings) -> list[_Bill]:
    bills = []
    for found in read_table(path, REGISTER, Headings.of(tariff), findings)[1]:
        found.require(*REGISTER.required, "account")  # an account, where the table has that column
        find_names(found, "schedule", schedule_finder(tariff))
        sheet, lines = found.block.sheet, found.block.lines
        bills += [_Bill(sheet.row(lines[index]), sheet.cells([lines[index]]), row) for index, row in found.rows()]
    kept = [bill for bill in bills if bill.values["schedule"] != IGNORED]
    if bills and not kept:
        only_ignored = Problem.about(
            path.name, "has only bills of ignore_schedules.", "Check that it is the right file."
        )
        findings.problems.append(only_ignored.at(Cells(path.name)))
    elif ignored := len(bills) - len(kept):
        findings.notices.append(f"{path.name}: passed over {counted(ignored, 'bill')} of ignore_schedules.")
    return kept


def _not_cancelled(bills: list[_Bill]) -> list[_Bill]:
    """Of bills with the same dates, what is left once each cancellation has met a bill for the same therms."""
    left: list[_Bill] = []
    for bill in bills:
        therms = bill.values["therms"]
        if other := next((each for each in left if therms and each.values["therms"] == -therms), None):
            left.remove(other)
        else:
            left.append(bill)
    return left


def read_year_of_bills(path: Path, tariff: Tariff) -> tuple[dict[tuple[str, str], list[Usage]], list[str]]:
    """Bills in order, by account and schedule, with cancellations netted."""
    findings = Findings()
    periods: defaultdict[tuple[str, str, date, date], list[_Bill]] = defaultdict(list)
    for bill in _bills(path, tariff, findings):
        row = bill.values
        periods[row.get("account") or "", row["schedule"], row["start"], row["end"]].append(bill)
        if row["end"] <= row["start"]:
            cause = f"the end, {row['end']}, is not after the start, {row['start']}."
            findings.problems.append(bill.problem(cause, "Correct one of them."))
    refuse_if(findings.problems, f"{path.name} cannot be used:")
    usage: defaultdict[tuple[str, str], list[Usage]] = defaultdict(list)
    for (account, schedule, start, end), same in sorted(periods.items()):
        left = _not_cancelled(same)
        standing = [bill for bill in left if bill.values["therms"] >= 0]
        for bill in (bill for bill in left if bill.values["therms"] < 0):
            cause = f"no bill of these dates is for the {-bill.values['therms']:,f} therms that this row cancels."
            if standing:
                findings.problems.append(bill.problem(cause, "Add the bill that it cancels, or take it out."))
            else:
                findings.notices.append(f"{bill.place}: {cause} It was passed over.")
        if standing:
            last = standing[-1]
            if len(standing) > 1:
                findings.notices.append(
                    f"{last.place}: {len(standing)} bills have these dates, and were added together. "
                    "Check that none is a repeat."
                )
            month = last.values.get("month") or Month.of(end - timedelta(1))
            therms = sum((bill.values["therms"] for bill in standing), Decimal())
            usage[account, schedule].append(Usage(start, end, therms, month, last.place))
    refuse_if(findings.problems, f"{path.name} cannot be used:")
    return usage, findings.notices

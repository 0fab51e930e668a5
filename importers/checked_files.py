"""Files that are checked and never stored: the general ledger's balances, and a year of bills."""

from collections import defaultdict
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from accounts.bills.deficiency import Usage
from accounts.calculation.inputs import Table
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Findings
from importers.manual_entries import signed_cents
from importers.named_columns import find_names
from importers.tables import known
from importers.tables.headings import Headings
from importers.tables.names import Finder, schedule_finder
from importers.tables.typed_columns import read_table
from ledger.errors import Problem, refuse_if
from ledger.months import Month

_Rows = list[tuple[str, dict[str, Any]]]


def _rows(path: Path, table: Table, headings: Headings, findings: Findings, **converters: Finder) -> _Rows:
    """Each row with its place."""
    rows = []
    for found in read_table(path, table, headings, findings)[1]:
        found.require(*table.required, "account")  # an account, where the table has that column
        for column, convert in converters.items():
            find_names(found, column, convert)
        if table is known.BALANCES:
            found.values["cents"] = signed_cents(found)
        rows += [(found.block.sheet.row(found.block.lines[index]), row) for index, row in found.rows()]
    return rows


def refuse_repeats(rows: _Rows, findings: Findings, path: Path) -> None:
    first: dict[tuple[Any, Any], str] = {}
    for place, row in rows:
        earlier = first.setdefault((row["month"], row.get("account")), place)
        if earlier != place:
            cause = f"{row['month']} is given twice for its account, first in {earlier}."
            findings.problems.append(Problem(cause, "Take one out.", place))
    refuse_if(findings.problems, f"{path.name} cannot be checked:")


def read_balances(
    path: Path, tariff: Tariff, ledger_numbers: set[str]
) -> tuple[dict[tuple[Month, str], int], list[str]]:
    """Cents by month and account: a ledger or FERC number, or a mechanism, balancing account or sub-account."""
    chart, findings = tariff.chart(tariff.first_month), Findings()
    names = {*chart, *tariff.balancing_accounts(), *tariff.mechanisms, *ledger_numbers}
    advice = (
        " Give it as a ledger_number under [accounts] in book.toml, or if the book does not keep it, take its row out."
    )
    find = Finder("account", names - {""}, advice=advice)
    rows = _rows(path, known.BALANCES, Headings(tariff.mapping, tariff.fiscal_year_ends), findings, account=find)
    refuse_repeats(rows, findings, path)
    return {(row["month"], row["account"]): row["cents"] for _, row in rows}, findings.notices


def _not_cancelled(rows: _Rows) -> _Rows:
    """Of rows with the same dates, what is left once each cancellation has met a bill for the same therms."""
    left: _Rows = []
    for place, row in rows:
        other = next((each for each in left if row["therms"] and each[1]["therms"] == -row["therms"]), None)
        if other:
            left.remove(other)
        else:
            left.append((place, row))
    return left


def read_year_of_bills(path: Path, tariff: Tariff) -> tuple[dict[tuple[str, str], list[Usage]], list[str]]:
    """Bills in order, by account and schedule, with cancellations netted."""
    findings = Findings()
    rows = _rows(
        path, REGISTER, Headings(tariff.mapping, tariff.fiscal_year_ends), findings, schedule=schedule_finder(tariff)
    )
    for place, row in rows:
        if row["end"] <= row["start"]:
            cause = f"the end, {row['end']}, is not after the start, {row['start']}."
            findings.problems.append(Problem(cause, "Correct one of them.", place))
    refuse_if(findings.problems, f"{path.name} cannot be used:")
    periods: defaultdict[tuple[str, str, date, date], _Rows] = defaultdict(list)
    for place, row in rows:
        periods[row.get("account") or "", row["schedule"], row["start"], row["end"]].append((place, row))
    bills: defaultdict[tuple[str, str], list[Usage]] = defaultdict(list)
    for (account, schedule, start, end), same in sorted(periods.items()):
        left = _not_cancelled(same)
        standing = [(place, row) for place, row in left if row["therms"] >= 0]
        for place, row in left:
            cause = f"no bill of these dates is for the {-row['therms']:,f} therms that this row cancels."
            if row["therms"] < 0 and standing:
                findings.problems.append(Problem(cause, "Add the bill that it cancels, or take it out.", place))
            elif row["therms"] < 0:
                findings.notices.append(f"{place}: {cause} It was passed over.")
        if standing:
            place, row = standing[-1]
            if len(standing) > 1:
                findings.notices.append(
                    f"{place}: {len(standing)} bills have these dates, and were added together. "
                    "Check that none is a repeat."
                )
            month, therms = row.get("month") or Month.of(end - timedelta(1)), [row["therms"] for _, row in standing]
            bills[account, schedule].append(Usage(start, end, sum(therms, Decimal()), month, place))
    refuse_if(findings.problems, f"{path.name} cannot be used:")
    return bills, findings.notices

"""A file of the general ledger's balances, to cents by month and account of ours."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from accounts.close.chart_by_month import Charts
from accounts.tariff.book_toml import Tariff
from importers.balances.ending import EndingBalances
from importers.balances.headings import TrialBalanceHeadings
from importers.balances.unrelated import Absent
from importers.files.cells import Findings
from importers.tables.found import BAD, Found
from importers.tables.known import TRIAL_BALANCE, UNDATED
from importers.tables.named_columns import ask, find_names
from importers.tables.names import IGNORED, Finder, Unsettled
from importers.tables.reading import read_table
from ledger.errors import Cells, NextStep, Problem, counted, first_few, refuse_if
from ledger.money import to_cents
from ledger.months import Month
from ledger.records import SourceFile

_MOST_NAMED = 10
_ADVICE = " If it is the general ledger's number for one of these, give it as a ledger_number under [accounts]."


class _Row(NamedTuple):
    found: Found
    at: int
    month: Month
    written: str
    account: str | None  # none, where the book does not know it
    balance: Decimal | Problem


class TrialBalance(NamedTuple):
    source: SourceFile
    tables: list[Found]
    headings: TrialBalanceHeadings
    findings: Findings


def read_trial_balance(path: Path, tariff: Tariff, month: Month | None) -> TrialBalance:
    """Before the book is opened, so that a slow file holds no lock. `month` is for a file that has none."""
    findings, headings = Findings(), TrialBalanceHeadings.of(tariff)
    source, tables = read_table(path, UNDATED if month else TRIAL_BALANCE, headings, findings)
    if month:
        _give_the_month(tables, month)
    elif not tables and path.is_file():
        _offer_the_month(path, headings, findings)
    return TrialBalance(source, tables, headings, findings)


def read_balances(
    file: TrialBalance,
    tariff: Tariff,
    charts: Charts,
    book_balances: Callable[[Month], Mapping[str, int]],
    also: Collection[str] = (),
) -> tuple[dict[tuple[Month, str], int], list[str]]:
    """An account of ours is a ledger or FERC number, or a mechanism, balancing account or sub-account.

    `also` are numbers that count as ours though the book never posts to them.
    """
    source, tables, headings, findings = file
    name, mapping = source.name, tariff.mapping
    names = {
        *tariff.chart(tariff.first_month),
        *tariff.balancing_accounts(),
        *tariff.mechanisms,
        *tariff.ledger_numbers(),
        *also,
    }
    theirs = {number: number for number in (*charts.numbers(), *also) if number} | mapping.accounts
    find = Finder("account", sorted(names), theirs | dict.fromkeys(mapping.ignore_accounts, IGNORED), _ADVICE)
    find.settled_by(mapping, "accounts", "ignore_accounts")
    rows = [row for found in tables if found.block.lines for row in _rows(found, headings, find)]
    ours = [row for row in rows if row.account not in (None, IGNORED)]
    balances = _added_up(ours, mapping.accounts, findings)
    if not findings.problems:
        in_use = {*tariff.accounts, *tariff.ledger_numbers()}
        absent = {
            each: Absent(charts.of(each), book_balances(each), names, named=named, in_use=in_use)
            for each, named in _accounts_by_month(rows).items()
        }
        _doubt_unknown([row for row in rows if row.account is None], absent, find, {row.month for row in ours})
    if not ours and not findings.problems:
        fault = "has no account that this book keeps."
        findings.problems.append(Problem.about(name, fault, "Check that it is the right file.").at(Cells(name)))
    refuse_if(findings.problems, f"{name} cannot be checked:")
    if others := list(dict.fromkeys(row.written for row in rows if row.account in (None, IGNORED))):
        passed = f"{counted(len(others), 'account')} that this book does not keep"
        findings.notices.append(f"{name}: passed over {passed}: {first_few(others, _MOST_NAMED)}.")
    return balances, findings.notices


def _give_the_month(tables: list[Found], month: Month) -> None:
    for found in tables:
        months = found.values.setdefault("month", [month] * len(found.block.lines))
        if (other := next((at for at, each in enumerate(months) if each not in (month, None, BAD)), None)) is not None:
            found.refuse(other, "month", f"is not {month}.", "Give no month beside a file that has its own.")


def _offer_the_month(path: Path, headings: TrialBalanceHeadings, findings: Findings) -> None:
    if read_table(path, UNDATED, headings, Findings())[1]:
        remedy = NextStep("Give the month of its balances with --month.", "tieout", {"month": True})
        findings.problems[:] = [Problem.about(path.name, "has no month in a column.", remedy).at(Cells(path.name))]


def _rows(found: Found, headings: TrialBalanceHeadings, find: Finder) -> list[_Row]:
    found.require("month", "account")
    written, accounts = list(found.values["account"]), found.values["account"]
    known = {index for index, name in enumerate(written) if name is not BAD and find.alike(name)}
    find_names(found, "account", find, sorted(known))
    return [
        _Row(found, at, found.values["month"][at], written[at], accounts[at] if at in known else None, balance)
        for at, balance in EndingBalances(found, headings).read().items()
    ]


def _accounts_by_month(rows: list[_Row]) -> dict[Month, set[str]]:
    named: defaultdict[Month, set[str]] = defaultdict(set)
    for row in rows:
        named[row.month] |= {row.account} if row.account and row.account != IGNORED else set()
    return named


def _added_up(rows: list[_Row], mapped: Mapping[str, str], findings: Findings) -> dict[tuple[Month, str], int]:
    """Several of the ledger's accounts may be mapped to one of ours. Any other repeat is refused."""
    cents: Counter[tuple[Month, str]] = Counter()
    first: dict[tuple[Month, str], _Row] = {}
    for row in rows:
        account, block = str(row.account), row.found.block
        earlier = first.setdefault((row.month, row.written if row.written in mapped else account), row)
        if isinstance(row.balance, Problem):
            findings.problems.append(row.balance)
        elif earlier is not row:
            place = earlier.found.block.sheet.row(earlier.found.block.lines[earlier.at])
            cause, line = f"{row.month} is given twice for its account, first in {place}.", block.lines[row.at]
            problem = Problem(cause, "Take one out, or add them up in one row.", block.sheet.row(line))
            findings.problems.append(problem.at(block.sheet.cells([line])))
        else:
            cents[row.month, account] += to_cents(row.balance)
    return dict(cents)


def _doubt_unknown(rows: list[_Row], absent: Mapping[Month, Absent], find: Finder, with_ours: set[Month]) -> None:
    """Ask about each that may be one of ours. In a month with none of ours and none like one, ask about all."""
    doubts = [_doubt(row, absent) for row in rows]
    clear = with_ours | {row.month for row, doubt in zip(rows, doubts, strict=True) if doubt}
    same: defaultdict[tuple[int, str], list[tuple[_Row, Unsettled | None]]] = defaultdict(list)
    for row, doubt in zip(rows, doubts, strict=True):
        same[id(row.found), row.written].append((row, doubt if row.month in clear else find.unknown(row.written)))
    for pairs in same.values():
        if error := next((doubt for _, doubt in pairs if doubt), None):
            ask(pairs[0][0].found, "account", [row.at for row, _ in pairs], find, error)


def _doubt(row: _Row, absent: Mapping[Month, Absent]) -> Unsettled | None:
    names, why = absent[row.month].mistaken_for(row.written, None if isinstance(row.balance, Problem) else row.balance)
    if not names:
        return None
    cause = f"is not a known account, but {why} {' or '.join(names)}."
    return Unsettled(cause, "If it is mistyped, correct it.", names)

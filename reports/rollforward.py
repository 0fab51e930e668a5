"""The roll-forward: each sub-account from its opening balance to its closing one. It reads the journal's totals."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from accounts.chart.sub_accounts import (
    COLUMNS,
    STAGES,
    balancing,
    by_balancing_account,
    presented_under,
    stage,
    who_owes,
)
from ledger.money import dollars, money
from ledger.months import Month
from ledger.records import Account
from reports.model import Report, Row, Table, Text, Total, sums
from reports.scope import Scope

FIGURES = ("opening", *COLUMNS, "closing")
SIGNS = "A figure in parentheses is a credit, which is owed to customers. Any other is owed by them."


class Line(NamedTuple):
    period: str
    sub_account: str
    cents: dict[str, int]  # by each of FIGURES

    @property
    def figures(self) -> Row:
        return [dollars(self.cents[name]) for name in FIGURES]


def period_of(month: Month, by: str) -> str:
    return {"month": month, "quarter": month.quarter, "year": str(month.year)}[by]


def lines(scope: Scope, by: str = "month", keep_empty: bool = False) -> list[Line]:
    balances: Counter[str] = Counter()
    moved: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for month, account, column, cents in scope.reader.totals(last=scope.last):
        if month < scope.first:
            balances[account] += cents
        else:
            moved[period_of(month, by), account][column] += cents
    found, sub_accounts = [], scope.sub_accounts()
    for period in dict.fromkeys(period_of(month, by) for month in scope.months):
        for code in sub_accounts:
            activity = moved.get((period, code), Counter())
            row = {"opening": balances[code] + activity["opening"]} | {name: activity[name] for name in COLUMNS}
            balances[code] = row["closing"] = sum(row.values())
            if keep_empty or any(row.values()):
                found.append(Line(period, code, row))
    return found


def table(found: list[Line], name: str = "rows") -> Table:
    rows = [(line.period, balancing(line.sub_account), stage(line.sub_account), *line.figures) for line in found]
    return Table(name, ("month", "account", "stage", *FIGURES), rows, keys=3)


def total_row(rows: list[Row]) -> Total:
    """Under one sub-account's rows, each a period and then its figures."""
    return Total(("Total", rows[0][1], *sums(rows, range(2, len(FIGURES))), rows[-1][-1]))


def balances_table(balances: Mapping[str, int], title: str) -> Table:
    rows: list[Row] = [
        (code, *(dollars(balances.get(f"{code}.{each}", 0)) for each in STAGES), dollars(cents))
        for code, cents in by_balancing_account(balances).items()
    ]
    rows += [Total(("Total", *sums(rows, range(1, 5))))] * (len(rows) > 1)
    return Table("balances", ("account", *STAGES, "balance"), rows, title)


def owing(balances: Mapping[str, int], chart: Mapping[str, Account]) -> Iterator[Text]:
    for code, cents in by_balancing_account(balances).items():
        if cents:
            under = presented_under(chart[f"{code}.pending"], cents)
            yield Text(f"{code}: {who_owes(cents)} {money(abs(cents))} (FERC account {under}).")


def rollforward(scope: Scope, by: str = "month") -> Report:
    found = lines(scope, by)

    def layout() -> list[Table | Text]:
        parts: list[Table | Text] = []
        for code in scope.sub_accounts():
            rows: list[Row] = [(line.period, *line.figures) for line in found if line.sub_account == code]
            if rows:
                rows += [total_row(rows)] * (len(rows) > 1)
                parts.append(Table(code, (by, *FIGURES), rows, f"{balancing(code)}, {stage(code)}", if_used=COLUMNS))
        if not parts:
            return [Text("No sub-account has a balance or an entry in these months.")]
        # A whole balancing account, even where one of its stages was asked for.
        shown = {balancing(line.sub_account) for line in found}
        closing = {code: cents for code, cents in scope.reader.balances(scope.last).items() if balancing(code) in shown}
        return [
            *parts,
            balances_table(closing, f"Balances at the end of {scope.last.name}"),
            *owing(closing, scope.chart),
        ]

    def workbook() -> bytes:
        from reports.excel.rollforward import rollforward_workbook

        return rollforward_workbook(scope, by)

    return Report("Roll-forward", scope.masthead(), [table(found)], [SIGNS], layout, workbook=workbook)

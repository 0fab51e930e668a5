"""Each sub-account from its opening balance to its closing one, read from the journal's totals."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from accounts.chart.sub_accounts import (
    COLUMNS,
    balancing,
    stage,
)
from ledger.money import dollars
from ledger.months import Month, spans
from reports.model import Row, Table
from reports.scope import Scope

FIGURES = ("opening", *COLUMNS, "closing")
HEADINGS = ("month", "account", "stage", *FIGURES)
SIGNS = "A figure in parentheses is a credit, which is owed to customers. Any other is owed by them."
_MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}


class Line(NamedTuple):
    period: str
    sub_account: str
    cents: dict[str, int]  # by each of FIGURES

    @property
    def figures(self) -> Row:
        return [dollars(self.cents[name]) for name in FIGURES]


def periods(scope: Scope, by: str) -> dict[Month, str]:
    """The period of each month. Part of a quarter or a year goes by its months, as does one that is still open."""
    together: defaultdict[str, list[Month]] = defaultdict(list)
    for month in scope.months:
        together[{"month": month, "quarter": month.quarter, "year": str(month.year)}[by]].append(month)
    return {
        month: name if len(months) == _MONTHS_IN[by] and scope.open_month not in months else spans(months)
        for name, months in together.items()
        for month in months
    }


def each_line(scope: Scope, by: str = "month", keep_empty: bool = False) -> Iterator[Line]:
    """Period by period. It reads a year at a time."""
    period_of, sub_accounts = periods(scope, by), scope.sub_accounts()
    balances = Counter(scope.reader.balances(scope.first.plus(-1)))
    for months in (list(own) for _, own in groupby(period_of, attrgetter("year"))):
        moved: defaultdict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for month, account, column, cents in scope.reader.totals(months[0], months[-1]):
            moved[period_of[month], account][column] += cents
        for period in dict.fromkeys(period_of[month] for month in months):
            for code in sub_accounts:
                activity = moved.get((period, code), Counter())
                row = {"opening": balances[code] + activity["opening"]} | {name: activity[name] for name in COLUMNS}
                balances[code] = row["closing"] = sum(row.values())
                if keep_empty or any(row.values()):
                    yield Line(period, code, row)


def rollforward_lines(scope: Scope, by: str = "month", keep_empty: bool = False) -> list[Line]:
    return list(each_line(scope, by, keep_empty))


def rollforward_rows(found: Iterable[Line]) -> list[Row]:
    return [(line.period, balancing(line.sub_account), stage(line.sub_account), *line.figures) for line in found]


def rollforward_table(found: list[Line], name: str = "rows") -> Table:
    return Table(name, HEADINGS, rollforward_rows(found), keys=3)

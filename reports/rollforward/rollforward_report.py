"""The roll-forward report."""

from collections import defaultdict
from collections.abc import Iterable
from typing import IO

from accounts.chart.sub_accounts import (
    COLUMNS,
    balancing,
    in_order,
)
from ledger.piles import Piles
from reports.balances import balances_table, of_whole_accounts, owing
from reports.model import Report, Row, RowsOnDemand, Table, Text, Total, sums
from reports.progress import Progress
from reports.rollforward.lines import FIGURES, HEADINGS, SIGNS, Line, each_line, rollforward_rows
from reports.scope import Scope
from reports.wording.names import Names


def _total_row(rows: list[Row]) -> Total:
    """Under one sub-account's rows, each a period and then its figures."""
    return Total(("Total", rows[0][1], *sums(rows, range(2, len(FIGURES))), rows[-1][-1]))


def by_sub_account(lines: Iterable[Line], names: Names, by: str = "month") -> list[Table]:
    """Each with only the columns that it uses."""
    found: defaultdict[str, list[Row]] = defaultdict(list)
    for line in lines:
        found[line.sub_account].append((line.period, *line.figures))
    return [
        Table(
            code, (by, *FIGURES), [*rows, _total_row(rows)] if rows[1:] else rows, names.account(code), if_used=COLUMNS
        )
        for code, rows in sorted(found.items(), key=lambda pair: in_order(pair[0]))
    ]


def rollforward(scope: Scope, by: str = "month") -> Report:
    # The workbook needs neither the table nor the layout, which would hold every line at once.
    kept: Piles[tuple[()], Line] = Piles()
    codes: dict[str, None] = {}
    for line in each_line(scope, by):
        kept.add((), line)
        codes[line.sub_account] = None
    moves = (
        f"{balancing(code)} went from {old} to {new} on {month.first_day}. Its months in both are shown."
        for code in codes
        for month, old, new in scope.moves(code)
    )
    notes = [SIGNS, *dict.fromkeys(moves)]

    def layout() -> list[Table | Text]:
        parts = by_sub_account(kept[()], scope.names, by)
        if not parts:
            return [Text("No sub-account has a balance or an entry in these months.")]
        closing = of_whole_accounts(scope.reader.balances(scope.last), codes)
        return [
            *parts,
            balances_table(closing, f"Balances at the end of {scope.last.name}"),
            *owing(closing, scope.chart),
        ]

    def workbook(file: IO[bytes], progress: Progress | None) -> None:
        from reports.rollforward.rollforward_workbook import write_rollforward

        write_rollforward(scope, by, file, progress)

    table = Table("rows", HEADINGS, RowsOnDemand(lambda: rollforward_rows(kept[()])), keys=3)
    return Report("Roll-forward", scope.masthead(), [table], notes, layout, large_workbook=workbook, names=scope.names)

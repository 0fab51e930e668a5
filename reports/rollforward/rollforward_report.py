"""The roll-forward report."""

from typing import IO

from accounts.chart.sub_accounts import (
    COLUMNS,
    balancing,
    stage,
)
from ledger.piles import Piles
from reports.balances import balances_table, owing
from reports.model import Report, Row, RowsOnDemand, Table, Text, Total, sums
from reports.progress import Progress
from reports.rollforward.lines import FIGURES, HEADINGS, SIGNS, Line, each_line, rollforward_rows
from reports.scope import Scope


def total_row(rows: list[Row]) -> Total:
    """Under one sub-account's rows, each a period and then its figures."""
    return Total(("Total", rows[0][1], *sums(rows, range(2, len(FIGURES))), rows[-1][-1]))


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
        parts: list[Table | Text] = []
        found = kept[()]
        for code in scope.sub_accounts():
            rows: list[Row] = [(line.period, *line.figures) for line in found if line.sub_account == code]
            if rows:
                if len(rows) > 1:
                    rows.append(total_row(rows))
                parts.append(Table(code, (by, *FIGURES), rows, f"{balancing(code)}, {stage(code)}", if_used=COLUMNS))
        if not parts:
            return [Text("No sub-account has a balance or an entry in these months.")]
        # A whole balancing account, even where one of its stages was asked for.
        shown = set(map(balancing, codes))
        closing = {code: cents for code, cents in scope.reader.balances(scope.last).items() if balancing(code) in shown}
        return [
            *parts,
            balances_table(closing, f"Balances at the end of {scope.last.name}"),
            *owing(closing, scope.chart),
        ]

    def workbook(file: IO[bytes], progress: Progress | None) -> None:
        from reports.rollforward.rollforward_workbook import write_rollforward

        write_rollforward(scope, by, file, progress)

    table = Table("rows", HEADINGS, RowsOnDemand(lambda: rollforward_rows(kept[()])), keys=3)
    return Report("Roll-forward", scope.masthead(), [table], notes, layout, large_workbook=workbook)

"""The roll-forward report."""

from accounts.chart.sub_accounts import (
    COLUMNS,
    balancing,
    stage,
)
from reports.balances import balances_table, owing
from reports.model import Report, Row, Table, Text, Total, sums
from reports.rollforward.lines import FIGURES, SIGNS, rollforward_lines, rollforward_table
from reports.scope import Scope


def total_row(rows: list[Row]) -> Total:
    """Under one sub-account's rows, each a period and then its figures."""
    return Total(("Total", rows[0][1], *sums(rows, range(2, len(FIGURES))), rows[-1][-1]))


def rollforward(scope: Scope, by: str = "month") -> Report:
    found = rollforward_lines(scope, by)
    moves = (
        f"{balancing(code)} went from {old} to {new} on {month.first_day}. Its months in both are shown."
        for code in dict.fromkeys(line.sub_account for line in found)
        for month, old, new in scope.moves(code)
    )
    notes = [SIGNS, *dict.fromkeys(moves)]

    def layout() -> list[Table | Text]:
        parts: list[Table | Text] = []
        for code in scope.sub_accounts():
            rows: list[Row] = [(line.period, *line.figures) for line in found if line.sub_account == code]
            if rows:
                if len(rows) > 1:
                    rows.append(total_row(rows))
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
        from reports.rollforward.rollforward_workbook import rollforward_workbook

        return rollforward_workbook(scope, by)

    return Report("Roll-forward", scope.masthead(), [rollforward_table(found)], notes, layout, workbook=workbook)

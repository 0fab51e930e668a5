"""The revenue proof: the billing register against the sales table."""

from decimal import Decimal

from reports.model import Masthead, Report, Row, Table
from reports.scope import Scope

_PROVED = ("customers", "billed_therms", "billed_margin")


def revenue_proof(scope: Scope, first: str | None, last: str | None) -> Report:
    """The register's totals against the sales table's. It covers months that are not open yet, too."""
    sales = {(row.month, row.key): row.cells for row in scope.today.inputs(None, None, "sales")}
    rows: list[Row] = []
    for row in sorted(scope.today.inputs(None, None, "register"), key=lambda row: (row.month, row.key)):
        for name in (*_PROVED, "rider_revenue") if (first or row.month) <= row.month <= (last or row.month) else ():
            rated, stated = (
                Decimal(text) if text else None
                for text in (row.cells.get(name), sales.get((row.month, row.key), {}).get(name))
            )
            if rated is not None:
                rows.append((row.month, row.key, name, rated, stated, None if stated is None else stated - rated))
    compared = [row for row in rows if row[-1] is not None]
    off = sum(bool(row[-1]) for row in compared)
    note = (
        f"{off} of {len(compared)} figures differ. A difference is the sales table less the register. Where both "
        "give a figure, the close uses the sales table's."
    )
    notes = [
        note
        if compared
        else "The sales table gives no billed figures to compare."
        if rows
        else "No billing register is imported for these months."
    ]
    table = Table("rows", ("month", "schedule", "figure", "register", "sales_table", "difference"), rows, keys=3)
    return Report("Revenue proof", Masthead(scope.book.name), [table], notes)

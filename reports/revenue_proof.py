"""The revenue proof: the billing register against the sales table."""

from decimal import Decimal

from accounts.calculation.joined_rows import by_month_and_key
from reports.model import Masthead, Report, Row, Table
from reports.scope import Scope

_PROVED = ("customers", "billed_therms", "billed_margin", "rider_revenue")


def _figure(text: str | None) -> Decimal | None:
    return Decimal(text) if text else None


def revenue_proof(scope: Scope, first: str | None, last: str | None) -> Report:
    """The register's totals against the sales table's. It covers months that are not open yet, too."""
    sales = {key: row.cells for key, row in by_month_and_key(scope.today.inputs(None, None, "sales")).items()}
    rows: list[Row] = []
    for row in sorted(scope.today.inputs(None, None, "register"), key=lambda row: (row.month, row.key)):
        if (first and row.month < first) or (last and row.month > last):
            continue
        in_sales = sales.get((row.month, row.key), {})
        for name in _PROVED:
            rated, stated = _figure(row.cells.get(name)), _figure(in_sales.get(name))
            if rated is not None:
                rows.append((row.month, row.key, name, rated, stated, None if stated is None else stated - rated))
    compared = [row for row in rows if row[-1] is not None]
    if compared:
        differing = [row for row in compared if row[-1]]
        note = (
            f"{len(differing)} of {len(compared)} figures differ. A difference is the sales table less the register. "
            "Where both give a figure, the close uses the sales table's."
        )
    elif rows:
        note = "The sales table gives no billed figures to compare."
    else:
        note = "No billing register is imported for these months."
    table = Table("rows", ("month", "schedule", "figure", "register", "sales_table", "difference"), rows, keys=3)
    return Report("Revenue proof", Masthead(scope.book.name), [table], [note])

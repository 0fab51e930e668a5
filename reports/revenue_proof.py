"""The revenue proof: the billing register against the sales table."""

from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal

from accounts.calculation.joined_rows import by_month_and_key
from accounts.tariff.book_toml import Tariff
from ledger.errors import counted
from ledger.records import InputRow
from reports.model import Masthead, Report, Row, Table
from reports.scope import Scope

_PROVED = ("customers", "billed_therms", "billed_margin", "rider_revenue")


def _figure(text: str | None) -> Decimal | None:
    return Decimal(text) if text else None


def _of_the_account(scope: Scope, tariff: Tariff, rows: list[InputRow]) -> list[InputRow]:
    """Those of the schedules that it has in each row's month."""
    accounts = [
        account
        for mechanism in tariff.mechanisms.values()
        for account in mechanism.balancing_accounts()
        if any(scope.has(account.sub_account(stage)) for stage in account.stages)
    ]
    return [row for row in rows if any(row.key in account.schedules(row.month) for account in accounts)]


def revenue_proof(scope: Scope, first: str | None, last: str | None, tariff: Callable[[], Tariff]) -> Report:
    """The register's totals against the sales table's. It covers months that are not open yet, too."""
    sales = {key: row.cells for key, row in by_month_and_key(scope.today.inputs(None, None, "sales")).items()}
    totals = scope.today.inputs(None, None, "register")
    if scope.account:
        totals = _of_the_account(scope, tariff(), totals)
    rows: list[Row] = []
    for row in sorted(totals, key=lambda row: (row.month, row.key)):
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
            f"{len(differing)} of {counted(len(compared), 'figure')} {'differs' if len(differing) == 1 else 'differ'}. "
            "A difference is the sales table less the register. "
            "Where both give a figure, the close uses the sales table's."
        )
    elif rows:
        note = "The sales table gives no billed figures to compare."
    else:
        note = "No billing register is imported for these months."
    notes = [note]
    if scope.account:
        notes.append(f"Only the schedules of {scope.names.account(scope.account)} are shown.")
    table = Table("rows", ("month", "schedule", "figure", "register", "sales_table", "difference"), rows, keys=3)

    def layout() -> list[Table]:
        named = [(*row[:2], scope.names.category(str(row[2])), *row[3:]) for row in rows]
        return [replace(table, rows=named)]

    return Report("Revenue proof", Masthead(scope.book.name), [table], notes, layout, unit=scope.book.unit)

"""The receipt of an import: what each file gave, its control totals, and any effect on closed months."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any, NamedTuple

from accounts.settings.units import GasUnit
from ledger.months import Month, spans
from ledger.records import SourceFile
from reports.model import Masthead, Report, Row, Table, title_of
from reports.receipts.wording import DRY_RUN

_COLUMNS = ("file", "table", "months", "new", "unchanged", "superseded", "sha256")
_TOTALS = ("file", "table", "column", "total")
COUNTS = ("rows", "data", "headings", "totals", "notes", "blank", "left_out")


class ImportedTable(NamedTuple):
    file: SourceFile
    name: str
    months: list[Month]
    new: int
    unchanged: int
    superseded: int
    control_totals: Mapping[str, Decimal]  # by column


def _row(table: ImportedTable) -> Row:
    counts = map(Decimal, (table.new, table.unchanged, table.superseded))
    return (table.file.name, table.name, spans(table.months), *counts, table.file.sha256)


def receipt_to_keep(imported: Sequence[ImportedTable], row_counts: Iterable[dict[str, Any]]) -> dict[str, Any]:
    """For the reviewer. It has counts and totals alone, since a notice may quote a customer's row."""
    totals = {each.name: {name: f"{total:f}" for name, total in each.control_totals.items()} for each in imported}
    rows = [{name: each[name] for name in ("sheet", *COUNTS)} for each in row_counts]
    return {"totals": totals, "months": {each.name: sorted(set(each.months)) for each in imported}, "rows": rows}


def import_receipt(
    company: str,
    unit: GasUnit,
    imported: list[ImportedTable],
    row_counts: list[dict[str, Any]],
    notices: list[str],
    effect: Table | None,
    dry_run: bool,
    stored: bool,
) -> Report:
    rows = [_row(table) for table in imported]
    totals = [
        (table.file.name, table.name, column, total)
        for table in imported
        for column, total in table.control_totals.items()
    ]
    counts = [(each["file"], each["sheet"], *(Decimal(each[name]) for name in COUNTS)) for each in row_counts]
    counted = Table("file_rows", ("file", "sheet", *COUNTS), counts, "Every row of each file")
    tables = [
        Table("tables", _COLUMNS, rows),
        Table("control_totals", _TOTALS, totals, "Control totals"),
        effect or Table("effect", ("account", "as_booked", "as_corrected", "difference"), []),
        counted,
    ]
    notes = list(dict.fromkeys(notices))
    if effect:
        notes.append("The next close posts the correction. Closed months stay as they are.")
    if dry_run:
        notes.append(DRY_RUN)
    elif stored:
        notes.append("Stored.")
    else:
        notes.append("Nothing was new, so nothing was stored.")

    def layout() -> list[Table]:
        shown = []
        if rows:
            named = [(file, table, title_of(unit.heading(column)), total) for file, table, column, total in totals]
            shown.append(Table("tables", _COLUMNS[:-1], [row[:-1] for row in rows]))
            shown += [Table("totals", _TOTALS, named, "Control totals")] if named else []
        if counts:
            shown.append(counted)
        if effect:
            shown.append(effect)
        return shown

    return Report(
        "Import receipt",
        Masthead(company),
        tables,
        notes,
        layout,
        sheets=lambda: [each for each in tables if each.rows],
    )

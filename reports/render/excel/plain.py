"""A report as a workbook of values: one sheet for each of its tables."""

from reports.model import Heading, Report, Subtotal, Table, Total, title_of
from reports.render.excel.sheets import Excel, Sheet


def fill(sheet: Sheet, table: Table, headings: list[str] | None = None) -> int:
    """Write a table, and return the row after it."""
    sheet.headings(headings or [title_of(name) for name in table.columns])
    for at, row in enumerate(table.rows, sheet.first_row):
        if isinstance(row, Heading):
            sheet.section(at, row[0])
        else:
            sheet.put_row(at, row, "total" if isinstance(row, Total | Subtotal) else "")
    return sheet.first_row + len(table.rows)


def add_tables(excel: Excel, title: str, tables: list[Table], notes: list[str]) -> None:
    for number, table in enumerate(tables):
        is_only = table.name == "rows"
        sheet = excel.sheet(
            title if is_only else title_of(table.name),
            title if is_only else f"{title}: {table.title or title_of(table.name)}",
        )
        after = fill(sheet, table)
        if number == 0:
            for at, note in enumerate(notes, after + 1):
                sheet.line(at, note, "note")


def plain_workbook(report: Report, tables: list[Table] | None = None) -> bytes:
    excel = Excel(report.masthead)
    shown = [report.named(table).headed_in(report.unit) for table in tables or report.tables]
    add_tables(excel, report.title, shown, report.named_notes)
    return excel.to_bytes()


def upload_workbook(report: Report, totals: Table) -> bytes:
    """The first sheet holds nothing but headings and lines, as a general ledger's loader expects."""
    excel, table = Excel(report.masthead), report.tables[0]
    fill(excel.sheet("Journal", ""), table, list(table.columns))
    fill(excel.sheet(totals.name, report.title), totals)
    return excel.to_bytes()

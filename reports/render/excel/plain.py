"""A report as a workbook of values: a sheet for each table that people are shown."""

import re
from collections import Counter
from dataclasses import replace
from textwrap import shorten

from reports.model import Heading, Report, Row, Subtotal, Table, Text, Total, like, title_of
from reports.render.excel.sheets import LONGEST_NAME, Excel, Sheet

_Noted = tuple[Table, list[str]]  # with the lines that stand under it
_ACCOUNTS = ("account", "sub-account")
_CODE = "account_code"
_LONG, _ALONE = 40, 110  # where text wraps beside other long text, and with nothing beside it


def fill(sheet: Sheet, table: Table, headings: list[str] | None = None) -> int:
    """Write a table, and return the row after it."""
    sheet.headings(headings or [title_of(name) for name in table.columns])
    rows = (row for row in table.rows if not isinstance(row, Heading))
    long = {at for row in rows for at, value in enumerate(row) if isinstance(value, str) and len(value) > _LONG}
    if len(table.columns) == 1 or len(long) > 1:
        sheet.wraps_at = dict.fromkeys(long, _LONG if len(long) > 1 else _ALONE)
    for at, row in enumerate(table.rows, sheet.first_row):
        if isinstance(row, Heading):
            sheet.section(at, row[0])
        else:
            sheet.put_row(at, row, "total" if isinstance(row, Total | Subtotal) else "")
    return sheet.first_row + len(table.rows)


def shortened(name: str, most: int = LONGEST_NAME) -> str:
    """For a tab: as many of its phrases as fit, or else of its words."""
    if len(name) <= most:
        return name
    phrases = re.match(rf".{{1,{most}}}(?=[,:;] )", name)
    return phrases[0] if phrases else shorten(name, most, placeholder="") or name[:most]


def add_tables(excel: Excel, title: str, tables: list[_Noted]) -> None:
    times = Counter(table.name for table, _ in tables)
    for table, lines in tables:
        name = title if table.name == "rows" else title_of(table.name)
        own = table.title or name
        is_told_apart = times[table.name] == 1 and "." not in table.name
        sheet = excel.sheet(shortened(name if is_told_apart else own), title, part="" if own == title else own)
        sheet.layout.prints_last_column = table.columns[-1] != _CODE and "account_name" not in table.columns
        after = fill(sheet, table)
        for at, line in enumerate(lines if table.rows else ["None.", *lines], after + bool(table.rows)):
            sheet.line(at, line)


def _named(report: Report, table: Table) -> Table:
    """An account that is shown by its name has its code in a last column, to look up by and not to print."""
    named = report.named(table)
    at = next((at for at, name in enumerate(table.columns) if name in _ACCOUNTS), None)
    if at is None or "account_name" in table.columns:
        return named if at is None else table
    pairs = list(zip(table.rows, named.rows, strict=True))
    if all(isinstance(row, Heading) or row[at] == shown[at] for row, shown in pairs):
        return named

    def coded(row: Row, shown: Row) -> Row:
        if isinstance(row, Heading):
            return row
        code = "" if isinstance(row, Total) else str(row[at] or "").strip()
        # An account of the general ledger is shown as its number and then its name.
        return like(shown, [*shown, code.partition(" ")[0] if code[:1].isdigit() else code])

    return replace(named, columns=[*named.columns, _CODE], rows=[coded(*pair) for pair in pairs])


def _noted(report: Report) -> list[_Noted]:
    """A paragraph goes under the table that it follows, and the report's notes under the first."""
    parts = report.shown(report.sheets)
    if not any(isinstance(part, Table) for part in parts):
        # All is said in words, as in an explanation. They come first, and the figures behind them follow.
        said = [(part.first + part.text,) for part in parts if isinstance(part, Text)]
        behind = [table.for_people().headed_in(report.unit) for table in report.tables if table.rows or not said]
        parts = [Table("in_words", ("",), said), *behind] if said else [*behind]
    found: list[_Noted] = []
    leading: list[str] = []
    for part in parts:
        if isinstance(part, Text):
            (found[-1][1] if found else leading).append(part.first + part.text)
        else:
            found.append((_named(report, part), [] if found else leading))
    leading += report.named_notes
    if len(found) == 1:
        found = [(replace(found[0][0], name="rows"), leading)]
    return found


def plain_workbook(report: Report) -> bytes:
    excel = Excel(report.masthead)
    add_tables(excel, report.title, _noted(report))
    return excel.to_bytes()


def upload_workbook(report: Report, totals: Table) -> bytes:
    """The first sheet holds nothing but headings and lines, as a general ledger's loader expects."""
    excel, table = Excel(report.masthead), report.tables[0]
    fill(excel.sheet("Journal", ""), table, list(table.columns))
    fill(excel.sheet(totals.name, report.title), totals)
    return excel.to_bytes()

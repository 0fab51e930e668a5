"""A report as CSV, JSON or a DataFrame, and the choice of format."""

import csv
import io
import json
from collections.abc import Sequence
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ledger.errors import Refused
from ledger.money import unsigned_zero
from reports.model import Report, Row, Table, Value
from reports.render import text

if TYPE_CHECKING:
    import pandas as pd

_BYTE_ORDER_MARK = "\ufeff"  # without it, Excel reads UTF-8 as the local code page
_FORMULA_STARTS = tuple("=+-@\t\r")


def _flat(tables: list[Table]) -> tuple[Sequence[str], list[Row]]:
    """Several tables as one, told apart by a first column, `section`."""
    if len(tables) == 1:
        return tables[0].columns, tables[0].data
    columns = list(dict.fromkeys(name for table in tables for name in table.columns))
    columns.sort(key=lambda name: any(name in table.last for table in tables))
    rows: list[Row] = []
    for table in tables:
        named = (dict(zip(table.columns, row, strict=True)) for row in table.data)
        rows += [[table.name, *map(cells.get, columns)] for cells in named]
    return ["section", *columns], rows


def _for_csv(value: Value) -> str:
    if isinstance(value, str):
        # The apostrophe keeps a spreadsheet from running the text as a formula.
        return f"'{value}" if value.startswith(_FORMULA_STARTS) else value
    if isinstance(value, Decimal):
        return _digits(value)
    return "" if value is None else str(value)


def as_csv(tables: list[Table]) -> str:
    columns, rows = _flat(tables)
    lines = []
    for row in (columns, *rows):
        # Written with CRLF so that a lone carriage return in a memo is quoted too.
        line = io.StringIO()
        csv.writer(line).writerow(map(_for_csv, row))
        lines.append(line.getvalue()[:-2] + "\n")
    return "".join(lines)


def _digits(value: object) -> str:
    if not isinstance(value, Decimal):
        raise TypeError(f"{value!r} has no place in JSON")
    return f"{unsigned_zero(value):f}"


def as_json(report: Report) -> str:
    head = report.masthead
    found: dict[str, Any] = {"report": report.title, "company": head.company, "period": head.period, "seal": head.seal}
    found = {key: value for key, value in found.items() if value} | report.figures
    for table in report.tables:
        rows = [[str(value) if isinstance(value, int) else value for value in row] for row in table.data]
        found.setdefault(table.name, [dict(zip(table.columns, row, strict=True)) for row in rows])
    return json.dumps(found | {"notes": report.notes}, indent=2, default=_digits) + "\n"


def as_frame(tables: list[Table]) -> "pd.DataFrame":
    import pandas as pd  # slow to load, and no command needs it for this

    columns, rows = _flat(tables)
    cells = [[unsigned_zero(value) if isinstance(value, Decimal) else value for value in row] for row in rows]
    return pd.DataFrame(cells, columns=list(columns), dtype=object)


def render(report: Report, format_: str, width: int = text.WIDTH) -> bytes:
    if format_ == "xlsx" and report.large_workbook:
        report.large_workbook(file := io.BytesIO(), None)
        return file.getvalue()
    if format_ == "xlsx":
        from reports.render.excel.plain import plain_workbook

        return report.workbook() if report.workbook else plain_workbook(report)
    if format_ == "html":
        if report.page is None:
            remedy = "Choose another format. The projection and the classification have one, and so does the binder."
            raise Refused("This result has no HTML page.", remedy=remedy)
        rendered = report.page()
    elif format_ == "csv":
        rendered = as_csv(report.csv_tables)
    elif format_ == "excel-csv":
        rendered = _BYTE_ORDER_MARK + as_csv(report.csv_tables)
    elif format_ == "json":
        rendered = as_json(report)
    else:
        rendered = text.render(report, width)
    return rendered.encode(errors="backslashreplace")

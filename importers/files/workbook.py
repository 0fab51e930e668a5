"""Excel workbooks, read by openpyxl, since it tells an error, a percent and an unsaved formula from an empty cell."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from datetime import date
from decimal import Decimal
from functools import lru_cache
from itertools import repeat
from typing import Any

from importers.files import cells
from importers.files.cells import Cell, Findings, Number, Sheet, Unsaved, Yearless, cell_past_limit, past_limit
from ledger.errors import Problem, Refused

_SAVE_AGAIN = "Open it in Excel and save it as an Excel workbook (.xlsx) with no password, or as CSV."
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_ROW = re.compile(rb"<(?:\w+:)?row[ >/]")
_CELL = re.compile(rb"<(?:\w+:)?(?:c|si)[ >/]")
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(1|true)"')
_ESCAPE = re.compile(r"_x(00[01][0-9A-F])_")
_EXCELS_LAST_ROW = 2**20


def is_workbook(content: bytes) -> bool:
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(name: str, content: bytes, findings: Findings) -> list[Sheet]:
    if not content.startswith(b"PK"):
        raise Refused(Problem.about(name, "is an old Excel file (.xls), or has a password.", _SAVE_AGAIN))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return list(_sheets(name, content, findings))
    except (Refused, MemoryError):
        raise
    except Exception:  # a damaged file makes openpyxl raise almost anything
        raise Refused(Problem.about(name, "is damaged, or is not an Excel workbook.", _SAVE_AGAIN)) from None


def _survey(name: str, content: bytes) -> tuple[bool, bool]:
    """Hold the file to the limits before it is parsed. Say if it has formulas, and if it was never calculated."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > cells.MOST_UNPACKED_MEGABYTES * 2**20:
            raise past_limit(name, f"{cells.MOST_UNPACKED_MEGABYTES} MB unpacked")
        has_formulas, rows, count = False, 0, 0
        for part in parts:
            with archive.open(part) as file:
                tail = b""
                while piece := file.read(2**20):
                    if b"<!DOCTYPE" in tail + piece and part.filename.endswith((".xml", ".rels")):
                        raise Refused(Problem.about(name, "was not saved by a spreadsheet.", _SAVE_AGAIN))
                    has_formulas = has_formulas or bool(_FORMULA.search(tail + piece))
                    rows += len(_ROW.findall(piece))
                    count += len(_CELL.findall(piece))
                    tail = piece[-16:]
                    if rows > cells.MOST_ROWS + 1 or count > cells.MOST_CELLS:
                        raise past_limit(name, f"{cells.MOST_ROWS:,} rows or {cells.MOST_CELLS:,} cells")
        return has_formulas, bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))


def _sheets(name: str, content: bytes, findings: Findings) -> Iterator[Sheet]:
    from openpyxl import load_workbook

    has_formulas, never_calculated = _survey(name, content)

    def opened(values: bool) -> Any:
        return load_workbook(io.BytesIO(content), read_only=True, data_only=values, keep_links=False)

    def rows_of(worksheet: Any) -> Any:
        # The size that a file declares may be wrong, and openpyxl would stop there.
        worksheet.reset_dimensions()
        return worksheet.iter_rows()

    count = 0
    with closing(opened(values=True)) as book:
        as_typed = opened(values=False) if has_formulas else None
        for worksheet in book.worksheets:
            sheet = Sheet(name, worksheet.title)
            if worksheet.sheet_state != "visible":
                findings.notices.append(f"{sheet.place} is hidden, and was passed over.")
                continue
            typed_rows = rows_of(as_typed[worksheet.title]) if as_typed else repeat(())
            for number, (row, typed) in enumerate(zip(rows_of(worksheet), typed_rows, strict=False), 1):
                count += len(row)
                if count > cells.MOST_CELLS or number > _EXCELS_LAST_ROW:
                    raise past_limit(name, f"{cells.MOST_ROWS:,} rows or {cells.MOST_CELLS:,} cells")
                values = [_cell(cell) for cell in row]
                for at, cell in enumerate(typed):
                    if cell.data_type == "f" and _has_no_value(row[at], never_calculated):
                        formula = str(getattr(cell.value, "text", cell.value))
                        values[at] = Unsaved(formula, shows_zero=row[at].value is not None)
                if any(isinstance(value, str) and len(value) > cells.MOST_CHARACTERS for value in values):
                    raise cell_past_limit(sheet.row(number))
                if any(values):
                    sheet.rows.append((number, values))
            yield sheet


def _has_no_value(cell: Any, never_calculated: bool) -> bool:
    # A program that writes formulas without calculating them leaves the value out, or saves a zero.
    if cell.value is None:
        return bool(cell.data_type != "str")
    return never_calculated and bool(cell.value == 0)


@lru_cache(maxsize=256)
def _is_percent(number_format: str) -> bool:
    return "%" in re.sub(r'"[^"]*"|[\\_*].', "", number_format)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, str):
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), value).replace("\0", "").strip()
    if isinstance(value, int | float) and not isinstance(value, bool):
        # Excel keeps fifteen digits; any beyond them are noise.
        return Number(Decimal(value if isinstance(value, int) else f"{value:.15g}"), _is_percent(cell.number_format))
    if isinstance(value, date):
        kind = Yearless if cell.number_format == "d-mmm" else date
        return kind(value.year, value.month, value.day)
    return str(value)

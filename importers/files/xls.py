"""Excel 97-2003 workbooks (.xls), read by xlrd, since it tells an error and a percent from an empty cell."""

import io
import struct
from collections.abc import Iterator
from typing import Any

import xlrd
from xlrd.compdoc import SIGNATURE, CompDoc

from importers.files.cells import Cell, Span, Unsaved, unreadable
from importers.files.grid import Grid, Workbook, raised, tidy, too_many
from importers.files.limits import MOST_CELLS
from importers.files.number_formats import BUILT_IN, NumberFormat, number_format

# The kinds of record that are looked at before xlrd loads a sheet.
_FORMULA, _NUMBERS, _CALCULATED_BY = 0x06, 0xBD, 0x1C1
_ONE_CELL = (_FORMULA, 0xFD, 0x203, 0x204, 0x205, 0x27E)
_NO_RESULT = (bytes(8), b"\3\0\0\0\0\0\xff\xff")  # zero, and empty text
_STARTS, _ENDS = 0x809, 0x0A
_SUPERSCRIPT = 1


class HasPassword(Exception):
    pass


def read_xls(content: bytes, workbook: Workbook) -> None:
    if content.startswith(SIGNATURE) and _runs_in_a_circle(content):
        raise unreadable(workbook.file)
    try:
        book = xlrd.open_workbook(
            file_contents=content, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise HasPassword from None
        raise
    unsaved = _survey(book, workbook.file)
    codes = BUILT_IN | {number: each.format_str for number, each in book.format_map.items() if each.format_str}
    formats = [number_format(codes.get(style.format_key, ""), bool(book.datemode)) for style in book.xf_list]
    for number in range(book.nsheets):
        sheet = book.sheet_by_index(number)
        if sheet.visibility:
            workbook.pass_over_hidden(sheet.name)
        else:
            workbook.add(_grid(Grid(workbook, sheet.name), sheet, formats, unsaved.get(book._sh_abs_posn[number], ())))
        book.unload_sheet(number)


def _runs_in_a_circle(content: bytes) -> bool:
    """Each sector of a small workbook names the next. xlrd would follow a damaged chain until memory ran out."""
    container = CompDoc(content, logfile=io.StringIO())
    for stream in container.dirlist:
        if stream.name.lower() in ("workbook", "book") and stream.tot_size < container.min_size_std_stream:
            sector, seen = stream.first_SID, set()
            while 0 <= sector < len(container.SSAT):
                if sector in seen:
                    return True
                seen.add(sector)
                sector = container.SSAT[sector]
    return False


def _records(book: Any) -> Iterator[tuple[int, int, int]]:
    """Each record's kind, and where its data starts and ends."""
    at, end = book.base, book.base + book.stream_len
    while book.mem and at + 4 <= end:
        kind, length = struct.unpack_from("<HH", book.mem, at)
        yield kind, at + 4, at + 4 + length
        at += 4 + length


def _survey(book: Any, file: str) -> dict[int, set[tuple[int, int]]]:
    """Hold the file to the limits, and find the formulas that were never calculated, by where their sheet starts.

    xlrd gives only a formula's result, and a program that does not calculate saves zero or empty text for every one.
    """
    formulas: dict[int, set[tuple[int, int]]] = {}
    cells, starts, was_calculated = 0, [0], False
    for kind, start, end in _records(book):
        if kind == _NUMBERS:  # six bytes each, and six for their place
            cells += (end - start - 6) // 6
        elif kind in _ONE_CELL:
            cells += 1
        if cells > MOST_CELLS:
            raise too_many(file)
        if kind == _STARTS:
            starts.append(start - 4)
        elif kind == _ENDS and len(starts) > 1:
            starts.pop()
        elif kind == _CALCULATED_BY or (kind == _FORMULA and book.mem[start + 6 : start + 14] not in _NO_RESULT):
            was_calculated = True
        elif kind == _FORMULA and not was_calculated:
            formulas.setdefault(starts[-1], set()).add(struct.unpack_from("<HH", book.mem, start))
    return {} if was_calculated else formulas


def _grid(grid: Grid, sheet: Any, formats: list[NumberFormat], unsaved: Any) -> Grid:
    fonts = {at for at, font in enumerate(sheet.book.font_list) if font.struck_out}
    struck = {at for at, style in enumerate(sheet.book.xf_list) if style.font_index in fonts}
    for row in range(sheet.nrows):
        for at, (kind, held) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            cell: Cell = ""
            if (row, at) in unsaved:
                cell = Unsaved("=...", shows_zero=held == 0)
            elif kind == xlrd.XL_CELL_TEXT:
                cell = tidy(_with_footnotes(held, sheet.rich_text_runlist_map.get((row, at), []), sheet.book))
            elif kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
                cell = formats[sheet.cell_xf_index(row, at)].number(held)
            elif kind == xlrd.XL_CELL_ERROR:
                cell = xlrd.error_text_from_code.get(held, "#N/A")
            elif kind == xlrd.XL_CELL_BOOLEAN:
                cell = str(bool(held))
            grid.put(row + 1, at, cell)
            if struck and cell and sheet.cell_xf_index(row, at) in struck:
                grid.strike(row + 1, at)
    for top, below, left, beyond in sheet.merged_cells:
        grid.merge(Span(top + 1, below, left, beyond - 1))
    grid.hidden_rows = {row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden}
    for at, about in sheet.colinfo_map.items():
        if about.hidden:
            grid.hide_columns(at, at)
    return grid


def _with_footnotes(text: str, runs: list[tuple[int, int]], book: Any) -> str:
    for (start, font), (end, _) in zip(runs, [*runs[1:], (len(text), 0)], strict=False):
        if font < len(book.font_list) and book.font_list[font].escapement == _SUPERSCRIPT:
            text = text[:start] + raised(text[start:end]) + text[end:]
    return text

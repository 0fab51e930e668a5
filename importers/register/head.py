"""Whether a text file is a billing register, which may be too large to read whole."""

from pathlib import Path
from typing import NamedTuple

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Sheet
from importers.files.content import content_of, encoding_of, name_of
from importers.files.kinds import kind_of
from importers.files.text import read_text
from importers.tables.finding.layout import tables_in
from importers.tables.headings import Headings

_BYTES, _ROWS = 2**17, 1000


class Head(NamedTuple):
    sheet: Sheet  # with no rows yet
    encoding: str


def register_head(path: Path, headings: Headings) -> Head | None:
    start = content_of(path, first=_BYTES) if path.is_file() else b""
    if kind_of(start) != "text":
        return None
    encoding = encoding_of(start)
    text = start.decode(encoding, "replace")
    if "\0" in text:
        return None
    sheet = read_text(name_of(path), text, headings.is_known, is_whole=False)
    first = next(filter(None, (tables_in(cells, headings.inputs, headings) for _, cells in sheet.rows[:_ROWS])), [])
    is_one = REGISTER in first and sheet.separator.isascii()
    return Head(Sheet(sheet.file, separator=sheet.separator), encoding) if is_one else None

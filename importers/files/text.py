"""A text file as rows of cells, in its own dialect."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice

from importers.files.cells import Cell, Sheet
from importers.files.limits import MOST_CELLS, MOST_CHARACTERS, MOST_ROWS, cell_past_limit, past_limit
from ledger.errors import Refused

_SEPARATORS = ",;\t|"
_CELLS_SHARED = 4096  # dates, accounts and memos repeat, and each is then held in memory once
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t| ]*(?=[\r\n])', re.IGNORECASE)


def without_marks(text: str, separator: str) -> str:
    """Without the byte-order marks of files that were joined, even where one did not end its last line."""
    if "\ufeff" not in text:
        return text

    def mended(line: re.Match[str]) -> str:
        parts = line[0].replace("\x1a", "").split("\ufeff")
        widths = {len(next(csv.reader([part[:MOST_CHARACTERS]], delimiter=separator), [])) for part in parts}
        return ("\n" if len(widths) == 1 and widths.pop() > 2 else "").join(parts)

    return re.sub("(?<![^\r\n])[^\r\n\ufeff]*\ufeff[^\r\n]*", mended, text)


def declared_separator(text: str) -> str:
    return declared[1] if (declared := _DECLARED.match(text)) else ""


def _separator(text: str, is_heading: Callable[[Cell], bool]) -> str:
    """The one that the file declares, or else the one that brings out the most known headings."""
    if declared := declared_separator(text):
        return declared
    lines = re.split(r"[\r\n]+", text[:50_000])

    def score(separator: str) -> tuple[int, int]:
        rows = list(islice(csv.reader((line[:5000] for line in lines), delimiter=separator), 200))
        return max((sum(map(is_heading, row)), len(row)) for row in rows or [[]])

    return max(_SEPARATORS, key=score)


def read_text(name: str, text: str, is_heading: Callable[[Cell], bool], is_whole: bool = True) -> Sheet:
    """Rows are numbered as a spreadsheet would show them. `is_whole` is false for the head of a large file."""
    sheet = Sheet(name, separator=_separator(text, is_heading))
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS + 1:
        raise past_limit(name, f"{MOST_ROWS:,} rows")
    if text.count(sheet.separator) > MOST_CELLS:
        raise past_limit(name, f"{MOST_CELLS:,} cells")
    text = without_marks(text, sheet.separator)
    text = without_padding(text, sheet.separator)
    declares = bool(declared_separator(text))
    stripped = lru_cache(_CELLS_SHARED)(str.strip)
    try:
        for number, row in _strict_rows(sheet, io.StringIO(text, newline="")):
            cells: list[Cell] = list(map(stripped, row))
            if any(cells) and not (declares and number == 1):
                if len("".join(row)) > MOST_CHARACTERS and max(map(len, row)) > MOST_CHARACTERS:
                    raise cell_past_limit(sheet.row(number)).at(sheet.cells([number]))
                sheet.rows.append((number, cells))
    except Refused:
        if is_whole:
            raise
    return sheet


def without_padding(text: str, separator: str) -> str:
    """Without the spaces that follow a quoted cell."""
    if '" ' not in text:
        return text
    escaped = re.escape(separator)
    return re.sub(rf'(?m)(?:(?<=^)|(?<={escaped}))( *"[^"\r\n]*") +(?={escaped}|\r|$)', r"\1", text)


def _strict_rows(sheet: Sheet, lines: Iterable[str]) -> Iterator[tuple[int, list[str]]]:
    """Strict, since an unclosed quotation mark would otherwise swallow the rows after it."""
    number, rows = 0, csv.reader(lines, delimiter=sheet.separator, skipinitialspace=True, strict=True)
    try:
        for number, row in enumerate(rows, 1):
            yield number, row
    except csv.Error as error:
        raise unclosed(sheet, number + 1, error) from None


def unclosed(sheet: Sheet, line: int, error: csv.Error | None = None) -> Refused:
    if "field limit" in str(error):
        limit = f"{MOST_CHARACTERS:,} characters, or its quotation mark is never closed"
        return cell_past_limit(sheet.row(line), limit).at(sheet.cells([line]))
    return Refused(
        "a quotation mark opens a cell and does not close it.",
        remedy='Close it, and write a quotation mark inside a cell twice, as in "12"" pipe".',
        place=sheet.row(line),
    ).at(sheet.cells([line]))

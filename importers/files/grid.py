"""Building a workbook's sheets from cells that come in any order, within the limits."""

from collections.abc import Iterable

from importers.files.cells import Cell, Findings, Sheet, Span, letters, unreadable
from importers.files.limits import MOST_CELLS, MOST_CHARACTERS, MOST_ROWS, cell_past_limit, past_limit
from ledger.errors import Refused, first_few

MOST_COLUMNS = 16_384
_MOST_NAMED = 5
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def too_many(file: str) -> Refused:
    return past_limit(file, f"{MOST_ROWS:,} rows or {MOST_CELLS:,} cells")


def raised(text: str) -> str:
    """Superscript, kept apart so that a footnote's number never becomes a figure's last digit."""
    return text.translate(_RAISED)


def tidy(text: str) -> str:
    return text.replace("\0", "").replace("\ufeff", "").strip()


class Workbook:
    """The sheets of one file, which share its limits."""

    def __init__(self, file: str, findings: Findings) -> None:
        self.file, self._findings = file, findings
        self.sheets: list[Sheet] = []
        self.row_count = self.cell_count = 0

    def add(self, grid: "Grid") -> None:
        self.sheets.append(grid.finish())

    def pass_over_hidden(self, name: str) -> None:
        self._findings.notices.append(f"{Sheet(self.file, name).place} is hidden, and was passed over.")


class Grid:
    def __init__(self, workbook: Workbook, name: str = "") -> None:
        self._workbook, self.sheet = workbook, Sheet(workbook.file, name)
        self.rows: dict[int, list[Cell]] = {}
        self.hidden_rows: set[int] = set()
        self._hidden_columns = bytearray(MOST_COLUMNS)

    def put(self, line: int, at: int, cell: Cell) -> None:
        if not cell:
            return
        if isinstance(cell, str) and len(cell) > MOST_CHARACTERS:
            raise cell_past_limit(self.sheet.row(line))
        if at >= MOST_COLUMNS:
            raise past_limit(self.sheet.row(line), f"{MOST_COLUMNS:,} columns")
        if line < 1 or at < 0:
            raise unreadable(self.sheet.file)
        workbook, row = self._workbook, self.rows.get(line)
        if row is None:
            row = self.rows[line] = []
            workbook.row_count += 1
        gap = at - len(row)
        if gap >= 0:
            workbook.cell_count += gap + 1
            if workbook.cell_count > MOST_CELLS or workbook.row_count > MOST_ROWS + 1:
                raise too_many(workbook.file)
            if gap:
                row += [""] * gap
            row.append(cell)
        elif row[at]:
            raise unreadable(self.sheet.row(line), f"is damaged: it has two cells in column {letters(at)}.")
        else:
            row[at] = cell

    def strike(self, line: int, at: int) -> None:
        if any(self.rows.get(line, [])[at : at + 1]):
            self.sheet.struck.setdefault(line, set()).add(at)

    def merge(self, span: Span) -> None:
        if span.top > span.bottom or not 0 <= span.left <= span.right:
            raise unreadable(self.sheet.file)
        if span.top < span.bottom or span.left < span.right:
            self.sheet.merged.append(span)

    def hide_columns(self, first: int, last: int) -> None:
        count = len(self._hidden_columns[first : last + 1])
        self._hidden_columns[first : last + 1] = b"\1" * count

    def finish(self) -> Sheet:
        sheet = self.sheet
        sheet.rows = sorted(self.rows.items())
        self._note("rows", map(str, sorted(self.hidden_rows & self.rows.keys())))
        if 1 in self._hidden_columns:
            filled = {at for row in self.rows.values() for at, cell in enumerate(row) if cell}
            self._note("columns", (letters(at) for at in sorted(filled) if self._hidden_columns[at]))
        return sheet

    def _note(self, what: str, hidden: Iterable[str]) -> None:
        if names := list(hidden):
            listed = first_few(names, _MOST_NAMED)
            self.sheet.notices.append(f"{self.sheet.place}: hidden {what} were read like the others: {listed}.")

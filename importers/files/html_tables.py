"""The tables of a web page, and the text around them. No style sheet, picture or frame is loaded."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

from lxml import etree

from importers.files.cells import unreadable
from importers.files.grid import raised, tidy
from importers.files.limits import MOST_LEVELS
from importers.files.xml_elements import too_deep

_NOT_SHOWN = {"title", "style", "script", "template", "xml", "select"}
_ON_ITS_OWN_LINE = {"br", "p", "div", "li", "hr", "pre", "caption", "center", *(f"h{level}" for level in range(1, 7))}
_HIDDEN = re.compile(r"display\s*:\s*none", re.IGNORECASE)
_SPACES = re.compile(r"[ \t\r\n\f]+")


@dataclass(slots=True)
class PageCell:
    across: int = 1
    down: int = 1  # zero, for the rest of its group of rows
    held: str = ""  # the number behind the text, where a spreadsheet saved the page
    text: str = ""
    is_struck: bool = False
    tables: list["PageTable"] = field(default_factory=list)

    def lines(self) -> list[str]:
        return [line for each in self.text.split("\n") if (line := tidy(_SPACES.sub(" ", each)))]


@dataclass(slots=True)
class PageRow:
    group: int  # which thead, tbody or tfoot
    is_hidden: bool = False
    is_foot: bool = False
    cells: list[PageCell] = field(default_factory=list)


@dataclass(slots=True)
class PageTable:
    before: PageCell = field(default_factory=PageCell)  # its caption, and whatever else is in no cell
    rows: list[PageRow] = field(default_factory=list)


def _count(attribute: str | None) -> int:
    digits = re.match(r"\s*([0-9]{1,7})", attribute or "")
    return int(digits[1]) if digits else 1


class _Page:
    """Takes the parser's events. The page is a list of cells, each some text and then the tables after it."""

    def __init__(self, file: str) -> None:
        self._file, self.parts = file, [PageCell()]
        self._open: list[tuple[str, bool, bool]] = []  # each tag, whether its text is shown, and whether it is raised
        self._tables: list[PageTable] = []
        self._cells: list[PageCell | None] = []  # the one that is open in each open table
        self._group, self._row_is_open = 0, False
        self._struck_at = 0  # the depth of the open tag that strikes its text through

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._open) >= MOST_LEVELS:
            raise too_deep(self._file)
        _, is_shown, is_raised = self._open[-1] if self._open else ("", True, False)
        is_hidden = bool(attributes) and ("hidden" in attributes or bool(_HIDDEN.search(attributes.get("style", ""))))
        # Hidden rows and columns are read, as in a workbook. Hidden text within a cell is no part of it.
        hides_text = is_hidden and tag not in ("td", "th", "tr", "table") and bool(self._cells and self._cells[-1])
        is_shown = (is_shown or tag in ("table", "body")) and tag not in _NOT_SHOWN and not hides_text
        self._open.append((tag, is_shown, (is_raised or tag == "sup") and tag not in ("td", "th")))
        if not self._struck_at and (tag in ("s", "strike", "del") or "line-through" in attributes.get("style", "")):
            self._struck_at = len(self._open)
        if tag == "table":
            table = PageTable()
            self._cell(for_text=False).tables.append(table)
            self._tables.append(table)
            self._cells.append(None)
            self._row_is_open = False
        elif tag in _ON_ITS_OWN_LINE:
            self._cell().text += "\n"
        elif self._tables:
            self._start_in_a_table(tag, attributes, is_hidden)

    def _start_in_a_table(self, tag: str, attributes: Mapping[str, str], is_hidden: bool) -> None:
        rows = self._tables[-1].rows
        if tag in ("thead", "tbody", "tfoot"):
            self._group += 1
        elif tag == "tr" or (tag in ("td", "th") and not (self._row_is_open and rows)):
            is_foot = len(self._open) > 1 and self._open[-2][0] == "tfoot"
            group = self._group if not rows or self._open[-2][0] != "table" else rows[-1].group
            rows.append(PageRow(group, is_hidden and tag == "tr", is_foot))
            self._row_is_open = True
        if tag in ("td", "th"):
            cell = PageCell()
            if attributes:
                cell.across, cell.down = _count(attributes.get("colspan")) or 1, _count(attributes.get("rowspan"))
                cell.held = attributes.get("x:num") or attributes.get("sdval") or ""
            rows[-1].cells.append(cell)
            self._cells[-1] = cell

    def end(self, tag: str) -> None:
        if self._struck_at == len(self._open):
            self._struck_at = 0
        self._open.pop()
        if tag == "table":
            self._tables.pop()
            self._cells.pop()
            self._row_is_open = bool(self._cells and self._cells[-1])
        elif tag in _ON_ITS_OWN_LINE:
            self._cell().text += "\n"
        elif tag in ("td", "th", "tr") and self._tables:
            self._cells[-1] = None
            self._row_is_open = tag != "tr"

    def data(self, text: str) -> None:
        _, is_shown, is_raised = self._open[-1] if self._open else ("", True, False)
        if is_shown and (not text.isspace() or not self._cells or self._cells[-1]):
            text = text.replace("\n", " ")
            self._cell().text += raised(text) if is_raised else text
            if self._struck_at and not text.isspace():
                self._cell().is_struck = True

    def _cell(self, for_text: bool = True) -> PageCell:
        if self._tables:
            return self._cells[-1] or self._tables[-1].before
        if for_text and self.parts[-1].tables:
            self.parts.append(PageCell())
        return self.parts[-1]

    def close(self) -> None:
        pass


def parts_of_page(file: str, text: str) -> list[PageCell]:
    page = _Page(file)
    parser = etree.HTMLParser(target=page, encoding="utf-8", no_network=True)  # type: ignore[arg-type]
    # A browser reads on after a page's end, as where two pages were joined. Not every version of this parser does.
    parser.feed(re.sub(r"(?i)</(body|html)\s*>", "", text).encode())
    parser.close()
    if any(error.level_name == "FATAL" for error in parser.feed_error_log):
        raise unreadable(file, "is a web page that cannot be read to its end.")
    return page.parts

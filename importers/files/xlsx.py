"""Excel workbooks (.xlsx). Their XML is read directly, so each cell goes where its own address says."""

import re
from datetime import datetime
from functools import lru_cache

from importers.files.cells import Cell, Number, Shown, Span, Unsaved, unreadable
from importers.files.grid import Grid, Workbook, raised, tidy
from importers.files.number_formats import BUILT_IN, number_format
from importers.files.xlsx_parts import Parts
from importers.files.xml_elements import Element, attributes, is_true, name_of_tag

_ESCAPE = re.compile(r"_x(00[01][0-9A-F]|005F)_")
_DIGITS = "0123456789"


def main_part(parts: Parts) -> str:
    return next((link.part for link in parts.links().values() if link.kind == "officeDocument"), "xl/workbook.xml")


def read_xlsx(parts: Parts, workbook: Workbook) -> None:
    main = main_part(parts)
    links, sheets = parts.links(main), []
    settings: dict[str, str] = {}
    for element in parts.elements(main, "sheet", "workbookPr", "calcPr"):
        if name_of_tag(element) == "sheet":
            sheets.append(attributes(element))
        else:
            settings |= attributes(element)
    if not sheets:
        raise unreadable(workbook.file)
    shared = {"styles": "xl/styles.xml", "sharedStrings": "xl/sharedstrings.xml"} | dict(links.values())
    shown = {}
    for sheet in sheets:
        if sheet.get("state", "visible") != "visible":
            workbook.pass_over_hidden(sheet["name"])
        elif links[sheet["id"]].kind == "worksheet":
            shown[sheet["id"]] = sheet["name"]
    strings = [shared["sharedStrings"]] if shared["sharedStrings"] in parts else []
    parts.hold_to_limits([*strings, *(links[each].part for each in shown)])
    reader = _Reader(parts, is_true(settings.get("date1904")), is_true(settings.get("fullCalcOnLoad")))
    reader.strings = [_text(element) for part in strings for element in parts.elements(part, "si")]
    if shared["styles"] in parts:
        reader.read_styles(shared["styles"])
    for each, name in shown.items():
        grid = Grid(workbook, name)
        reader.read_sheet(links[each].part, grid)
        workbook.add(grid)


@lru_cache(maxsize=1024)
def _index(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(letters)
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(letters.upper()[::-1])) - 1


def _address(reference: str) -> tuple[int, int]:
    letters = reference.rstrip(_DIGITS)
    return int(reference[len(letters) :]), _index(letters)


def _span(reference: str) -> Span:
    first, _, last = reference.replace("$", "").partition(":")
    (top, left), (bottom, right) = _address(first), _address(last or first)
    return Span(top, bottom, left, right)


def _unescaped(text: str) -> str:
    return tidy(_ESCAPE.sub(lambda found: chr(int(found[1], 16)), text) if "_x" in text else text)


def _text(string: Element) -> str:
    """Plain text, or runs in several fonts."""
    text = ""
    for child in string:
        if (name := name_of_tag(child)) == "t":
            text += child.text or ""
        elif name == "r":
            run = child.findtext("{*}t") or ""
            text += run if child.find("{*}rPr/{*}vertAlign[@val='superscript']") is None else raised(run)
    return _unescaped(text)


class _Reader:
    def __init__(self, parts: Parts, from_1904: bool, never_calculated: bool) -> None:
        self._parts, self._from_1904, self._never_calculated = parts, from_1904, never_calculated
        self.strings: list[str] = []
        self._general = number_format("", from_1904)
        self._formats = {"0": self._general}  # by the number of a cell's style
        self._struck: set[str] = set()  # the styles whose font is struck through
        self._conditional: dict[str, str] = {}  # the formats that a rule may put in a cell's place

    def read_styles(self, part: str) -> None:
        """Only number formats and striking through matter, so nothing else in a style can be wrong."""
        codes, of_styles, rules = {str(number): code for number, code in BUILT_IN.items()}, list[str](), 0
        struck_fonts: set[str] = set()
        for element in self._parts.elements(part, "numFmts", "fonts", "xf", "dxf"):
            name, parent = name_of_tag(element), element.getparent()
            if name == "numFmts":
                codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in element}
            elif name == "fonts":
                strikes = enumerate(font.find("{*}strike") for font in element.iterchildren("{*}font"))
                struck_fonts = {str(at) for at, each in strikes if each is not None and is_true(each.get("val", "1"))}
            elif name == "dxf":
                if (found := element.find("{*}numFmt")) is not None:
                    self._conditional[str(rules)] = found.get("formatCode", "")
                rules += 1
            elif parent is not None and name_of_tag(parent) == "cellXfs":
                if element.get("fontId") in struck_fonts:
                    self._struck.add(str(len(of_styles)))
                of_styles.append(element.get("numFmtId", "0"))
        for style, number in enumerate(of_styles):
            self._formats[str(style)] = number_format(codes.get(number, ""), self._from_1904)

    def read_sheet(self, part: str, grid: Grid) -> None:
        line, ruled = 0, set[tuple[str, str]]()
        for element in self._parts.elements(part, "row", "col", "mergeCell", "conditionalFormatting"):
            name = name_of_tag(element)
            if name == "conditionalFormatting":
                codes = (self._conditional.get(rule.get("dxfId", "")) for rule in element)
                ruled |= {(code, cells) for code in codes if code for cells in element.get("sqref", "").split()}
            elif name == "mergeCell":
                grid.merge(_span(element.get("ref", "")))
            elif name == "col" and is_true(element.get("hidden")):
                grid.hide_columns(int(element.get("min", "")) - 1, int(element.get("max", "")) - 1)
            # The anchor of a button or a picture has a row too, which is only a number.
            elif name == "row" and not (element.text or "").strip():
                line = int(float(element.get("r") or line + 1))
                if len(element):
                    self._read_row(element, line, grid)
        for code, cells in sorted(ruled):
            _doubt_by_rule(grid, code, _span(cells))

    def _read_row(self, row: Element, line: int, grid: Grid) -> None:
        if is_true(row.get("hidden")):
            grid.hidden_rows.add(line)
        at, namespace = -1, row.tag.removesuffix("row")
        tags = namespace + "v", namespace + "f", namespace + "is"
        for cell in row.iterchildren(namespace + "c"):
            reference = cell.get("r")
            line, at = _address(reference) if reference else (line, at + 1)
            grid.put(line, at, self._cell(cell, *tags))
            if self._struck and cell.get("s") in self._struck:
                grid.strike(line, at)

    def _cell(self, cell: Element, value_tag: str, formula_tag: str, string_tag: str) -> Cell:
        held = formula = None
        for child in cell:
            tag = child.tag
            if tag == value_tag:
                held = child.text
            elif tag == formula_tag:
                formula = f"={child.text or '...'}"
            elif tag == string_tag:
                return _text(child)
        kind = cell.get("t")
        # A program that writes formulas without calculating them leaves the value out, or saves a zero.
        if not held:
            return Unsaved(formula) if formula and kind != "str" else ""
        if kind == "s":
            return self.strings[abs(int(held))]
        if kind == "b":
            return str(is_true(held))
        if kind not in (None, "n", "d"):
            return _unescaped(held)
        shown_as = self._formats.get(cell.get("s", "0"), self._general)
        try:
            if kind == "d":
                return shown_as.date(datetime.fromisoformat(held))
            if formula and self._never_calculated and not float(held):
                return Unsaved(formula, shows_zero=True)
            return shown_as.number(held)
        except (ValueError, ArithmeticError):
            return tidy(held)  # text in a number's place is judged as any other text


def _doubt_by_rule(grid: Grid, code: str, span: Span) -> None:
    """A conditional format's rule is a formula, so whether it shows a figure as a credit cannot be known here."""
    by_rule = number_format(code)
    lines = range(span.top, span.bottom + 1)
    for line in lines if len(lines) < len(grid.rows) else [line for line in grid.rows if line in lines]:
        row = grid.rows.get(line, [])
        for at, cell in enumerate(row[span.left : span.right + 1], span.left):
            would_be = by_rule.number(str(cell.value)) if isinstance(cell, Number) else None
            if isinstance(cell, Number) and isinstance(would_be, Number) and (shown := would_be.shown):
                if shown.turned or shown.other_sign or shown.is_unclear:
                    row[at] = cell._replace(shown=Shown(code, is_unclear=True))
                elif not cell.shown and (shown.words or shown.thousands):
                    row[at] = cell._replace(shown=shown)

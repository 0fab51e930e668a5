"""Reports for a terminal. A figure is never cut or wrapped: text wraps, and a table too wide goes in panels."""

import re
import textwrap
from collections.abc import Iterator
from decimal import Decimal
from itertools import zip_longest

from ledger.money import accounting
from reports.model import Heading, Report, Subtotal, Table, Text, Total, Value, title_of

WIDTH = 100
_GAP = "  "
_FEW_NOTES = 4
_LONGEST_UNBROKEN = 36
_CONTROLS = re.compile("[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """Users' text cannot move the cursor or change colours."""
    return _CONTROLS.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def wrapped(text: str, width: int, break_words: bool = False) -> list[str]:
    text = printable(text)
    if len(text) <= width and "\n" not in text:
        return [text]
    wrapper = textwrap.TextWrapper(max(width, 1), break_long_words=break_words, break_on_hyphens=False)
    return [line for paragraph in text.split("\n") for line in wrapper.wrap(paragraph) or [""]]


def paragraph(part: Text, width: int = WIDTH) -> list[str]:
    lines = wrapped(part.text, max(width - len(part.first), 30))
    return [((part.rest if at else part.first) + line).rstrip() for at, line in enumerate(lines)]


def shown(value: Value) -> str:
    if isinstance(value, Decimal):
        return accounting(value)
    return "" if value is None else str(value)


def render(report: Report, width: int = WIDTH) -> str:
    head = report.masthead
    lines = [
        line
        for text in (head.company, ", ".join(filter(None, [report.title, head.period])))
        if text
        for line in wrapped(text, width)
    ]
    after_table = True
    for part in report.shown():
        if after_table or isinstance(part, Table):
            lines.append("")
        lines += _Grid(report.named(part)).lines(width) if isinstance(part, Table) else paragraph(part, width)
        after_table = isinstance(part, Table)
    ending = [*report.named_notes, *([f"Seal: {head.seal}"] if head.seal else [])]
    if ending:
        lines.append("")
        hang = "  " if len(report.notes) > _FEW_NOTES else ""  # so that the eye finds where each begins
        for note in ending:
            first, *rest = wrapped(note, width - len(hang))
            lines += [first, *(f"{hang}{line}".rstrip() for line in rest)]
    return "\n".join(lines) + "\n"


class _Grid:
    def __init__(self, table: Table) -> None:
        self._table = table
        rows = [row for row in table.rows if not isinstance(row, Heading)]
        count = range(len(table.columns))
        self._headings = [title_of(name) for name in table.columns]
        self._is_figure = [any(isinstance(row[at], Decimal) for row in rows) for at in count]
        # A figure's heading ends one place short, over its last digit.
        self._inset = [1 if is_figure else 0 for is_figure in self._is_figure]
        self._natural, self._least = [], []
        for at in count:
            texts = {self._cell(row[at], at) for row in rows}
            heading = max(map(len, self._headings[at].split() or [""])) + self._inset[at]
            natural = max([heading, *(len(line) for text in texts for line in printable(text).split("\n"))])
            word = max((len(word) for text in texts for word in printable(text).split()), default=0)
            self._natural.append(max(natural, min(len(self._headings[at]) + self._inset[at], 12)))
            self._least.append(
                natural if self._is_figure[at] else min(natural, max(heading, 14, min(word, _LONGEST_UNBROKEN)))
            )

    def _cell(self, value: Value, at: int) -> str:
        text = shown(value)
        # Digits line up whether or not a parenthesis follows them.
        return f"{text} " if self._is_figure[at] and not text.endswith(")") else text

    def lines(self, width: int) -> list[str]:
        lines = wrapped(self._table.title, width) if self._table.title else []
        if not self._table.rows:
            return [*lines, "None."]
        panels = self._panels(width)
        if len(panels) > 1 and self._table.if_too_wide:
            return _Grid(self._table.if_too_wide.for_people()).lines(width)
        for number, panel in enumerate(panels):
            if number:
                lines.append("")
            lines += self._panel(panel, width)
        return [line.rstrip() for line in lines]

    def _panels(self, width: int) -> list[list[int]]:
        keys = list(range(self._table.keys))
        panels = [keys.copy()]
        for at in range(len(keys), len(self._headings)):
            columns = [*panels[-1], at]
            needed = sum(self._least[column] for column in columns) + len(_GAP) * (len(columns) - 1)
            if len(panels[-1]) > len(keys) and needed > width:
                panels.append(keys.copy())
            panels[-1].append(at)
        return panels

    def _panel(self, columns: list[int], width: int) -> Iterator[str]:
        widths = {at: self._natural[at] for at in columns}
        room = width - len(_GAP) * (len(columns) - 1)
        widths = {at: max(min(each, width), self._least[at]) for at, each in widths.items()}
        while sum(widths.values()) > room and (loose := [at for at in columns if widths[at] > self._least[at]]):
            widths[max(loose, key=widths.__getitem__)] -= 1

        def across(cells: list[list[str]]) -> Iterator[str]:
            for parts in zip_longest(*cells, fillvalue=""):
                pairs = zip(columns, parts, strict=True)
                yield _GAP.join(
                    text.rjust(widths[at]) if self._is_figure[at] else text.ljust(widths[at]) for at, text in pairs
                )

        heads = [
            [line + " " * self._inset[at] for line in wrapped(self._headings[at], widths[at] - self._inset[at])]
            for at in columns
        ]
        yield from across([[""] * (max(map(len, heads)) - len(head)) + head for head in heads])
        yield _GAP.join("-" * widths[at] for at in columns)
        for number, row in enumerate(self._table.rows):
            if isinstance(row, Heading):
                if number:
                    yield ""
                yield from wrapped(row[0], width)
                continue
            if isinstance(row, Total | Subtotal):
                yield from across([["-" * widths[at] if isinstance(row[at], Decimal) else ""] for at in columns])
            texts = ((at, self._cell(row[at], at)) for at in columns)
            yield from across(
                [[text] if self._is_figure[at] else wrapped(text, widths[at], break_words=True) for at, text in texts]
            )

"""A table with its months across the top, turned into the usual rows."""

from collections import defaultdict
from collections.abc import Sequence

from importers import dates
from importers.blocks import Block, PrintedTotal, says_total
from importers.cells import Cell, Findings, Sheet, quoted, text_of
from importers.headings import Headings
from importers.tables import FIGURES, KIND_OF, Table
from ledger.errors import suggest

_Row = tuple[int, list[Cell]]


def _figures(table: Table) -> list[str]:
    return [column for column in table.columns if KIND_OF[column] in FIGURES]


def months_across(
    sheet: Sheet, position: int, tables: Sequence[Table], headings: Headings, findings: Findings
) -> Block | None:
    """The table under that row, if the row has months for headings."""
    line, header = sheet.rows[position]
    months = [at for at, cell in enumerate(header) if cell and dates.looks_like_one(cell)]
    if not months or not any(map(headings.is_known, header)):
        return None
    rows = [(number, cells + [""] * (len(header) - len(cells))) for number, cells in sheet.rows[position + 1 :]]
    for table in (table for table in tables if "month" in table.required):
        keys = {headings.column(cell, table): at for at, cell in enumerate(header)}
        keys = {column: at for column, at in keys.items() if column and KIND_OF[column] in ("code", "text")}
        others = [at for at in range(months[0]) if at not in keys.values()]
        # The column that names each row's figure is known by what it holds, whatever its heading.
        label = next(
            (at for at in others if any(headings.column(c[at], table) in _figures(table) for _, c in rows)), None
        )
        named = {headings.column(cells[label], table) for _, cells in rows} if label is not None else set()
        if label is None and table.has_twins and len(_figures(table)) == 1:
            named = set(_figures(table))
        if not table.lacks({"month", *keys, *named}):
            return _Turning(Block(table, sheet), header, months, keys, label, headings, findings).turn(line, rows)
    return None


class _Turning:
    def __init__(
        self, block: Block, header: list[Cell], months: list[int], keys: dict[str, int], label: int | None,
        headings: Headings, findings: Findings,
    ) -> None:  # fmt: skip
        self._block, self._header, self._months, self._keys, self._label = block, header, months, keys, label
        self._headings, self._findings = headings, findings
        self._sum_columns = [at for at, cell in enumerate(header) if at > months[0] and says_total(cell)]
        self._groups: defaultdict[tuple[Cell | int, ...], dict[str, _Row]] = defaultdict(dict)
        self._totals: list[tuple[_Row, str]] = []

    def turn(self, line: int, rows: list[_Row]) -> Block:
        block, header = self._block, self._header
        used = {*self._months, *self._keys.values(), self._label, *self._sum_columns}
        for at, cell in enumerate(header):
            if cell and at not in used and self._months[0] < at < self._months[-1] and not dates.looks_like_one(cell):
                self._findings.problems.append(
                    f"{block.sheet.place}, row {line}: the heading {quoted(cell)} is not a month. Write it as 2025-03."
                )
            elif cell and at not in used:
                self._findings.notices.append(f"{block.sheet.place}: the column {text_of(cell)} was passed over.")
        for row in rows:
            self._sort(row)
        figures = [
            column for column in _figures(block.table) if any(column in group for group in self._groups.values())
        ]
        block.headings |= {"month": "month"} | {column: text_of(header[at]) for column, at in self._keys.items()}
        block.cells = {column: [] for column in ("month", *self._keys, *figures)}
        in_month: defaultdict[int, list[int]] = defaultdict(list)
        for group in self._groups.values():
            first = len(block.lines)
            for at in self._months:
                if any(cells[at] for _, cells in group.values()):
                    in_month[at].append(len(block.lines))
                    self._add(group, at, figures, line)
            for column, (number, cells) in group.items():
                sums = [slice(first, len(block.lines))]
                block.totals += [
                    PrintedTotal(number, text_of(header[at]), column, cells[at], sums)
                    for at in self._sum_columns
                    if cells[at]
                ]
        for (number, cells), column in self._totals:
            column = column or (figures[0] if len(figures) == 1 else "")
            if column not in figures:
                self._findings.notices.append(
                    f"{block.sheet.place}: the total in row {number} names no figure, and was not checked."
                )
            for at in (at for at in self._months if cells[at] and column in figures):
                block.totals.append(PrintedTotal(number, text_of(header[at]), column, cells[at], [in_month[at]]))
        return block

    def _sort(self, row: _Row) -> None:
        (line, cells), block, problems = row, self._block, self._findings.problems
        table, place = block.table, f"{block.sheet.place}, row {line}"
        label = cells[self._label] if self._label is not None else _figures(table)[0]
        column = self._headings.column(label, table)
        if not any(cells[at] for at in self._months):
            self._findings.notices.append(f"{place} has no figures, and was passed over.")
        elif block.sheet.separator and any(cells[len(self._header) :]):
            problems.append(
                f"{place} has more cells than there are headings. Put quotation marks around figures with commas."
            )
        elif any(map(says_total, cells[: self._months[0]])) and not (table.has_twins and self._has_keys(cells)):
            self._totals.append((row, column))
        elif column not in _figures(table):
            if self._headings.is_ignored(label):
                return
            advice = suggest(text_of(label), _figures(table))
            problems.append(
                f"{place}: {quoted(label)} is not a figure of {table.name}. {advice} To pass over it, list it in "
                "ignore_columns under [import]."
            )
        else:
            key = (line,) if table.has_twins and self._label is None else tuple(cells[at] for at in self._keys.values())
            if column in self._groups[key]:
                problems.append(
                    f"{place} gives {column} again, after row {self._groups[key][column][0]}. Take one out."
                )
            self._groups[key][column] = row
            block.headings[column] = text_of(label)

    def _has_keys(self, cells: list[Cell]) -> bool:
        """A supplier may have Total in its name; its row still has a category."""
        keys = [cells[at] for column, at in self._keys.items() if column in self._block.table.required]
        return bool(keys) and all(cell and not says_total(cell) for cell in keys)

    def _add(self, group: dict[str, _Row], at: int, figures: list[str], header_line: int) -> None:
        block, heading = self._block, text_of(self._header[at])
        index, (line, cells) = len(block.lines), next(iter(group.values()))
        block.lines.append(line)
        block.cells["month"].append(self._header[at])
        block.places[index, "month"] = (header_line, heading)
        for column, key_at in self._keys.items():
            block.cells[column].append(cells[key_at])
        for column in figures:
            block.cells[column].append(group[column][1][at] if column in group else "")
            block.places[index, column] = (group[column][0] if column in group else line, heading)

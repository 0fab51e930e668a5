"""A table's values, once they are read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from importers.files.cells import Findings
from importers.tables.blocks import Block
from ledger.errors import NotAllowed, Remedy

# Stands for a cell that could not be read. Its problem is already noted.
BAD: Any = object()


@dataclass
class Found:
    """A table's values by column. An empty cell is None."""

    block: Block
    values: dict[str, list[Any]]
    findings: Findings

    @classmethod
    def unread(cls, block: Block, findings: Findings) -> "Found":
        """With its cells as they stand, for `convert`."""
        return cls(block, {column: [cell or None for cell in cells] for column, cells in block.cells.items()}, findings)

    def convert(self, column: str, read: Callable[[Any], Any]) -> None:
        """Replace each value of a column. `read` may raise `NotAllowed`, and sees each value once."""
        values = self.values[column]
        known: dict[Any, Any] = dict.fromkeys(values)  # in a long column, the file's order is quicker than a set's
        failed = False
        for value in known:
            try:
                known[value] = value if value is None or value is BAD else read(value)
            except NotAllowed as error:
                known[value], failed = error, True
        values[:] = map(known.__getitem__, values)
        if failed:
            for index, value in enumerate(values):
                if isinstance(value, NotAllowed):
                    self.refuse(index, column, value.cause, value.remedy)

    def refuse(self, index: int, column: str, cause: str, remedy: Remedy) -> None:
        self.findings.problems.append(self.block.cell(index, column).problem(cause, remedy))
        self.values[column][index] = BAD

    def require(self, *columns: str) -> None:
        for column in columns:
            remedy = f"Give the {column.replace('_', ' ')}, also where cells are merged, or take the row out."
            for index, value in enumerate(self.values.get(column, ())):
                if value is None:
                    self.refuse(index, column, "is not allowed.", remedy)

    def put_in_question(self, figures: Iterable[str]) -> None:
        """So that no total or entry is said to be wrong for what an answer may put right."""
        for figure in figures:
            self.values[figure][:] = [None if value is None else BAD for value in self.values[figure]]

    def rows(self) -> list[tuple[int, dict[str, Any]]]:
        """The rows that were read without a problem, each with its index."""
        names, rows = list(self.values), enumerate(zip(*self.values.values(), strict=True))
        if self.findings.problems:
            return [
                (index, dict(zip(names, row, strict=True))) for index, row in rows if not any(v is BAD for v in row)
            ]
        return [(index, dict(zip(names, row, strict=True))) for index, row in rows]

    def drop(self, gone: set[int]) -> None:
        """Take out the rows with those indexes."""
        if gone:
            self.block.drop(gone)
            for values in self.values.values():
                values[:] = [value for index, value in enumerate(values) if index not in gone]

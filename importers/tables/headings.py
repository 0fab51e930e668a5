"""From a file's headings to our columns."""

import re
from collections.abc import Collection, Sequence
from itertools import compress
from typing import NamedTuple, Self

from accounts.calculation.inputs import Table
from accounts.settings.units import THERMS, UNITS, GasUnit, other_names
from accounts.tariff.book_toml import Tariff
from accounts.tariff.company import ImportMap
from accounts.tariff.input_tables import INPUTS
from importers.files.cells import Cell
from importers.tables.given_answers import GivenAnswers
from importers.tables.heading_forms import balance_named, by_form, in_any_order, key_of, squashed
from importers.tables.known import ROLLFORWARD, kinds_in
from importers.tables.words.code_words import PERIOD_HEADING, YEAR_HEADING, plain_words, side_of_heading
from ledger.errors import Problem, refuse_if, suggest

LONGEST_HEADING = 100  # characters
_UNIT = re.compile(r"\((usd|us\$|dollars|therms)\)\s*$")


class Named(NamedTuple):
    names: list[str]  # our column for each heading, or nothing
    netted: str = ""  # the figure that its debit and credit columns stand for


class Headings(GivenAnswers):
    """One book's columns, and all that book.toml says of a file's. Each step of the reader is given it."""

    def __init__(
        self,
        mapping: ImportMap | None = None,
        fiscal_year_ends: int | None = None,
        inputs: Sequence[Table] = INPUTS,
        categories: Collection[str] = (),
        unit: GasUnit | None = None,
    ) -> None:
        super().__init__(mapping)
        self.fiscal_year_ends, self.inputs, self.categories = fiscal_year_ends, inputs, categories
        self.kinds = kinds_in(inputs)
        self._ours, self.unit = by_form(self.kinds), unit or THERMS
        volumes = [column for table in inputs for column, kind in table.kinds.items() if kind == "therms"]
        self._in_units = {
            form(other): (column, its_unit)
            for column in volumes
            for other, its_unit in other_names(column, self.unit).items()
            for form in (squashed, in_any_order)
            if squashed(other) not in self._ours
        }
        self._converts = self.unit.kin if unit else []  # a book that states no unit asks about such a heading
        self._theirs: dict[str, tuple[str, str]] = {}  # our column, and the unit of theirs
        self._parts: dict[str, tuple[str, int]] = {}  # the figure that theirs is added to, and its sign
        self._replacing = {key_of(heading) for heading, each in self.mapping.columns.items() if each.replaces}
        self._read_mapped_columns()

    def _read_mapped_columns(self) -> None:
        problems = []
        for heading, (column, written, sign, _) in self.mapping.columns.items():
            ours = self._ours.get(column.lower()) or self._ours.get(squashed(column))
            place = f'import.columns."{heading}"'
            if not ours and (named := self.by_unit(column)) and named[1] in self._converts:
                ours, written = named[0], written or named[1].name
            if ours is None:
                problems.append(Problem(f"{column} is not a column.", suggest(column, self.kinds), place))
            elif written not in ("", self.unit.name) and self.kinds[ours] != "therms":
                problems.append(Problem(f"{column} does not hold {self.unit.name}.", "Take the unit out.", place))
            elif sign and (self.kinds[ours] not in ("money", "therms") or ours == "therms"):
                problems.append(Problem(f"nothing can be added to {column}.", "Name a column such as amount.", place))
            if sign:
                self._parts[key_of(heading)] = (ours or "", sign)
            else:
                self._theirs[key_of(heading)] = (ours or "", written)
        refuse_if(problems, "book.toml has errors:")

    @classmethod
    def of(cls, tariff: Tariff) -> Self:
        tables = tuple(tariff.input_tables.values())
        unit = tariff.unit if "unit" in tariff.keys_given else None
        return cls(tariff.mapping, tariff.fiscal_year_ends, tables, tariff.declared("invoice"), unit)

    def column(self, cell: Cell, table: Table | None = None) -> str:
        """Our column for a heading, or nothing. With a table, only one of its columns."""
        if not isinstance(cell, str) or len(cell) > LONGEST_HEADING:
            return ""
        key = key_of(cell)
        if key in self._ignored or key in self._parts:
            return ""
        meanings = (
            self._theirs[key][0] if key in self._theirs else None,
            self._ours.get("_".join(cell.lower().split())),
            self._ours.get(key),
            self._ours.get(in_any_order(cell)),
            self._ours.get(squashed(_UNIT.sub("", cell.lower()))),
            named[0] if (named := self.by_unit(cell)) and named[1] in self._converts else None,
            balance_named(key) if table is ROLLFORWARD else None,
        )
        return next((column for column in meanings if column and (table is None or column in table.columns)), "")

    def by_unit(self, heading: str) -> tuple[str, GasUnit] | None:
        """The column and the unit of a heading such as billed_ccf."""
        return self._in_units.get(squashed(heading)) or self._in_units.get(in_any_order(heading))

    def names_a_category(self, cell: Cell) -> bool:
        """One that a formula declares, and would take for zero if its column were passed over."""
        is_free = isinstance(cell, str) and not (self.is_ignored(cell) or self.part(cell))
        return is_free and squashed(str(cell)) in map(squashed, self.categories)

    def is_known(self, cell: Cell) -> bool:
        return bool(self.column(cell))

    def unit_of(self, heading: str, column: str) -> GasUnit:
        """What book.toml says of the heading, or else what its name says. The word therms says nothing."""
        mapped, written = self._theirs.get(key_of(heading), ("", ""))
        if mapped == column and written:
            return UNITS[written]
        named, unit = self.by_unit(heading) or ("", self.unit)
        return unit if named == column and unit in self._converts else self.unit

    def says_the_unit(self, heading: str) -> bool:
        return any(word in heading.lower() for word in ("therm", *self.unit.spellings))

    def columns(self, cells: Sequence[Cell], table: Table) -> set[str]:
        names, netted = self.of_row(cells, table)
        found = set(names) - {""}
        return (found - {"debit", "credit"}) | {netted} if netted else found

    def of_row(self, cells: Sequence[Cell], table: Table) -> Named:
        names = [self.column(cell, table) for cell in cells]
        if self._replacing:
            own = [isinstance(cell, str) and key_of(cell) in self._replacing for cell in cells]
            replaced = set(compress(names, own))
            names = [name if is_own or name not in replaced else "" for name, is_own in zip(names, own, strict=True)]
        if "month" in table.required and "month" not in names:
            self._name_the_period(cells, names)
        return self._with_sides(cells, names, table) if table.positive_side else Named(names)

    def _with_sides(self, cells: Sequence[Cell], names: list[str], table: Table) -> Named:
        """A Debit and a Credit column may stand for an amount in any table whose figures have a side."""
        sides = {side: at for at, cell in enumerate(cells) if (side := self._side(cell))}
        money = [column for column in table.columns if table.kind_of(column) == "money"]
        if len(sides) == 1 and "debit" not in table.columns:
            # A column that book.toml calls the credits makes the figure's own column the debits.
            ((side, at),) = sides.items()
            figure = next((column for column in money if column in names), "")
            if figure and self._theirs.get(key_of(str(cells[at])), ("",))[0] == side:
                sides["debit" if side == "credit" else "credit"] = names.index(figure)
        if len(sides) < 2:
            return Named(names)
        mapped = {names[at] for at in sides.values()} - {"", "debit", "credit"}
        rest = [name for at, name in enumerate(names) if at not in sides.values()]
        figure = next(iter(mapped), "") or next((name for name in money if name in table.required), "")
        if "debit" in table.columns:
            figure = ""
        elif len(mapped) > 1 or figure not in money or figure in rest:
            return Named(names)
        for side, at in sides.items():
            names[at] = side
        return Named(names, figure)

    def _name_the_period(self, cells: Sequence[Cell], names: list[str]) -> None:
        """Beside a year, it is the month."""
        said = [plain_words(cell) if isinstance(cell, str) and not self.is_ignored(cell) else "" for cell in cells]
        periods = [at for at, heading in enumerate(said) if PERIOD_HEADING.fullmatch(heading)]
        if len(periods) == 1 and any(map(YEAR_HEADING.fullmatch, said)):
            names[periods[0]] = "month"

    def _side(self, cell: Cell) -> str:
        if not isinstance(cell, str) or len(cell) > LONGEST_HEADING or self.is_ignored(cell) or self.part(cell):
            return ""
        column = self.column(cell)
        return column if column in ("debit", "credit") else side_of_heading(plain_words(cell))

    def part(self, heading: str) -> tuple[str, int] | None:
        """The figure that book.toml adds that column to, and with which sign."""
        return self._parts.get(key_of(heading))

    def may_be_misspelt(self, column: str) -> bool:
        """Whether a heading that is nearly that column's is asked about."""
        return self.kinds[column] != "text"

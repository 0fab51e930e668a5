"""From a file's headings to our columns."""

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import compress
from typing import NamedTuple, Self

from accounts.calculation.inputs import Table
from accounts.settings.units import THERMS, UNITS, GasUnit, other_names
from accounts.tariff.book_toml import Tariff
from accounts.tariff.company import ImportMap
from accounts.tariff.input_tables import INPUTS
from importers.files.cells import Cell
from importers.questions import answer
from importers.tables.known import FIGURES, ROLLFORWARD, kinds_in
from importers.tables.words.code_words import PERIOD_HEADING, YEAR_HEADING, plain_words, side_of_heading
from ledger.errors import Answer, Problem, refuse_if, suggest

_NEAR = 0.8  # how alike a heading and a column must be, from 0 to 1
_RENAME = (
    "Rename it, or map it under [import.columns] in book.toml; "
    "if it is something else, list it in ignore_columns under [import]."
)
_OTHER_UNIT = (
    "Give the figures in the book's unit. If that is the wrong one, set unit in book.toml before the first import. "
    "To pass over the column, list it in ignore_columns under [import]."
)
_UNIT = re.compile(r"\((usd|us\$|dollars|therms)\)\s*$")


@lru_cache(maxsize=4096)
def squashed(text: str) -> str:
    """A name without its capitals, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", text.lower())


@lru_cache(maxsize=4096)
def _key(heading: str) -> str:
    """A heading such as +/- is nothing but punctuation."""
    return squashed(heading) or heading.strip()


def _in_any_order(text: str) -> str:
    return " ".join(sorted(re.findall(r"[^\W_]+", text.lower())))


_OTHER_NAMES = {"startdate": "start", "enddate": "end", "rateschedule": "schedule", "accountnumber": "account"}
_BALANCE = re.compile(
    r"(?:balance|bal)?(?:(?P<opening>opening|beginning|begin|beg|starting|prior|previous)|closing|ending|end)"
    r"(?:balance|bal|ofmonth|ofperiod)?"
)


def _balance_named(key: str) -> str | None:
    """A roll-forward's column, for a heading such as Beginning Balance."""
    found = _BALANCE.fullmatch(key) if "bal" in key or key.endswith("ing") else None
    return found and ("opening" if found["opening"] else "closing")


def _by_form(columns: Collection[str]) -> dict[str, str]:
    """Each column under every form of its name that is no other's."""
    meanings: defaultdict[str, set[str]] = defaultdict(set)
    for column in columns:
        for form in (squashed, _in_any_order):
            meanings[form(column)].add(column)
    plain = {form: next(iter(each)) for form, each in meanings.items() if len(each) == 1}
    return _OTHER_NAMES | plain | {column: column for column in columns}


class Named(NamedTuple):
    names: list[str]  # our column for each heading, or nothing
    netted: str = ""  # the figure that its debit and credit columns stand for


class Headings:
    def __init__(
        self,
        mapping: ImportMap | None = None,
        fiscal_year_ends: int | None = None,
        inputs: Sequence[Table] = INPUTS,
        categories: Collection[str] = (),
        unit: GasUnit | None = None,
    ) -> None:
        self.fiscal_year_ends, self.inputs, self.categories = fiscal_year_ends, inputs, categories
        self.kinds = kinds_in(inputs)
        self._ours, self.unit = _by_form(self.kinds), unit or THERMS
        volumes = [column for table in inputs for column, kind in table.kinds.items() if kind == "therms"]
        # Such as billed_ccf, with its column and its unit.
        self._in_units = {
            form(other): (column, its_unit)
            for column in volumes
            for other, its_unit in other_names(column, self.unit).items()
            for form in (squashed, _in_any_order)
            if squashed(other) not in self._ours
        }
        self._converts = self.unit.kin if unit else []  # a book that states no unit asks about such a heading
        self._theirs: dict[str, tuple[str, str]] = {}  # our column, and the unit of theirs
        self._parts: dict[str, tuple[str, int]] = {}
        self.has_a_book = mapping is not None  # without one, no question can be answered by a line
        self.mapping = mapping = mapping or ImportMap()
        self._ignored = {_key(heading) for heading in mapping.ignore_columns}
        self._replacing = {_key(heading) for heading, each in mapping.columns.items() if each.replaces}
        self._read_mapped_columns()

    def _read_mapped_columns(self) -> None:
        problems = []
        for heading, (column, written, sign, _) in self.mapping.columns.items():
            ours = self._ours.get(column.lower()) or self._ours.get(squashed(column))
            place = f'import.columns."{heading}"'
            if not ours and (named := self._by_unit(column)) and named[1] in self._converts:
                ours, written = named[0], written or named[1].name
            if ours is None:
                problems.append(Problem(f"{column} is not a column.", suggest(column, self.kinds), place))
            elif written not in ("", self.unit.name) and self.kinds[ours] != "therms":
                problems.append(Problem(f"{column} does not hold {self.unit.name}.", "Take the unit out.", place))
            elif sign and (self.kinds[ours] not in ("money", "therms") or ours == "therms"):
                problems.append(Problem(f"nothing can be added to {column}.", "Name a column such as amount.", place))
            if sign:
                self._parts[_key(heading)] = (ours or "", sign)
            else:
                self._theirs[_key(heading)] = (ours or "", written)
        refuse_if(problems, "book.toml has errors:")

    @classmethod
    def of(cls, tariff: Tariff, mapping: ImportMap | None = None) -> Self:
        tables = tuple(tariff.input_tables.values())
        unit = tariff.unit if "unit" in tariff.model_fields_set else None
        return cls(mapping or tariff.mapping, tariff.fiscal_year_ends, tables, tariff.declared("invoice"), unit)

    def column(self, cell: Cell, table: Table | None = None) -> str:
        """Our column for a heading, or nothing. With a table, only one of its columns."""
        if not isinstance(cell, str) or len(cell) > 100 or (key := _key(cell)) in self._ignored:
            return ""
        if key in self._parts:
            return ""
        meanings = (
            self._theirs[key][0] if key in self._theirs else None,
            self._ours.get("_".join(cell.lower().split())),
            self._ours.get(key),
            self._ours.get(_in_any_order(cell)),
            self._ours.get(squashed(_UNIT.sub("", cell.lower()))),
            named[0] if (named := self._by_unit(cell)) and named[1] in self._converts else None,
            _balance_named(key) if table is ROLLFORWARD else None,
        )
        return next((column for column in meanings if column and (table is None or column in table.columns)), "")

    def _by_unit(self, heading: str) -> tuple[str, GasUnit] | None:
        return self._in_units.get(squashed(heading)) or self._in_units.get(_in_any_order(heading))

    def names_a_category(self, cell: Cell) -> bool:
        """One that a formula declares, and would take for zero if its column were passed over."""
        is_free = isinstance(cell, str) and not (self.is_ignored(cell) or self.part(cell))
        return is_free and squashed(str(cell)) in map(squashed, self.categories)

    def is_known(self, cell: Cell) -> bool:
        return bool(self.column(cell))

    def is_ignored(self, cell: Cell) -> bool:
        return isinstance(cell, str) and _key(cell) in self._ignored

    def ignoring(self, when: str, *headings: str) -> Answer:
        return answer(when, ["ignore_columns"], [*self.mapping.ignore_columns, *headings])

    def left_out_by(self, heading: str) -> set[str]:
        """The codes that leave a row out, in small letters."""
        codes = {} if self.is_ignored(heading) else self.codes(heading)[1]
        return {code.casefold() for code, meaning in codes.items() if meaning == "leave out"}

    def codes(self, heading: str) -> tuple[str, dict[str, str]]:
        """The heading as `codes` writes it, and the meaning that it gives each value."""
        given = self.mapping.codes.items()
        return next(((name, codes) for name, codes in given if _key(name) == _key(heading)), (heading, {}))

    def unit_of(self, heading: str, column: str) -> GasUnit:
        """What book.toml says of the heading, or else what its name says. The word therms says nothing."""
        mapped, written = self._theirs.get(_key(heading), ("", ""))
        if mapped == column and written:
            return UNITS[written]
        named, unit = self._by_unit(heading) or ("", self.unit)
        return unit if named == column and unit in self._converts else self.unit

    def says_the_unit(self, heading: str) -> bool:
        return any(word in heading.lower() for word in ("therm", *self.unit.spellings))

    def columns(self, cells: Sequence[Cell], table: Table) -> set[str]:
        names, netted = self.of_row(cells, table)
        return ({*names} - {"debit", "credit"} | {netted} if netted else {*names}) - {""}

    def of_row(self, cells: Sequence[Cell], table: Table) -> Named:
        """A Debit and a Credit column may stand for an amount in any table whose figures have a side."""
        names = [self.column(cell, table) for cell in cells]
        if self._replacing:
            own = [isinstance(cell, str) and _key(cell) in self._replacing for cell in cells]
            replaced = set(compress(names, own))
            names = [name if is_own or name not in replaced else "" for name, is_own in zip(names, own, strict=True)]
        if "month" in table.required and "month" not in names:
            self._name_the_period(cells, names)
        sides = {side: at for at, cell in enumerate(cells) if (side := self._side(cell))} if table.positive_side else {}
        money = [column for column in table.columns if table.kind_of(column) == "money"]
        if len(sides) == 1 and "debit" not in table.columns:
            # A column that book.toml calls the credits makes the figure's own column the debits.
            ((side, at),) = sides.items()
            figure = next((column for column in money if column in names), "")
            if figure and self._theirs.get(_key(str(cells[at])), ("",))[0] == side:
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
        if not isinstance(cell, str) or len(cell) > 100 or self.is_ignored(cell) or self.part(cell):
            return ""
        column = self.column(cell)
        return column if column in ("debit", "credit") else side_of_heading(plain_words(cell))

    def part(self, heading: str) -> tuple[str, int] | None:
        """The figure that book.toml adds that column to, and with which sign."""
        return self._parts.get(_key(heading))

    def mapped(self, when: str, heading: str, meaning: str | dict[str, str]) -> Answer:
        given = {name: each.as_written for name, each in self.mapping.columns.items() if _key(name) != _key(heading)}
        return answer(when, ["columns"], given | {heading: meaning})

    def nearly(self, cell: Cell, absent: Collection[str]) -> str:
        """The column that an unknown heading was probably meant to be."""
        if not isinstance(cell, str) or len(cell) > 100 or self.column(cell) or self.is_ignored(cell):
            return ""
        if self.part(cell) or self.codes(cell)[1]:
            return ""
        if (named := self._by_unit(cell)) and named[0] in absent:
            return named[0]
        key = re.sub("dekatherms?|decatherms?|dths?|dkts?|mmbtus?", "therms", squashed(cell))
        scores = {}
        for column in absent:
            if self.kinds[column] == "text":
                continue
            is_figure = self.kinds[column] in FIGURES
            is_its_start = is_figure and len(key) > 6 and squashed(column).startswith(key)
            holds_it = is_figure and len(column) > 12 and squashed(column) in key
            # Passing over an estimate under any name would silently drop it.
            is_an_estimate = column == "unbilled_therms" and "unbilled" in key and "unbilled_margin" in absent
            scores[column] = SequenceMatcher(None, key, squashed(column)).ratio()
            if is_its_start or holds_it or is_an_estimate:
                scores[column] = max(scores[column], _NEAR)
        best = max(scores, key=scores.__getitem__, default="")
        return best if best and scores[best] >= _NEAR else ""

    def nearly_known(self, place: str, headings: dict[str, str]) -> Problem:
        """`headings` holds the file's heading for each column that one is near."""
        for heading in headings.values():
            if (named := self._by_unit(heading)) and named[1] not in self.unit.kin:
                return Problem(f'the heading "{heading}" is in {self.unit.never(named[1])}.', _OTHER_UNIT, place)
        causes = [f'the heading "{theirs}" is not known, but is nearly {ours}.' for ours, theirs in headings.items()]
        remedy = _RENAME if self.has_a_book else "Rename it, or take the column out."
        return Problem(f" {remedy} Also, ".join(causes), remedy, place)

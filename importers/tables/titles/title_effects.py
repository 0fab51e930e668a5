"""What titles, headings and footnotes do to a table's figures, or the questions that must be answered first."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from itertools import product
from typing import NamedTuple

from accounts.settings.units import UNITS, GasUnit
from accounts.tariff.company import AS_WRITTEN, LEAVE_OUT, SCALES, TitleMeaning
from accounts.tariff.input_tables import FORECAST
from importers.files.cells import Findings, Number, quoted, text_of
from importers.questions import answer, question
from importers.tables.blocks import Block
from importers.tables.heading_forms import squashed
from importers.tables.headings import Headings
from importers.tables.words import code_words
from importers.tables.words.notes import Note
from importers.tables.words.title_words import SO_FAR, Said, prices_otherwise, said_by
from ledger.errors import Answer, Problem

_AS_BOOKED = "Give the actual figures, in US dollars and {}, and take those words out."
_IN_WORDS = {"dollars": "dollars are in {}", "gas": "gas is in {}", "signs": "the amounts' signs are {}"}


@dataclass
class Reading:
    """How to take some rows of a table."""

    factors: dict[str, Decimal] = field(default_factory=dict)  # for each column that must be multiplied
    left_out: Note | None = None  # the title for which they are
    in_question: bool = False


class Doubt(NamedTuple):
    says: list[str]  # empty where there is none
    meanings: list[dict[str, str]]  # the scales and signs that it may state
    may_leave_out: bool


def title_answer(when: str, key: str, meaning: TitleMeaning) -> Answer:
    return answer(when, ["titles", key], meaning)


class Titles:
    def __init__(self, block: Block, headings: Headings, findings: Findings) -> None:
        self._block, self._headings, self._findings = block, headings, findings
        self._answers = headings.of_titles
        self._columns = [column for column in block.headings if self._block.kind_of(column) in ("money", "therms")]
        self._rates = [column for column in block.headings if block.kind_of(column) == "rate"]
        self._asked: set[str] = set()

    def doubt(self, text: str, columns: list[str] | None = None) -> Doubt:
        """What the text may say that bears on this table, or on some of its columns."""
        is_of_all = columns is None
        said, table, columns = said_by(text), self._block.table, columns or self._columns
        money = any(self._block.kind_of(column) == "money" for column in columns)
        gas = [column for column in columns if self._block.kind_of(column) == "therms"]
        units = self._other_units(said, gas)
        meanings = self._scales(said, money, gas, units)
        of_rates = is_of_all and self._rates and prices_otherwise(text, self._headings.unit)
        if said.scales and not units and all(self._shown_scaled(column) == {True} for column in columns):
            meanings = []  # the title speaks of what the number format shows
        is_running = said.running or (bool(SO_FAR.search(text.casefold())) and self._is_one_month_of_sums)
        of_standing = said.not_final or (said.ahead and table is not FORECAST)
        of_standing |= is_running and "balance" not in table.columns
        says = {
            "states a scale or a unit": meanings or units or (said.other_unit and gas) or of_rates,
            "names another currency": said.other_money and money,
            "speaks of signs": said.sign and money,
            "may mean that the figures are not the month's actual ones": of_standing,
        }
        if said.sign and money:
            meanings = meanings + [meaning | {"signs": "reversed"} for meaning in meanings or [{}]]
        return Doubt([words for words, does in says.items() if does], meanings, of_standing or not meanings)

    def _other_units(self, said: Said, gas: list[str]) -> list[GasUnit]:
        """Those that it names, and that some column would not be read in."""
        read_in = set() if self._has_a_column_of_units else {self._unit_of(column) for column in gas}
        # Each of two columns may have its own.
        return [] if read_in == set(said.units) else [unit for unit in said.units if read_in - {unit}]

    def _scales(self, said: Said, money: bool, gas: list[str], units: list[GasUnit]) -> list[dict[str, str]]:
        book = self._headings.unit
        unit = [each.name for each in units if each in book.kin]
        dollars_in = list(said.scales) if money and said.of_money else []
        scales = [scale for scale in said.scales if gas and said.of_gas and scale in ("thousands", "millions")]
        of_what = [f" of {each.name}" for each in said.units if each in book.kin and (each != book or each in units)]
        gas_in = [scale + of for scale in scales for of in of_what or [""]] if len(unit) == len(units) else []
        pairs = product([*dollars_in, ""], [*gas_in, *unit, ""])
        return [{key: word for key, word in (("dollars", a), ("gas", b)) if word} for a, b in pairs if a or b]

    def _shown_scaled(self, column: str) -> set[bool]:
        """Whether its figures are held in full, and only shown in thousands: all of them, some, or none."""
        numbers = (cell for cell in self._block.cells.get(column, ()) if isinstance(cell, Number) and cell.value)
        return {bool(cell.shown and cell.shown.thousands) for cell in numbers}

    def _unit_of(self, column: str) -> GasUnit:
        return self._headings.unit_of(self._block.headings[column], column)

    @cached_property
    def _has_a_column_of_units(self) -> bool:
        columns = (
            {text_of(cell).casefold() for cell in set(cells) if cell}
            for at, cells in self._block.others.items()
            if not any(map(self._headings.is_ignored, self._block.header[at : at + 1]))
        )
        return any(all(word in code_words.UNIT_OF for word in words) for words in columns if words)

    @cached_property
    def _is_one_month_of_sums(self) -> bool:
        """With several months, or with single invoices, "year to date" says only which rows are listed."""
        return not self._block.table.has_twins and len(set(self._block.cells.get("month", ()))) == 1

    def read(self, notes: Iterable[tuple[Note, str]]) -> Reading:
        """Each note comes with the key under which book.toml answers for it."""
        doubts = [(note, key, self.doubt(note.text), self._columns) for note, key in notes]
        doubts = [each for each in doubts if each[2].says or isinstance(self._answers.to(each[1]), dict)]
        if left_out := next((note for note, key, *_ in doubts if self._answers.to(key) == LEAVE_OUT), None):
            return Reading(left_out=left_out)
        reading = Reading()
        stated: dict[tuple[str, str], Decimal] = {}
        for note, key, doubt, columns in [*doubts, *self._in_headings()]:
            given = self._answers.to(key)
            if given is None or given == LEAVE_OUT:
                self._ask(note, key, doubt)
                reading.in_question = True
            elif isinstance(given, dict):
                # A title and a footnote that both say thousands do not make millions.
                for column, what, factor in self._factors(given, columns):
                    if stated.setdefault((column, what), factor) != factor:
                        self._refuse_two_scales(note, column)
        for (column, what), factor in stated.items():
            if what == "scale" and True in self._shown_scaled(column):
                self._refuse_scaled_in_part(column)
            reading.factors[column] = reading.factors.get(column, 1) * factor
        for column, factor in reading.factors.items():
            notice = f"{self._block.headings[column]} was multiplied by {factor:,f}, as book.toml says of its title."
            self._findings.notices.append(f"{self._block.sheet.place}: {notice}")
        return reading

    def _factors(self, given: dict[str, str], columns: list[str]) -> Iterator[tuple[str, str, Decimal]]:
        for column in columns:
            is_money = self._block.kind_of(column) == "money"
            for word in given.get("dollars" if is_money else "gas", "").split(" of "):
                if word in SCALES and self._shown_scaled(column) != {True}:
                    yield column, "scale", Decimal(10) ** SCALES[word]
                elif word in UNITS and not self._has_a_column_of_units and UNITS[word] != self._unit_of(column):
                    yield column, "unit", self._unit_of(column).per(UNITS[word])
            if is_money and "signs" in given:
                yield column, "sign", Decimal(-1)

    def _in_headings(self) -> Iterator[tuple[Note, str, Doubt, list[str]]]:
        """Whoever mapped a heading chose its column, so only its scale and currency are in doubt."""
        block = self._block
        for column in self._columns:
            heading, said = block.headings[column], said_by(block.headings[column])
            doubt = self.doubt(heading, [column])._replace(may_leave_out=False)
            if doubt.says and (said.scales or said.units or said.other_unit or said.other_money):
                yield Note(min(block.heading_lines, default=0), heading), heading, doubt, [column]
        for column in self._rates:
            heading = block.headings[column]
            if squashed(heading) != squashed(column) and prices_otherwise(heading, self._headings.unit):
                doubt = Doubt(["states a scale or a unit"], [], may_leave_out=False)
                yield Note(min(block.heading_lines, default=0), heading), heading, doubt, []

    def _refuse_scaled_in_part(self, column: str) -> None:
        sheet = self._block.sheet
        cause = f"a title gives {self._block.headings[column]} a scale, but some of its figures are held in full."
        remedy = "Give every figure in full, and take the scale out of the title."
        self._findings.problems.append(Problem(cause, remedy, sheet.place).at(sheet.cells()))

    def _refuse_two_scales(self, note: Note, column: str) -> None:
        sheet = self._block.sheet
        cause = f"{quoted(note.text)} and another title give {self._block.headings[column]} two scales."
        remedy = f'Under [import] in book.toml, give one of those titles the scale, and the other "{AS_WRITTEN}".'
        self._findings.problems.append(Problem(cause, remedy, note.place(sheet)).at(note.cells(sheet)))

    def _ask(self, note: Note, key: str, doubt: Doubt) -> None:
        if key in self._asked:
            return
        self._asked.add(key)
        answers = [
            title_answer("If " + " and ".join(_IN_WORDS[each].format(word) for each, word in given.items()), key, given)
            for given in doubt.meanings
        ]
        answers.append(title_answer("If the figures are right as they are written", key, AS_WRITTEN))
        if doubt.may_leave_out:
            answers.append(title_answer("If the rows that it speaks of do not count", key, LEAVE_OUT))
        cause, sheet = f"{quoted(note.text)} {' and '.join(doubt.says)}", self._block.sheet
        cause += "." if key == note.text else f", and may hold for {quoted(key.removeprefix(f'{note.text} > '))} too."
        asked = question(
            cause, note.place(sheet), note.cells(sheet), *answers, otherwise=_AS_BOOKED.format(self._headings.unit.name)
        )
        self._findings.problems.append(asked)

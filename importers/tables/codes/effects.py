"""What the values in a column that is none of ours do to their rows, or the question that must be answered first.

It needs only the column's different values, so it serves a register that is too large to hold.
"""

from collections.abc import Mapping

from accounts.settings.units import ALL_UNITS
from importers.tables.blocks import Block, Effect
from importers.tables.codes.coded_column import CodedColumn, Seen, listed, name_of_column
from importers.tables.codes.row_status import doubt_row_status
from importers.tables.codes.sides import SIDES, effects_of_sides, read_sides
from importers.tables.codes.units import is_a_unit, read_currency, read_units, usual_units
from importers.tables.headings import Headings
from importers.tables.words import code_words as words
from ledger.errors import Problem

EFFECTS = {
    "count": Effect(),
    "other sign": Effect(-1, -1),
    "leave out": Effect(0, 0),
    **{name: Effect(therms=unit.size) for name, unit in ALL_UNITS.items()},
}
_IF_THEY = {"count": "count as they stand", "other sign": "count with the other sign", "leave out": "do not count"}
_LONGEST_TELLING = 12  # characters


def is_telling(value: str) -> bool:
    """Whether a value matters even in free text.

    Of a column with more than `MOST_CODES` values, `effects_of` needs only these and `MOST_CODES + 1` others,
    unless book.toml gives the column codes.
    """
    if len(value) > _LONGEST_TELLING or not value.isalpha():
        return False
    word = value.lower()
    return bool(words.CANCELLED.fullmatch(word) or words.OTHER_MONEY.fullmatch(word)) or is_a_unit(word)


def effects_of(block: Block, at: int, seen: Mapping[str, Seen], headings: Headings) -> dict[str, Effect] | Problem:
    """For the column at that index of `block.header`, or beyond it. The block need not hold its rows.

    `seen` has each value as trimmed text, the empty one too. A value that is not in the result changes nothing.
    """
    seen = dict(sorted(((value, each) for value, each in seen.items() if each.line), key=lambda pair: pair[1].line))
    column = CodedColumn(block, at, seen, headings)
    if not seen or headings.is_ignored(name_of_column(block, at)):
        return {}
    meanings = _meanings(column)
    if isinstance(meanings, Problem):
        return meanings
    for value, meaning in meanings.items():
        if meaning == "other sign" and not seen[value].has_positive:
            cause = "takes the other sign, by book.toml, but its figures are negative already."
            return column.ask(value, cause, [], 'Take their minus signs off, or change its code to "count".')
    sides = effects_of_sides(column, meanings)
    if isinstance(sides, Problem):
        return sides
    effects = sides | {value: EFFECTS[meaning] for value, meaning in meanings.items() if meaning not in SIDES}
    return {value: effect for value, effect in effects.items() if effect != Effect()}


def _meanings(column: CodedColumn) -> dict[str, str] | Problem:
    if given := column.headings.codes(column.name):
        return _as_given(column, {code.casefold(): meaning for code, meaning in given.items()})
    for read in (read_currency, read_units, read_sides):
        if (meanings := read(column)) is not None:
            return meanings
    return doubt_row_status(column) or {}


def _as_given(column: CodedColumn, given: dict[str, str]) -> dict[str, str] | Problem:
    new = [value for value in column.seen if value.casefold() not in given]
    if not new:
        return {value: given[value.casefold()] for value in column.seen}
    choices = _IF_THEY
    if set(given.values()) & set(SIDES):
        choices = {"debit": "are debits", "credit": "are credits"} | _IF_THEY
    elif set(given.values()) & ALL_UNITS.keys():
        choices = {name: f"are in {name}" for name in usual_units(column.headings.unit)} | {"leave out": "do not count"}
    # One at a time, since two new codes need not mean the same.
    answers = [
        column.answer(f"If rows with {listed(new[:1])} {when}", {new[0]: meaning}, rest="")
        for meaning, when in choices.items()
    ]
    return column.ask(new[0], "is not among the codes that book.toml gives this column.", answers, "Correct it.")

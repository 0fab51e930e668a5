"""A currency or a unit in a column of its own."""

from accounts.settings.units import UNITS, GasUnit
from importers.tables.codes.coded_column import CodedColumn, listed, name_of_column
from importers.tables.words import code_words as words
from ledger.errors import Problem

IN_DOLLARS = "Give the amount in US dollars, as it was booked."


def _ours(column: CodedColumn, kind: str) -> dict[str, str]:
    return {name: heading for name, heading in column.block.headings.items() if column.block.kind_of(name) == kind}


def _quantities(column: CodedColumn) -> list[int]:
    """The other columns that a unit could belong to."""
    block = column.block
    return [
        at
        for at in range(len(block.header))
        if at != column.at
        and (name := name_of_column(block, at)) not in block.headings.values()
        and words.QUANTITY_HEADING.search(words.plain_words(name))
    ]


def read_currency(column: CodedColumn) -> dict[str, str] | Problem | None:
    """None where the column holds no currency."""
    if not _ours(column, "money"):
        return None
    is_headed_so = words.CURRENCY_HEADING.fullmatch(column.heading.removesuffix(" code").rpartition(" ")[2])
    for value, word in column.words.items():
        if words.SCALED_MONEY.fullmatch(word) or (column.heading == "scale" and word.startswith(("10", "1 0"))):
            return column.ask(value, "says that its row is not in whole dollars.", [], "Give dollars and cents.")
        if words.PRICE.fullmatch(word) and not _quantities(column):
            return column.ask(value, "says that its row is a price.", [], "Give the whole amount in dollars.")
    foreign = [
        value
        for value, word in column.words.items()
        if words.OTHER_MONEY.fullmatch(word)
        or (is_headed_so and word not in words.NOTHING and not words.US_DOLLARS.fullmatch(word))
    ]
    if not foreign:
        return {} if is_headed_so else None
    answers = [column.answer(f"If the amounts beside {listed(foreign)} are in US dollars already", {})]
    return column.ask(foreign[0], "is not US dollars.", answers, IN_DOLLARS)


def is_a_unit(word: str) -> bool:
    return word in words.UNIT_OF or word in words.OTHER_VOLUMES or word in words.METRIC_HEAT


def read_units(column: CodedColumn) -> dict[str, str] | Problem | None:
    """The unit that each value means, or the question. None where the column holds no units."""
    ours, said = _ours(column, "therms"), set(column.words.values()) - words.NOTHING
    is_headed_so = bool(words.UNIT_HEADING.search(column.heading)) or (
        column.heading in ("unit", "units") and any(map(is_a_unit, said))
    )
    # Two letters may as well be someone's initials.
    if not ours or not said or not (is_headed_so or any(is_a_unit(word) and len(word) > 2 for word in said)):
        return None
    book = column.headings.unit
    of_headings = {column.headings.unit_of(heading, name) for name, heading in ours.items()}
    usual, as_billed = min(of_headings - {book}, default=book), f"Give the {book.name} that were billed."
    units = {value: words.UNIT_OF.get(word) for value, word in column.words.items()}
    if len(of_headings) == 1 and all(units[value] == usual for value, word in column.words.items() if word in said):
        return {}
    others = _quantities(column)
    names_its_unit = usual != book or all(column.headings.says_the_unit(heading) for heading in ours.values())
    if column.at - 1 in others and names_its_unit:
        return {}
    known = {value: unit.name for value, unit in units.items() if unit in book.kin and unit}
    unknown = [value for value in units if value not in known]
    for value in unknown:
        if cause := _why_not_converted(column.words[value], book):
            return column.ask(value, cause, [], as_billed)
    if unknown:
        answers = [column.answer(f"If {listed(unknown)} means {unit}", known, unit) for unit in usual_units(book)]
        answers.append(column.answer(f"If rows with {listed(unknown)} do not count", known, "leave out"))
        return column.ask(unknown[0], "is not a unit that Trueup knows.", answers, as_billed)
    if others or usual != book or (words.ORDINARY_HEADING.search(column.heading) and not is_headed_so):
        value = next((value for value in units if units[value] != usual), next(iter(units)))
        cause = f"may be the unit of the column {next(iter(ours.values()))}, which would be read as {usual.name}."
        return column.ask(value, cause, [column.answer("If it is", known)], as_billed)
    return known


def usual_units(book: GasUnit) -> list[str]:
    return [unit.name for unit in book.kin if unit.name in UNITS]


def _why_not_converted(word: str, book: GasUnit) -> str:
    if not is_a_unit(word):
        return ""
    is_heat = words.UNIT_OF[word].is_heat if word in words.UNIT_OF else word in words.METRIC_HEAT
    if is_heat == book.is_heat:
        return "is not an exact number of therms." if is_heat else f"is not a unit that is converted to {book.name}."
    return f"is heat, and the book is in {book.name}." if is_heat else "is a volume, and its heat content is not known."

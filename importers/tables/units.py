"""A currency or a unit in a column of its own."""

from importers.tables import code_words as words
from importers.tables.coded_column import CodedColumn, listed, name_of_column
from ledger.errors import Problem

UNIT_NAMES = {1: "therms", 10: "dekatherms", 10_000: "thousand dekatherms"}
USUAL_UNITS = ("therms", "dekatherms")
IN_DOLLARS = "Give the amount in US dollars, as it was booked."
IN_THERMS = "Give the therms that were billed."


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
    return word in words.THERMS_IN or word in words.VOLUMES or word in words.METRIC_HEAT


def read_units(column: CodedColumn) -> dict[str, str] | Problem | None:
    """The unit that each value means, or the question. None where the column holds no units."""
    ours, said = _ours(column, "therms"), set(column.words.values()) - words.NOTHING
    is_headed_so = bool(words.UNIT_HEADING.search(column.heading)) or (
        column.heading in ("unit", "units") and any(map(is_a_unit, said))
    )
    # Two letters may as well be someone's initials.
    if not ours or not said or not (is_headed_so or any(is_a_unit(word) and len(word) > 2 for word in said)):
        return None
    in_dekatherms = any(column.headings.in_dekatherms(heading, name) for name, heading in ours.items())
    usual = 10 if in_dekatherms else 1
    sizes = {value: words.THERMS_IN.get(word, 0) for value, word in column.words.items()}
    if all(sizes[value] == usual for value, word in column.words.items() if word in said):
        return {}
    others = _quantities(column)
    names_its_unit = in_dekatherms or all("therm" in heading.lower() for heading in ours.values())
    if column.at - 1 in others and names_its_unit:
        return {}
    known = {value: UNIT_NAMES[size] for value, size in sizes.items() if size}
    unknown = [value for value in sizes if value not in known]
    for value in unknown:
        if column.words[value] in words.VOLUMES:
            return column.ask(value, "is a volume, and its heat content is not known.", [], IN_THERMS)
        if column.words[value] in words.METRIC_HEAT:
            return column.ask(value, "is not an exact number of therms.", [], IN_THERMS)
    if unknown:
        answers = [column.answer(f"If {listed(unknown)} means {unit}", known, unit) for unit in USUAL_UNITS]
        return column.ask(unknown[0], "is not a unit that Trueup knows.", answers, IN_THERMS)
    if others or in_dekatherms or (words.ORDINARY_HEADING.search(column.heading) and not is_headed_so):
        value, heading = next(value for value in sizes if sizes[value] != usual), next(iter(ours.values()))
        cause = f"may be the unit of the column {heading}, which would be read as {UNIT_NAMES[usual]}."
        return column.ask(value, cause, [column.answer("If it is", known)], IN_THERMS)
    return known

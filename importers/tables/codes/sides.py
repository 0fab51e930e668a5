"""A sign in a column of its own."""

from collections.abc import Iterable, Mapping

from importers.files.cells import quoted
from importers.tables.blocks import Effect
from importers.tables.codes.coded_column import CodedColumn, listed
from importers.tables.words import code_words as words
from ledger.errors import Answer, Problem

GIVE_SIGNS = "Give a minus sign to each figure that takes away."
SIDES = ("debit", "credit")
Meanings = dict[str, str]


def _likely_side(word: str) -> str:
    if word in words.DEBITS or word in words.LIKELY_DEBITS:
        return "debit"
    return "credit" if word in words.CREDITS or word in words.LIKELY_CREDITS else ""


def looks_like_sides(heading: str, values: Iterable[str]) -> bool:
    said = set(map(words.plain_words, values)) - {""}
    is_of_codes = bool(said) and all(_likely_side(word) or word in words.SIGNS for word in said)
    return is_of_codes or bool(words.SIDE_HEADING.search(words.plain_words(heading)))


def read_sides(column: CodedColumn) -> Meanings | Problem | None:
    """What each value means, or the question. None where the column holds no sides."""
    said = set(column.words.values())
    if column.has_side_columns:
        return {} if looks_like_sides(column.name, column.seen) else None
    is_headed_so = bool(words.SIDE_HEADING.search(column.heading))
    if said - {""} <= words.SIGNS.keys() and (is_headed_so or said - {"", "-"}):
        return _plus_and_minus(column)
    sides = {value: _likely_side(word) for value, word in column.words.items()}
    codes = said - words.NOTHING
    strange = [value for value, side in sides.items() if not side and column.words[value] in codes]
    is_plain = bool(codes & (words.DEBITS | words.CREDITS))
    is_a_pair = set(SIDES) <= set(sides.values())
    is_likely = (is_a_pair and len(strange) <= 1) or (not strange and bool(codes & {"h", "haben", "haber"}))
    if words.ORDINARY_HEADING.search(column.heading):
        is_plain, is_likely = is_plain and not strange, is_likely and bool(words.CODE_HEADING.search(column.heading))
    if not codes or not (is_headed_so or is_likely or (is_plain and (is_a_pair or not strange))):
        return None
    table, seen = column.block.table, column.seen
    credits = [value for value, side in sides.items() if side == "credit"]
    revenue = [value for value, each in seen.items() if each.has_revenue]
    # A sale is a credit in a general ledger, and a debit on a customer's account.
    is_of_sales = table.positive_side == "credit" and any(table.kind_of(name) == "therms" for name in table.columns)
    has_unsigned_credit = any(seen[value].has_positive for value in credits)
    sided_revenue = [value for value in revenue if sides[value]]
    if not has_unsigned_credit and (is_of_sales or not sided_revenue) and (column.is_signed or not strange):
        return {}
    is_readable = (is_plain or is_headed_so) and codes <= {*words.DEBITS, *words.CREDITS, "d", "c"}
    if words.PROSE_HEADING.search(column.heading) and not is_headed_so:
        is_readable = False  # CR may be someone's initials
    unmarked = [value for value, side in sides.items() if not side]
    if unmarked and (is_a_pair or unmarked != [""] or (sided_revenue and "" in revenue)):
        is_readable = False
    if sided_revenue and not any(seen[value].positive_revenue for value in credits):
        is_readable = False  # the revenue may be entered as on its invoice, whatever its code
    if is_readable and table.positive_side and not is_of_sales:
        return {value: side or "count" for value, side in sides.items()}
    return _ask(column, sides)


def _plus_and_minus(column: CodedColumn) -> Meanings | Problem:
    minus = [value for value, word in column.words.items() if words.SIGNS.get(word) == -1]
    if not any(column.seen[value].has_positive for value in minus):
        return {}
    meanings = {value: "other sign" if value in minus else "count" for value in column.seen}
    if column.is_signed or column.block.table.split or ("" in column.seen and len(column.seen) > 2):
        answers = [] if column.is_signed else [column.answer("If only those rows take away", meanings)]
        return column.ask(minus[0], "may be the sign of its row's figure.", answers, GIVE_SIGNS)
    return meanings


def _ask(column: CodedColumn, sides: Meanings) -> Problem:
    """`sides` holds the likely side of each value, or nothing."""
    unknown = [value for value, side in sides.items() if not side]
    known = {value: side for value, side in sides.items() if side}
    credits = [value for value, side in known.items() if side == "credit"]
    answers: list[Answer] = []
    if not known:
        answers += either_is_the_credit(column)
    elif column.block.table.positive_side:
        likely = ", and ".join(f"{quoted(value)} a {side}" for value, side in known.items()).replace('" a', '" is a', 1)
        if unknown:
            answers += [column.answer(f"If {likely}, and {listed(unknown)} a {side}", known, side) for side in SIDES]
        else:
            answers.append(column.answer(f"If {likely}, as in a general ledger", known))
    has_revenue = any(each.has_revenue for each in column.seen.values())
    if credits and not column.is_signed and (has_revenue or not column.block.table.positive_side):
        when = f"If {listed(credits)} takes away from a figure, even from revenue"
        answers.append(column.answer(when, dict.fromkeys(credits, "other sign")))
    others = known if column.block.table.positive_side else dict.fromkeys(credits, "other sign")
    for code in [each for each in unknown or credits if column.words[each] not in words.CREDITS][:6]:
        answers.append(column.answer(f"If rows with {quoted(code)} do not count", others | {code: "leave out"}))
    value = next(filter(None, [*unknown, *credits, *sides]))
    return column.ask(value, "may say whether its row is a debit or a credit.", answers, GIVE_SIGNS)


def either_is_the_credit(column: CodedColumn) -> list[Answer]:
    """An answer for each value, the rarer side first: the first row is seldom a credit."""
    values = sorted(column.seen, key=lambda value: -column.seen[value].line)[:4]
    table = column.block.table
    if table.positive_side == "debit" or (table.positive_side and table.has_twins):
        answers = [column.answer(f"If {quoted(value)} marks a credit", {value: "credit"}, "debit") for value in values]
        if len(values) == 1:
            answers.append(column.answer("If it marks a debit", {}, "debit"))
        return answers
    return [column.answer(f"If {quoted(value)} takes away", {value: "other sign"}) for value in values]


def effects_of_sides(column: CodedColumn, meanings: Mapping[str, str]) -> dict[str, Effect] | Problem:
    """For the values that mean debit or credit. Figures that carry their own signs are not turned twice."""
    sides = {value: meaning for value, meaning in meanings.items() if meaning in SIDES and not column.has_side_columns}
    debits, credits = ([column.seen[value] for value in sides if sides[value] == side] for side in SIDES)
    unsigned = next((value for value in sides if sides[value] == "credit" and column.seen[value].positive), None)
    if unsigned is not None and not column.block.table.positive_side:
        cause = f"is a credit, but {column.block.table.name} has figures of both sides in a row."
        return column.ask(unsigned, cause, [], f"{GIVE_SIGNS[:-1]}, and take the column out.")
    if not any(each.has_negative for each in debits + credits):
        return {value: Effect(1, -1) if side == "debit" else Effect(-1, 1) for value, side in sides.items()}
    if unsigned is None:
        if not any(each.positive_revenue for each in credits) and not any(each.negative_revenue for each in debits):
            return dict.fromkeys(sides, Effect(1, -1))  # signed as in a ledger
        if not any(each.negative_revenue for each in credits) and not any(each.positive_revenue for each in debits):
            return dict.fromkeys(sides, Effect())  # signed as Trueup stores them
    line, value = min(
        (line, value) for value in sides if (line := column.seen[value].negative or column.seen[value].negative_revenue)
    )
    cause = "stands beside a negative figure, while other rows take their sign from this column alone."
    return column.ask(value, cause, [], "Give every figure without a sign, and with the code of its true side.", line)

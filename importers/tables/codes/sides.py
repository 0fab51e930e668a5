"""A sign in a column of its own."""

from collections.abc import Iterable, Mapping

from importers.files.cells import quoted
from importers.tables.blocks import Effect
from importers.tables.codes.coded_column import CodedColumn, listed
from importers.tables.words import code_words as words
from ledger.errors import Answer, Problem

GIVE_SIGNS = "Give a minus sign to each figure that takes away."
SIDES = ("debit", "credit")
_FOREIGN_CREDITS = {"h", "haben", "haber"}
_MOST_LEFT_OUT = 6  # codes that a question offers to leave out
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
    if column.has_side_columns:
        return {} if looks_like_sides(column.name, column.seen) else None
    said, codes = set(column.words.values()) - {""}, _Codes(column)
    if said <= words.SIGNS.keys() and (codes.is_headed_as_sides or said - {"-"}):
        return _plus_and_minus(column)
    if not codes.may_be_sides():
        return None
    if codes.change_no_figure():
        return {}
    if codes.need_no_question():
        return {value: side or "count" for value, side in codes.sides.items()}
    return _ask(column, codes.sides)


class _Codes:
    """A column's values, as evidence that they mark debits and credits."""

    def __init__(self, column: CodedColumn) -> None:
        self._column = column
        self.is_headed_as_sides = bool(words.SIDE_HEADING.search(column.heading))
        self.sides = {value: _likely_side(word) for value, word in column.words.items()}
        self._words = set(column.words.values()) - words.NOTHING
        self._unmarked = [value for value, side in self.sides.items() if not side]
        self._strange = [value for value in self._unmarked if column.words[value] in self._words]
        self._credits = [column.seen[value] for value, side in self.sides.items() if side == "credit"]
        self._has_both_sides = set(SIDES) <= set(self.sides.values())
        self._revenue = [value for value, each in column.seen.items() if each.has_revenue]
        self._marks_revenue = any(self.sides[value] for value in self._revenue)

    def may_be_sides(self) -> bool:
        if not self._words:
            return False
        is_clear = self._has_a_plain_word() and (self._has_both_sides or not self._strange)
        return self.is_headed_as_sides or is_clear or self._are_likely_sides()

    def _has_a_plain_word(self) -> bool:
        """One that says debit or credit outright. Under an ordinary heading, every word must be a side's."""
        if self._strange and words.ORDINARY_HEADING.search(self._column.heading):
            return False
        return bool(self._words & (words.DEBITS | words.CREDITS))

    def _are_likely_sides(self) -> bool:
        heading = self._column.heading
        if words.ORDINARY_HEADING.search(heading) and not words.CODE_HEADING.search(heading):
            return False
        if self._has_both_sides:
            return len(self._strange) <= 1
        return not self._strange and bool(self._words & _FOREIGN_CREDITS)

    def _is_of_sales(self) -> bool:
        """A sale is a credit in a general ledger, and a debit on a customer's account."""
        table = self._column.block.table
        return table.positive_side == "credit" and "therms" in map(table.kind_of, table.columns)

    def change_no_figure(self) -> bool:
        """Every credit has its minus sign already."""
        if any(each.has_positive for each in self._credits) or (self._marks_revenue and not self._is_of_sales()):
            return False
        return self._column.is_signed or not self._strange

    def need_no_question(self) -> bool:
        column = self._column
        if self._is_of_sales() or not column.block.table.positive_side:
            return False
        if not self._words <= {*words.DEBITS, *words.CREDITS, "d", "c"}:
            return False
        may_be_initials = words.PROSE_HEADING.search(column.heading)  # CR may be someone's
        if not self.is_headed_as_sides and (may_be_initials or not self._has_a_plain_word()):
            return False
        if self._unmarked and not self._blank_is_the_other_side():
            return False
        # The revenue may be entered as on its invoice, whatever its code.
        return not self._marks_revenue or any(each.positive_revenue for each in self._credits)

    def _blank_is_the_other_side(self) -> bool:
        marks_only_some_revenue = self._marks_revenue and "" in self._revenue
        return self._unmarked == [""] and not self._has_both_sides and not marks_only_some_revenue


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
        (first, its_side), *rest = known.items()
        likely = f"{quoted(first)} is a {its_side}" + "".join(f", and {quoted(value)} a {side}" for value, side in rest)
        if unknown:
            answers += [column.answer(f"If {likely}, and {listed(unknown)} a {side}", known, side) for side in SIDES]
        else:
            answers.append(column.answer(f"If {likely}, as in a general ledger", known))
    has_revenue = any(each.has_revenue for each in column.seen.values())
    if credits and not column.is_signed and (has_revenue or not column.block.table.positive_side):
        when = f"If {listed(credits)} takes away from a figure, even from revenue"
        answers.append(column.answer(when, dict.fromkeys(credits, "other sign")))
    others = known if column.block.table.positive_side else dict.fromkeys(credits, "other sign")
    for code in [each for each in unknown or credits if column.words[each] not in words.CREDITS][:_MOST_LEFT_OUT]:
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
    first_negative = {value: column.seen[value].negative or column.seen[value].negative_revenue for value in sides}
    line, value = min((line, value) for value, line in first_negative.items() if line)
    cause = "stands beside a negative figure, while other rows take their sign from this column alone."
    return column.ask(value, cause, [], "Give every figure without a sign, and with the code of its true side.", line)

"""A column that may say whether a row counts at all: a status, a document type, a scenario, a company, a bare code."""

from importers.files.cells import quoted
from importers.tables import code_words as words
from importers.tables.coded_column import MOST_CODES, CodedColumn, listed
from importers.tables.sides import GIVE_SIGNS, either_is_the_credit
from ledger.errors import Answer, Problem

TAKE_OUT = "Take out the rows that do not count, and give a credit or a cancellation a minus sign."
_SHORT = 2  # characters
_A_WORD = 7


def doubt_standing(column: CodedColumn) -> Problem | None:
    suspects = {value: meaning for value in column.seen if (meaning := _likely_meaning(column, value))}
    if suspects:
        cause = "would be passed over, and its row counted like any other."
        return column.ask(next(iter(suspects)), cause, _answers(column, suspects), TAKE_OUT)
    return _by_heading(column) or _by_shape(column)


def _likely_meaning(column: CodedColumn, value: str) -> str:
    """What a value that tells against its row probably does to it. Nothing, for any other."""
    word, seen, table = column.words[value], column.seen[value], column.block.table
    is_positive, is_negative = seen.positive or seen.positive_revenue, seen.negative or seen.negative_revenue
    is_flag = words.FLAG_HEADING.search(column.heading) and not words.STANDING_HEADING.search(column.heading)
    if is_flag and word not in words.NO and word not in words.NOTHING:
        return "leave out" if is_positive else ""
    is_free_text = len(column.seen) > MOST_CODES or (
        (_is_ordinary(column) or word.count(" ") > 2) and not _is_telling(column)
    )
    if is_free_text:
        return "leave out" if is_positive and words.CANCELLED.fullmatch(word) else ""
    if words.CANCELLED.search(word):
        return "leave out" if is_positive else ""
    if words.NOT_STANDING.search(word) or words.NOT_GAS.fullmatch(word):
        return "leave out"
    # A forecast is a plan, and a customer may be on budget billing.
    if words.NOT_ACTUAL.search(word) and not table.may_be_planned:
        return "leave out"
    if words.OTHER_SIGN.search(word) and not is_negative:
        return "other sign"
    has_both_sides = is_negative and "debit" in table.columns
    return "other sign" if words.CREDIT_NOTE.search(word) and seen.positive and not has_both_sides else ""


def _is_ordinary(column: CodedColumn) -> bool:
    return bool(words.ORDINARY_HEADING.search(column.heading))


def _is_telling(column: CodedColumn) -> bool:
    heading = column.heading
    return bool(
        words.DOCUMENT_HEADING.search(heading)
        or words.STANDING_HEADING.search(heading)
        or words.OWNER_HEADING.fullmatch(heading)
    )


def _answers(column: CodedColumn, suspects: dict[str, str]) -> list[Answer]:
    named = listed(suspects)
    answers = {
        "leave out": column.answer(f"If rows with {named} do not count", dict.fromkeys(suspects, "leave out")),
        "other sign": column.answer("If they count with the other sign", dict.fromkeys(suspects, "other sign")),
        "count": column.answer("If they count as they stand", {}),
    }
    left_out = [value for value, meaning in suspects.items() if meaning == "leave out"]
    if left_out and len(left_out) < len(suspects):
        turned = listed(value for value in suspects if value not in left_out)
        when = f"If rows with {listed(left_out)} do not count, and those with {turned} have the other sign"
        return [column.answer(when, suspects), *answers.values()]
    return list(answers.values())


def _by_heading(column: CodedColumn) -> Problem | None:
    """Rows of several sorts, under a heading that says that the sort matters."""
    values = [value for value, word in column.words.items() if word not in words.NOTHING]
    strange = [value for value in values if not _is_harmless(column, value)]
    if not strange or len(column.seen) < 2 or len(values) > MOST_CODES or not _is_telling(column):
        return None
    if words.DOCUMENT_HEADING.search(column.heading):
        if column.is_signed:
            return None
        answers = [column.answer(f"If {quoted(value)} takes away", {value: "other sign"}) for value in strange[:6]]
    elif words.OWNER_HEADING.fullmatch(column.heading):
        if len(values) < 2:
            return None
        answers = [
            column.answer(f"If only {quoted(value)} belongs in this book", {value: "count"}, "leave out")
            for value in values[:6]
        ]
    elif _is_ordinary(column) and "invoice" not in column.heading and "billing" not in column.heading:
        return None  # the status of an account or a meter, and not of the row
    else:
        answers = [column.answer(f"If {quoted(value)} does not count", {value: "leave out"}) for value in strange[:6]]
    answers.append(column.answer("If they all count as they stand", {}))
    cause = f"is one of several sorts of row ({listed(column.seen)}), which may not all count alike."
    return column.ask(strange[-1], cause, answers, TAKE_OUT)


def _is_harmless(column: CodedColumn, value: str) -> bool:
    """A word that is known, and that was not found to tell against its rows."""
    known = (words.HARMLESS, words.CANCELLED, words.OTHER_SIGN, words.CREDIT_NOTE)
    return any(each.search(column.words[value]) for each in known)


def _by_shape(column: CodedColumn) -> Problem | None:
    """Two or so short codes beside figures that have no signs, in any language."""
    codes = [value for value, word in column.words.items() if word not in words.NOTHING]
    if column.is_signed or len(column.seen) < 2 or len(codes) > 3 or _is_ordinary(column) or _is_telling(column):
        return None
    if not codes:
        codes = [value for value, word in column.words.items() if word == "-"]
    said = [column.words[value] for value in codes]
    # A heading such as Af/Bij or S/H is made of its codes.
    initials = sorted(part[0] for part in column.heading.split())
    is_named = len(said) == 2 and (not column.has_heading or initials == sorted(word[0] for word in said))
    lengths = sorted(map(len, said))[:2]  # a third may be a stray
    if not said or max(lengths) > (_A_WORD if is_named else _SHORT):
        return None
    is_of_figures = all(word.replace(" ", "").isdigit() for word in said) and not set(said) <= {"0", "1", "2"}
    if all(map(words.HARMLESS.fullmatch, said)) or (is_of_figures and not words.CODE_HEADING.search(column.heading)):
        return None
    answers = either_is_the_credit(column)
    answers += [column.answer(f"If {quoted(value)} does not count", {value: "leave out"}) for value in codes]
    cause = f"is one of a few short codes ({listed(column.seen)}) beside figures without signs, and may mark a credit."
    return column.ask(codes[-1], cause, answers, GIVE_SIGNS)

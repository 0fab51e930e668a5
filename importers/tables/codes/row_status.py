"""A column that may say whether a row counts at all: a status, a document type, a scenario, a company, a bare code."""

import re

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import quoted
from importers.tables.codes.coded_column import MOST_CODES, CodedColumn, listed, name_of_column
from importers.tables.codes.sides import GIVE_SIGNS, either_is_the_credit
from importers.tables.words import code_words as words
from importers.tables.words.row_words import told_by
from ledger.errors import Answer, Problem

TAKE_OUT = "Take out the rows that do not count, and give a credit or a cancellation a minus sign."
_SHORT = 2  # characters
_A_WORD = 7
_MOST_OFFERED = 6  # answers of one sort


def doubt_row_status(column: CodedColumn) -> Problem | None:
    suspects = {value: meaning for value in column.seen if (meaning := _likely_meaning(column, value))}
    if suspects:
        cause = "would be passed over, and its row counted like any other."
        return column.ask(next(iter(suspects)), cause, _answers(column, suspects), TAKE_OUT)
    return _by_heading(column) or _by_shape(column)


def _likely_meaning(column: CodedColumn, value: str) -> str:
    """What a value that tells against its row probably does to it. Nothing, for any other."""
    word, seen, table = column.words[value], column.seen[value], column.block.table
    if meaning := _by_flag(column, word):
        return meaning if seen.has_positive or word in words.NO else ""
    is_prose = words.PROSE_HEADING.search(column.heading) or (word.count(" ") > 2 and not _is_telling(column))
    if is_prose or len(column.seen) > MOST_CODES:
        # An invoice's description is asked about by its words, since next month's descriptions will be others.
        is_asked_by_words = table.has_twins and column.headings.has_a_book and told_by(value)
        return "leave out" if seen.has_positive and words.CANCELLED.fullmatch(word) and not is_asked_by_words else ""

    def says(pattern: re.Pattern[str]) -> bool:
        """Under a heading such as Project, only the whole value tells."""
        return bool(
            pattern.fullmatch(word) if _is_ordinary(column) and not _is_telling(column) else pattern.search(word)
        )

    if says(words.CANCELLED):
        return "leave out" if seen.has_positive else ""
    if says(words.NOT_STANDING) or words.NOT_GAS.fullmatch(word):
        return "leave out"
    # A forecast is a plan, and a customer may be on budget billing.
    if says(words.NOT_ACTUAL) and not table.may_be_planned:
        return "leave out"
    if says(words.OTHER_SIGN) and not seen.has_negative:
        return "other sign"
    is_a_credit = says(words.CREDIT_NOTE) or (table.has_twins and words.MONEY_IN.fullmatch(word))
    has_both_sides = seen.has_negative and "debit" in table.columns
    return _takes_away(column) if is_a_credit and seen.positive and not has_both_sides else ""


def _takes_away(column: CodedColumn) -> str:
    """A credit memo takes away from a cost, but a refund that comes on one is still a refund."""
    return "credit" if column.block.table.entered_positive and not column.has_side_columns else "other sign"


def _by_flag(column: CodedColumn, word: str) -> str:
    """Where the heading says what a yes or a no means."""
    if word in words.NO:
        return "leave out" if words.LEAVES_OUT_IF_NOT.fullmatch(column.heading) else ""
    if word in words.NOTHING or words.STANDING_HEADING.search(column.heading):
        return ""
    if words.LEAVES_OUT_IF_SO.search(column.heading):
        return "leave out"
    is_yes = word in words.YES or word in ("x", "1")
    return "other sign" if is_yes and words.TURNS_IF_SO.fullmatch(column.heading) and not column.is_signed else ""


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
    turned = {value: "credit" if meaning == "credit" else "other sign" for value, meaning in suspects.items()}
    answers = {
        "leave out": column.answer(f"If rows with {named} do not count", dict.fromkeys(suspects, "leave out")),
        "other sign": column.answer("If they count with the other sign", turned),
        "count": column.answer("If they count as they stand", {}),
    }
    left_out = [value for value, meaning in suspects.items() if meaning == "leave out"]
    if left_out and len(left_out) < len(suspects):
        others = listed(value for value in suspects if value not in left_out)
        when = f"If rows with {listed(left_out)} do not count, and those with {others} have the other sign"
        return [column.answer(when, suspects), *answers.values()]
    return list(answers.values())


def _each_left_out(column: CodedColumn, values: list[str]) -> list[Answer]:
    return [column.answer(f"If {quoted(value)} does not count", {value: "leave out"}) for value in values]


def _by_heading(column: CodedColumn) -> Problem | None:
    """Rows of several sorts, under a heading that says that the sort matters."""
    values = [value for value, word in column.words.items() if word not in words.NOTHING]
    strange = [value for value in values if not _is_harmless(column, value)]
    if not strange or len(column.seen) < 2 or len(values) > MOST_CODES or not _is_telling(column):
        return None
    if words.DOCUMENT_HEADING.search(column.heading):
        if column.is_signed:
            return None
        meaning = _takes_away(column)
        answers = [
            column.answer(f"If {quoted(value)} takes away", {value: meaning}) for value in strange[:_MOST_OFFERED]
        ]
        answers += _each_left_out(column, strange[:_MOST_OFFERED])
    elif words.OWNER_HEADING.fullmatch(column.heading):
        if len(values) < 2 or _names_suppliers(column, values):
            return None
        answers = [
            column.answer(f"If only {quoted(value)} belongs in this book", {value: "count"}, "leave out")
            for value in values[:_MOST_OFFERED]
        ]
    elif words.PROSE_HEADING.search(column.heading):
        return None  # the status of an account or a meter, and not of the row
    else:
        answers = _each_left_out(column, strange[:_MOST_OFFERED])
    answers.append(column.answer("If they all count as they stand", {}))
    cause = f"is one of several sorts of row ({listed(column.seen)}), which may not all count alike."
    return column.ask(strange[-1], cause, answers, TAKE_OUT)


def _names_suppliers(column: CodedColumn, values: list[str]) -> bool:
    """Beside invoices, Company may be who was paid. The companies of one group tend to begin alike."""
    block, names = column.block, [column.words[value] for value in values]
    if column.heading not in ("company", "company name") or not block.table.has_twins:
        return False
    if any(words.SUPPLIER_HEADING.search(words.plain_words(name_of_column(block, at))) for at in block.others):
        return False
    in_the_trade = sum(bool(words.SUPPLIER_NAME.search(name)) for name in names)
    return 2 * min(in_the_trade, len({name.split()[0] for name in names})) > len(names)


def _is_harmless(column: CodedColumn, value: str) -> bool:
    """A word that is known, and that was not found to tell against its rows."""
    if words.COMPANY_HEADING.fullmatch(column.heading):
        return bool(words.HARMLESS.fullmatch(column.words[value]))  # Idaho Gas is another company all the same
    if column.block.table is REGISTER and words.SORT_OF_BILL.fullmatch(column.words[value].removesuffix(" bill")):
        return True
    if "status" not in column.heading and column.words[value].startswith("estimate"):
        return not words.STANDING_HEADING.search(column.heading)  # as a scenario, it may repeat the actual rows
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
    if column.block.table is REGISTER and not any(word.strip("*†") for word in said):
        return None  # as beside an estimated reading
    # A heading such as Af/Bij or S/H is made of its codes.
    initials = sorted(part[0] for part in column.heading.split())
    is_named = len(said) == 2 and (not column.has_heading or initials == sorted(word[0] for word in said))
    is_headed_as_codes = bool(words.CODE_HEADING.search(column.heading))
    is_named |= is_headed_as_codes and "type" not in column.heading
    lengths = sorted(map(len, said))[:2]  # a third may be a stray
    if not said or max(lengths) > (_A_WORD if is_named else _SHORT):
        return None
    is_of_figures = all(word.replace(" ", "").isdigit() for word in said) and not set(said) <= {"0", "1", "2"}
    is_yes_or_no = column.has_heading and set(said) <= words.YES | words.NO - {"0"}  # its heading has been read
    if is_yes_or_no and not words.CODE_HEADING.search(words.plain_words(column.name)):
        return None  # a billing system has many such as AUTOPAY_FLG
    if all(map(words.HARMLESS.fullmatch, said)) or (is_of_figures and not is_headed_as_codes):
        return None
    answers = either_is_the_credit(column)
    answers += _each_left_out(column, codes)
    cause = f"is one of a few short codes ({listed(column.seen)}) beside figures without signs, and may mark a credit."
    return column.ask(codes[-1], cause, answers, GIVE_SIGNS)

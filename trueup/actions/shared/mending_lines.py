"""Lines of gas costs or releases that may only have made up for a file that release 1.0 misread."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from accounts.close.history import History
from accounts.old_faults.by_imports import corrected_rows
from accounts.old_faults.fault import RELEASE_1
from accounts.old_faults.settled import CHECKED, said_to_be_right
from importers.merging.differences import lines_listed
from importers.merging.slots import WITH_TWINS, Slot, slot
from ledger.errors import Problem, first_few
from ledger.months import Month
from ledger.records import InputRow

_KEY, _MOST_NAMED = "perhaps_mending_lines", 6
_LEAVE_OUT = (
    "Leave out or take out any line, in that month or a later one, that was only there to make up for the misreading, "
    "or it is corrected twice."
)


def misread_by(stored: Iterable[InputRow], right: Iterable[InputRow]) -> list[str]:
    """What each month's lines lack, where they lack anything. As text, since a close stores it."""
    short: defaultdict[Slot, Decimal] = defaultdict(Decimal)
    for sign, rows in ((-1, stored), (1, right)):
        for row in rows:
            if row.table in WITH_TWINS:
                short[slot(row)] += sign * _amount(row)
    return sorted({str(amount) for amount in short.values() if amount})


def _amount(row: InputRow) -> Decimal:
    return Decimal(row.cells.get("amount") or row.cells.get("revenue") or 0)


def to_leave_out(history: History, rows: list[InputRow], amounts: Collection[str], besides: Collection[int]) -> str:
    """`rows` are those in doubt. It names the lines for one of the amounts, besides those of the given records."""
    slots = {slot(row) for row in rows if row.table in WITH_TWINS}
    if not slots:
        return ""
    lines = [_named(history, row) for row in _for_those_amounts(history, slots, amounts) if row.record not in besides]
    return _LEAVE_OUT + (f" For that very amount, the book has {first_few(lines, _MOST_NAMED)}." if lines else "")


def _for_those_amounts(history: History, slots: Collection[Slot], amounts: Collection[str]) -> list[InputRow]:
    owners, wanted = {(table, owner) for table, _, owner in slots}, set(map(Decimal, amounts))
    if not wanted:
        return []
    first, last = min(month for _, month, _ in slots), history.open_month.plus(12)  # some are imported ahead
    later = history.inputs(first, last, *WITH_TWINS)
    return [row for row in later if _amount(row) in wanted and slot(row)[::2] in owners]


def _named(history: History, row: InputRow) -> str:
    return f"{lines_listed([row])} in {row.month}, from {history.reader.record(row.record).file_name}"


def _gone_and_new(changed: list[tuple[InputRow, int]]) -> tuple[list[InputRow], list[InputRow]]:
    """Each row comes with the record that superseded it, or else with its own."""
    return [row for row, by in changed if by != row.record], [row for row, by in changed if by == row.record]


def after_replacing(history: History, after: int) -> list[str]:
    """For the receipt of the imports after that record."""
    gone, new = _gone_and_new([(row, by) for row, by, _ in corrected_rows(history, after)])
    words = to_leave_out(history, [*gone, *new], misread_by(gone, new), besides={row.record for row in new})
    return [f"This changes lines of release 1.0, which may have misread them. {words}"] if words else []


class MendingLine(NamedTuple):
    """It is known by its place and amount, so that it is still found when it is imported again in other words."""

    table: str
    month: str
    owner: str
    amount: str
    record: int  # of release 1.0's import
    corrected_by: int  # the record that raised the doubt, which a note must come after

    def is_that(self, row: InputRow) -> bool:
        return slot(row) == self[:3] and _amount(row) == Decimal(self.amount)

    def rows(self, history: History) -> list[InputRow]:
        return list(filter(self.is_that, history.inputs(Month(self.month), Month(self.month), self.table)))

    def problem(self, history: History) -> Problem:
        row = self.rows(history)[0]
        cause = f"The book has {_named(history, row)}. Release 1.0's lines were since corrected by that very amount."
        if_real = (
            f"If that line only made up for a misreading, it is corrected twice: import {row.month}'s lines "
            "without it, with --replace --reason. If the line is real"
        )
        month = min(row.month, history.open_month)
        return Problem(cause, CHECKED.to_write([self.record], account_of(history, [row]), month, if_real))


def standing(history: History) -> list[MendingLine]:
    """Lines of release 1.0 for the very amount of a correction since. Each close hands them on to the next."""
    reader, close = history.reader, history.last_close
    if close is None:
        return []
    known = [MendingLine(*each) for each in close.detail.get(_KEY, ())]
    lines = [each for each in (*known, *_raised(history, close.number, known)) if each.rows(history)]
    settled = said_to_be_right(reader) if lines else {}
    return list({each[:5]: each for each in lines if settled.get(each.record, 0) < each.corrected_by}.values())


def _raised(history: History, after: int, known: list[MendingLine]) -> Iterator[MendingLine]:
    changed = [each[:2] for each in corrected_rows(history, after) if not any(line.is_that(each[0]) for line in known)]
    gone, new = _gone_and_new(changed)
    # Taking such a line out is a correction too, of the opposite amount, and raises no new doubt.
    amounts = set(map(Decimal, misread_by(gone, new)))
    left = [str(each) for each in amounts if -each not in amounts]
    for row in _for_those_amounts(history, set(map(slot, gone)), left) if gone else ():
        record = _first_given(history, row)
        if history.reader.record(record).arithmetic == RELEASE_1:
            corrected_by = min(by for each, by in changed if by != each.record and slot(each)[::2] == slot(row)[::2])
            yield MendingLine(*slot(row), str(_amount(row)), record, corrected_by)


def _first_given(history: History, row: InputRow) -> int:
    """The first import to give that place and amount, since the line may have been reworded already."""
    earlier = (each for each, _ in history.reader.superseded_inputs(row.month))
    return min(each.record for each in (row, *earlier) if slot(each) == slot(row) and _amount(each) == _amount(row))


def to_hand_on(lines: list[MendingLine]) -> dict[str, Any]:
    return {_KEY: list(map(list, lines))} if lines else {}


def account_of(history: History, rows: list[InputRow]) -> str:
    """For a note: one that the first row names, or whose schedule it has; otherwise any."""
    (_, month, owner), accounts = slot(rows[0]), history.tariff.balancing_accounts().values()
    own = (
        each
        for each in accounts
        if not each.is_liability and owner in (each.code, each.code.partition(".")[0], *each.schedules(month))
    )
    return min(each.code for each in list(own) or accounts)

"""Lines of gas costs or releases that may only have made up for a file that release 1.0 misread."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from decimal import Decimal
from typing import Any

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


def _replaced(history: History, after: int) -> tuple[list[InputRow], list[InputRow]]:
    """The rows that the imports after that record took out, and those that they brought."""
    changed = [(row, by) for row, by, _ in corrected_rows(history, after)]
    return [row for row, by in changed if by != row.record], [row for row, by in changed if by == row.record]


def after_replacing(history: History, after: int) -> list[str]:
    """For the receipt of the imports after that record."""
    gone, new = _replaced(history, after)
    words = to_leave_out(history, [*gone, *new], misread_by(gone, new), besides={row.record for row in new})
    return [f"This changes lines of release 1.0, which may have misread them. {words}"] if words else []


def standing(history: History) -> list[InputRow]:
    """Lines of release 1.0 for the very amount of a correction since. Each close hands them on to the next."""
    reader, close = history.reader, history.last_close
    if close is None:
        return []
    known = close.detail.get(_KEY, [])
    found = [row for id_, month in known for row in history.inputs(Month(month), Month(month)) if row.id == id_]
    gone, new = _replaced(history, close.number)
    # Taking such a line out is a correction too, of the opposite amount, and raises no new doubt.
    amounts = set(map(Decimal, misread_by((row for row in gone if [row.id, row.month] not in known), new)))
    amounts_left = [str(each) for each in amounts if -each not in amounts]
    found += _for_those_amounts(history, set(map(slot, gone)), amounts_left) if gone else []
    settled = said_to_be_right(reader) if found else ()
    return [
        row
        for row in {row.id: row for row in found}.values()
        if row.record not in settled and reader.record(row.record).arithmetic == RELEASE_1
    ]


def warning(history: History, row: InputRow) -> Problem:
    cause = f"The book has {_named(history, row)}. Release 1.0's lines were since corrected by that very amount."
    if_right = (
        f"If that line only made up for a misreading, it is corrected twice: import {row.month}'s lines without it, "
        "with --replace --reason. If the line is real"
    )
    month = min(row.month, history.open_month)
    return Problem(cause, CHECKED.to_write([row.record], account_of(history, [row]), month, if_right))


def to_hand_on(lines: list[InputRow]) -> dict[str, Any]:
    return {_KEY: [[row.id, row.month] for row in lines]} if lines else {}


def account_of(history: History, rows: list[InputRow]) -> str:
    """For a note: one that the first row names, or whose schedule it has; otherwise any."""
    (_, month, owner), accounts = slot(rows[0]), history.tariff.balancing_accounts().values()
    own = (
        each
        for each in accounts
        if not each.is_liability and owner in (each.code, each.code.partition(".")[0], *each.schedules(month))
    )
    return min(each.code for each in list(own) or accounts)

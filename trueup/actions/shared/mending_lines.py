"""Lines of gas costs or releases that may only have made up for a file that release 1.0 misread."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from decimal import Decimal

from accounts.close.history import History
from accounts.old_faults.by_imports import corrected_rows
from importers.merging.differences import lines_listed
from importers.merging.slots import WITH_TWINS, Slot, slot
from ledger.errors import first_few
from ledger.records import InputRow

_MOST_NAMED = 6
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
    owners, wanted = {(table, owner) for table, _, owner in slots}, set(map(Decimal, amounts))
    first, last = min(month for _, month, _ in slots), history.open_month.plus(12)  # some are imported ahead
    later = history.inputs(first, last, *WITH_TWINS) if wanted else []
    lines = [
        f"{lines_listed([row])} in {row.month}, from {history.reader.record(row.record).file_name}"
        for row in later
        if _amount(row) in wanted and slot(row)[::2] in owners and row.record not in besides
    ]
    return _LEAVE_OUT + (f" For that very amount, the book has {first_few(lines, _MOST_NAMED)}." if lines else "")


def after_replacing(history: History, after: int) -> list[str]:
    """For the receipt of the imports after that record."""
    changed = [(row, by) for row, by, _ in corrected_rows(history, after)]
    gone, new = [row for row, by in changed if by != row.record], [row for row, by in changed if by == row.record]
    words = to_leave_out(history, [*gone, *new], misread_by(gone, new), besides={row.record for row in new})
    return [f"This changes lines of release 1.0, which may have misread them. {words}"] if words else []

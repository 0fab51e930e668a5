"""What a file changes in a book's register, and what its record keeps so that it can be rated again."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any

from accounts.bills.rated_on import CYCLES, RATED_ON, Cycle, RatedOn, Totals
from importers.merging.slots import Slot, slot
from ledger.months import Month
from ledger.records import InputRow, Record


@dataclass
class RegisterPart:
    """One file's part in an import. A schedule's totals for a month are stored with the last file that adds to them."""

    rows: list[InputRow] = field(default_factory=list)
    rated_on: dict[Slot, RatedOn] = field(default_factory=dict)
    own: set[Slot] = field(default_factory=set)  # stored totals that it supersedes unasked
    alone: list[InputRow] = field(default_factory=list)  # its own bills' totals, for the receipt
    cycles: dict[Month, Cycle] = field(default_factory=dict)
    joins: bool = False  # whether another file's totals name it, and the book has yet to
    is_read_otherwise: bool = False  # than when the book last had it


def is_replaced_since(sha256: str, month: Month, stored: Sequence[Totals], imports: Sequence[Record]) -> bool:
    """Whether the book still holds a file, though a later one has taken its place in this month."""
    months = {each.row.month for each in stored if any(file.file_sha256 == sha256 for file in each.files)}
    gave_it = any(record.file_sha256 == sha256 and month in record.detail.get(CYCLES, {}) for record in imports)
    return gave_it and bool(months) and month not in months and any(each.row.month == month for each in stored)


def is_rated_anew(part: RegisterPart, stored: Sequence[Totals], in_doubt: Collection[Slot]) -> bool:
    """Whether the import is worth a record even where no total changes."""
    before = {slot(each.row): each.rated_on for each in stored}

    def differs(key: Slot, now: RatedOn) -> bool:
        was = before.get(key) or now
        # The same bills, saved again, are nothing new.
        return was != now if key in part.own else {**was, "files": None} != {**now, "files": None}

    is_due = part.joins or part.is_read_otherwise
    return is_due or any(key in in_doubt or differs(key, now) for key, now in part.rated_on.items())


def detail(part: RegisterPart) -> dict[str, Any]:
    by_month: dict[str, dict[str, Any]] = {}
    for (_, month, schedule), rated_on in part.rated_on.items():
        by_month.setdefault(month, {})[schedule] = rated_on
    return {RATED_ON: by_month, CYCLES: part.cycles} if part.cycles else {}

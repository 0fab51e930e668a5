"""A register that the book has had before: the same file is rated again, and undoes nothing that came after it."""

from collections.abc import Collection, Sequence
from typing import Any

from accounts.bills.rated_on import KEY, Totals
from importers.inputs import InputFile
from importers.merging import Slot, slot
from ledger.months import spans
from ledger.records import Record


def from_this_file(file: InputFile, stored: Sequence[Totals]) -> set[Slot]:
    return {slot(each.row) for each in stored if each.source.file_sha256 == file.source.sha256}


def replaced_since(file: InputFile, stored: Sequence[Totals], imports: Sequence[Record]) -> set[Slot]:
    """What this file once gave, and a later one has replaced or withdrawn."""
    once = {
        ("register", month, schedule)
        for record in imports
        if record.file_sha256 == file.source.sha256
        for month, schedules in record.detail.get(KEY, {}).items()
        for schedule in schedules
    }
    others = once - from_this_file(file, stored)
    months = {each.row.month for each in stored if slot(each.row) in others}
    return {key for key in others if key[1] in months}


def without(file: InputFile, slots: Collection[Slot], notices: list[str]) -> InputFile:
    if slots:
        months = spans(sorted({month for _, month, _ in slots}))
        notices.append(f"{file.source.name}: what a later register replaced in {months} was left as it is.")
    rated_on = {key: each for key, each in file.rated_on.items() if key not in slots}
    return InputFile(file.source, [row for row in file.rows if slot(row) not in slots], rated_on)


def is_rated_anew(file: InputFile, stored: Sequence[Totals], in_doubt: Collection[Slot]) -> bool:
    """Whether the import is worth a record even where no total changes."""
    before = {slot(each.row): each.rated_on for each in stored}
    return any(key in in_doubt or (before.get(key) or now) != now for key, now in file.rated_on.items())


def detail(file: InputFile) -> dict[str, Any]:
    by_month: dict[str, dict[str, Any]] = {}
    for (_, month, schedule), rated_on in file.rated_on.items():
        by_month.setdefault(month, {})[schedule] = rated_on
    return {KEY: by_month} if by_month else {}

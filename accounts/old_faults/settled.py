"""Doubts that only a person can settle. A note does it, in set words, so that no other note does it by accident."""

from accounts.chart.sub_accounts import belongs
from accounts.review.kinds import NOTE
from accounts.review.set_words import Words
from ledger.records import Entry
from ledger.storage.reader import Reader

UNRELATED = Words("Entry {} was for something else", "Entries {} were for something else")
CHECKED = Words("Record {} needs no correction", "Records {} need no correction")


def not_said_to_be_unrelated(reader: Reader, account: str, entries: list[Entry], corrected_by: int) -> list[Entry]:
    """A note speaks only for its own account, and only if it came after that record: it may be of another fault."""
    notes = [note for note in reader.records(NOTE) if belongs(note.detail["account"], account)] if entries else []
    said = {number: note.number for note in notes for number in UNRELATED.numbers_in(note.reason)}
    return [entry for entry in entries if said.get(entry.number, 0) < max(entry.record, corrected_by)]


def said_to_be_right(reader: Reader) -> dict[int, int]:
    """The records of imports, each with that of its latest note, on any account."""
    return {number: note.number for note in reader.records(NOTE) for number in CHECKED.numbers_in(note.reason)}

"""The manual entries that can be looked at, or reversed."""

from ledger.months import Month
from ledger.records import Entry
from trueup.folder import Folder

_MOST_LISTED = 200


def manual_entries(folder: Folder) -> tuple[Month, list[tuple[Entry, int | None]]]:
    """The open month, and the entries of the last two years, newest first, each with the number of its reversal."""
    with folder.reading() as reader:
        history = folder.history(reader)
        month, reversals = history.open_month, {pair.entry.number: pair.reversal.number for pair in history.reversals}
        posted = [
            entry for entry in reader.by_hand(month.plus(-24), month, list(reader.accounts())) if not entry.reverses
        ]
        return month, [(entry, reversals.get(entry.number)) for entry in posted[::-1][:_MOST_LISTED]]

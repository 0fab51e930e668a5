"""The receipt of manual entries, or of a reversal."""

from collections.abc import Mapping, Sequence

from ledger.money import money
from ledger.records import Account, Entry
from reports.journal import entries_for_a_sheet, entries_for_people
from reports.model import Masthead, Report, Table, Text
from reports.receipts.wording import DRY_RUN, SEE_THE_JOURNAL
from reports.wording.names import Names

_MOST_ENTRIES_SHOWN = 200


def _done(entries: Sequence[Entry], first: int, last: int) -> str:
    if not entries:
        return "Nothing was new, so nothing was posted."
    debits = sum(line.cents for entry in entries for line in entry.postings if line.cents > 0)
    numbers = f"entry {first}" if first == last else f"entries {first} to {last}"
    return f"Posted {numbers}, with debits and credits of {money(debits)} each."


def posting_receipt(
    company: str, chart: Mapping[str, Account], entries: Sequence[Entry], last: int, dry_run: bool
) -> Report:
    """The entries are numbered in order, up to `last`."""
    first = last - len(entries) + 1

    def numbered() -> list[Entry]:
        return [entry._replace(number=number) for number, entry in enumerate(entries, first)]

    def layout() -> list[Table | Text]:
        if not entries:
            return []
        if len(entries) > _MOST_ENTRIES_SHOWN and not dry_run:
            return [SEE_THE_JOURNAL]
        return [entries_for_people(numbered(), chart)]

    rows = [(number, entry.date, entry.reference, entry.memo) for number, entry in enumerate(entries, first)]
    table = Table("rows", ("entry", "date", "reference", "memo"), rows)
    note = DRY_RUN if dry_run else _done(entries, first, last)
    return Report(
        "Manual entries",
        Masthead(company),
        [table],
        [note],
        layout,
        names=Names.of(chart),
        sheets=lambda: [entries_for_a_sheet(numbered(), chart)],
    )

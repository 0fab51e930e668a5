"""The receipt of a close, and its preview."""

from collections.abc import Mapping

from ledger.errors import counted
from ledger.months import spans
from ledger.records import Account, Entry, Record
from reports.balances import balances_table, owing
from reports.journal import entries_for_a_sheet, entries_for_people, entries_table
from reports.model import Masthead, Report, Table, Text
from reports.receipts.wording import DRY_RUN, SEE_THE_JOURNAL
from reports.wording.names import Names


def close_receipt(
    company: str,
    chart: Mapping[str, Account],
    records: list[Record],
    entries: list[Entry],
    balances: dict[str, int],
    dry_run: bool,
) -> Report:
    """There is a record for each month. `balances` are those at the end of the last."""
    last, months = records[-1], spans([record.month for record in records])
    tables, names = [entries_table(entries)], Names.of(chart)

    def layout() -> list[Table | Text]:
        shown = entries_for_people(entries, chart) if dry_run or len(records) == 1 else SEE_THE_JOURNAL
        return [shown, balances_table(balances, f"Balances at the end of {last.month.name}"), *owing(balances, chart)]

    def sheets() -> list[Table | Text]:
        return [entries_for_a_sheet(entries, chart), *layout()[1:]]

    if dry_run:
        return Report(
            "Preview of the close", Masthead(company, months), tables, [DRY_RUN], layout, names=names, sheets=sheets
        )
    notes = [
        f"Closed {months} with {counted(len(entries), 'entry', 'entries')}. "
        "Keep the seal outside the book: it proves these months later."
    ]
    seals = {record.month: record.seal for record in records}
    return Report(
        "Close",
        Masthead.sealed_by(last, company, months),
        tables,
        notes,
        layout,
        {"seals": seals},
        names=names,
        sheets=sheets,
    )

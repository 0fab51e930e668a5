"""The input rows that a close is the first to use, whenever they were imported."""

from collections.abc import Iterator

from accounts.tariff.input_tables import FORECAST, REGISTER
from ledger.months import Month
from ledger.records import InputRow
from ledger.storage.reader import Reader


def first_used_rows(reader: Reader, month: Month, last_close: int) -> dict[int, list[InputRow]]:
    """By import. One has no rows where it took rows away, or where its figures live on in a later import's."""
    corrected = reader.changed_inputs(last_close, month.plus(-1))
    # Each row that was superseded, with the import that did it.
    gone = [(row, by) for row, by in corrected if by != row.record] + reader.superseded_inputs(month)
    gone = [(row, by) for row, by in gone if row.table != FORECAST.name]
    gone_ids = {row.id for row, _ in gone}
    found: dict[int, list[InputRow]] = {by: [] for _, by in gone}
    for row in [*(row for row, _ in corrected), *reader.inputs(month)]:
        if row.table != FORECAST.name and row.id not in gone_ids:
            found.setdefault(row.record, []).append(row)
    # What is left of a partly replaced row is stored again, and so are the totals of a register that gains a cycle.
    kept = {record.file_sha256 for record in map(reader.record, found) if record.detail.get("kept")}
    for row, _ in gone:
        is_unused = row.month == month or row.record > last_close
        if is_unused and (row.table == REGISTER.name or (kept and reader.record(row.record).file_sha256 in kept)):
            found.setdefault(row.record, [])
    if any(row.table == REGISTER.name for rows in found.values() for row in rows):
        found = {number: [] for number in _billing_cycles(reader, month, last_close)} | found
    return dict(sorted(found.items()))


def _billing_cycles(reader: Reader, month: Month, last_close: int) -> Iterator[int]:
    """Files that are imported together have their joint totals stored under the last of them."""
    for record in reader.records("import"):
        months = record.detail.get("receipt", {}).get("months", {}).get(REGISTER.name, [])
        if month in months or (record.number > last_close and any(each < month for each in months)):
            yield record.number

"""Imports that correct what release 1.0 stored, and the manual entries that may have done so first.

A register is not kept, and a file may be mended before it comes again. So any such import counts, misread or not.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache

from accounts.calculation.balancing import Balancing
from accounts.chart.sub_accounts import CLOSING
from accounts.close.history import History
from accounts.close.touched import reached_by
from accounts.old_faults.fault import RELEASE_1, entries_in_question
from accounts.old_faults.settled import not_said_to_be_unrelated
from accounts.tariff.input_tables import FORECAST
from ledger.errors import Refused
from ledger.formula_text import listed
from ledger.months import Month
from ledger.records import Entry, InputRow


def accounts_reached(history: History, rows: Iterable[InputRow]) -> list[Balancing]:
    """An earnings liability is refunded over the sales of all its mechanism's groups."""
    tariff, names = history.tariff, set()
    for table, key, owner in {(row.table, row.key, row.cells.get("mechanism")) for row in rows}:
        names |= {name for name in reached_by(tariff, table, key) if owner in (None, name.partition(".")[0])}
    mechanisms = {name.partition(".")[0] for name in names}
    return [
        account
        for code, account in tariff.balancing_accounts().items()
        if {code, code.partition(".")[0]} & names or (account.is_liability and code.partition(".")[0] in mechanisms)
    ]


def may_have_mended(history: History, account: Balancing, first: Month, stored_by: int) -> list[Entry]:
    """Of rows from that month, which that record stored. Only an entry that came before both cannot have."""
    entries = entries_in_question(history, account, first)
    return [entry for entry in entries if entry.month >= first or entry.record > stored_by]


def imported_again(history: History, after: int) -> Iterator[tuple[str, str, list[Entry]]]:
    """Each account that the imports after that record correct, with those imports in words, and its entries."""
    reader, corrected = history.reader, corrected_rows(history, after)
    rows: defaultdict[str, list[tuple[InputRow, int, int]]] = defaultdict(list)
    alike: defaultdict[tuple[str, ...], list[tuple[InputRow, int, int]]] = defaultdict(list)
    for each in corrected:
        alike[_owner(each[0])].append(each)
    for same in alike.values():
        for account in accounts_reached(history, [same[0][0]]):
            rows[account.code] += same
    for code, own in sorted(rows.items()):
        account, months = history.tariff.balancing_accounts()[code], [row.month for row, _, _ in own]
        entries = may_have_mended(history, account, min(months), min(stored_by for _, _, stored_by in own))
        entries = not_said_to_be_unrelated(reader, code, entries, max(by for _, by, _ in own))
        if entries and (max(months) == history.open_month or _is_changed(history, account)):
            files = dict.fromkeys(reader.record(number).file_name for number in sorted({by for _, by, _ in own}))
            yield code, f"the import of {listed(list(files))}", entries


def _owner(row: InputRow) -> tuple[str, ...]:
    return row.table, row.key, row.cells.get("mechanism") or ""


def corrected_rows(history: History, after: int) -> list[tuple[InputRow, int, int]]:
    """Rows added or superseded where release 1.0 had stored one, or closed the month. Each with both records."""
    reader, record = history.reader, cache(history.reader.record)

    @cache
    def first_stored(month: Month) -> dict[tuple[str, ...], int]:
        ever = [*reader.inputs(month), *(row for row, _ in reader.superseded_inputs(month))]
        return {_owner(row): row.record for row in sorted(ever, key=lambda row: -row.record)}

    @cache
    def closed_by(month: Month) -> int | None:
        close = reader.latest("close", month=max(month, history.tariff.first_month))
        return close.number if close else None

    found = []
    for row, by in reader.changed_inputs(after, history.open_month):
        if row.table != FORECAST.name and record(by).arithmetic != RELEASE_1 and not record(by).detail.get("kept"):
            before = filter(None, (first_stored(row.month)[_owner(row)], closed_by(row.month)))
            if old := [number for number in before if record(number).arithmetic == RELEASE_1]:
                found.append((row, by, old[0]))
    return found


def _is_changed(history: History, account: Balancing) -> bool:
    last = history.open_month.plus(-1)
    try:
        was, now = history.booked(last), history.working(last)
    except Refused:
        return True
    codes = map(account.sub_account, account.stages)
    return any(was.or_nothing(code, CLOSING).value != now.or_nothing(code, CLOSING).value for code in codes)

"""Imported tables that today's book.toml would read in another way. Status and the close name them."""

from accounts.close.history import History
from accounts.close.unread_rows import as_declared, is_read, undeclared_columns, unread_rows
from accounts.tariff.input_tables import FORECAST, REGISTER
from importers.merging.slots import Slot, slot
from ledger.errors import NextStep, Problem, Refused
from ledger.months import spans
from ledger.records import InputRow, Record
from trueup.actions.shared.reading_again import read_again, said


def stale_imports(history: History) -> tuple[list[Problem], list[Problem]]:
    """Those that the open month's close waits for, and those that only draw a warning.

    `[import]` cannot be dated, so a change may be meant only for later files. Closed months and forecasts therefore
    draw a warning, until the next close.
    """
    tariff, month = history.tariff, history.open_month
    if tariff.blanks:
        return [], []
    today, at_last_close = tariff.mapping.digest, (history.earlier_tariff or tariff).mapping.digest
    is_new = today != at_last_close or history.last_close is None
    # Months before the first give it their unbilled estimates, and its quarter's rate of interest.
    rows = history.inputs(tariff.first_month.plus(-2) if is_new else month, month)
    rows = [row for row in rows if row.table not in (FORECAST.name, REGISTER.name)]
    if is_new:
        rows += [row for row in history.reader.inputs(None, None, FORECAST.name) if row.month >= month]
    waiting, warnings = list(unread_rows(history)), list(undeclared_columns(history))
    for record in map(history.reader.record, sorted({row.record for row in rows})):
        if record.detail.get("mapping", at_last_close) == today:
            continue
        standing = [as_declared(tariff, row) for row in rows if row.record == record.number and is_read(tariff, row)]
        try:
            stale, gone = _read_otherwise(history, record, standing)
        except Refused:
            warnings += [_unreadable(record)] if is_new else []
            continue
        if any(table != FORECAST.name and (at == month or not history.last_close) for table, at, _ in stale):
            waiting.append(_problem(record, stale, gone, "put the old one back until that month is closed"))
        elif stale:
            warnings.append(_problem(record, stale, gone, "nothing needs doing"))
    return waiting, warnings


def _read_otherwise(history: History, record: Record, standing: list[InputRow]) -> tuple[set[Slot], set[Slot]]:
    """What the stored file no longer gives when it is read again, and of that, what it has no row for at all."""
    if (rows := read_again(history, record)) is None:
        return set(), set()
    stale = {key for key, _ in said(standing) - said(rows)}
    return stale, stale - set(map(slot, rows))


def _unreadable(record: Record) -> Problem:
    cause = f"Under today's [import] in book.toml, {record.file_name} would be refused. Its figures stand as imported."
    words = "If the old mapping read it wrongly, correct the file and import it with --replace."
    return Problem(cause, NextStep(words, "import_files", {"replace": True}))


def _problem(record: Record, stale: set[Slot], gone: set[Slot], if_for_later: str) -> Problem:
    months, keys = spans(sorted({month for _, month, _ in stale})), ", ".join(sorted({key for *_, key in gone}))
    cause = f"Under today's [import] in book.toml, {record.file_name} gives other figures for {months}."
    also = f"It then has no rows for {keys}, so import those too, as zeros if need be. " if gone else ""
    words = (
        f'Import it again with --replace, and with --reason "WHY" if that changes closed months. {also}'
        f"If the new mapping is only for later files, {if_for_later}."
    )
    return Problem(cause, NextStep(words, "import_files", {"replace": True}))

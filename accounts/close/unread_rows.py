"""Input rows that book.toml gave to an account, a facility or a formula at their import, and now gives to none."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from accounts.calculation.inputs import MONTHLY
from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import AMOUNTS, IN_PARTS, OF_KINDS, SALES
from ledger.errors import NextStep, Problem
from ledger.months import Month, spans
from ledger.records import InputRow

_TABLES = {table.name: table for table in (AMOUNTS, *OF_KINDS)}


def unread_rows(history: History) -> Iterator[Problem]:
    """A month may have no such row, so nothing else would miss these figures."""
    tariff, before, month = history.tariff, history.earlier_tariff, history.open_month
    rows = history.inputs(tariff.first_month if before else month, month, *_TABLES)
    found: defaultdict[tuple[str, str], list[Month]] = defaultdict(list)
    for row in rows:
        was_read = row.month == month or (before and is_read(before, row))
        if was_read and _is_unread(tariff, row) and not _is_given_again(row, rows, tariff):
            found[row.table, _named(tariff, row)].append(row.month)
    for (table, owner), months in found.items():
        words = (
            "If it has a new name, import them again under that. Otherwise put it back as it was; "
            "to take it out for good, first import its rows as zeros, with --replace."
        )
        cause = f"{owner} has figures for {spans(sorted(set(months)))}, which book.toml no longer reads."
        yield Problem(cause, NextStep(words, "import_files"), place=table)


def is_read(tariff: Tariff, row: InputRow) -> bool:
    table, (name, _, part) = _TABLES.get(row.table), _owner(row).partition(".")
    if table is None:
        return not (row.table == "sales" and row.key not in tariff.schedules())
    mechanism = tariff.mechanisms.get(name)
    if mechanism is None:
        return False
    if table is AMOUNTS:
        is_known = any(account.name == part for account in mechanism.balancing_accounts())
        return is_known and (mechanism.DEFERS_AS_GIVEN or not Decimal(row.cells.get("deferred") or 0))
    column = table.keyed_by or "category"
    own_name = part or row.cells.get(column)
    return table in mechanism.tables and (not own_name or own_name in mechanism.names_in(column)[0])


def as_declared(tariff: Tariff, row: InputRow) -> InputRow:
    """Without the columns that book.toml no longer declares."""
    if row.table not in IN_PARTS:
        return row
    known = tariff.declared("month") if row.table == MONTHLY else {**SALES.kinds, **tariff.declared("schedule")}
    return row._replace(cells={column: value for column, value in row.given.items() if column in known})


def undeclared_columns(history: History) -> Iterator[Problem]:
    """They stop no close: a formula that still needed one would."""
    tariff, before, month = history.tariff, history.earlier_tariff, history.open_month
    found: defaultdict[tuple[str, str], list[Month]] = defaultdict(list)
    for row in history.inputs(tariff.first_month if before else month, month, *IN_PARTS):
        was_known = row if row.month == month or not before else as_declared(before, row)
        for column in sorted(was_known.figures.keys() - as_declared(tariff, row).figures.keys()):
            if Decimal(row.figures[column]):
                found[row.table, column].append(row.month)
    for (table, column), months in found.items():
        cause = f"{column} has figures for {spans(sorted(set(months)))}, which book.toml no longer reads."
        yield Problem(cause, "If they should count, declare it again, or import them under its new name.", table)


def _named(tariff: Tariff, row: InputRow) -> str:
    owner, category = _owner(row), row.cells.get("category")
    return f"{category} of {owner}" if category and owner in tariff.mechanisms else owner


def _owner(row: InputRow) -> str:
    return row.key or str(row.cells["mechanism"])


def _is_unread(tariff: Tariff, row: InputRow) -> bool:
    """Zeros are not missed."""
    columns = (column for column, holds in _TABLES[row.table].kinds.items() if holds != "code")
    return not is_read(tariff, row) and any(Decimal(row.cells.get(column) or 0) for column in columns)


def _is_given_again(row: InputRow, rows: list[InputRow], tariff: Tariff) -> bool:
    """Whether later imports gave that month of the table to a new name, for each name that is no longer read."""
    same = [each for each in rows if (each.table, each.month) == (row.table, row.month)]
    unread = {_owner(each) for each in same if _is_unread(tariff, each)}
    had_rows = {_owner(each) for each in same if each.record <= row.record}
    return len({_owner(each) for each in same if is_read(tariff, each)} - had_rows) >= len(unread)

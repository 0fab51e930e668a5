"""Warnings on input figures that are allowed, but look like a slip."""

from collections.abc import Collection, Iterable, Iterator
from decimal import Decimal
from itertools import groupby
from operator import attrgetter
from statistics import median

from accounts.calculation.inputs import MONTHLY, Table
from accounts.calculation.recent_inputs import CHECK_IT, RecentInputs, Series, is_far
from accounts.settings.percents import like_a_fraction
from accounts.settings.units import GasUnit
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import FERC_RATES, IN_PARTS, SALES
from ledger.money import rounded
from ledger.months import Month
from ledger.records import InputRow
from ledger.storage.reader import Reader

_MOST_DOLLARS_A_THERM = 20
_USUAL_DOLLARS_A_THERM = (Decimal("0.01"), Decimal(2))


def implausible(
    reader: Reader, tariff: Tariff, wanted: Collection[tuple[str, Month]], added: Iterable[InputRow] = ()
) -> list[str]:
    """Warnings on the figures of those tables and months: the reader's, and any that were `added` since."""
    if not wanted:
        return []
    months = [month for _, month in wanted]
    stored = reader.inputs(min(months).plus(-12), max(months), *tariff.input_tables)
    recent = _recent([*stored, *added], tariff)
    return [
        f"{_place(series, month)}: {series.column} is {value:,f}, {why}"
        for series, by_month in sorted(recent.items())
        for month, value in sorted(by_month.items())
        if (series.table, month) in wanted
        for why in _doubts(recent, tariff, series, month)
    ]


def _place(series: Series, month: Month) -> str:
    return f"{series.table}, {month}" + ("" if series.table == MONTHLY else f", {series.row}")


def _recent(rows: Iterable[InputRow], tariff: Tariff) -> RecentInputs:
    recent, categories = RecentInputs(), tariff.declared("invoice")
    for name, its_rows in groupby(rows, attrgetter("table")):
        table = tariff.input_tables[name]
        summed, columns = {*table.steady, *table.entered_positive, *categories}, {*table.steady, *_declared(table)}
        for row in its_rows:
            category = row.cells.get("category")
            if category and category in summed and (amount := row.cells.get(table.implied)):
                by_month = recent[Series(name, str(row.cells["mechanism"]), category)]
                by_month[row.month] = by_month.get(row.month, 0) + Decimal(amount)
            for column in columns:
                if value := row.cells.get(column):
                    recent[Series(name, row.key, column)][row.month] = Decimal(value)
    return recent


def _declared(table: Table) -> set[str]:
    return table.kinds.keys() - SALES.kinds.keys() if table.name in IN_PARTS else set()


def _of_declared(recent: RecentInputs, series: Series, month: Month, kind: str, unit: GasUnit) -> Iterator[str]:
    """Nothing is known of it but its own past. One that is at times zero or changes sign swings by nature."""
    value, last_year = recent[series][month], recent.of(series, month.plus(-12))
    past = [recent.of(series, month.plus(-back)) for back in range(1, 13)]
    while past and past[-1] is None:
        past.pop()
    given = [each for each in past if each]
    is_steady = len(given) == len(past) > 2 and len({each > 0 for each in given}) == 1
    if kind == "rate" and abs(value) >= _MOST_DOLLARS_A_THERM * unit.size:
        yield f"which is in dollars a {unit.one}. {CHECK_IT}"
    elif kind == "percent" and like_a_fraction(value) and not any(map(like_a_fraction, given)):
        yield like_a_fraction(value)  # once, since some percents are that small in every month
    elif is_steady and last_year:
        if is_far(value, last_year):
            yield f"against {last_year:,f} a year before. {CHECK_IT}"
    elif is_steady and all(is_far(value, each) for each in given):
        yield f"against {given[0]:,f} a month before. {CHECK_IT}"


def _doubts(recent: RecentInputs, tariff: Tariff, series: Series, month: Month) -> Iterator[str]:
    table, value, last_year = (
        tariff.input_tables[series.table],
        recent[series][month],
        recent.of(series, month.plus(-12)),
    )
    dollars = series._replace(column=table.dollars_for.get(series.column, ""))
    if table is FERC_RATES:
        if 0 < value < 1:
            yield "which is under one percent a year. Write 7.50 for 7.5%."
    elif series.column in table.entered_positive:
        if value < 0:
            yield (
                "but a revenue or a refund is entered as a positive amount, which the formula subtracts. "
                "Check its sign."
            )
    elif series.column not in table.steady:
        yield from _of_declared(recent, series, month, table.kinds.get(series.column, "money"), tariff.unit)
    elif last_year:
        if is_far(value, last_year):
            yield f"against {last_year:,f} a year before. {CHECK_IT}"
    elif value and recent.of(dollars, month):
        yield from _against_their_dollars(recent, tariff, series, dollars, month)
    else:
        for mechanism in tariff.mechanisms.values():
            yield from mechanism.slips(recent, series, month)


def _against_their_dollars(
    recent: RecentInputs, tariff: Tariff, therms: Series, dollars: Series, month: Month
) -> Iterator[str]:
    rates = {
        each: recent[dollars][each] / used for each, used in recent[therms].items() if used and recent.of(dollars, each)
    }
    rate, others = rates.pop(month), list(rates.values())
    low, high = (each * tariff.unit.size for each in _USUAL_DOLLARS_A_THERM)
    usual = median(others) if len(others) > 1 else _tariff_margin(tariff, therms.row, month) or next(iter(others), None)
    makes = f"which makes {dollars.column} {rounded(rate, 5)} a {tariff.unit.one}"
    if usual and is_far(rate, usual):
        yield f"{makes}, against {rounded(usual, 5)} as a rule. {CHECK_IT}"
    elif (len(others) > 1 or not usual) and not low < abs(rate) < high:
        yield f"{makes}. {CHECK_IT}"


def _tariff_margin(tariff: Tariff, schedule: str, month: Month) -> Decimal | None:
    blocks = tariff.rate_schedules[schedule].delivery.value(month) if schedule in tariff.rate_schedules else None
    return blocks[0].rate if blocks else None

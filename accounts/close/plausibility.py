"""Figures that are allowed, but look like a slip: therms typed as dekatherms is the classic."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from decimal import Decimal
from statistics import median

from accounts.mechanisms.lost_margin import MarginGroup
from accounts.mechanisms.purchased_gas.kind import PurchasedGas
from accounts.tariff.book_toml import Tariff
from ledger.money import rounded
from ledger.months import Month
from ledger.storage.reader import Reader

_TIMES = 5
_WATCHED = {
    "sales": ("billed_therms", "billed_margin", "customers", "unbilled_therms", "unbilled_margin"),
    "register": ("billed_therms", "billed_margin", "customers"),
    "forecast": ("forecast_therms",),
    "storage": ("injected_therms", "injected_gas_cost", "withdrawn_therms"),
    "amounts": ("deferred", "amortized"),
    "FERC rates": ("annual_percent",),
}
# Small categories swing widely by nature, so only these are compared.
_STEADY_COSTS = ("supply", "demand")
_ENTERED_POSITIVE = ("off_system_revenue", "pipeline_refund")
# Dollars, and the therms that they are for.
_PAIRS = {
    "billed_therms": "billed_margin",
    "unbilled_therms": "unbilled_margin",
    "injected_therms": "injected_gas_cost",
}
_USUAL_DOLLARS_A_THERM = (Decimal("0.01"), Decimal(2))
_ADVICE = "Check its unit and its digits."

_Key = tuple[str, str, str]  # table, row, column
_Figures = defaultdict[_Key, dict[Month, Decimal]]


def _figures(reader: Reader, first: Month, last: Month) -> _Figures:
    found: _Figures = defaultdict(dict)
    for row in reader.inputs(first, last):
        if row.table == "gas costs" and row.cells["amount"]:
            by_month = found[row.table, str(row.cells["mechanism"]), str(row.cells["category"])]
            by_month[row.month] = by_month.get(row.month, 0) + Decimal(row.cells["amount"])
        for column in _WATCHED.get(row.table, ()):
            if value := row.cells.get(column):
                found[row.table, row.key, column][row.month] = Decimal(value)
    return found


def _far(value: Decimal, usual: Decimal) -> bool:
    return bool(value and usual) and (abs(value) >= _TIMES * abs(usual) or abs(value) * _TIMES <= abs(usual))


def implausible(reader: Reader, tariff: Tariff, wanted: Collection[tuple[str, Month]]) -> list[str]:
    """Warnings on the stored figures of those tables and months."""
    if not wanted:
        return []
    months = [month for _, month in wanted]
    figures = _figures(reader, min(months).plus(-12), max(months))
    warnings = []
    for key, by_month in sorted(figures.items()):
        table, row, column = key
        for month, value in sorted(by_month.items()):
            if (table, month) in wanted:
                warnings += [
                    f"{table}, {month}, {row}: {column} is {value:,f}, {why}"
                    for why in _doubts(figures, tariff, key, month)
                ]
    return warnings


def _doubts(figures: _Figures, tariff: Tariff, key: _Key, month: Month) -> Iterator[str]:
    table, row, column = key
    value, last_year = figures[key][month], figures[key].get(month.plus(-12))
    if table == "FERC rates":
        if 0 < value < 1:
            yield "which is under one percent a year. Write 7.50 for 7.5%."
    elif column in _ENTERED_POSITIVE and value < 0:
        yield "but a revenue or a refund is entered as a positive amount, which the formula subtracts. Check its sign."
    elif table == "gas costs" and column not in _STEADY_COSTS:
        return
    elif last_year:
        if _far(value, last_year):
            yield f"against {last_year:,f} a year before. {_ADVICE}"
    elif column in _PAIRS and value and (dollars := figures.get((table, row, _PAIRS[column]), {})).get(month):
        others = [dollars[m] / therms for m, therms in figures[key].items() if m != month and therms and dollars.get(m)]
        rate, (low, high) = dollars[month] / value, _USUAL_DOLLARS_A_THERM
        usual = median(others) if len(others) > 1 else _tariff_margin(tariff, row, month) or next(iter(others), None)
        if _far(rate, usual) if usual else not low < abs(rate) < high:
            against = f", against {rounded(usual, 5)} as a rule" if usual else ""
            yield f"which makes {_PAIRS[column]} {rounded(rate, 5)} a therm{against}. {_ADVICE}"
        elif len(others) > 1 and not low < abs(rate) < high:
            yield f"which makes {_PAIRS[column]} {rounded(rate, 5)} a therm. {_ADVICE}"
    else:
        yield from _against_the_tariff(figures, tariff, key, month)


def _tariff_margin(tariff: Tariff, schedule: str, month: Month) -> Decimal | None:
    blocks = tariff.rate_schedules[schedule].delivery.value(month) if schedule in tariff.rate_schedules else None
    return blocks[0].rate if blocks else None


def _against_the_tariff(figures: _Figures, tariff: Tariff, key: _Key, month: Month) -> Iterator[str]:
    """With no margin beside them, therms are held against the cost of gas, or a mechanism's base therms."""
    table, row, column = key
    for name, mechanism in tariff.mechanisms.items():
        for group_name, group in mechanism.all_groups.items():
            schedules = group.schedules.value(month) or ()
            sold = [figures.get(("sales", code, "billed_therms"), {}).get(month) for code in schedules]
            therms = sum(filter(None, sold), Decimal())
            if None in sold or not therms:
                continue
            is_sales = table == "sales" and column == "billed_therms" and row in schedules
            base = group.base_therms.value(month) if isinstance(group, MarginGroup) else None
            if is_sales and base and _far(therms, base[month.number - 1]):
                yield f"against base therms of {base[month.number - 1]:,f}. {_ADVICE}"
            if isinstance(mechanism, PurchasedGas) and group_name == "commodity":
                cost, wacog = _net_supply(figures, name, month), mechanism.wacog.value(month)
                is_largest = is_sales and figures[key][month] == max(filter(None, sold))
                if (
                    (is_largest or key == ("gas costs", name, "supply"))
                    and cost
                    and wacog
                    and _far(cost / therms, wacog)
                ):
                    yield (
                        f"which makes supply {rounded(cost / therms, 5)} a therm sold, against a WACOG of {wacog}. "
                        f"{_ADVICE}"
                    )


def _net_supply(figures: _Figures, mechanism: str, month: Month) -> Decimal | None:
    """Gas bought, less what went into storage."""
    supply = figures.get(("gas costs", mechanism, "supply"), {}).get(month)
    stored = (
        by_month.get(month, Decimal())
        for (_, row, column), by_month in figures.items()
        if column == "injected_gas_cost" and row.startswith(f"{mechanism}.")
    )
    return supply and supply - sum(stored, Decimal())

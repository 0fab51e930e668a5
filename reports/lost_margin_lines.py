"""A lost-margin mechanism's months for the decoupling work paper, from the therms sold to the deferral."""

from decimal import Decimal
from fractions import Fraction

from accounts.calculation.month import Calculation
from accounts.close.history import History
from accounts.mechanisms.lost_margin import LostMargin
from ledger.figures import leaves
from ledger.months import Month
from reports.model import Row, Table, Total
from reports.step_figures import readable

_ADJUSTMENTS = ("weather_adjustment_therms", "new_customer_therms", "shifted_in_therms", "shifted_out_therms")
_COLUMNS = (
    "account",
    "month",
    "calendar_therms",
    *_ADJUSTMENTS,
    "adjusted_therms",
    "base_therms",
    "therms_short",
    "margin_rate",
    "lost_margin",
    "deferral_percent",
    "deferred",
)
HOW_IT_ADDS_UP = (
    "Adjusted therms are the calendar therms plus any weather adjustment, less those of new customers, and less any "
    "shifted in from other schedules or plus any shifted out. Lost margin is the therms short of the base times the "
    "margin rate, and the deferral is its percent of that. Each is rounded to the cent. A deferral in parentheses is "
    "owed to customers."
)


def _row(history: History, mechanism: LostMargin, month: Month) -> Row | None:
    ((name, group),) = mechanism.groups.items()
    account, working = f"{mechanism.name}.{name}", history.working(month)
    if (adjusted := working.get(account, "adjusted therms")) is None:
        return None
    cells = [leaf for leaf in leaves(working.steps[account, "adjusted therms"].formula) if leaf[0] == "input"]
    adjustments = (
        sum((Fraction(leaf[1]) for leaf in cells if leaf[3] == column), Fraction()) for column in _ADJUSTMENTS
    )
    tariff = Calculation(month, [], history.orders)  # the close has no step for a tariff's value
    base = tariff.monthly(group.base_therms).value
    therms = (working[account, "calendar therms"].value, *adjustments, adjusted.value, base, base - adjusted.value)
    return (
        account,
        month,
        *(readable(each, "therms") for each in therms),
        readable(tariff.rate(group.margin_rate).value, "rate"),
        working[account, "lost margin"].decimal(2),
        tariff.setting(mechanism.deferral_percent).decimal(),
        working[account, "deferral"].decimal(2),
    )


def _total(rows: list[Row]) -> Total:
    sums = (
        None if name in ("margin_rate", "deferral_percent") else sum(Decimal(str(row[at])) for row in rows)
        for at, name in enumerate(_COLUMNS[2:], 2)
    )
    return Total((rows[0][0], "Total", *sums))


def lost_margin_table(history: History, mechanisms: list[LostMargin], months: list[Month]) -> Table:
    rows: list[Row] = []
    for mechanism in mechanisms:
        if own := [row for month in months if (row := _row(history, mechanism, month))]:
            rows += [*own, _total(own)]
    return Table("lost_margin", _COLUMNS, rows, "Monthly lost margin and deferrals", keys=2, if_used=_ADJUSTMENTS)

"""The input tables: those that every book has, and those that the kinds of mechanism declare."""

from accounts.calculation.inputs import MONTHLY, Table
from accounts.mechanisms.kinds import KINDS

_SALES_COLUMNS = {"billed_therms": "therms", "unbilled_therms": "therms"} | {
    column: holds for kind in KINDS.values() for column, holds in kind.SALES_COLUMNS.items()
}
# These alone do not make a sales table. Estimates and adjustments do, since a billing register may give the rest.
_BESIDE_THERMS = ("customers", "billed_margin")

SALES = Table(
    "sales",
    required=("month", "schedule"),
    optional=_BESIDE_THERMS,
    one_of=tuple(column for column in _SALES_COLUMNS if column not in _BESIDE_THERMS),
    about="One row for each month and schedule. Unbilled figures are month-end estimates, so give them for the month "
    "before the first, too. Take out a column that you do not keep.",
    kinds=_SALES_COLUMNS,
    never_negative=("customers",),
    positive_side="credit",
    steady=("billed_therms", "billed_margin", "customers", "unbilled_therms", "unbilled_margin"),
    dollars_for={"billed_therms": "billed_margin", "unbilled_therms": "unbilled_margin"},
)
FORECAST = Table(
    "forecast",
    required=("month", "schedule", "forecast_therms"),
    about="One row for each month and schedule. Only a filing needs it: from the month after its year ends, through "
    "its recovery period.",
    kinds={"forecast_therms": "therms"},
    never_negative=("forecast_therms",),
    may_be_planned=True,
    steady=("forecast_therms",),
)
AMOUNTS = Table(
    "amounts",
    required=("month", "account"),
    one_of=("deferred", "amortized"),
    about="Optional: the revenue really received, in place of rate times therms, or a cost deferred. A debit is "
    "positive, so a surcharge collected is negative. An empty cell means not given.",
    kinds={"deferred": "money", "amortized": "money"},
    positive_side="debit",
    steady=("deferred", "amortized"),
)
FERC_RATES = Table(
    "FERC rates",
    required=("quarter", "annual_percent"),
    about="Only for a quarter that Trueup does not know yet. Write the quarter as 2026Q4, and 7.5% as 7.5.",
    kinds={"annual_percent": "percent"},
    never_negative=("annual_percent",),
    not_summed=("annual_percent",),
    steady=("annual_percent",),
)
REGISTER = Table(
    "register",
    required=("schedule", "start", "end", "therms"),
    optional=("account", "month", "contract_demand"),
    kinds={"therms": "therms", "contract_demand": "therms"},
    never_negative=("contract_demand",),
    positive_side="debit",  # to the customer's account
    may_be_planned=True,  # budget billing
    # Its totals are what is stored.
    steady=("billed_therms", "billed_margin", "customers"),
    dollars_for={"billed_therms": "billed_margin"},
)
# Their columns may come in separate files.
IN_PARTS = (SALES.name, MONTHLY)
OF_KINDS = tuple(dict.fromkeys(table for kind in KINDS.values() for table in kind.TABLES))
INPUTS = (SALES, FORECAST, *OF_KINDS, AMOUNTS, FERC_RATES, REGISTER)

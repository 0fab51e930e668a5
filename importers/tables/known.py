"""The tables that Trueup reads. A table is recognised by its columns."""

from typing import NamedTuple

FIGURES = ("money", "therms", "count", "percent")
DATES = ("month", "date", "quarter")
KIND_OF = {
    column: kind
    for kind, columns in {
        "month": "month",
        "date": "date start end",
        "quarter": "quarter",
        "code": "schedule category facility mechanism account entry",
        "text": "reference description memo",
        "count": "customers",
        "percent": "annual_percent",
        "therms": "billed_therms unbilled_therms weather_adjustment_therms new_customer_therms shifted_in_therms "
        "shifted_out_therms forecast_therms injected_therms withdrawn_therms therms contract_demand",
        "money": "billed_margin unbilled_margin amount revenue full_rate_revenue injected_gas_cost injection_charges "
        "withdrawal_charges deferred amortized debit credit opening activity interest closing balance",
    }.items()
    for column in columns.split()
}
NEVER_NEGATIVE = (
    "customers", "forecast_therms", "injected_therms", "withdrawn_therms", "full_rate_revenue", "contract_demand",
    "annual_percent",
)  # fmt: skip
# A total row under these holds a first, a last or an average, and not a sum.
NOT_SUMMED = ("opening", "closing", "annual_percent")


class Table(NamedTuple):
    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    one_of: tuple[str, ...] = ()  # it has at least one of these
    has_twins: bool = False  # whether two equal rows are two things

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.required, *self.one_of, *self.optional)

    def lacks(self, columns: set[str]) -> list[str]:
        absent = [column for column in self.required if column not in columns]
        return absent + [self.one_of[0]] if self.one_of and columns.isdisjoint(self.one_of) else absent  # noqa: RUF005


SALES = Table(
    "sales",
    ("month", "schedule"),
    ("customers", "billed_margin"),
    # With a billing register, a sales table may hold only estimates and adjustments.
    (
        "billed_therms", "unbilled_therms", "unbilled_margin", "weather_adjustment_therms", "new_customer_therms",
        "shifted_in_therms", "shifted_out_therms",
    ),
)  # fmt: skip
FORECAST = Table("forecast", ("month", "schedule", "forecast_therms"))
GAS_COSTS = Table(
    "gas costs", ("month", "category", "amount"), ("reference", "description", "mechanism"), has_twins=True
)
RELEASES = Table(
    "capacity releases", ("month", "revenue", "full_rate_revenue"), ("reference", "mechanism"), has_twins=True
)
STORAGE = Table(
    "storage",
    (
        "month",
        "facility",
        "injected_therms",
        "injected_gas_cost",
        "injection_charges",
        "withdrawn_therms",
        "withdrawal_charges",
    ),
    ("mechanism",),
)
AMOUNTS = Table("amounts", ("month", "account"), one_of=("deferred", "amortized"))
FERC_RATES = Table("FERC rates", ("quarter", "annual_percent"))
REGISTER = Table("register", ("schedule", "start", "end", "therms"), ("account", "month", "contract_demand"))
INPUTS = (SALES, FORECAST, GAS_COSTS, RELEASES, STORAGE, AMOUNTS, FERC_RATES, REGISTER)

ENTRIES = Table("entries", ("entry", "date", "account"), ("memo",), ("amount", "debit", "credit"))
ROLLFORWARD = Table(
    "roll-forward", ("month", "opening", "activity", "interest", "closing"), ("account", "annual_percent")
)
BALANCES = Table("balances", ("month", "account"), one_of=("balance", "debit", "credit"))
COMMAND_FOR = dict.fromkeys(INPUTS, "import") | {ENTRIES: "post", ROLLFORWARD: "recheck", BALANCES: "tieout"}

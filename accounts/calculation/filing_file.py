"""A filing's file."""

from decimal import Decimal
from typing import Annotated, Any

from pydantic import Field

from accounts.settings import plain
from accounts.settings.toml_tables import Section, blanks, parse_toml, read_section
from ledger.errors import Refused, refuse_if

_Return = Annotated[
    Decimal, plain.read_with(plain.numeric("a percent from 1 to 30, such as 8.25 for 8.25%", lambda n: 1 <= n <= 30))
]
_Factor = Annotated[
    Decimal,
    plain.read_with(
        plain.numeric(
            "the income that a dollar of revenue leaves, above 0 and up to 1, such as 0.7551", lambda n: 0 < n <= 1
        )
    ),
]
_Rates = Annotated[plain.Rates, plain.read_with(plain.rate_or_rates)]


class Earnings(Section):
    rate_base: plain.Positive
    net_operating_income: plain.Amount
    authorized_return_percent: _Return
    conversion_factor: _Factor


class Dsm(Section):
    achieved_therms: plain.Unsigned
    target_therms: plain.Positive


class Ordered(Section):
    rate: _Rates | None = None
    to_amortize: plain.Amount | None = None
    disallowed: plain.UnsignedAmount | None = None
    until: plain.Day | None = None


class GroupFigures(Section):
    normalized_revenue: plain.Positive | None = None
    overall_rate: plain.Positive | None = None
    residual: plain.Amount | None = None
    year_balance: plain.Amount | None = None
    carried_in: plain.Amount | None = None
    lost_margin: plain.Amount | None = None
    earnings_offset: plain.UnsignedAmount | None = None
    ordered: Ordered | None = None


class EarningsRefund(Section):
    amount: plain.UnsignedAmount | None = None  # all that is owed, unless given
    residual: plain.Amount | None = None
    ordered: Ordered | None = None


class Contract(Section):
    name: plain.Text = ""
    therms: plain.Positive
    price: plain.Rate


def _lost_gas(raw: Any) -> tuple[Decimal, ...]:
    read = plain.numeric("a percent, such as 1.2", lambda n: abs(n) < 100)
    if isinstance(raw, list):
        return plain.list_of(read, "the last five years' percents, or their average alone", 5)(raw)
    return (read(raw),)


class Estimate(Section):
    contracts: list[Contract]
    lost_gas_percent: Annotated[tuple[Decimal, ...], plain.read_with(_lost_gas)]
    fuel_in_kind_percent: plain.Percent
    demand_cost: plain.UnsignedAmount
    release_benefits: plain.UnsignedAmount
    pipeline_refunds: plain.UnsignedAmount | None = None
    pipeline_surcharges: plain.UnsignedAmount | None = None
    non_commodity_on: Annotated[str, plain.read_with(plain.one_of("all-sales", "firm-sales"))] = "all-sales"


class FilingFile(Section):
    mechanism: plain.Text
    year_ended: plain.AMonth | None = None
    balance_as_of: plain.AMonth | None = None
    effective: plain.AMonth
    docket: plain.Text = ""
    recovery_months: Annotated[int, plain.read_with(plain.whole(1, 120))] = 12
    earnings: Earnings | None = None
    dsm: Dsm | None = None
    estimate: Estimate | None = None
    earnings_refund: EarningsRefund | None = None
    groups: dict[str, GroupFigures] = Field(default_factory=dict)

    @classmethod
    def read(cls, name: str, text: str) -> "FilingFile":
        raw = parse_toml(name, text)
        problems = [f'{key} still says "{plain.BLANK}". Put your figure there.' for key in blanks(raw)]
        file = read_section(cls, raw, "", problems)
        if ("year_ended" in raw) == ("balance_as_of" in raw):
            problems.append(
                "Give year_ended for an annual filing, or balance_as_of for one out of cycle, but not both."
            )
        if file and file.estimate and not file.estimate.contracts:
            problems.append(
                "estimate.contracts is empty. Give at least one, as in [{ therms = 1000000, price = 0.31 }]."
            )
        refuse_if(problems, f"{name} has errors:")
        if file is None:
            raise Refused(f"{name} is not a filing.")
        return file

    @property
    def series(self) -> str:
        return f"{self.mechanism}.earnings" if self.refund_only else self.mechanism

    @property
    def disposes_of_earnings(self) -> bool:
        return bool(self.earnings_refund) or any(group.earnings_offset is not None for group in self.groups.values())

    @property
    def refund_only(self) -> bool:
        """An order that disposes of the earnings liability between two annual filings."""
        return bool(self.earnings_refund and self.balance_as_of and not self.groups and not self.earnings)

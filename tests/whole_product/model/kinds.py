"""What each kind of mechanism defers, holds back and caps. The tariffs' values are illustrative."""

from dataclasses import dataclass, field
from fractions import Fraction

from tests.whole_product.model.arithmetic import Terms, percent, rounded

EARNINGS = "earnings"
RATE_BASE, RETURN_PERCENT, CONVERSION = 1_000_000, 8, Fraction("0.62")


@dataclass
class Account:
    schedules: list
    later_schedules: list  # from the month in which schedules move
    first_rate: Fraction
    opening: dict  # by stage
    uncompounded: dict  # by stage


@dataclass
class Mechanism:
    first: int  # the book's first month, which starts a deferral year
    schedules_move: int
    accounts: dict
    deferral_interest: Terms
    amortization_interest: Terms
    amortize_on: str
    cap_percent: int | None
    revenue_sensitive_percent: Fraction
    price: Fraction  # the tariff value that the deferral turns on: a margin a therm or a customer, or the WACOG
    earnings_interest_from: str = "booking"
    cap_counts_refund: bool = False

    inputs: dict = field(default_factory=dict)  # (table, month, schedule or other name): figures by column
    manual: list = field(default_factory=list)  # (month, account, stage, amount), without those reversed
    accruals: dict = field(default_factory=dict)  # a year's last month: {month accrued in: order, or None if withdrawn}
    approved: list = field(default_factory=list)

    IS_TESTED = False

    @property
    def groups(self):
        return [account for account in self.accounts if account != EARNINGS]

    def schedules(self, account, month):
        found = self.accounts[account]
        return found.later_schedules if month >= self.schedules_move else found.schedules

    def total(self, column, account, month, table="sales"):
        return sum(self.inputs[table, month, schedule][column] for schedule in self.schedules(account, month))

    def calendar(self, figure, account, month):
        """Last month's estimate is reversed for last month's schedules."""
        unbilled = f"unbilled_{figure}"
        change = self.total(unbilled, account, month) - self.total(unbilled, account, month - 1)
        return self.total(f"billed_{figure}", account, month) + change

    def therms_amortized_on(self, account, month):
        if self.amortize_on == "calendar":
            return self.calendar("therms", account, month)
        return self.total("billed_therms", account, month)

    def forecast(self, account, month):
        return self.total("forecast_therms", account, month, "forecast")

    def held_back(self, filing, year_balance):
        return 0

    def excess_earnings(self, filing):
        return 0

    def cap_base_a_therm(self, filing, group):
        return filing.overall_rate


class LostMargin(Mechanism):
    IS_TESTED = True
    BASE_THERMS, DEFERRAL_PERCENT = 160_000, 45
    BANDS = {70: 15, 80: 25, 90: 35, 100: 45}

    def lost(self, month):
        therms = (
            self.calendar("therms", "all", month)
            + self.total("weather_adjustment_therms", "all", month)
            - self.total("new_customer_therms", "all", month)
        )
        return rounded((self.BASE_THERMS - therms) * self.price)

    def deferred(self, group, month):
        return rounded(self.lost(month) * percent(self.DEFERRAL_PERCENT))

    def held_back(self, filing, year_balance):
        if year_balance <= 0:
            return 0
        excess = rounded(max(0, filing.income - percent(RETURN_PERCENT) * RATE_BASE) / CONVERSION)
        limits = [year_balance - excess]
        if filing.dsm_percent < 100:
            band = max((share for least, share in self.BANDS.items() if filing.dsm_percent >= least), default=0)
            lost = sum(self.lost(month) for month in range(filing.end - 11, filing.end + 1))
            limits.append(rounded(lost * percent(band)))
        return year_balance - max(0, min(limits))

    def cap_base_a_therm(self, filing, group):
        twelve_months = range(filing.effective, filing.effective + 12)
        return Fraction(filing.normalized_revenue, sum(self.forecast(group, month) for month in twelve_months))


class RevenuePerCustomer(Mechanism):
    IS_TESTED = True
    BAND_PERCENT = Fraction("0.5")

    def deferred(self, group, month):
        return rounded(self.total("customers", group, month) * self.price) - self.calendar("margin", group, month)

    def excess_earnings(self, filing):
        allowed = percent(RETURN_PERCENT + self.BAND_PERCENT) * RATE_BASE
        return rounded(max(0, filing.income - allowed) / CONVERSION)


class PurchasedGas(Mechanism):
    NON_COMMODITY_RATE, COMMODITY_PERCENT, RELEASE_PERCENT = Fraction("0.16942"), 90, 80
    STORED_THERMS, STORED_COST = 600_000, Fraction("156120.00")

    def withdrawn(self, last):
        therms, cost = self.STORED_THERMS, self.STORED_COST
        for month in range(self.first, last + 1):
            row = self.inputs["storage", month, "valley"]
            therms += row["injected_therms"]
            cost += row["injected_gas_cost"] + row["injection_charges"]
            value = rounded(cost * row["withdrawn_therms"] / therms)
            therms, cost = therms - row["withdrawn_therms"], cost - value
        return value

    def release_benefit(self, month):
        row = self.inputs["releases", month, "R1"]
        revenue, full_rate = abs(row["revenue"]), abs(row["full_rate_revenue"])
        benefit = min(revenue, full_rate) + rounded(max(0, revenue - full_rate) * percent(self.RELEASE_PERCENT))
        return benefit if row["revenue"] >= 0 else -benefit

    def deferred(self, group, month):
        def cost(category):
            return self.inputs["costs", month, category]["amount"]

        therms = self.calendar("therms", group, month)
        if group == "non-commodity":
            actual = cost("demand") + cost("embedded_demand") - cost("pipeline_refund") - self.release_benefit(month)
            return actual - rounded(self.NON_COMMODITY_RATE * therms)
        storage = self.inputs["storage", month, "valley"]
        from_storage = self.withdrawn(month) + storage["withdrawal_charges"] - storage["injected_gas_cost"]
        actual = cost("supply") - cost("embedded_demand") + from_storage
        return rounded((actual - rounded(self.price * therms)) * percent(self.COMMODITY_PERCENT))


class DeferredCost(Mechanism):
    def deferred(self, group, month):
        return self.inputs["amounts", month, f"m.{group}"]["deferred"]

"""With sales as forecast, a rate recovers what it was set to recover, to its rounding, and never exceeds its cap."""

import random
from fractions import Fraction

import pytest

from tests.support.results import table
from tests.whole_product.histories import invented
from tests.whole_product.histories.twins import Twins, as_ordered, total
from tests.whole_product.model.arithmetic import day, month_of, name, percent
from tests.whole_product.model.kinds import EARNINGS

CENT, SMALLEST_RATE = Fraction("0.01"), Fraction("0.00001")


def selling_as_forecast(chance, kind, seed):
    model = invented.mechanism(chance, kind, seed)
    for (source, month, schedule), row in model.inputs.items():
        if source == "sales":
            row["unbilled_therms"] = 0
            if month >= model.first:
                model.inputs["forecast", month, schedule]["forecast_therms"] = row["billed_therms"]
    return model


def order_for(chance, model, end, effective, months):
    """Its rate ends with its recovery period, or on a day in the period's last month."""
    filing = invented.filing(chance, model, end, effective)
    filing.recovery_months, until = months, day(effective + months - 1, chance.choice([10, 31]))
    if EARNINGS in model.accounts:
        filing.income, filing.refund = 97_531, "all"
    if chance.random() < 0.5:
        filing.recovery_months = 12
        filing.ordered = {account: {"until": until} for account in model.accounts}
    return filing


def last_month(filing, account):
    until = filing.ordered.get(account, {}).get("until")
    return month_of(until) if until else filing.effective + filing.recovery_months - 1


class Amortization:
    """An account's third stage, as the roll-forward has it."""

    def __init__(self, twins, account):
        self.model, self.account = twins.model, account
        self.lines = table(twins.book, "rollforward", account=f"m.{account}.amortization")

    def over(self, first, last, column="amortized"):
        return total([line for line in self.lines if name(first) <= line["month"] <= name(last)], column)

    def rise_in(self, month):
        """Of the rate a therm, on the month before."""
        return self.rate_in(month) - self.rate_in(month - 1)

    def rate_in(self, month):
        return -self.over(month, month) / self.model.forecast(self.account, month)


def assert_recovers(twins, filing, account, filed):
    """From the balance date, the present rates bring in all but the residual, and the new one what it was set to."""
    booked, last = Amortization(twins, account), last_month(filing, account)
    by_present_rates = booked.over(filing.end, filing.end, "closing") - Fraction(filed["residual"])
    recovered = -booked.over(filing.end + 1, last) - by_present_rates
    therms = sum(twins.model.forecast(account, month) for month in range(filing.effective, last + 1))
    # A rate is rounded to the nearest, or down where the nearest would pass the cap.
    rounding = therms * SMALLEST_RATE * (1 if "cap" in filed else Fraction(1, 2)) + CENT * (last - filing.end)
    assert abs(recovered - Fraction(filed["to_amortize"])) <= rounding, account


def assert_within_cap(twins, filing, group, filed):
    model, rise = twins.model, Amortization(twins, group).rise_in(filing.effective)
    if model.cap_counts_refund:
        rise += Amortization(twins, EARNINGS).rise_in(filing.effective)
    billed_rise = rise / (1 - percent(model.revenue_sensitive_percent))
    limit = percent(model.cap_percent) * model.cap_base_a_therm(filing, group)
    # Rates that are read back from cents are out by far less than this. The cap is never below zero.
    assert billed_rise <= limit + SMALLEST_RATE / 10 or Fraction(filed["rate"]) <= 0, group


@pytest.mark.parametrize(("kind", "seed"), invented.cases(4))
def test_a_rate_recovers_what_it_was_set_to_within_its_cap(tmp_path, kind, seed):
    chance = random.Random(f"recovery {seed}")
    model = selling_as_forecast(chance, kind, seed)
    twins, end, delay = Twins(tmp_path, model), model.first + 11, chance.randint(1, 4)
    first = order_for(chance, model, end, end + delay, months=chance.choice([5, 12, 15]))
    second = order_for(chance, model, end + 12, end + 12 + delay, months=chance.choice([4, 7]))
    filed = []
    for filing in (first, second):
        twins.close(filing.effective - 1)
        filed.append(twins.approve(filing))
    twins.close(last_month(second, model.groups[0]))

    for filing, result in zip((first, second), filed, strict=True):
        for account in model.accounts:
            # What a rate has not recovered when the next one starts is that one's residual.
            if filing is second or last_month(first, account) < second.effective:
                assert_recovers(twins, filing, account, as_ordered(result, account))
            if model.cap_percent and account != EARNINGS:
                assert_within_cap(twins, filing, account, as_ordered(result, account))

"""Random mechanisms, inputs and filings for the model. Every figure is illustrative."""

import itertools
import os
import random
from dataclasses import replace
from fractions import Fraction as F

from tests.whole_product.model import kinds
from tests.whole_product.model.arithmetic import Terms, day, rounded
from tests.whole_product.model.filings import Filing, owed, work_out
from tests.whole_product.model.kinds import EARNINGS, Account

TERMS = list(
    itertools.product(
        ("opening", "average", "closing"),
        ("twelfths", "actual/365", "actual/360", "actual/actual"),
        ("monthly", "quarterly"),
    )
)
KINDS = {
    "lost-margin": kinds.LostMargin,
    "revenue-per-customer": kinds.RevenuePerCustomer,
    "purchased-gas": kinds.PurchasedGas,
    "deferred-cost": kinds.DeferredCost,
}
SCHEDULES = {"101": 100_000, "102": 30_000, "103": 8_000}  # with a month's usual therms
EVERY = list(SCHEDULES)
TWO_GROUPS = {"small": (["101"], ["101", "103"]), "large": (["102", "103"], ["102"])}
# Each account's schedules, before and after they move.
ACCOUNTS = {
    "lost-margin": {"all": (EVERY, ["101", "102"])},
    "revenue-per-customer": TWO_GROUPS | {EARNINGS: (EVERY, EVERY)},
    "purchased-gas": {"commodity": (EVERY, EVERY), "non-commodity": (["101", "103"], ["101", "102"])},
    "deferred-cost": TWO_GROUPS,
}
MONTHS_OF_INPUTS, MONTHS_OF_FORECAST = 52, 78


def cases(count, also=()):
    """So many seeds, with the kinds in turn. TRUEUP_TEST_SEEDS=100-199 tries those in their place."""
    seeds = [*range(count), *also]
    if chosen := os.environ.get("TRUEUP_TEST_SEEDS"):
        first, last = map(int, chosen.split("-"))
        seeds = range(first, last + 1)
    return [(list(KINDS)[seed % len(KINDS)], seed) for seed in seeds]


def dollars(chance, least, most):
    return F(chance.randrange(least * 100, most * 100), 100)


def price(chance, kind):
    if kind == "revenue-per-customer":
        return dollars(chance, 24, 29)
    return F(chance.randrange(22_000, 30_000), 100_000)


def terms(chance, choices):
    places, tax = chance.choice([None, None, 4]), chance.choice([0, 0, 21])
    return Terms(dollars(chance, 1, 12), *choices, factor_places=places, net_of_tax_percent=tax)


def rarer(chance, usual):
    compounding, credit = chance.choice(["none", "none", usual.compounding]), chance.choice([None, 3, 9])
    annual = chance.choice([0, usual.annual_percent, usual.annual_percent]) if credit else usual.annual_percent
    rates = {"annual_percent": annual, "credit_annual_percent": credit, "at_least_percent": chance.choice([None, 5])}
    return replace(usual, compounding=compounding, **rates)


def account(chance, name, schedules, is_mid_quarter):
    if name == EARNINGS:
        return Account(*schedules, first_rate=0, opening={}, uncompounded={})
    opening = dollars(chance, -9_000, 30_000)
    so_far = {"amortization": rounded(opening / 100)} if is_mid_quarter else {}
    return Account(*schedules, rounded(opening / 1_500_000, 5), {"amortization": opening}, so_far)


def mechanism(chance, kind, seed):
    """Each dozen seeds goes through all the interest terms. Every other dozen has the rarer ones in it."""
    first = 2023 * 12 + chance.choice([0, 6, 10, 5])  # two of these years end in mid-quarter
    dozen, place = divmod(seed, 12)
    shuffled = random.Random(dozen).sample(TERMS, len(TERMS))
    deferral, amortization = terms(chance, shuffled[place]), terms(chance, shuffled[place + 12])
    if dozen % 2:
        deferral, amortization = rarer(chance, deferral), rarer(chance, amortization)
    is_mid_quarter = first % 3 != 0 and amortization.compounding == "quarterly"
    made = KINDS[kind](
        first=first,
        schedules_move=first + chance.randrange(1, 40),
        accounts={name: account(chance, name, each, is_mid_quarter) for name, each in ACCOUNTS[kind].items()},
        deferral_interest=deferral,
        amortization_interest=amortization,
        amortize_on=chance.choice(["billed", "calendar"]),
        cap_percent=None if kind == "purchased-gas" else chance.choice([2, 3]),
        revenue_sensitive_percent=chance.choice([0, F("2.98")]),
        price=price(chance, kind),
    )
    if EARNINGS in made.accounts:
        made.earnings_interest_from = chance.choice(["booking", "year-end"])
        made.cap_counts_refund = chance.choice([False, True])
    level = chance.choice([85, 95, 125])
    for month in range(first - 1, first + MONTHS_OF_INPUTS):
        made.inputs |= sales(chance, kind, month, level)
    for month in range(first, first + MONTHS_OF_INPUTS):
        made.inputs |= costs(chance, kind, month)
    for month, (schedule, usual) in itertools.product(range(first, first + MONTHS_OF_FORECAST), SCHEDULES.items()):
        made.inputs["forecast", month, schedule] = {"forecast_therms": chance.randrange(usual // 2, usual * 3 // 2)}
    return made


def sales(chance, kind, month, level):
    """A month's rows, at about `level` percent of the usual therms."""
    rows = {}
    for schedule, usual in SCHEDULES.items():
        billed = usual * level // 100 + chance.randrange(-usual // 10, usual // 10)
        row = {"billed_therms": billed, "unbilled_therms": chance.randrange(usual // 5, usual // 3)}
        if kind == "lost-margin":
            row["weather_adjustment_therms"] = chance.randrange(-900, 900)
            row["new_customer_therms"] = chance.randrange(500)
        if kind == "revenue-per-customer":
            row["customers"] = usual // 100 + chance.randrange(5)
            row["billed_margin"] = rounded(billed * F("0.24216"))
            row["unbilled_margin"] = rounded(row["unbilled_therms"] * F("0.24216"))
        rows["sales", month, schedule] = row
    return rows


def costs(chance, kind, month):
    if kind == "deferred-cost":
        return {("amounts", month, f"m.{group}"): {"deferred": dollars(chance, -2_000, 6_000)} for group in TWO_GROUPS}
    if kind != "purchased-gas":
        return {}
    return {
        ("costs", month, "supply"): {"amount": dollars(chance, 30_000, 48_000)},
        ("costs", month, "demand"): {"amount": dollars(chance, 18_000, 26_000)},
        ("costs", month, "embedded_demand"): {"amount": dollars(chance, 1, 900)},
        ("costs", month, "pipeline_refund"): {"amount": dollars(chance, 1, 500)},
        ("releases", month, "R1"): {"revenue": dollars(chance, -2_000, 3_000), "full_rate_revenue": 1_000},
        ("storage", month, "valley"): {
            "injected_therms": chance.randrange(5_000, 9_000),
            "injected_gas_cost": dollars(chance, 1_500, 3_000),
            "injection_charges": dollars(chance, 1, 50),
            "withdrawn_therms": chance.randrange(12_000),
            "withdrawal_charges": dollars(chance, 1, 50),
        },
    }


def other_figures(chance, kind, month):
    return sales(chance, kind, month, level=chance.randrange(40, 160)) | costs(chance, kind, month)


def filing(chance, mechanism, end, effective):
    """A year's filing as the company makes it. Its tests and its cap each bind about half of the time."""
    return Filing(
        end,
        effective,
        recovery_months=chance.choice([12, 12, 5, 18]),
        income=chance.choice([70_000, 83_333, 88_000, 91_250, 97_531]),
        dsm_percent=chance.choice([60, 70, 85, 90, 100, 110]),
        normalized_revenue=chance.choice([300_000, 50_000_000]),
        overall_rate=chance.choice([F("0.41375"), F(50)]),
    )


def last_day(chance, effective):
    return day(effective + chance.choice([2, 7, 11, 14, 20]), chance.choice([31, 31, 10]))


def rule_on(chance, mechanism, filing):
    """Add what the commission orders to a filing."""
    filing.replace_rate = chance.random() < 0.2
    lines = work_out(mechanism, filing).lines
    if EARNINGS in mechanism.accounts:
        dispose_of_earnings(chance, mechanism, filing, lines)
    for group in mechanism.groups:
        if chance.random() < 0.3:
            filing.ordered[group] = {"until": last_day(chance, filing.effective)}
    lines = work_out(mechanism, filing).lines
    for group in mechanism.groups:
        amount, ordered = lines[group].to_amortize, filing.ordered.get(group, {})
        if amount > 0 and chance.random() < 0.4:
            ordered["disallowed"] = rounded(amount * chance.choice([F(1, 7), F(1, 3), F(9, 10)]))
        if chance.random() < 0.15:
            ordered["to_amortize"] = rounded(amount / 2)
        if chance.random() < 0.15:
            ordered["rate"] = rounded(lines[group].rate * F(2, 3), 5)
        if ordered:
            filing.ordered[group] = ordered
    return filing


def dispose_of_earnings(chance, mechanism, filing, lines):
    available = owed(mechanism, filing)
    if available <= 0:
        return
    group = chance.choice(mechanism.groups)
    if lines[group].requested > 0 and chance.random() < 0.6:
        filing.offsets[group] = rounded(min(available, lines[group].requested) / 2)
    filing.refund = chance.choice([None, "all", rounded(available / 3)])
    if filing.refund and chance.random() < 0.3:
        filing.ordered[EARNINGS] = {"until": last_day(chance, filing.effective)}

"""Each pattern's tariff in plain arithmetic, with its template's values, and illustrative inputs for it.

`n` counts months from January 2025. `sold` is a group's column of the sales table, summed over its schedules.
"""

from collections.abc import Callable
from decimal import Decimal as D
from typing import NamedTuple

from tests.trueup.templates.by_hand import rounded


def numbers(text):
    return [D(each) for each in text.split()]


RESIDENTIAL, COMMERCIAL, EVERYONE = ("1",), ("2", "3"), ("1", "2", "3")
MARGIN = {
    RESIDENTIAL: numbers("58.00 48.50 40.25 27.00 17.50 11.00 9.75 9.25 12.50 26.00 45.75 60.50"),
    COMMERCIAL: numbers("232 195 160 108 70 46 40 39 52 104 181 240"),
}
NEW_MARGIN = numbers("49.30 41.20 34.20 22.95 14.90 9.35 8.30 7.85 10.60 22.10 38.90 51.40")
USE = {
    RESIDENTIAL: numbers("118 97 80 55 33 21 16 15 18 41 84 121"),
    COMMERCIAL: numbers("560 470 390 275 180 125 105 100 115 215 400 575"),
}
PART_OF_TARGET = numbers("16 14 11 7.5 5 3.5 3 3 3.5 6.5 11.5 15.5")
YEAR = range(12)


def sales(schedule, n):
    like = RESIDENTIAL if schedule == "1" else COMMERCIAL
    customers = {"1": 10_000 + 7 * n, "2": 700 + n, "3": 300}[schedule]
    therms = rounded(customers * USE[like][n % 12] * (93 + n % 7) / 100, 0)
    return {
        "customers": customers,
        "new_customers": customers // 40 + n,
        "billed_therms": therms,
        "normalized_therms": therms + 911 * (n % 5),
        "forecast_therms": therms + 500,
        "billed_margin": rounded(customers * MARGIN[like][n % 12] * (94 + n % 4) / 101),
        "unbilled_margin": D(1000 * (n % 3)),
    }


def sold(group, n, column="billed_therms"):
    return sum(sales(schedule, n)[column] for schedule in group)


def of_month(n):
    """Gas costs more than is billed for it in some months, and less in others."""
    therms = sold(EVERYONE, n)
    supply = rounded(therms * (520 + 37 * (n % 6)) / 1000)
    return {
        "supply": supply,
        "transportation": D("18250.40"),
        "gas_cost": supply,
        "gas_rate": D("0.613") if n % 12 < 9 else D("0.571"),
        "purchase_cost": supply,
        "purchased_therms": therms,
        # Each year falls in another tier.
        "index_price": numbers("0.633 0.655 0.720 0.590 0.618 0.6 0.6")[n // 12],
    }


def earned(group, n):
    return sold(group, n, "billed_margin") + sold(group, n, "unbilled_margin") - sold(group, n - 1, "unbilled_margin")


def allowed(group, n):
    return rounded(sold(group, n, "customers") * MARGIN[group][n % 12])


def margin_short(group, n):
    return allowed(group, n) - earned(group, n)


def use_short(group, n):
    therms = sold(group, n, "customers") * USE[group][n % 12] - sold(group, n, "normalized_therms")
    return rounded(therms * D("0.41" if group == RESIDENTIAL else "0.32"))


def two_allowances(group, n):
    new = sold(group, n, "new_customers")
    existing = sold(group, n, "customers") - new
    return existing * MARGIN[group][n % 12] + new * NEW_MARGIN[n % 12] - earned(group, n)


def target_short(group, n):
    return (36_500 if group == RESIDENTIAL else 14_800) * PART_OF_TARGET[n % 12] - earned(group, n)


def supply_uncollected(group, n):
    return of_month(n)["supply"] - rounded(of_month(n)["gas_rate"] * sold(group, n))


def cost_uncollected(group, n):
    return supply_uncollected(group, n) + of_month(n)["transportation"]


def part_of(group, figure):
    own, other = (sum(figure(each, n) for n in YEAR) for each in sorted(MARGIN, key=group.__ne__))
    return own / (own + other)


def half_of_excess(group, year):
    return rounded((3_060_000 - 40_000_000 * D("0.075")) / D("0.76") / 2 * part_of(group, allowed))


def three_percent(group):
    """Of revenue. It binds on the residential class only."""
    return D("0.03") * (3_000_000 if group == RESIDENTIAL else 5_000_000)


def above_equity_return(group, year):
    return rounded((2_500_000 - 20_000_000 * D("0.109")) / D("0.76") * D("0.33") * part_of(group, sold))


def out_of_the_bank(group, year):
    """It opens 50,000 short. Then come 30,000 short, 100,000 over and 40,000 over."""
    return rounded(D((0, 20_000, 40_000)[year]) / D("0.76"))


def against_benchmark(group, year):
    months = [of_month(12 * year + n) for n in YEAR]
    cost = sum(each["purchase_cost"] for each in months)
    benchmark = sum(rounded(each["purchased_therms"] * each["index_price"]) for each in months)
    saved = 100 * (benchmark - cost) / benchmark
    is_in_its_tier, percent = (
        (1 < saved < 5, -(saved - 1) / 4),
        (5 < saved < 8, -1 - (saved - 5) / 10),
        (saved > 12, -D("1.5") * cost / benchmark),
        (saved < -2, (-saved - 2) / 2),
        (0 < saved < 1, 0),
    )[year]
    assert is_in_its_tier, (year, saved)
    return rounded(benchmark * percent / 100)


class Pattern(NamedTuple):
    groups: dict[str, tuple[str, ...]]  # by account
    deferred: Callable = lambda group, n: 0
    columns: tuple[str, ...] = ()  # of the sales table, of the monthly one, or invoices
    figures: tuple[tuple[object, ...], ...] = ((),)  # for the blanks of each year's filing
    shared: Callable = lambda group, year: 0
    largest_increase: Callable | None = None
    interest: tuple[int, int] = (6, 6)  # on debits and on credits
    places: int = 5
    is_as_booked: bool = False
    uses_last_year: bool = False


def classes(mechanism):
    return {f"{mechanism}.residential": RESIDENTIAL, f"{mechanism}.commercial": COMMERCIAL}


_MARGINS = ("customers", "billed_margin", "unbilled_margin")
PATTERNS = {
    "revenue-per-customer": Pattern(classes("decoupling"), margin_short, _MARGINS),
    "use-per-customer": Pattern(classes("decoupling"), use_short, ("customers", "normalized_therms")),
    "new-customers": Pattern({"decoupling.residential": RESIDENTIAL}, two_allowances, (*_MARGINS, "new_customers")),
    "shared-earnings": Pattern(
        classes("decoupling"),
        margin_short,
        _MARGINS,
        figures=((40_000_000, 3_060_000, "0.76", 3_000_000, 5_000_000),),
        shared=half_of_excess,
        largest_increase=three_percent,
    ),
    "revenue-target": Pattern(classes("balancing"), target_short, _MARGINS[1:]),
    "gas-cost": Pattern(
        {"gas.retail": EVERYONE},
        cost_uncollected,
        ("supply", "transportation", "gas_rate"),
        interest=(0, 0),
        places=3,
        is_as_booked=True,
    ),
    "last-years-volumes": Pattern(
        {"gas.sales": EVERYONE}, supply_uncollected, ("supply", "gas_rate"), interest=(0, 6), uses_last_year=True
    ),
    "return-on-equity": Pattern(
        classes("sharing"), figures=((2_500_000, 40_000_000, 50, "0.76"),), shared=above_equity_return
    ),
    "earnings-bank": Pattern(
        {"gas.sales": EVERYONE},
        supply_uncollected,
        ("supply", "gas_rate"),
        figures=((2_370_000, "0.76"), (2_500_000, "0.76"), (2_440_000, "0.76")),
        shared=out_of_the_bank,
    ),
    "cost-benchmark": Pattern(
        {"incentive.core": EVERYONE},
        columns=("purchase_cost", "purchased_therms", "index_price"),
        figures=((),) * 5,
        shared=against_benchmark,
    ),
}

"""The example utilities' input tables. Every figure in them is illustrative."""

from collections.abc import Iterator
from decimal import Decimal
from zlib import crc32

from accounts.mechanisms.purchased_gas.cost_tables import STORAGE
from ledger.money import rounded
from ledger.months import Month

Rows = list[tuple[object, ...]]
# Each month's use, in thousandths of the year's, January first.
SEASON = (168, 138, 116, 75, 49, 30, 26, 23, 35, 72, 118, 150)


def _vary(figure: int | Decimal, percent: int, *seed: object) -> int:
    """Up to so many percent either way, and the same in every run."""
    return int(figure * (10_000 + crc32(repr(seed).encode()) % (200 * percent + 1) - 100 * percent) // 10_000)


def _normal(yearly: int, month: Month) -> int:
    return yearly * SEASON[month.number - 1] // 1000


def _sold(yearly: int, month: Month, schedule: str, level: int = 100) -> tuple[int, int]:
    """Billed and unbilled therms."""
    billed = _vary(_vary(_normal(yearly, month) * level // 100, 5, month), 2, month, schedule)
    return billed, _vary(billed * 3 // 10, 6, "unbilled", month, schedule)


def _forecast(yearly: dict[str, int], months: list[Month]) -> Rows:
    ahead = months[1].through(months[-1].plus(18))
    return [
        ("month", "schedule", "forecast_therms"),
        *((m, code, _normal(therms, m)) for m in ahead for code, therms in yearly.items()),
    ]


def cascade_tables(months: list[Month]) -> dict[str, Rows]:
    classes = {  # customers, therms a year, margin a therm
        "503": (203_000, 128_000_000, "0.44"),
        "504": (27_500, 92_000_000, "0.315"),
        "505": (490, 12_500_000, "0.235"),
        "511": (95, 16_500_000, "0.175"),
        "570": (7, 2_200_000, "0.12"),
        "663": (200, 620_000_000, "0.031"),
    }
    sales: Rows = [("month", "schedule", "customers", "billed_therms", "billed_margin", "unbilled_margin")]
    for age, month in enumerate(months):
        for code, (customers, yearly, margin) in classes.items():
            billed, unbilled = _sold(yearly, month, code, 97)
            sales.append(
                (
                    month,
                    code,
                    customers + customers * age // 1200,
                    billed,
                    rounded(billed * Decimal(margin)),
                    rounded(unbilled * Decimal(margin)),
                )
            )
    return {
        "sales": sales,
        "forecast": _forecast({code: yearly for code, (_, yearly, _) in classes.items()}, months),
        "amounts": [("month", "account", "deferred"), ("2025-04", "commission-fee.all", "182500.00")],
    }


def avista_tables(months: list[Month]) -> dict[str, Rows]:
    sales: Rows = [
        ("month", "schedule", "billed_therms", "unbilled_therms", "weather_adjustment_therms", "new_customer_therms")
    ]
    for month in months:
        billed, unbilled = _sold(116_000_000, month, "101", 96)
        sales.append(
            (
                month,
                "101",
                billed,
                unbilled,
                _vary(billed, 3, "weather", month) - billed,
                _vary(billed // 50, 10, month),
            )
        )
    return {"sales": sales, "forecast": _forecast({"101": 112_000_000}, months)}


def oregon_tables(months: list[Month]) -> dict[str, Rows]:
    yearly = {"101": 50_000_000, "104": 34_000_000, "170": 3_000_000}
    sales: Rows = [("month", "schedule", "billed_therms", "unbilled_therms")]
    sales += [(month, code, *_sold(therms, month, code)) for month in months for code, therms in yearly.items()]
    storage: Rows = [STORAGE.required]
    releases: Rows = [("month", "reference", "revenue", "full_rate_revenue")]

    def costs(month: Month) -> Iterator[tuple[object, ...]]:
        price = Decimal(_vary(30_500 if month < "2024-11" else 30_000, 9, "price", month)) / 100_000
        injected = _vary(750_000, 8, "in", month) if 5 <= month.number <= 9 else 0
        withdrawn = _vary(900_000, 8, "out", month) if month.number in (11, 12, 1, 2) else 0
        fees = [rounded(therms * Decimal("0.003")) for therms in (injected, withdrawn)]
        storage.append((month, "main", injected, rounded(injected * price), fees[0], withdrawn, fees[1]))
        releases.extend(
            (month, f"R-{month}-{n}", rounded(Decimal(_vary(2_000_000, 35, n, month)) / 100), "20000.00")
            for n in (1, 2)
        )
        bought = rounded(
            (sum(_sold(therms, month, code)[0] for code, therms in yearly.items()) + injected - withdrawn) * price
        )
        lines = {
            "supply": bought,
            "fuel": rounded(bought / 90),
            "variable_transport": rounded(bought / 140),
            "demand": Decimal("1265000.00"),
        }
        yield from (
            (month, category, amount, f"INV-{month}-{n}") for n, (category, amount) in enumerate(lines.items(), 1)
        )

    gas_costs: Rows = [
        ("month", "category", "amount", "reference"),
        *(line for month in months[1:] for line in costs(month)),
    ]
    return {
        "sales": sales,
        "gas-costs": gas_costs,
        "storage": storage,
        "capacity-releases": releases,
        "forecast": _forecast(yearly, months),
    }

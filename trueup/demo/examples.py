"""The three template utilities with illustrative figures. The tariff values are real; all else here is invented."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from zlib import crc32

from accounts.mechanisms.purchased_gas.inputs import STORAGE
from ledger.money import rounded
from ledger.months import Month

Rows = list[tuple[object, ...]]
# Each month's use, in thousandths of the year's, January first.
_SEASON = (168, 138, 116, 75, 49, 30, 26, 23, 35, 72, 118, 150)


@dataclass(frozen=True)
class Example:
    template: str
    name: str
    first_month: Month
    last_closed: Month
    blanks: list[str]  # for each FILL IN of book.toml, in order
    tables: Callable[[list[Month]], dict[str, Rows]]
    filings: dict[str, list[str]] = field(default_factory=dict)  # by the year's end, the blanks of its file


def _vary(figure: int | Decimal, percent: int, *seed: object) -> int:
    """Up to so many percent either way, and the same in every run."""
    return int(figure * (10_000 + crc32(repr(seed).encode()) % (200 * percent + 1) - 100 * percent) // 10_000)


def _normal(yearly: int, month: Month) -> int:
    return yearly * _SEASON[month.number - 1] // 1000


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


def _cascade(months: list[Month]) -> dict[str, Rows]:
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


def _avista(months: list[Month]) -> dict[str, Rows]:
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


def _oregon(months: list[Month]) -> dict[str, Rows]:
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


_DOCKET = '"UG-000000 (illustrative)"'
_ESTIMATE = ['"Winter and summer strips"', "89000000", "0.313366", "1.0", "1.5", "16070400.00", "480000.00"]
EXAMPLES = (
    Example(
        "cascade-wa",
        "Cascade Rule 21, illustrative figures",
        Month("2025-01"),
        Month("2026-08"),
        [
            "0.00412",
            "0",
            "0",
            "1105220.18",
            "-0.00231",
            "0",
            "0",
            "-88410.77",
            "1850000.00",
            "8400000.00",
            *["0.65"] * 5,
        ],
        _cascade,
        {"2025-12": ['"2026-05"', _DOCKET, "640000000.00", "50176000.00", "7.185", "0.7551", "1.21375", "0.91840"]},
    ),
    Example(
        "avista-wa",
        "Avista Schedule 159, illustrative figures",
        Month("2009-07"),
        Month("2012-12"),
        [str([share * 116_000 for share in _SEASON]), "0", "0", "671340.25"],
        _avista,
        {
            "2010-06": [
                '"2010-11"',
                _DOCKET,
                "180000000.00",
                "14220000.00",
                "8.25",
                "0.6210",
                "900000",
                "1043087",
                "98500000.00",
            ],
            "2011-06": [
                '"2011-11"',
                _DOCKET,
                "186000000.00",
                "15480000.00",
                "8.25",
                "0.6210",
                "1150000",
                "1100000",
                "99200000.00",
            ],
            "2012-06": [
                '"2012-11"',
                _DOCKET,
                "191000000.00",
                "15100000.00",
                "8.25",
                "0.6210",
                "1210000",
                "1150000",
                "99900000.00",
            ],
        },
    ),
    Example(
        "oregon-pga",
        "Oregon Schedule 177, illustrative figures",
        Month("2023-11"),
        Month("2025-12"),
        [
            "7.071",
            "5.40",
            "6000000",
            "1561200.00",
            '["101", "104", "170"]',
            "0.01150",
            "-120455.10",
            "0",
            "1015300.42",
            '["101", "104"]',
            "-0.00420",
            "2310877.35",
            "0",
            "-352118.06",
        ],
        _oregon,
        {"2024-06": ['"2024-11"', _DOCKET, *_ESTIMATE], "2025-06": ['"2025-11"', _DOCKET, *_ESTIMATE]},
    ),
)

"""The three template utilities. The tariff values are real; what fills the templates' blanks is illustrative."""

from collections.abc import Callable
from dataclasses import dataclass

from ledger.months import Month
from trueup.demo.invented_tables import SEASON, Rows, avista_tables, cascade_tables, oregon_tables

# What fills a template's blanks, as TOML text, by table and key. Keys before any table are under "".
Blanks = dict[str, dict[str, str]]


@dataclass(frozen=True)
class Example:
    template: str
    name: str
    first_month: Month
    last_closed: Month
    blanks: Blanks  # of book.toml
    tables: Callable[[list[Month]], dict[str, Rows]]
    filings: dict[str, Blanks]  # by the year's end


def _heading(*, year_ended: str, effective: str) -> dict[str, str]:
    return {"year_ended": f'"{year_ended}"', "effective": f'"{effective}"', "docket": '"UG-000000 (illustrative)"'}


_CASCADE = Example(
    template="cascade-wa",
    name="Cascade Rule 21, illustrative figures",
    first_month=Month("2025-01"),
    last_closed=Month("2026-08"),
    blanks={
        "mechanisms.decoupling.groups.small": {
            "amortization_rate": "0.00412",
            "deferral": "0",
            "pending": "0",
            "amortization": "1105220.18",
        },
        "mechanisms.decoupling.groups.large": {
            "amortization_rate": "-0.00231",
            "deferral": "0",
            "pending": "0",
            "amortization": "-88410.77",
        },
        "mechanisms.commission-fee.groups.all": {"amortization": "1850000.00"},
        "mechanisms.covid.groups.all": {"amortization": "8400000.00"},
        **{f"rate_schedules.{code}": {"gas_cost": "0.65"} for code in (503, 504, 505, 511, 570)},
    },
    tables=cascade_tables,
    filings={
        "2025-12": {
            "": _heading(year_ended="2025-12", effective="2026-05"),
            "earnings": {
                "rate_base": "640000000.00",
                "net_operating_income": "50176000.00",
                "authorized_return_percent": "7.185",
                "conversion_factor": "0.7551",
            },
            "groups.small": {"overall_rate": "1.21375"},
            "groups.large": {"overall_rate": "0.91840"},
        }
    },
)

_AVISTA_TERMS = {"authorized_return_percent": "8.25", "conversion_factor": "0.6210"}
_AVISTA = Example(
    template="avista-wa",
    name="Avista Schedule 159, illustrative figures",
    first_month=Month("2009-07"),
    last_closed=Month("2012-12"),
    blanks={
        "mechanisms.decoupling.groups.general": {
            "base_therms": str([share * 116_000 for share in SEASON]),
            "deferral": "0",
            "pending": "0",
            "amortization": "671340.25",
        }
    },
    tables=avista_tables,
    filings={
        "2010-06": {
            "": _heading(year_ended="2010-06", effective="2010-11"),
            "earnings": {"rate_base": "180000000.00", "net_operating_income": "14220000.00", **_AVISTA_TERMS},
            "dsm": {"achieved_therms": "900000", "target_therms": "1043087"},
            "groups.general": {"normalized_revenue": "98500000.00"},
        },
        "2011-06": {
            "": _heading(year_ended="2011-06", effective="2011-11"),
            "earnings": {"rate_base": "186000000.00", "net_operating_income": "15480000.00", **_AVISTA_TERMS},
            "dsm": {"achieved_therms": "1150000", "target_therms": "1100000"},
            "groups.general": {"normalized_revenue": "99200000.00"},
        },
        "2012-06": {
            "": _heading(year_ended="2012-06", effective="2012-11"),
            "earnings": {"rate_base": "191000000.00", "net_operating_income": "15100000.00", **_AVISTA_TERMS},
            "dsm": {"achieved_therms": "1210000", "target_therms": "1150000"},
            "groups.general": {"normalized_revenue": "99900000.00"},
        },
    },
)

_ESTIMATE = {
    "name": '"Winter and summer strips"',
    "therms": "89000000",
    "price": "0.313366",
    "lost_gas_percent": "1.0",
    "fuel_in_kind_percent": "1.5",
    "demand_cost": "16070400.00",
    "release_benefits": "480000.00",
}
_OREGON = Example(
    template="oregon-pga",
    name="Oregon Schedule 177, illustrative figures",
    first_month=Month("2023-11"),
    last_closed=Month("2025-12"),
    blanks={
        "interest.deferring": {"annual_percent": "7.071"},
        "interest.amortizing": {"annual_percent": "5.40"},
        "mechanisms.pga": {"therms": "6000000", "cost": "1561200.00"},
        "mechanisms.pga.groups.commodity": {
            "schedules": '["101", "104", "170"]',
            "amortization_rate": "0.01150",
            "deferral": "-120455.10",
            "pending": "0",
            "amortization": "1015300.42",
        },
        "mechanisms.pga.groups.non-commodity": {
            "schedules": '["101", "104"]',
            "amortization_rate": "-0.00420",
            "deferral": "2310877.35",
            "pending": "0",
            "amortization": "-352118.06",
        },
    },
    tables=oregon_tables,
    filings={
        "2024-06": {"": _heading(year_ended="2024-06", effective="2024-11"), "estimate": _ESTIMATE},
        "2025-06": {"": _heading(year_ended="2025-06", effective="2025-11"), "estimate": _ESTIMATE},
    },
)

EXAMPLES = (_CASCADE, _AVISTA, _OREGON)

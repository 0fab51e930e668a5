"""Every key of book.toml, with another value for it. `*` stands for a name that the user chooses."""

from decimal import Decimal as D
from typing import get_args, get_origin

from accounts.chart.presentation_accounts import PresentationAccounts
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.section import Section

_M, _G = "mechanisms.*", "mechanisms.*.groups.*"

# They can change a figure, and can be dated.
DATED = {
    "interest.*.annual_percent": "ferc",
    "interest.*.balance": "closing",
    "interest.*.basis": "actual/360",
    "interest.*.compounding": "monthly",
    "interest.*.credit_annual_percent": 11,
    "interest.*.at_least_percent": 13,
    "interest.*.factor_places": 3,
    "interest.*.net_of_tax_percent": 21,
    "accounts.*.ledger_number": "9999",
    f"{_M}.year_ends": 8,
    f"{_M}.months": [4, 6, 7, 8, 11],
    f"{_M}.deferral_interest": "b",
    f"{_M}.amortization_interest": "a",
    f"{_M}.amortize_on": "billed",
    f"{_M}.accounts.balancing": "186",
    f"{_M}.accounts.deferral": "928",
    f"{_M}.accounts.amortization": "480",
    f"{_M}.accounts.interest_income": "481",
    f"{_M}.accounts.interest_expense": "921",
    f"{_M}.accounts.disallowed": "921",
    f"{_M}.earnings.amortization_rate": D("-0.004"),
    f"{_M}.earnings_interest_from": "year-end",
    f"{_M}.deferral_percent": 90,
    f"{_M}.wacog": D("0.33"),
    f"{_M}.non_commodity_rate": D("0.12"),
    f"{_M}.commodity_percent": 80,
    f"{_M}.non_commodity_percent": 95,
    f"{_M}.release_excess_percent": 50,
    f"{_G}.schedules": ["101"],  # 102 stays known, as a rate schedule
    f"{_G}.amortization_rate": {"101": D("0.02"), "102": D("0.005")},
    f"{_G}.authorized_margin": [47] * 12,
    f"{_G}.base_therms": [250_000] * 12,
    f"{_G}.margin_rate": D("0.25"),
}
# They can change a figure, and have one value for all time.
UNDATED = {
    "first_month": "2024-06",
    "unit": "Ccf",
    f"{_M}.first_month": "2024-06",
    f"{_M}.last_deferral_month": "2024-07",
    f"{_M}.storage.*.therms": 80_000,
    f"{_M}.storage.*.cost": 26_000,
    **{f"{_G}.opening.{stage}": 4321 for stage in ("deferral", "pending", "amortization")},
    **{f"{_G}.opening.uncompounded.{stage}": 800 for stage in ("deferral", "pending", "amortization")},
    **{f"{_M}.earnings.opening.{stage}": -4321 for stage in ("pending", "amortization")},
    **{f"{_M}.earnings.opening.uncompounded.{stage}": -800 for stage in ("pending", "amortization")},
}
# No close of these books reads them: they are words, or are for filings, bills, registers or files yet to come.
IDLE = {
    "name": "Another",
    "fiscal_year_ends": 12,
    "interest.*.cite": "Order 2",
    "accounts.*.name": "Renamed",
    "gl.columns": {"account": "account", "debit": "debit", "credit": "credit", "Company": {"text": "1"}},
    "gl.date_format": "YYYYMMDD",
    "import.columns": {"Rate code": "schedule"},
    "import.schedules": {"RES": "101"},
    "import.categories": {"Pipeline": "demand"},
    "import.ignore_columns": ["Customer"],
    "import.ignore_schedules": ["999"],
    f"{_M}.cite": "Order 2",
    f"{_M}.cap_percent": 3,
    f"{_M}.rate_places": 3,
    f"{_M}.rates_change": 11,
    f"{_M}.alternative_revenue": False,
    "income_tax_percent": 21,
    **{f"presentation.{key}": "9990" for key in PresentationAccounts.KEYS},
    f"{_M}.rate_volumes": "last-twelve-months",
    f"{_M}.residual": "as-booked",
    f"{_M}.project_interest": True,
    f"{_M}.filing_due": "08-15",
    f"{_M}.out_of_cycle_percent": 5,
    f"{_M}.notice_days": 30,
    f"{_M}.cap_counts_refund": True,
    f"{_M}.revenue_sensitive_percent": 3,
    f"{_M}.earnings_band_percent": 1,
    f"{_M}.dsm_bands": [{"at_least": 50, "percent": 45}],
    "rate_schedules.*.name": "General",
    "rate_schedules.*.cite": "Sheet 2",
    "rate_schedules.*.delivery": D("0.4"),
    "rate_schedules.*.basic_charge": 5,
    "rate_schedules.*.minimum_charge": 5,
    "rate_schedules.*.contract_demand_rate": D("0.2"),
    "rate_schedules.*.balancing_rate": D("0.001"),
    "rate_schedules.*.fuel_in_kind_percent": D("0.2"),
    "rate_schedules.*.gas_cost": D("0.5"),
    "rate_schedules.*.includes_gas_cost": False,
    "rate_schedules.*.annual_minimum_therms": 50_000,
    "rate_schedules.*.peak_month_multiple": 7,
    "rate_schedules.*.deficiency_rate": D("0.1"),
    "rate_schedules.*.other_schedule": "103",
    "rate_schedules.*.subject_to": ["590"],
    "riders.*.name": "Rider",
    "riders.*.cite": "Sheet 3",
    "riders.*.amortizes": "m",
    "riders.*.schedules": ["103"],
    "taxes.*.name": "City",
    "taxes.*.cite": "Sheet 4",
    "taxes.*.percent": 6,
    "taxes.*.schedules": ["103"],
}
# Each is a change of more than one key, by the key that it tries.
WHOLE = {
    "riders.*.rate": {"riders.own.cite": "Sheet 5", "riders.own.rate": D("0.01")},
    "accounts.*.type": {"accounts.921.type": "asset", "mechanisms.m.accounts.deferral": "921"},
    f"{_M}.kind": {
        "mechanisms.n": {
            "kind": "deferred-cost",
            "cite": "Order 3",
            "first_month": "2024-07",
            "deferral_interest": "a",
        },
        "mechanisms.n.groups.all.opening.deferral": 5000,
    },
}
# Excess earnings are never in deferral: the first is refused, and the second has no balance to be part of.
NOT_FOR_EARNINGS = {f"{_M}.earnings.opening.deferral", f"{_M}.earnings.opening.uncompounded.deferral"}
# The tests of formulas change these.
OF_FORMULAS = (
    *(f"{_M}.{key}" for key in ("inputs", "values", "monthly", "annual", "out_of_cycle_base")),
    f"{_G}.values",
    f"{_G}.year_so_far",
)

_NAMES = {
    "interest": "a",
    "accounts": "182.3",
    "mechanisms": "m",
    "groups": "commodity",
    "storage": "valley",
    "rate_schedules": "103",
    "riders": "r",
    "taxes": "t",
}


def path_of(key):
    parts = key.split(".")
    return [_NAMES[parts[at - 1]] if part == "*" else part for at, part in enumerate(parts)]


def keys_of(model, prefix=""):
    for name, holds in model.KEYS.items():
        key, is_named = prefix + model.WRITTEN_AS.get(name, name), get_origin(holds) is dict
        inner = get_args(holds)[-1] if is_named else holds
        inner = getattr(inner, "__origin__", inner)
        if isinstance(inner, type) and issubclass(inner, Section):
            for each in KINDS.values() if inner is Mechanism else [inner]:
                yield from keys_of(each, f"{key}.*." if is_named else f"{key}.")
        else:
            yield key


def kinds_with(key):
    if key.endswith("out_of_cycle_percent"):  # the others have no base for it
        return ["revenue-per-customer", "lost-margin", "purchased-gas"]
    if "earnings" in key or key.endswith("cap_counts_refund"):
        return [name for name, kind in KINDS.items() if kind.LIABILITY_ACCOUNTS]
    return [name for name, kind in KINDS.items() if key in keys_of(kind, "mechanisms.*.")] or list(KINDS)


def put(values, path, new, since=None):
    *tables, key = path
    for name in tables:
        values = values.setdefault(name, {})
    before = [{"value": values[key]}] if key in values else []
    values[key] = [*before, {"from": since.first_day, "value": new}] if since else new

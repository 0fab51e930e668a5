"""The model's figures, written as the files that a user would give the book."""

from dataclasses import asdict
from datetime import date
from decimal import Decimal
from fractions import Fraction

from tests.whole_product.model import kinds
from tests.whole_product.model.arithmetic import day, name
from tests.whole_product.model.kinds import EARNINGS

# Each movement has an account of its own on the other side, so that the trial balance tells them apart.
OTHER_SIDES = {"deferral": "407.4", "amortization": "407.3"}
BY_HAND = "928"
ROW_NAMES = {
    "sales": "schedule",
    "forecast": "schedule",
    "costs": "category",
    "releases": "reference",
    "storage": "facility",
    "amounts": "account",
}


def plain(value):
    """A value in TOML. A figure is the same in CSV."""
    match value:
        case dict():
            return "{ " + ", ".join(f"{key} = {plain(each)}" for key, each in given(value)) + " }"
        case list():
            return "[" + ", ".join(map(plain, value)) + "]"
        case str():
            return f'"{value}"'
        case Fraction():
            return f"{Decimal(value.numerator) / value.denominator:f}"
        case bool() | int() | date():
            return str(value).lower()


def given(table):
    return [(key, value) for key, value in table.items() if value is not None]


def toml(tables):
    lines = []
    for heading, table in tables.items():
        lines += [f"[{heading}]" if heading else "", *(f"{key} = {plain(value)}" for key, value in given(table))]
    return "\n".join(lines) + "\n"


def keys_of_kind(mechanism):
    """The mechanism's own keys, and each group's."""
    match mechanism:
        case kinds.LostMargin():
            bands = [{"at_least": least, "percent": share} for least, share in mechanism.BANDS.items()]
            group = {"margin_rate": mechanism.price, "base_therms": [mechanism.BASE_THERMS] * 12}
            return {"kind": "lost-margin", "deferral_percent": mechanism.DEFERRAL_PERCENT, "dsm_bands": bands}, group
        case kinds.RevenuePerCustomer():
            return {
                "kind": "revenue-per-customer",
                "earnings_band_percent": mechanism.BAND_PERCENT,
                "earnings_interest_from": mechanism.earnings_interest_from,
                "cap_counts_refund": mechanism.cap_counts_refund,
            }, {"authorized_margin": [mechanism.price] * 12}
        case kinds.PurchasedGas():
            return {
                "kind": "purchased-gas",
                "wacog": mechanism.price,
                "non_commodity_rate": mechanism.NON_COMMODITY_RATE,
                "commodity_percent": mechanism.COMMODITY_PERCENT,
                "non_commodity_percent": 100,
                "release_excess_percent": mechanism.RELEASE_PERCENT,
                "storage.valley": {"therms": mechanism.STORED_THERMS, "cost": mechanism.STORED_COST},
            }, {}
    return {"kind": "deferred-cost"}, {}


def book_toml(mechanism):
    own_keys, group_keys = keys_of_kind(mechanism)
    tables = {
        "": {"name": "Illustrative", "first_month": name(mechanism.first)},
        "interest.deferred": asdict(mechanism.deferral_interest),
        "interest.in-rates": asdict(mechanism.amortization_interest),
        "mechanisms.m": {
            "cite": "An illustrative tariff",
            "year_ends": (mechanism.first - 1) % 12 + 1,
            "deferral_interest": "deferred",
            "amortization_interest": "in-rates",
            "amortize_on": mechanism.amortize_on,
            "cap_percent": mechanism.cap_percent,
            "revenue_sensitive_percent": mechanism.revenue_sensitive_percent or None,
            "accounts": OTHER_SIDES,
            **own_keys,
        },
    }
    for group in mechanism.groups:
        account = mechanism.accounts[group]
        tables[f"mechanisms.m.groups.{group}"] = {
            "schedules": [
                {"from": day(mechanism.first - 1, 1), "value": account.schedules},
                {"from": day(mechanism.schedules_move, 1), "value": account.later_schedules},
            ],
            "amortization_rate": account.first_rate,
            "opening": account.opening | {"uncompounded": account.uncompounded or None},
            **group_keys,
        }
    return toml(tables)


def input_tables(inputs):
    """The text of each table, by its name."""
    tables = {}
    for (table, month, row_name), figures in inputs.items():
        lines = tables.setdefault(table, [",".join(["month", ROW_NAMES[table], *figures])])
        lines.append(",".join([name(month), row_name, *map(plain, figures.values())]))
    return {table: "\n".join(lines) + "\n" for table, lines in tables.items()}


def filing_toml(mechanism, filing):
    tables = {
        "": {
            "mechanism": "m",
            "year_ended" if filing.is_annual else "balance_as_of": name(filing.end),
            "effective": name(filing.effective),
            "recovery_months": filing.recovery_months,
        }
    }
    replace_rate = filing.replace_rate or None
    if filing.refund:
        amount = None if filing.refund == "all" else filing.refund
        ordered = filing.ordered.get(EARNINGS)
        tables["earnings_refund"] = {"amount": amount, "ordered": ordered, "replace_rate": replace_rate}
    if not filing.is_annual:
        return toml(tables)
    if isinstance(mechanism, kinds.LostMargin | kinds.RevenuePerCustomer):
        tables["earnings"] = {
            "rate_base": kinds.RATE_BASE,
            "net_operating_income": filing.income,
            "authorized_return_percent": kinds.RETURN_PERCENT,
            "conversion_factor": kinds.CONVERSION,
        }
    cap_base = {"overall_rate": filing.overall_rate} if mechanism.cap_percent else {}
    if isinstance(mechanism, kinds.LostMargin):
        tables["dsm"] = {"achieved_therms": filing.dsm_percent, "target_therms": 100}
        cap_base = {"normalized_revenue": filing.normalized_revenue}
    for group in mechanism.groups:
        tables[f"groups.{group}"] = cap_base | {
            "ordered": filing.ordered.get(group),
            "residual": filing.residuals.get(group),
            "earnings_offset": filing.offsets.get(group),
            "replace_rate": replace_rate,
        }
    return toml(tables)

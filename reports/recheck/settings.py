"""The [interest] tables that a recheck offers for book.toml."""

import textwrap
from decimal import Decimal

from accounts.recheck.interest_fit import Fit
from ledger.months import Month
from reports.recheck.accounts_named import listed

_Rates = dict[Month, Decimal | None]  # None for FERC's
_COMMENT_WIDTH = 56  # a comment that the narrowest terminal wrapped could not be pasted


def settings(fits: list[Fit], all_accounts: set[str]) -> list[list[str]]:
    """The lines of each table. Accounts share one where they share a convention and never differ in their rate."""
    offered = [
        (fit, accounts, rates)
        for fit in fits
        if fit.is_good and not fit.is_too_coarse
        for accounts, rates in _sharing_rates(fit)
    ]
    tables = []
    for number, (fit, accounts, rates) in enumerate(offered, 1):
        lines = [] if set(accounts) == all_accounts else _comment(f"For {listed(accounts)}")
        lines.append("[interest.spreadsheet]" if number == 1 else f"[interest.spreadsheet-{number}]")
        tables.append(lines + _rate_lines(rates) + _convention_lines(fit))
    return tables


def _sharing_rates(fit: Fit) -> list[tuple[list[str], _Rates]]:
    groups: list[tuple[list[str], _Rates]] = []
    for account in fit.accounts:
        own = {each.row.month: each.row.annual_percent for each in fit.rows if each.row.account == account}
        for accounts, rates in groups:
            if all(rates[month] == own[month] for month in rates.keys() & own.keys()):
                accounts.append(account)
                rates.update(own)
                break
        else:
            groups.append(([account], own))
    return groups


def _comment(text: str) -> list[str]:
    one_line = "".join(character if character.isprintable() else " " for character in text)
    return [f"# {line}" for line in textwrap.wrap(one_line, _COMMENT_WIDTH, break_on_hyphens=False)]


def _rate_lines(rates: _Rates) -> list[str]:
    changes: list[tuple[Month, str]] = []
    for month, percent in sorted(rates.items()):
        value = '"ferc"' if percent is None else f"{percent:f}"
        if not changes or changes[-1][1] != value:
            changes.append((month, value))
    if len(changes) == 1:
        return [f"annual_percent = {changes[0][1]}"]
    dated = [f"  {{ from = {month.first_day}, value = {value} }}," for month, value in changes]
    return ["annual_percent = [", *dated, "]"]


def _convention_lines(fit: Fit) -> list[str]:
    lines = []
    for key, value in fit.convention._asdict().items():
        rivals = dict.fromkeys(str(other or "none") for each in fit.equals if (other := getattr(each, key)) != value)
        if rivals:
            lines += _comment(f"The {key} is not certain: {' or '.join(rivals)} would fit as well.")
        if value:
            lines.append(f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value}")
    return lines

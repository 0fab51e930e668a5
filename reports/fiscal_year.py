"""Balances as a general ledger has them, with the income of each ended fiscal year closed to equity."""

from collections.abc import Mapping

from accounts.chart.sub_accounts import is_sub_account
from ledger.months import Month
from ledger.records import Account
from ledger.storage.reader import Reader

# No entry posts to it, unless book.toml adds it to the chart.
RETAINED = Account("216", "Unappropriated retained earnings", "equity", "216", "")


def last_year_end(month: Month, fiscal_year_ends: int) -> Month:
    """The end of the fiscal year before the one that holds the month."""
    return month.plus(-13).next(fiscal_year_ends)


def closed_to_equity(reader: Reader, month: Month, fiscal_year_ends: int | None) -> dict[str, int]:
    """What each income and expense account had gathered before the month's fiscal year began."""
    if fiscal_year_ends is None:
        return {}
    chart, before = reader.accounts(), reader.balances(last_year_end(month, fiscal_year_ends))
    return {
        code: cents
        for code, cents in before.items()
        if cents and chart[code].type in ("income", "expense") and not is_sub_account(code)
    }


def after_closing(balances: Mapping[str, int], closed: Mapping[str, int]) -> dict[str, int]:
    found = {code: cents - closed.get(code, 0) for code, cents in balances.items()}
    if closed:
        found[RETAINED.code] = found.get(RETAINED.code, 0) + sum(closed.values())
    return found

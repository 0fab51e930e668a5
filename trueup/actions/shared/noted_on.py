"""The account and the month that a note or an attachment is about."""

from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.close.history import History
from ledger.errors import Refused, suggest
from ledger.months import Month


def known_accounts(history: History) -> dict[str, str]:
    """By each name that a user may give. A mechanism with one account is that account."""
    codes = list(history.tariff.chart(history.open_month))
    known = {code: code for code in (*codes, *map(balancing, filter(is_sub_account, codes)))}
    for name, mechanism in history.tariff.mechanisms.items():
        own = [account.code for account in mechanism.balancing_accounts() if not account.is_liability]
        known[name] = own[0] if len(own) == 1 else name
    return known


def given_account(history: History, given: str) -> str:
    known = known_accounts(history)
    if given not in known:
        raise Refused(f"There is no account {given}.", remedy=suggest(str(given), known))
    return known[given]


def require_begun(history: History, month: Month) -> None:
    first, last = history.tariff.first_month, history.open_month
    if not first <= month <= last:
        raise Refused(f"The book has no month {month}.", remedy=f"Give one from {first} to the open month, {last}.")

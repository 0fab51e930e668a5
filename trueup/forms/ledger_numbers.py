"""The company's own number for each account, as a form lists and changes them."""

from typing import NamedTuple

from accounts.chart.ferc_accounts import OPENING, AccountSection
from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.tariff.book_toml import Tariff
from trueup.forms.tariff_keys import with_key, without_key
from trueup.forms.typed_values import as_text


class LedgerNumber(NamedTuple):
    path: tuple[str, ...]
    code: str  # of the account, or FERC's for a presentation account
    number: str  # its own, or the latest of them
    is_dated: bool = False  # or cited, so that one box cannot hold it
    name: str = ""  # where the chart has none

    @property
    def key(self) -> str:
        return ".".join(self.path)

    def changed_to(self, number: str, text: str) -> str:
        if number == self.number or self.is_dated:
            return text
        return with_key(text, self.path, as_text(number)) if number else without_key(text, self.path)


def ledger_numbers(tariff: Tariff) -> dict[str, list[LedgerNumber]]:
    """Of the mechanisms with their accounts and sub-accounts, of the general accounts, and of the presentation."""
    chart = tariff.chart(tariff.first_month)
    subs = [code for code in chart if is_sub_account(code)]
    own = dict.fromkeys(each for code in subs for each in (code.partition(".")[0], balancing(code), code))
    presented = tariff.presentation
    usual = {key: type(presented)().account(key, {}) for key in presented.KEYS}
    return {
        "mechanisms": [_of_account(tariff, code) for code in own],
        "general": [_of_account(tariff, code) for code in sorted(chart.keys() - own.keys() - {OPENING})],
        "presentation": [
            LedgerNumber(("presentation", key), account.code, presented.given.get(key, ""), name=account.name)
            for key, account in usual.items()
        ],
    }


def _of_account(tariff: Tariff, code: str) -> LedgerNumber:
    given = tariff.accounts.get(code, AccountSection()).ledger_number.dated
    is_dated = any(item.start or item.until or item.cite for item in given)
    return LedgerNumber(("accounts", code, "ledger_number"), code, given[-1].value if given else "", is_dated)

"""`[presentation]`: the general ledger's accounts for the entries that put a balance on the balance sheet.

The book never posts to them, so they need not be in its chart.
"""

from collections.abc import Mapping

from accounts.settings import plain
from accounts.settings.section import Section
from ledger.records import Account

_FERC = {
    "current_asset": ("174", "Miscellaneous current and accrued assets", "asset"),
    "current_liability": ("242", "Miscellaneous current and accrued liabilities", "liability"),
    "reserve": ("253", "Other deferred credits", "liability"),
    "reserve_revenue": ("495", "Other gas revenues", "income"),
    "deferred_tax_liability": ("283", "Accumulated deferred income taxes, other", "liability"),
    "deferred_tax_asset": ("190", "Accumulated deferred income taxes", "asset"),
    "deferred_tax_debit": ("410.1", "Provision for deferred income taxes", "expense"),
    "deferred_tax_credit": ("411.1", "Provision for deferred income taxes, credit", "expense"),
}


class PresentationAccounts(Section):
    """Each is an account of the chart, or else the general ledger's own number."""

    current_asset: plain.Code = ""
    current_liability: plain.Code = ""
    reserve: plain.Code = ""
    reserve_revenue: plain.Code = ""
    deferred_tax_liability: plain.Code = ""
    deferred_tax_asset: plain.Code = ""
    deferred_tax_debit: plain.Code = ""
    deferred_tax_credit: plain.Code = ""

    @property
    def given(self) -> dict[str, str]:
        return {key: code for key, code in self.items() if code}

    def numbers(self) -> set[str]:
        """All that a general ledger may call them."""
        return {*self.given.values(), *(ferc for ferc, *_ in _FERC.values())}

    def accounts(self, chart: Mapping[str, Account]) -> list[Account]:
        return [self.account(key, chart) for key in _FERC]

    def account(self, key: str, chart: Mapping[str, Account], usual: str = "") -> Account:
        """Where it is not given, it is the `usual` one, or else FERC's."""
        (ferc, name, kind), given = _FERC[key], self.given.get(key, "")
        code = given or usual or ferc
        if given and code in chart:  # named as it is meant, so its number is no stand-in
            return chart[code]._replace(ledger_number=chart[code].ledger_number or code)
        return chart.get(code) or Account(code, name, kind, ferc, given)

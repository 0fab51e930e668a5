"""The accounts that a mechanism posts to, which may change from a date."""

from typing import NamedTuple

from accounts.settings.dated import CodeSetting, optional
from accounts.settings.section import Section
from ledger.months import Month


class Accounts(NamedTuple):
    """Where a balance is held, and the other side of each kind of entry to it."""

    balancing: str
    deferral: str
    amortization: str
    interest_income: str = "419"
    interest_expense: str = "431"
    disallowed: str = "426.5"

    def interest(self, cents: int) -> str:
        return self.interest_income if cents >= 0 else self.interest_expense


class Sides(Section):
    """A mechanism's `accounts`."""

    balancing: CodeSetting = optional()
    deferral: CodeSetting = optional()
    amortization: CodeSetting = optional()
    interest_income: CodeSetting = optional()
    interest_expense: CodeSetting = optional()
    disallowed: CodeSetting = optional()

    def in_month(self, month: Month, default: Accounts) -> Accounts:
        if not self.keys_given:
            return default
        given: dict[str, str] = {key: code for key, setting in self.items() if (code := setting.value(month))}
        if "deferral" in given:
            given.setdefault("amortization", given["deferral"])
        return default._replace(**given)

"""The names of the reports and templates. It is light, since `--help` loads it."""

from typing import NamedTuple


class Listed(NamedTuple):
    about: str
    months: str  # what it covers where no months are given
    options: tuple[str, ...] = ()


REPORTS = {
    "rollforward": Listed("each sub-account from its opening to its closing balance", "posted", ("by",)),
    "trial-balance": Listed("every account's balance at the end of a month", "all"),
    "journal": Listed("the entries", "all"),
    "close-package": Listed("a month's entries, roll-forward, changes, warnings and seal", "month"),
    "account-191": Listed("a month's actual against embedded cost of gas", "month"),
    "earnings-test": Listed("from the return to the rates, tied to the ledger", "all", ("filing",)),
    "filings": Listed("the workpapers of recorded filings", "all"),
    "decoupling": Listed("twelve months of customers, deferrals and amounts recovered", "twelve"),
    "bill-impact": Listed("a typical bill at present rates and at a filing's", "all", ("filing", "schedule", "therms")),
    "revenue-proof": Listed("the billing register against the sales table", "all"),
    "form-2": Listed("FERC Form 2, pages 232 and 278, for a year", "year"),
    "classification": Listed("current and non-current, the reserve and deferred tax", "month", ("filing", "seal")),
    "corrections": Listed("closed months as booked and as corrected", "closed"),
    "log": Listed("who imported, posted, approved and closed what, when and why", "all"),
}
ASSUMPTIONS = ("last-year",)
PERIODS = ("month", "quarter", "year")
TEMPLATES = ("cascade-wa", "avista-wa", "oregon-pga")

"""The names of the reports and templates. It is light, since `--help` loads it."""

from typing import NamedTuple


class Listed(NamedTuple):
    title: str
    about: str
    months: str  # what it covers where no months are given
    options: tuple[str, ...] = ()


REPORTS = {
    "rollforward": Listed(
        "Roll-forward", "each sub-account from its opening to its closing balance", "posted", ("by",)
    ),
    "trial-balance": Listed("Trial balance", "every account's balance at the end of a month", "all"),
    "journal": Listed("Journal", "the entries", "all"),
    "close-package": Listed("Close package", "a month's entries, roll-forward, changes, warnings and seal", "month"),
    "account-191": Listed("Account 191", "a month's actual against embedded cost of gas", "month"),
    "earnings-test": Listed("Earnings test", "from the return to the rates, tied to the ledger", "all", ("filing",)),
    "filings": Listed("Filing workpapers", "the workpapers of recorded filings", "all"),
    "decoupling": Listed(
        "Decoupling work paper", "twelve months of decoupling deferrals and amounts recovered", "twelve"
    ),
    "bill-impact": Listed(
        "Bill impact", "a typical bill at present rates and at a filing's", "all", ("filing", "schedule", "therms")
    ),
    "revenue-proof": Listed("Revenue proof", "the billing register against the sales table", "all"),
    "form-2": Listed("FERC Form 2", "FERC Form 2, pages 232 and 278, for a year", "year"),
    "classification": Listed(
        "Classification", "current and non-current, the reserve and deferred tax", "month", ("filing", "seal")
    ),
    "corrections": Listed("Corrections", "closed months as booked and as corrected", "closed"),
    "review": Listed("Review", "all that is needed to sign the open month, or that was signed", "month"),
    "log": Listed("Log", "who imported, posted, approved and closed what, when and why", "all"),
}
ASSUMPTIONS = ("last-year",)
PERIODS = ("month", "quarter", "year")
TARIFFS = {
    "cascade-wa": "revenue-per-customer decoupling, riders and rate schedules: Cascade, Washington",
    "avista-wa": "lost-margin decoupling: Avista, Washington",
    "oregon-pga": "purchased gas: Oregon's Schedule 177",
}
PATTERNS = {
    "revenue-per-customer": "revenue per customer, with no earnings test",
    "use-per-customer": "weather-normalized use per customer, times a margin",
    "new-customers": "existing and new customers with different allowances, under one rate",
    "shared-earnings": "half of excess earnings shared among classes, and a 3% limit on increases",
    "revenue-target": "a fixed revenue target",
    "gas-cost": "gas cost less billed gas revenue, in Ccf, with a three-place rate",
    "winter-and-summer": "winter and summer accounts, simple interest, and projected interest in the rate",
    "last-years-volumes": "a rate on last year's volumes, and interest only when it is owed to customers",
    "return-on-equity": "a share of earnings above a return on equity, with no monthly deferral",
    "earnings-bank": "an earnings test that remembers earlier filings",
    "cost-benchmark": "a dead band, then tiers and a cap, on the year's cost against a benchmark",
}
TEMPLATES = TARIFFS | PATTERNS

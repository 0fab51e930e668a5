"""The part of FERC's Uniform System of Accounts for gas companies (18 CFR 201) that a deferral subledger meets."""

import re
from typing import Annotated

from accounts.settings import plain
from accounts.settings.dated import CodeSetting, optional
from accounts.settings.section import Section
from ledger.records import Account, Entry

OPENING = "opening-balances"
PROVISION_FOR_REFUNDS = "496"
GAS_COSTS_ACCOUNT = "191"
TYPES = ("asset", "liability", "equity", "income", "expense")

_FERC = {
    "asset": {
        "142": "Customer accounts receivable",
        "164.1": "Gas stored, current",
        "173": "Accrued utility revenues",
        "182.3": "Other regulatory assets",
        "186": "Miscellaneous deferred debits",
        "190": "Accumulated deferred income taxes",
        "191": "Unrecovered purchased gas costs",
    },
    "liability": {
        "229": "Accumulated provision for rate refunds",
        "232": "Accounts payable",
        "253": "Other deferred credits",
        "254": "Other regulatory liabilities",
        "283": "Accumulated deferred income taxes, other",
    },
    "equity": {OPENING: "Opening balances"},
    "income": {
        "407.4": "Regulatory credits",
        "419": "Interest and dividend income",
        "480": "Residential sales",
        "481": "Commercial and industrial sales",
        "489.3": "Revenues from transportation of gas of others through distribution facilities",
        "495": "Other gas revenues",
        "496": "Provision for rate refunds",
    },
    "expense": {
        "407.3": "Regulatory debits",
        "426.5": "Other deductions",
        "431": "Other interest expense",
        "804": "Natural gas city gate purchases",
        "805.1": "Purchased gas cost adjustments",
        "808.1": "Gas withdrawn from storage, debit",
        "808.2": "Gas delivered to storage, credit",
        "858": "Transmission and compression of gas by others",
        "928": "Regulatory commission expenses",
    },
}
FERC_CHART = {
    code: Account(code, name, kind, "" if code == OPENING else code, "")
    for kind, names in _FERC.items()
    for code, name in names.items()
}


def brings_in(entry: Entry) -> bool:
    """Whether an entry states, restates or takes back a balance that the general ledger has already."""
    return any(line.account == OPENING and line.cents for line in entry.postings)


def company_account(account: Account) -> str:
    """What the general ledger calls it."""
    return account.ledger_number or account.ferc or account.code


def as_a_number(code: str) -> str:
    """A code as a spreadsheet leaves it, without leading zeros or zeros after its point."""
    found = re.fullmatch(r"0*(\d+)(?:\.(\d*?)0*)?", code)
    return ".".join(filter(None, found.groups())) if found else code.lower()


class AccountSection(Section):
    """`[accounts."805.1"]`: the company's number for an account, or an account of its own."""

    ledger_number: CodeSetting = optional()
    name: plain.Text = ""
    type: Annotated[str, plain.one_of(*TYPES)] = ""

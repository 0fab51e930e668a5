"""Sub-accounts, and the kinds of entry that move them. Reports use these names without reading book.toml."""

from collections import Counter
from collections.abc import Mapping

from ledger.records import Account
from ledger.workings import Move

STAGES = ("deferral", "pending", "amortization")
COLUMNS = ("deferred", "amortized", "interest", "transferred", "written_off", "adjusted")
CLOSING = "closing balance"
EARNINGS = "earnings"  # in place of a group's name, for a mechanism's earnings liability

INTEREST_ADJUSTMENT, STAGE_ADJUSTMENT = "interest adjustment", "stage adjustment"
OPENING_INTEREST = "opening interest taken back"  # earned before the book, on what a filing writes off or disallows
# Each kind of computed entry with its roll-forward column, in the order of a close.
COLUMN_OF = {
    "opening": "opening",
    "year-end move": "transferred",
    "out-of-cycle move": "transferred",
    "write-off": "written_off",
    "disallowance": "written_off",
    "earnings deferral": "deferred",
    "earnings offset": "transferred",
    OPENING_INTEREST: "interest",
    INTEREST_ADJUSTMENT: "interest",
    STAGE_ADJUSTMENT: "transferred",
    "move to rates": "transferred",
    "deferral": "deferred",
    "amortization": "amortized",
    "interest": "interest",
}
AT_MONTH_END = ("deferral", "amortization", "interest")
CORRECTION = " correction"
MANUAL = "manual entries"
MANUAL_ON_THE_FIRST = f"{MANUAL} that count from the 1st"


def is_at_month_end(move: Move) -> bool:
    return move.kind in AT_MONTH_END or move.on_last_day


def manual_source(sub_account: str, month: str) -> tuple[str, str]:
    """The label and source of a month's manual entries in a formula. A workbook finds their cells by it."""
    return f"{MANUAL} to {sub_account}", f"the journal of {month}"


def is_sub_account(code: str) -> bool:
    return code.rpartition(".")[2] in STAGES and code.count(".") == 2


def is_liability(account: str) -> bool:
    return account.partition(".")[2] == EARNINGS


def balancing(sub_account: str) -> str:
    return sub_account.rpartition(".")[0]


def stage(sub_account: str) -> str:
    return sub_account.rpartition(".")[2]


def in_order(code: str) -> tuple[bool, str, int]:
    """Sub-accounts first, each account's stages in the order that money passes through them."""
    return (False, balancing(code), STAGES.index(stage(code))) if is_sub_account(code) else (True, code, 0)


def belongs(code: str, selection: str | None) -> bool:
    """Whether an account is the one selected, or lies under it."""
    return not selection or code == selection or (is_sub_account(code) and code.startswith(f"{selection}."))


def by_balancing_account(balances: Mapping[str, int]) -> dict[str, int]:
    sums: Counter[str] = Counter()
    for code in sorted(filter(is_sub_account, balances), key=in_order):
        sums[balancing(code)] += balances[code]
    return dict(sums)


def presented_under(account: Account, balancing_total: int) -> str:
    """A regulatory asset whose stages add up to a credit is presented as a regulatory liability."""
    return "254" if account.ferc == "182.3" and balancing_total < 0 else account.ferc


def who_owes(cents: int) -> str:
    if not cents:
        return "nothing is owed"
    return "customers owe the company" if cents > 0 else "the company owes customers"

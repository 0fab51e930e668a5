"""The entry that takes a sub-account's balance from one FERC account to another.

Both of its lines are to the sub-account: the first as it is held from the month of the change, the second as before.
"""

from collections.abc import Callable
from functools import cache

from ledger.months import Month
from ledger.records import Account, Entry
from ledger.storage.reader import Reader

RECLASSIFICATION = "reclassification"
_LABEL = "balance that changes account in "


def changes_account(before: Account, now: Account) -> bool:
    """Whether a sub-account's balance has to be moved."""
    return before.ferc != now.ferc


def label_for(month: str) -> str:
    return f"{_LABEL}{month}"


def months_of_lines(entry: Entry) -> list[Month]:
    """For each line of any entry, the month whose chart says where it stands."""
    if entry.kind != RECLASSIFICATION:
        return [entry.month] * len(entry.postings)
    changed = Month(entry.label.removeprefix(_LABEL))
    return [changed, changed.plus(-1)]


def journal_charts(reader: Reader) -> Callable[[Month], dict[str, Account]]:
    """For any month, the latest chart with each sub-account where the journal then had it."""
    latest, closes = reader.accounts(), reader.records("close")
    # Release 1.0 moved no balance with its account, so all of its months go by its last chart.
    by_1 = [close for close in closes if close.arithmetic == 1]
    numbers = {close.month: close.number for close in by_1[-1:] + closes[len(by_1) :]}

    @cache
    def chart_of(month: Month) -> dict[str, Account]:
        if not numbers:
            return latest
        held = reader.before(numbers[min(max(month, min(numbers)), max(numbers))] + 1).accounts()
        elsewhere = [account for account in held.values() if changes_account(account, latest[account.code])]
        return latest | {account.code: account._replace(type=latest[account.ferc].type) for account in elsewhere}

    return chart_of

"""A month's entries as recomputed, against those that were booked."""

from collections import defaultdict

from accounts.calculation.posting_accounts import Accounts
from ledger.figures import Figure, total
from ledger.workings import Move

Posted = list[tuple[Move, Figure]]


def by_other_side(accounts: Accounts, right: Posted, booked: Posted) -> dict[str, Figure]:
    """For one kind of entry to one sub-account: the difference against each account on the other side."""
    sides: defaultdict[str, tuple[list[Figure], list[Figure]]] = defaultdict(lambda: ([], []))
    for at, posted in enumerate((right, booked)):
        for move, amount in posted:
            sides[move.other][at].append(amount)
    differences = {other: total(now) - total(was) for other, (now, was) in sides.items()}
    return {other: difference for other, difference in differences.items() if difference.value}

"""Someone else's roll-forward, and how finely it was printed."""

from decimal import Decimal
from fractions import Fraction
from itertools import groupby, pairwise
from typing import NamedTuple

from ledger.months import Month

CENTS = 2


class PrintedRow(NamedTuple):
    month: Month
    account: str
    opening: Decimal
    activity: Decimal
    interest: Decimal
    closing: Decimal
    annual_percent: Decimal | None
    source: str
    # Each amount of the activity that may have been dated the 1st, and so have earned a whole month's interest.
    on_the_first: tuple[Decimal, ...] = (Decimal(),)
    # Only Trueup's own table has stages, and only there are these parts of the activity known for what they are.
    stage: str = ""
    transferred: Decimal = Decimal()
    by_filings: Decimal = Decimal()  # written off, disallowed or owed from earnings
    adjusted: Decimal = Decimal()
    is_between_accounts: bool = False  # its transfer, which may then be a manual entry within the month

    @property
    def may_hold_earlier_interest(self) -> bool:
        """A write-off, a transfer or a filing's entry may come with an adjustment of earlier months' interest."""
        return bool(self.on_the_first[0] or self.by_filings)


class Precision(NamedTuple):
    """Decimal places: 2 for cents, 0 for whole dollars, -3 for round thousands."""

    balances: int = CENTS
    interest: int = CENTS
    activity_columns: int = 1

    def _slack(self, places: int) -> Fraction:
        """How far a printed figure may be from the one behind it. A table in cents is taken to be what was booked."""
        return Fraction() if self.balances == self.interest == CENTS else Fraction(10) ** -places / 2

    def slack(self, balances: int = 0, interest: int = 0) -> Fraction:
        """The same for a sum of so many balances or amounts of activity, and so many amounts of interest."""
        return balances * self._slack(self.balances) + interest * self._slack(self.interest)

    def adds_up(self, off_by: Decimal) -> bool:
        """Whether rounding alone could leave a row so far from its closing balance."""
        return not off_by or abs(Fraction(off_by)) < self.slack(balances=self.activity_columns + 2, interest=1)


def with_interest_in_balances(rows: list[PrintedRow], precision: Precision) -> tuple[list[PrintedRow], list[str]]:
    """A table of simple interest may show principal alone. Also gives the accounts for which it does."""
    whole, accounts = {}, []
    for account, group in groupby(sorted(rows, key=lambda row: (row.account, row.month)), lambda row: row.account):
        own, so_far = list(group), Decimal()
        movements = [(row.closing - row.opening - row.activity, row.interest) for row in own]
        is_principal = all(precision.adds_up(movement) for movement, _ in movements)
        telling = sum(not precision.adds_up(movement - interest) for movement, interest in movements)
        if is_principal and telling > 1 and all(one.closing == other.opening for one, other in pairwise(own)):
            accounts.append(account)
            for row in own:
                whole[row] = row._replace(opening=row.opening + so_far, closing=row.closing + so_far + row.interest)
                so_far += row.interest
    return [whole.get(row, row) for row in rows], accounts

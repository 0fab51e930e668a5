"""The trials of all of a table's accounts together, since an amount may have earned interest in another stage."""

from collections import defaultdict
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from itertools import chain

from accounts.recheck.conventions import Convention
from accounts.recheck.earlier_interest import LateAmounts
from accounts.recheck.interest_trials import Recomputed, Trials
from accounts.recheck.printed_rollforward import Precision, PrintedRow


class TableTrials:
    def __init__(
        self, rows: list[PrintedRow], precision: Precision, earning: set[str], differences: Mapping[PrintedRow, Decimal]
    ) -> None:
        """`differences` are already reported, so their rows are taken as they stand when later ones are worked."""
        by_account = defaultdict(list)
        for row in rows:
            by_account[row.account].append(row)
        late, self._differences = LateAmounts(rows, earning, differences), differences
        self.accounts = [name for name in by_account if name in earning]
        self._trials = {
            name: Trials(by_account[name], precision, by_account[name.removesuffix("pending") + "deferral"], late)
            for name in self.accounts
        }

    def under(self, account: str, convention: Convention) -> list[Recomputed]:
        known: dict[PrintedRow, Fraction | None] = {}

        def base_of(row: PrintedRow) -> Fraction | None:
            if row not in known:
                trials = self._trials[row.account]
                alone = trials.alone(row, convention)
                readings = chain([alone], trials.with_earlier_interest(row, convention, base_of))
                exact = (each.base for each in readings if not each.difference)
                known[row] = next(exact, alone.base if row in self._differences else None)
            return known[row]

        return self._trials[account].under(convention, base_of)

"""Finding the interest conventions behind someone else's roll-forward."""

from decimal import Decimal
from typing import NamedTuple

from accounts.calculation import ferc_rates
from accounts.recheck.conventions import CONVENTIONS, Convention
from accounts.recheck.interest_trials import Recomputed
from accounts.recheck.printed_rollforward import Precision, PrintedRow
from accounts.recheck.table_trials import TableTrials
from ledger.errors import Problem, refuse_if
from ledger.months import Month

# Rounding a factor is a rival reading only where it changes the interest by more than this part of it.
_NOTICEABLE = Decimal("0.001")


class Fit(NamedTuple):
    """Accounts that share a convention, or else those that none fits, with the nearest."""

    accounts: list[str]
    convention: Convention
    rows: list[Recomputed]
    is_good: bool
    equals: list[Convention]
    is_too_coarse: bool = False  # the equals would book other cents, which the table does not show


class _Account:
    def __init__(self, name: str, trials: TableTrials) -> None:
        self.name, self._trials = name, trials
        self.misses: dict[Convention, int] = {}
        self.off_by: dict[Convention, Decimal] = {}
        for convention in CONVENTIONS:
            differences = [abs(each.difference) for each in self.under(convention)]
            self.misses[convention] = sum(map(bool, differences))
            self.off_by[convention] = sum(differences, Decimal())
        fewest = min(self.misses.values())
        self.best = [convention for convention in CONVENTIONS if self.misses[convention] == fewest]
        # Any convention gives no interest on nothing, so such rows are no evidence.
        telling = [each for each in self.under(self.best[0]) if each.interest or each.row.interest]
        self.is_telling, self.is_fitted = bool(telling), fewest * 2 < len(telling)

    def under(self, convention: Convention) -> list[Recomputed]:
        return self._trials.under(self.name, convention)


def fits(rows: list[PrintedRow], precision: Precision) -> list[Fit]:
    """The good fits, and then any accounts that have none. One with no interest and none due is in neither."""
    earning = {row.account for row in rows if row.interest or row.annual_percent}
    _require_rates([row for row in rows if row.account in earning])
    trials = TableTrials(rows, precision, earning, differences={})
    accounts = [_Account(name, trials) for name in trials.accounts]
    accounts = [each for each in accounts if each.is_telling]
    found = [_good_fit(*group) for group in _sharing_a_convention([each for each in accounts if each.is_fitted])]
    found.sort(key=lambda fit: fit.accounts)
    if unfitted := [each for each in accounts if not each.is_fitted]:
        nearest = _in_order(unfitted, CONVENTIONS)[0]
        found.append(Fit(_names(unfitted), nearest, _under(unfitted, nearest), is_good=False, equals=[]))
    differences = {each.row: each.difference for fit in found for each in fit.rows if each.difference}
    if sum(bool(row.stage) for row in differences) < 2:
        return found
    again = TableTrials(rows, precision, earning, differences)
    return [_past_differences(fit, again, min(row.month for row in differences)) for fit in found]


def _past_differences(fit: Fit, trials: TableTrials, first: Month) -> Fit:
    """Later rows that differ are worked again, allowing for the differences. The first stands, so the table fails."""
    again = {each.row: each for account in fit.accounts for each in trials.under(account, fit.convention)}
    rows = [again[each.row] if each.difference and each.row.month > first else each for each in fit.rows]
    return fit._replace(rows=rows)


def _require_rates(rows: list[PrintedRow]) -> None:
    refuse_if(
        [
            Problem(f"FERC's rate for {row.month.quarter} is not known.", "Give the row an annual_percent.", row.source)
            for row in rows
            if row.annual_percent is None and row.month.quarter not in ferc_rates.built_in()
        ],
        "The roll-forward cannot be checked:",
    )


def _names(accounts: list[_Account]) -> list[str]:
    return sorted(each.name for each in accounts)


def _under(accounts: list[_Account], convention: Convention) -> list[Recomputed]:
    return [row for each in accounts for row in each.under(convention)]


def _sharing_a_convention(accounts: list[_Account]) -> list[tuple[list[_Account], list[Convention]]]:
    """Groups of accounts, each with the conventions that are best for all of them."""
    groups: list[tuple[list[_Account], list[Convention]]] = []
    # The accounts that leave the least doubt go first, so that the others can join them.
    for account in sorted(accounts, key=lambda each: len(each.best)):
        for members, shared in groups:
            if common := [convention for convention in shared if convention in account.best]:
                members.append(account)
                shared[:] = common
                break
        else:
            groups.append(([account], list(account.best)))
    return groups


def _in_order(accounts: list[_Account], conventions: list[Convention]) -> list[Convention]:
    """Most exact rows first. A rounded factor must earn its place with more of them. Then the least difference."""

    def rank(convention: Convention) -> tuple[int, int, Decimal]:
        misses = sum(each.misses[convention] for each in accounts)
        return misses, convention.factor_places or 0, sum((each.off_by[convention] for each in accounts), Decimal())

    return sorted(conventions, key=rank)


def _good_fit(accounts: list[_Account], shared: list[Convention]) -> Fit:
    best, *others = _in_order(accounts, shared)
    rows = _under(accounts, best)

    def booked(convention: Convention) -> list[Decimal]:
        pairs = zip(_under(accounts, convention), rows, strict=True)
        return [each.as_booked for each, under_best in pairs if not under_best.difference]

    kept = {best: booked(best)}
    for convention in others:
        amounts = booked(convention)
        unrounded = (theirs for each, theirs in kept.items() if not each.factor_places)
        if not (convention.factor_places and any(_is_much_the_same(amounts, theirs) for theirs in unrounded)):
            kept[convention] = amounts
    is_too_coarse = any(amounts != kept[best] for amounts in kept.values())
    return Fit(_names(accounts), best, rows, is_good=True, equals=list(kept)[1:], is_too_coarse=is_too_coarse)


def _is_much_the_same(amounts: list[Decimal], others: list[Decimal]) -> bool:
    apart = sum(abs(one - other) for one, other in zip(amounts, others, strict=True))
    return apart <= _NOTICEABLE * sum(map(abs, others))

"""Finding the interest conventions behind someone else's roll-forward."""

from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from accounts.calculation import ferc_rates
from accounts.recheck.conventions import CONVENTIONS, Convention
from accounts.recheck.earlier_interest import LateAmounts
from accounts.recheck.interest_trials import Recomputed, Trials
from accounts.recheck.printed_rollforward import Precision, PrintedRow
from ledger.errors import Problem, refuse_if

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
    def __init__(self, name: str, trials: dict[str, Trials]) -> None:
        """`trials` are every account's, since an amount may have earned interest in another stage."""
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
        def base_of(row: PrintedRow) -> Fraction | None:
            found = self._trials[row.account].alone(row, convention)
            return None if found.difference else found.base

        return self._trials[self.name].under(convention, base_of)


def fits(rows: list[PrintedRow], precision: Precision) -> list[Fit]:
    """The good fits, and then any accounts that have none. One with no interest and none due is in neither."""
    earning = {row.account for row in rows if row.interest or row.annual_percent}
    by_account = defaultdict(list)
    for row in rows:
        if row.account in earning:
            by_account[row.account].append(row)
    _require_rates([row for row in rows if row.account in earning])
    late = LateAmounts(rows, earning)
    trials = {name: Trials(own, precision, _feeding(name, rows), late) for name, own in by_account.items()}
    accounts = [_Account(name, trials) for name in trials]
    accounts = [each for each in accounts if each.is_telling]
    found = [_good_fit(*group) for group in _sharing_a_convention([each for each in accounts if each.is_fitted])]
    found.sort(key=lambda fit: fit.accounts)
    if unfitted := [each for each in accounts if not each.is_fitted]:
        nearest = _in_order(unfitted, CONVENTIONS)[0]
        found.append(Fit(_names(unfitted), nearest, _under(unfitted, nearest), is_good=False, equals=[]))
    return found


def _feeding(account: str, rows: list[PrintedRow]) -> list[PrintedRow]:
    """The rows of deferral, for an account's pending."""
    deferral = account.removesuffix("pending") + "deferral"
    return [row for row in rows if row.account == deferral]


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

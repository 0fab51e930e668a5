"""When a filing may be made: its own two months, and its place among the approved ones."""

from collections.abc import Iterator

from accounts.calculation.filing_file import FilingFile
from accounts.close.history import History
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import NextStep, Problem
from ledger.months import NAMES, Month


def unfiled_years(history: History, mechanism: Mechanism, through: Month) -> list[Month]:
    """Ends of deferral years up to `through` that the book holds and that no approved filing covers."""
    codes = [account.code for account in mechanism.group_accounts()]
    filed = [order.as_of for order in history.orders.approved(mechanism.name) if any(map(order.sets_rate, codes))]
    has_opening = any(group.opening.deferral for group in mechanism.all_groups.values())
    first = mechanism.starts.plus(-1) if has_opening else mechanism.starts
    found = []
    for month in filter(mechanism.ends_year, first.through(through)):
        covered = month in filed if mechanism.is_tested else any(as_of >= month for as_of in filed)
        # A year that is all out of season, or after the last deferral, has nothing to file.
        if not covered and any(map(mechanism.works_in, mechanism.year_begins(month).through(month))):
            found.append(month)
    return found


def date_problems(history: History, mechanism: Mechanism, file: FilingFile, must_be_closed: bool) -> list[Problem]:
    problems = [
        *_of_the_balance(history, mechanism, file, must_be_closed),
        *_of_the_rate(history, mechanism, file),
        *_among_the_approved(history, file),
    ]
    return problems or _skipped_year(history, mechanism, file)


def _of_the_balance(
    history: History, mechanism: Mechanism, file: FilingFile, must_be_closed: bool
) -> Iterator[Problem]:
    key = "year_ended" if file.year_ended else "balance_as_of"
    as_of, opening = file.as_of, mechanism.starts.plus(-1)
    if file.year_ended and not mechanism.ends_year(as_of):
        ends = mechanism.year_ends.value(as_of)
        names = ", ".join(NAMES[each - 1] for each in ends or ())
        fact = f"ends its years in {' and '.join(names.rsplit(', ', 1))}" if ends else "has no year_ends"
        yield Problem.about(key, f"is {as_of}, but {mechanism.name} {fact}.", "For any other month use balance_as_of.")
    # A year's tests can be accrued in its own last month.
    is_closing = as_of == history.open_month >= mechanism.starts and mechanism.ends_year(as_of) and not must_be_closed
    if as_of >= history.open_month and as_of != opening and not is_closing:
        close = NextStep(f"Run `trueup close --through {as_of}` first.", "close", {"through": as_of})
        yield Problem.about(key, f"is {as_of}, which is not closed.", close)
    elif file.balance_as_of and as_of < opening:
        yield Problem.about(key, f"is {as_of}, before the opening balances of {opening}.", "Give a later month.")


def _of_the_rate(history: History, mechanism: Mechanism, file: FilingFile) -> Iterator[Problem]:
    effective, earliest = file.effective, max(history.open_month, mechanism.starts)
    if effective < earliest:
        fault = f"is {effective}, which is already closed or before the book."
        yield Problem.about("effective", fault, f"Give {earliest} or later.")
    elif effective <= file.as_of or (file.year_ended and effective > file.as_of.plus(12)):
        remedy = f"Give one of the twelve months after {file.as_of}, or for a later one use balance_as_of."
        yield Problem.about("effective", f"is {effective}.", remedy)


def _among_the_approved(history: History, file: FilingFile) -> Iterator[Problem]:
    for order in history.orders.approved(file.mechanism):
        is_same_series = order.series == file.series
        if is_same_series and order.as_of == file.as_of:
            continue  # the file would take its place
        if order.as_of <= file.as_of and order.effective < file.effective:
            continue
        if is_same_series:
            yield Problem(
                f"The {order.name} is approved and takes effect in {order.effective}.",
                "A new filing needs a later balance and a later effective month; or withdraw that one.",
            )
        elif order.touches_earnings and file.disposes_of_earnings:
            yield Problem(
                f"The {order.name} also disposes of excess earnings, from {order.effective}.",
                "Dispose of the rest in a file with only [earnings_refund], a balance no earlier than that one's "
                "and a later effective month.",
            )


def _skipped_year(history: History, mechanism: Mechanism, file: FilingFile) -> list[Problem]:
    skipped = unfiled_years(history, mechanism, file.as_of.plus(-1))
    if not (skipped and mechanism.is_tested) or file.refund_only:
        return []
    year = skipped[0]
    key = "year_ended" if history.open_month <= year.plus(12) else "balance_as_of"
    cause = f"The {mechanism.period_name(year)} ended {year} has no approved filing, and cannot be skipped."
    return [Problem(cause, f'File it first, with {key} = "{year}".')]

"""What a recheck says of a row that holds more than its own month's interest, or may."""

from collections.abc import Iterator

from accounts.chart.sub_accounts import balancing
from accounts.recheck.earlier_interest import Earlier
from accounts.recheck.interest_fit import Fit
from accounts.recheck.interest_trials import Recomputed
from accounts.recheck.printed_rollforward import PrintedRow
from ledger.money import accounting
from ledger.months import spans
from reports.recheck.accounts_named import named

ABOUT_EXPLAINING = (
    "Where a row differs, the explaining balance is the one that would have earned the printed "
    "interest, and the balance difference is how far that is from the row's own."
)
_MOVED = (
    "has a write-off, a transfer or a filing's entry, so its difference may be interest of earlier months. "
    "The table alone does not give it. Look for that amount in the month's entries."
)
_DATED = " Or its transfer, which was taken as of the 1st, may be a manual entry within the month."
_ADJUSTED = (
    "has a reversal, a correction or a manual entry. A reversal takes back the interest of earlier months too, and "
    "the table does not say how much of Adjusted counts from the 1st. Look for the difference in the month's entries."
)
_LEFT = (
    "Both were recomputed, and leave {} unexplained. "
    "The printed interest is off by that, unless the month has another entry that the table does not show apart."
)
_MAY_FOLLOW = "Both were recomputed, and leave {}, which may follow from the difference in {}."
_WAITING = "rests on the interest not yet compounded, which the table does not give after the entries of {}."


def _which(row: PrintedRow) -> str:
    return " of ".join(filter(None, [row.month, named(row.account)]))


def earlier_interest(fits: list[Fit]) -> list[str]:
    """For each row whose interest of earlier months was recomputed, and agrees."""
    return [
        f"{_which(each.row)} {_both_parts(each, each.earlier)} Both were recomputed, and agree to the cent."
        for fit in fits
        for each in fit.rows
        if each.earlier and not each.difference
    ]


def _both_parts(found: Recomputed, earlier: Earlier) -> str:
    late, months = earlier.late, spans(earlier.late.since.through(found.row.month.plus(-1)))
    what = f"undoes the entry of {late.since}" if late.is_reversal else "a filing books after its year's end"
    return (
        f"has {accounting(found.interest - earlier.interest)} of its own interest, and "
        f"{accounting(earlier.interest)} for {months} on the {accounting(late.amount)} that {what}."
    )


def _what_is_left(found: Recomputed, earlier: Earlier, differing: list[PrintedRow]) -> str:
    row, left = found.row, accounting(found.difference)
    own = (each.month for each in differing if balancing(each.account) == balancing(row.account))
    between = [month for month in own if earlier.late.since <= month < row.month]
    verdict = _MAY_FOLLOW.format(left, min(between)) if between else _LEFT.format(left)
    return f"{_both_parts(found, earlier)} {verdict}"


def for_differences(fits: list[Fit]) -> dict[PrintedRow, str]:
    """For the rows that differ where the table does not hold all that their interest rests on."""
    found: dict[PrintedRow, str] = {}
    differing = [each.row for fit in fits for each in fit.rows if each.difference]
    for fit in fits:
        reasons = dict(_reasons(fit, differing))
        # Where no terms fit even an account's ordinary rows, its entries are not the reason.
        unfitted = {each.row.account for each in fit.rows if each.difference and each.row not in reasons}
        found |= {row: why for row, why in reasons.items() if fit.is_good or row.account not in unfitted}
    return {row: f"{_which(row)} {why}" for row, why in found.items()}


def _reasons(fit: Fit, differing: list[PrintedRow]) -> Iterator[tuple[PrintedRow, str]]:
    unsplit: dict[str, PrintedRow] = {}  # by account, the last row whose interest may not all be as it is printed
    for each in sorted(fit.rows, key=lambda each: each.row.month):
        row, before = each.row, unsplit.get(each.row.account)
        if each.difference and each.earlier:
            unsplit[row.account] = row
            yield row, _what_is_left(each, each.earlier, differing)
        elif each.difference and (row.adjusted or row.may_hold_earlier_interest):
            unsplit[row.account] = row
            dated = _DATED if row.transferred and not row.is_between_accounts else ""
            yield row, (_ADJUSTED if row.adjusted and not row.by_filings else _MOVED) + dated
        elif each.difference and before and _rests_on(row, before, fit.convention.compounding):
            yield row, _WAITING.format(before.month)
        elif row.adjusted and not each.earlier:  # a correction may hold interest
            unsplit[row.account] = row


def _rests_on(row: PrintedRow, before: PrintedRow, compounding: str) -> bool:
    return compounding == "none" or (compounding == "quarterly" and before.month.quarter == row.month.quarter)

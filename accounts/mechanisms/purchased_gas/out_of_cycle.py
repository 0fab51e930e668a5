"""Adjustment dates: when the cost of gas has strayed far enough to allow a filing between two Novembers."""

from decimal import Decimal

from accounts.calculation.past import Past
from ledger.money import money, rounded

GROUPS = ("commodity", "non-commodity")
ACTUAL, EMBEDDED = "actual cost", "embedded cost"
THRESHOLD_PERCENT = 10


def reminder(past: Past, mechanism: str) -> list[str]:
    closed = map(past.working, past.closed_months()[-12:])
    months = [working for working in closed if working.get(f"{mechanism}.commodity", ACTUAL)]
    actual, embedded = (
        sum(working[f"{mechanism}.{group}", label].cents for working in months for group in GROUPS)
        for label in (ACTUAL, EMBEDDED)
    )
    if embedded <= 0:
        return []
    difference = abs(actual - embedded)
    if len(months) < 12:
        verdict = f"The {THRESHOLD_PERCENT}% threshold for an out-of-cycle filing needs twelve."
    elif difference * 100 >= embedded * THRESHOLD_PERCENT:
        verdict = f"That reaches the {THRESHOLD_PERCENT}% threshold: an out-of-cycle filing is open to the company."
    else:
        verdict = f"An out-of-cycle filing opens at {THRESHOLD_PERCENT}%."
    return [
        f"{mechanism}: actual gas cost is {money(difference)} ({rounded(Decimal(difference * 100) / embedded)}%) "
        f"{'above' if actual > embedded else 'below'} embedded cost over the last {len(months)} closed month(s). "
        f"{verdict}"
    ]

"""An accrual keeps its figures until it is made again, so a close says when the balances under it have changed."""

from collections import Counter
from collections.abc import Iterator

from accounts.calculation.orders import Order
from accounts.calculation.rulings import WRITE_OFF, amounts_ruled
from accounts.close.history import History
from ledger.errors import Refused
from ledger.money import money


def stale_accruals(history: History) -> Iterator[str]:
    orders = history.orders
    for period in orders.periods():
        accrual = orders.accrual(*period, history.open_month)
        if accrual is None or orders.approval(*period) or not _may_have_changed(history, accrual):
            continue
        from accounts.filings.request import computed_again  # slow to load, and most closes do without it

        # A filing on the open month previews it, which the close's own history must not keep.
        apart = history.apart()
        try:
            today = computed_again(apart, accrual, "accrue").order()
        except Refused as refusal:
            yield f"The accrual of the {accrual.name} could not be computed again: {refusal.problems[0]}"
            continue
        was, now = _written_off(accrual), _written_off(today)
        for account in sorted(code for code in {*was, *now} if was[code] != now[code]):
            yield (
                f"{account}: the accrual of the {accrual.name} writes off {money(was[account])}, and on today's "
                f"figures would write off {money(now[account])}. Accrue it again, and the open month posts the "
                "difference; otherwise its approval does."
            )


def _may_have_changed(history: History, accrual: Order) -> bool:
    month = history.open_month
    is_corrected = any(each <= accrual.as_of for each in history.recomputed)
    is_reversed = any(pair.reversal.month == month and pair.touches(accrual.mechanism) for pair in history.reversals)
    return accrual.as_of == month or is_corrected or is_reversed


def _written_off(order: Order) -> Counter[str]:
    cents: Counter[str] = Counter()
    for (kind, account, _), amount in amounts_ruled(order):
        if kind == WRITE_OFF:
            cents[account] -= amount.cents
    return cents

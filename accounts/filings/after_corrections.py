"""An approved filing keeps its figures. This says what a correction would have made of them."""

from collections.abc import Callable, Iterator
from functools import cache

from accounts.calculation.orders import Order
from accounts.chart.sub_accounts import CLOSING, STAGES, belongs
from accounts.close.history import History
from accounts.filings.filed_terms import with_filed_terms
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from ledger.money import money
from ledger.workings import Working

_WATCHED = {
    "year balance": "a year's balance of",
    "written off": "a write-off of",
    "shared": "shared earnings of",
    "earnings deferral": "an earnings deferral of",
    "cap": "a cap of",
    "carried over": "a carry-over of",
}
_NEXT = {
    "year balance": " and its rate, and a later one takes the difference into account",
    "written off": ", and the next one writes the difference off or back",
    "shared": ", and the next one makes it up",
}
_STILL_WRONG = "Today's figures hold a wrong one that release 1.0 left."
_RESTATE_FIRST = (
    f"{_STILL_WRONG} Restate first, as `trueup status` says. After the close that posts that, approve the filing again "
    "in place of that approval, to leave the entry out of it."
)
# A restatement is posted by a close, which is too late for an order that the same close puts into effect.
_TOO_LATE = (
    f"{_STILL_WRONG} They are not the ones to approve, and this month's close puts the order into effect. "
    "Restate as `trueup status` says, and the next filing makes up the difference."
)


def reached(history: History) -> Tariff:
    """With only the accounts whose filings the corrections can bear on."""
    if history.touched is None:
        return history.tariff
    # A cap that counts the refund ties each group to the earnings liability, and so to the sales of all.
    return history.tariff.with_only(
        history.tariff.mechanisms[name] if each.cap_counts_refund else each
        for name, each in history.touched.tariff.mechanisms.items()
    )


def changed_filings(history: History) -> list[str]:
    if not history.recomputed:
        return []
    tariff = reached(history)
    since = (order for order in history.orders.approved() if order.as_of.plus(1) >= history.first_corrected)
    orders = [order for order in since if order.mechanism in tariff.mechanisms]
    if not orders:
        return []
    from accounts.filings.request import computed_again  # slow to load, and most closes do without it

    warnings, book, accounts = [], history.for_many_filings(tariff), tariff.balancing_accounts()

    @cache
    def said() -> list[str]:
        return [warning for close in history.reader.records("close") for warning in close.detail["warnings"]]

    for order in orders:
        filed = history.reader.working(order.effective, order.record) or Working(order.effective)
        try:
            # What an edit of the filing's own values would change is no correction's, and is said apart.
            terms = with_filed_terms(book, order)
            now = computed_again(book if terms is tariff else history.for_many_filings(terms), order).working
        except Refused as refusal:
            warnings.append(
                f"The {order.name} keeps its figures, and could not be computed again: {refusal.problems[0]}"
            )
            continue
        for account in (code for code in order.figures if code in accounts):
            for difference, outcome in _differences(history, order, account, filed, now):
                if not (_is_unchanged(history, order, account) and any(difference in each for each in said())):
                    warnings.append(f"{difference} {outcome}")
    return warnings


def _is_unchanged(history: History, order: Order, account: str) -> bool:
    """Whether this close leaves the order's balances as earlier corrections left them."""
    codes = [f"{account}.{stage}" for stage in STAGES]
    was, now = history.booked(order.as_of), history.working(order.as_of)
    return all(was.or_nothing(code, CLOSING).value == now.or_nothing(code, CLOSING).value for code in codes)


def _differences(
    history: History, order: Order, account: str, filed: Working, now: Working
) -> Iterator[tuple[str, str]]:
    is_in_effect = order.effective < history.open_month
    for label, words in _WATCHED.items():
        was, would_be = filed.or_nothing(account, label), now.or_nothing(account, label)
        if was.value != would_be.value and (label != "cap" or (was.in_use and would_be.in_use)):
            then = _NEXT.get(label, "") if is_in_effect else ", unless it is approved again before it is in effect"
            yield (
                f"{account}: the corrected figures would have given the {order.name} {words} "
                f"{money(would_be.cents)}, not {money(was.cents)}: a difference of "
                f"{money(abs((would_be - was).cents))}.",
                f"The approved filing keeps its figures{then}.",
            )


def filings_that_counted(history: History, number: int, must_restate: Callable[[str], bool]) -> list[str]:
    """Warnings for the reversal of an entry that is in the balances of an approved filing.

    `must_restate` says whether a mechanism's figures are wrong until a restatement.
    """
    entry, warnings = history.reader.entry(number), []
    assert entry is not None
    for order in history.orders.approved():
        is_its_own = any(belongs(line.account, code) for line in entry.postings for code in order.figures)
        if is_its_own and entry.record < order.record and entry.month <= order.as_of < entry.month.plus(12):
            remedy = "The next filing makes up the difference."
            if order.effective >= history.open_month:
                remedy = "To leave the entry out of it, approve it again in place of that approval."
                if must_restate(order.mechanism):
                    remedy = _RESTATE_FIRST if order.effective > history.open_month else _TOO_LATE
            warnings.append(f"The {order.name} counted entry {number}, and keeps its figures. {remedy}")
    return warnings

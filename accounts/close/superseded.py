"""Rules that later releases have changed, kept so that the months which they closed recompute to the same cent.

Nothing here is ever mended. Each rule takes the arguments of the one that replaced it.
"""

from accounts.calculation.amortization import last_basis
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import reversed_here
from accounts.calculation.orders import Order, Orders
from accounts.calculation.posting_accounts import Accounts
from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.calculation.rulings import Booking, Changes, Ruling, as_booked, as_held, opened_by_hand
from accounts.chart.reclassified import changes_account
from accounts.close.book_before_month import counts_on_the_first
from accounts.close.differences import Posted, by_other_side
from accounts.close.first_of_month import holds_other_earnings
from accounts.mechanisms.purchased_gas.kind import release_benefit
from accounts.tariff.book_toml import Tariff
from accounts.tariff.changes import interest_values, own_values, values_in
from ledger.figures import NOTHING, ZERO, Figure, higher, lower, total
from ledger.months import Month
from ledger.records import Account, Entry

# ---- Arithmetic 1, of release 1.0


def _as_held_1(bookings: list[Booking], first: Month, *, from_booking: bool) -> Changes:
    """A ruling counted from the month that booked it, and the interest earned until then stayed."""
    return as_booked(bookings)


def _opened_by_hand_1(order: Order) -> Figure:
    """A filing posted all of its year's excess earnings, whatever the book had opened with."""
    return NOTHING


def _counts_on_the_first_1(entry: Entry) -> bool:
    """A reversal and an opening entry were activity like any other."""
    return False


def _holds_other_earnings_1(order: Order, orders: Orders, rulings: list[Ruling]) -> bool:
    """Any accrual, approval or withdrawal since the balance date counted, even for the same amount."""
    return any(
        orders.tests_booked(*period, order.effective) is not orders.tests_booked(*period, order.as_of)
        for period in orders.periods(order.mechanism)
        if period != (order.series, order.as_of)
    )


def _reversed_here_1(now: tuple[str, ...], before: tuple[str, ...]) -> tuple[str, ...]:
    """A group reversed the estimates of the schedules that it had now, whoever had counted them."""
    return now


def _last_basis_1(terms: Terms, month: Month) -> str | None:
    """A change of `amortize_on` took no account of last month's estimate."""
    return terms.amortize_on.value(month)


def _release_benefit_1(revenue: Figure, full_rate: Figure, excess_percent: Figure) -> Figure:
    """A reversed release took back all of its revenue."""
    return lower(revenue, full_rate) + (higher(ZERO, revenue - full_rate) * excess_percent.percent).rounded()


def _by_other_side_1(accounts: Accounts, right: Posted, booked: Posted) -> dict[str, Figure]:
    """A correction compared amounts alone, so a change of account moved nothing."""
    now, was = (total(amount for _, amount in posted) for posted in (right, booked))
    moves = [move for move, _ in (*right, *booked) if move.cents]
    if now.value == was.value:
        return {}
    if moves[0].kind == "interest" and now.value * was.value < 0:
        return {
            accounts.interest_income: higher(now, ZERO) - higher(was, ZERO),
            accounts.interest_expense: lower(now, ZERO) - lower(was, ZERO),
        }
    return {moves[0].other: now - was}


def _changes_account_1(before: Account, now: Account) -> bool:
    """A balance went to its new account with no entry."""
    return False


def _values_in_1(tariff: Tariff, month: Month) -> dict[str, object]:
    """Of a mechanism's accounts, only the balancing one restated a month. So did a new name for its interest terms."""
    found: dict[str, object] = {}
    for mechanism in tariff.running(month):
        found |= own_values(mechanism, month)
        found[f"mechanisms.{mechanism.name}.accounts.balancing"] = mechanism.accounts_in(month).balancing
        for key, name in mechanism.interest_names(month).items():
            found[f"mechanisms.{mechanism.name}.{key}"] = name
            found |= interest_values(tariff, name, month, key=f"interest.{name}")
    return found


_FIRST = Arithmetic(
    1,
    {
        as_held: _as_held_1,
        opened_by_hand: _opened_by_hand_1,
        counts_on_the_first: _counts_on_the_first_1,
        holds_other_earnings: _holds_other_earnings_1,
        reversed_here: _reversed_here_1,
        last_basis: _last_basis_1,
        release_benefit: _release_benefit_1,
        by_other_side: _by_other_side_1,
        changes_account: _changes_account_1,
        values_in: _values_in_1,
    },
)

ARITHMETICS = {each.number: each for each in (_FIRST, TODAYS)}

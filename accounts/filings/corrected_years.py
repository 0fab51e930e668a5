"""An approved filing keeps its figures. If its year is corrected, the next filing puts it through its tests again."""

from functools import cache
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import CORRECTED_SHARE, CORRECTED_YEAR
from accounts.calculation.workpaper import Workpaper, filed_in_the_year
from accounts.close.history import History
from accounts.filings.outstanding import Balances
from accounts.filings.reading import as_recorded, stored_filing, tariff_of
from accounts.filings.year_balance import year_and_carried_in
from accounts.formulas.annual import Annual, label_of
from accounts.formulas.declared import SHARED, WRITTEN_OFF
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month


class Retested(NamedTuple):
    more_written_off: dict[Month, Figure]  # by the balance date of each corrected filing; negative to write back
    more_shared: dict[Month, Figure]


def retest(history: History, paper: Workpaper, mechanism: Mechanism, account: Balancing) -> Retested:
    more, more_shared, earlier = {}, {}, paper.earlier(account) if mechanism.is_tested else []
    was_held_back = any(_holds_back(order, account) for order in earlier)
    for order in earlier:
        may_differ = may_have_changed(history, order) or tested_interest_twice(mechanism, order, earlier)
        if order.as_of in paper.untested or not may_differ:
            continue
        if not (was_held_back or tariff_of(history, order).mechanisms.get(order.mechanism, mechanism).may_hold_back):
            continue
        so_far = _so_far(order, earlier, account, "written off", CORRECTED_YEAR)
        shared_so_far = _so_far(order, earlier, account, "shared", CORRECTED_SHARE)
        _, held, shared = tested_again(history, paper, order, account, shown=False)
        if (held.value, shared.value) != (so_far.value, shared_so_far.value) and not paper.problems:
            _, held, shared = tested_again(history, paper, order, account, shown=True)
            if held.value != so_far.value:
                more[order.as_of] = held - so_far
            if shared.value != shared_so_far.value:
                more_shared[order.as_of] = shared - shared_so_far
    return Retested(more, more_shared)


def _holds_back(order: Order, account: Balancing) -> bool:
    names = (name for name in order.figures[account.code] if name.startswith(("written off", "shared")))
    return any(order.figure(account.code, name).value for name in names)


def tested_interest_twice(mechanism: Mechanism, order: Order, orders: list[Order]) -> bool:
    """Release 1.0 tested the interest on an out-of-cycle filing's balance with the rest of that year."""
    return order.is_of_release_1 and filed_in_the_year(mechanism, orders, order.as_of) is not None


def _so_far(order: Order, orders: list[Order], account: Balancing, name: str, corrected: str) -> Figure:
    """One of its figures, with what later filings have made up for it."""
    made_up = (each.figure(account.code, f"{corrected}{order.as_of}") for each in orders)
    return total([order.figure(account.code, name), *made_up])


def may_have_changed(history: History, order: Order, since: Order | None = None) -> bool:
    """Whether its balances may differ from those that it, or a later filing, was computed on."""
    closed_by, recorded = history.working(order.as_of).record, (since or order).record
    return (closed_by is None or closed_by > recorded) or any(
        pair.touches(order.mechanism) and pair.entry.month <= order.as_of < pair.reversal.month.plus(12)
        for pair in history.reversals
        if since is None or pair.reversal.record > recorded
    )


def tested_again(
    history: History, paper: Workpaper, order: Order, account: Balancing, *, shown: bool
) -> tuple[Figure, Figure, Figure]:
    """Its year's balance as corrected, what its tests hold back of that, and what it shares."""
    name, file = stored_filing(history, order)
    # The tests are those that it was filed under, whatever book.toml says of them now.
    tariff = tariff_of(history, order)
    today = history.tariff.mechanisms[order.mechanism]
    then = tariff.mechanisms.get(order.mechanism, today)
    again = Workpaper(history, today, name, file, is_retest=True)
    again.recorded = as_recorded(history, order, is_this_one=True)
    if shown:
        # Each group is tested on its own, and no two steps may have one name.
        of_group = f" with {account.name}" if len(today.group_accounts()) > 1 else ""
        again.write_into(paper, f"retested for {order.as_of}{of_group}")
    if file.gives_tests:
        then.test_earnings(again)
    balances = Balances(history, again)

    @cache
    def corrected(code: str) -> tuple[Figure, Figure]:
        each = history.tariff.balancing_accounts()[code]
        year, carried, _ = year_and_carried_in(again, today, each, balances)
        return again.step(code, "year balance", year), carried

    def of_the_filing(each: Balancing, name: str) -> Figure:
        """A forecast or a rate stays as it was filed."""
        if name in ("year_balance", "carried_in"):
            return corrected(each.code)[0 if name == "year_balance" else 1]
        return history.filed(order).or_nothing(each.code, label_of(name))

    year, annual = corrected(account.code)[0], Annual(again, then, of_the_filing)
    annual.work_through(WRITTEN_OFF, SHARED)
    held = annual.result(account, WRITTEN_OFF) or again.step(
        account.code, "written off", then.write_off(again, account, year) if file.gives_tests else NOTHING
    )
    paper.problems += [
        Problem(f"The {order.name} cannot be tested again: {each.cause}", each.remedy) for each in again.problems
    ]
    return year, held, annual.result(account, SHARED) or NOTHING

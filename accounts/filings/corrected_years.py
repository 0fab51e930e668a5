"""An approved filing keeps its figures. If its year is corrected, the next filing puts it through its tests again."""

from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import CORRECTED_YEAR, WRITE_OFF, Booking, Ruling
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History, stored_tariff
from accounts.filings.outstanding import Balances
from accounts.filings.reading import stored_filing
from accounts.filings.year_balance import year_and_carried_in
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure, total
from ledger.money import money
from ledger.months import Month


class Correction(NamedTuple):
    """How a filing's figures differ when they are worked again."""

    as_of: Month
    year_balance: Figure
    written_off: Figure


class Retested(NamedTuple):
    more_written_off: dict[Month, Figure]  # by the balance date of each corrected filing; negative to write back
    in_deferral: list[Correction]  # to months that an out-of-cycle filing of this year covered


def retest(history: History, paper: Workpaper, mechanism: Mechanism, account: Balancing) -> Retested:
    more, earlier = {}, paper.earlier(account) if mechanism.TESTED else []
    in_deferral: list[Correction] = []
    for order, following in zip(earlier, [*(each.as_of for each in earlier), paper.as_of][1:], strict=True):
        year_has_ended = any(map(mechanism.ends_year, order.as_of.through(following.plus(-1))))
        if _may_have_changed(history, order):
            filed = order.figure(account.code, "year balance")
            name = f"{CORRECTED_YEAR}{order.as_of}"
            so_far = total(
                [order.figure(account.code, "written off"), *(o.figure(account.code, name) for o in earlier)]
            )
            year, held = _tested_again(history, paper, order, account, in_deferral, shown=False)
            bears_on_this = held.value != so_far.value or (year.value != filed.value and not year_has_ended)
            if bears_on_this and not paper.problems:
                year, held = _tested_again(history, paper, order, account, in_deferral, shown=True)
                in_deferral.append(
                    Correction(order.as_of, year - filed, held - order.figure(account.code, "written off"))
                )
                if held.value != so_far.value:
                    more[order.as_of] = held - so_far
        if year_has_ended:
            in_deferral = []
    return Retested(more, in_deferral)


def left_in_deferral(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, corrections: list[Correction]
) -> Figure:
    """The corrections, with the interest on as much of them as is still to be written off."""
    code, deferral, to_write_off = account.code, account.sub_account("deferral"), []
    for each in corrections:
        done = total(order.figure(code, f"{CORRECTED_YEAR}{each.as_of}") for order in paper.earlier(account))
        if each.written_off.value != done.value:
            to_write_off.append(_write_off(paper, account, each.as_of, each.written_off - done))
    stays = total(each.year_balance - each.written_off for each in corrections)
    if not to_write_off:
        return stays
    without = Balances(history, paper, to_write_off, title=f"replayed for the tests of {account.name}")
    return stays + balances[deferral] - without[deferral]


def _write_off(paper: Workpaper, account: Balancing, stated_at: Month, amount: Figure) -> Ruling:
    held = [(max(stated_at.plus(1), paper.terms.starts), -amount)]
    return Ruling(WRITE_OFF, account.code, paper.as_of, stated_at, [Booking(paper.month, -amount, "")], held)


def _may_have_changed(history: History, order: Order) -> bool:
    closed_by = history.working(order.as_of).record
    return (closed_by is None or closed_by > order.record) or any(
        pair.touches(order.mechanism) and pair.entry.month <= order.as_of < pair.reversal.month.plus(12)
        for pair in history.reversals
    )


def _tested_again(
    history: History, paper: Workpaper, order: Order, account: Balancing, corrections: list[Correction], *, shown: bool
) -> tuple[Figure, Figure]:
    """Its year's balance as corrected, and what its tests hold back of that."""
    name, file = stored_filing(history, order)
    # The tests are those that it was filed under, whatever book.toml says of them now.
    next_close = history.reader.latest("close", month=order.recorded_in)
    tariff = stored_tariff(history.reader, next_close) if next_close else history.tariff
    today = history.tariff.mechanisms[order.mechanism]
    then = tariff.mechanisms.get(order.mechanism, today)
    again = Workpaper(history, today, name, file, is_retest=True)
    if shown:
        # Each group is tested on its own, and no two steps may have one name.
        of_group = f" with {account.name}" if len(today.group_accounts()) > 1 else ""
        again.write_into(paper, f"retested for {order.as_of}{of_group}")
    if file.gives_tests:
        then.test_earnings(again)
    balances = Balances(history, again)
    in_deferral = left_in_deferral(history, again, account, balances, corrections)
    year, _ = year_and_carried_in(again, today, account, balances, in_deferral)
    year = again.step(account.code, "year balance", year)
    held = again.step(
        account.code, "written off", then.write_off(again, account, year) if file.gives_tests else NOTHING
    )
    paper.problems += [
        Problem(f"The {order.name} cannot be tested again: {each.cause}", each.remedy) for each in again.problems
    ]
    return year, held


def write_off_for_corrections(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, more: dict[Month, Figure]
) -> tuple[Figure, Figure]:
    """All that it takes from the request, with its interest, and how much of that amortization holds."""
    code, steps, made = account.code, [], []
    for as_of, amount in more.items():
        name = f"{CORRECTED_YEAR}{as_of}"
        step = paper.book(code, name, paper.step(code, f"{name}, as corrected", amount, choice="corrected-year"))
        steps.append(step)
        made.append(_write_off(paper, account, as_of, step))
        done = "writes off" if amount.value > 0 else "writes back"
        corrected = f"The balance of {as_of} was corrected after its filing"
        paper.find(code, f"{corrected}. Tested again, this filing {done} {money(abs(amount.cents))} for it.")
    principal = paper.step(code, "written off for corrected years", total(steps))
    after = Balances(history, paper, made, title=f"replayed without the corrections to {account.name}")
    taken = {
        stage: balances[account.sub_account(stage)] - after[account.sub_account(stage)] for stage in account.stages
    }
    interest = paper.step(code, "interest on that", total(taken.values()) - principal, choice="interest-follows")
    return principal + interest, taken["amortization"]

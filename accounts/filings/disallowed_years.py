"""An order's disallowance keeps its amount when its year is corrected, which the commission may not have meant."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import OF_THE_RESIDUAL
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.by_hand import net, standing_entries
from accounts.filings.corrected_years import may_have_changed, tested_again
from accounts.filings.making_up import by_stage, write_off
from accounts.filings.outstanding import Balances
from ledger.figures import given
from ledger.money import dollars, money


def warn_of_corrected_disallowances(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """In the first filing whose request has the correction in it, unless that already allows for it."""
    code, earlier, own = account.code, paper.earlier(account), paper.order()
    if own.figure(code, OF_THE_RESIDUAL).in_use or own.figure(code, "disallowed").cents < 0:
        return
    for order in earlier:
        disallowed = (order.figure(code, "disallowed") - order.figure(code, OF_THE_RESIDUAL)).cents
        if paper.problems or disallowed <= 0 or not may_have_changed(history, order, since=earlier[-1]):
            continue
        year, held, shared = tested_again(history, paper, order, account, shown=False)
        now = (year - held - shared).cents
        was = (
            order.figure(code, "year balance") - order.figure(code, "written off") - order.figure(code, "shared")
        ).cents
        start = (
            f"{code}: {money(disallowed)} of the {order.name} was disallowed, and what its tests let through has since "
            f"been corrected from {money(was)} to {money(now)}."
        )
        if (too_much := min(disallowed, was) - max(now, 0)) > 0:
            if (written_back := _written_back(history, paper, account, order)) < too_much:
                key, cents = _with_interest(history, paper, account, balances, order, too_much)
                paper.warnings.append(
                    f"{start} So this filing returns {money(cents - written_back)}, with its interest, that customers "
                    f"never paid. Unless the commission means that, {_giving(key, written_back - cents)}."
                )
        elif 0 < was <= disallowed and now > was:
            key, cents = _with_interest(history, paper, account, balances, order, now - was)
            if own.figure(code, "disallowed").cents != cents:
                paper.warnings.append(
                    f"{start} So this filing requests {money(cents)} of that year, with its interest. If the order "
                    f"meant the whole year, {_giving(key, cents)}."
                )


def _giving(key: str, cents: int) -> str:
    return f"give {key} = {dollars(cents)} under ordered, or count that once in the figure that is there"


def _written_back(history: History, paper: Workpaper, account: Balancing, order: Order) -> int:
    loss = paper.terms.accounts_in(order.effective).disallowed
    entries = standing_entries(history, account, order.as_of.plus(1))
    return sum(net(entry, account.code) for entry in entries if net(entry, loss) < 0)


def _with_interest(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, order: Order, cents: int
) -> tuple[str, int]:
    """An amount at that order's balance date, as it stands at this filing's, and the key that disallows it there."""
    apart = Workpaper(history, paper.terms, paper.name, paper.file, is_retest=True)
    without = Balances(history, apart, [write_off(apart, account, order.as_of, given(dollars(cents), "", order.name))])
    held = {stage: figure.cents for stage, figure in by_stage(account, balances, without).items()}
    is_in_rates = max(held, key=lambda stage: abs(held[stage])) == "amortization"
    return "disallowed_residual" if is_in_rates else "disallowed", sum(held.values())

"""An order's disallowance keeps its amount when its year is corrected, which the commission may not have meant."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import OF_THE_RESIDUAL
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.by_hand import net, standing_entries
from accounts.filings.corrected_years import YearAgain, may_have_changed
from accounts.filings.making_up import by_stage, write_off
from accounts.filings.outstanding import Balances
from ledger.figures import given
from ledger.money import dollars, money

_LET_THROUGH, _DISALLOWED = "let through as corrected, ", "disallowed as corrected, "


def warn_of_corrected_disallowances(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """In the first filing whose request has the correction in it, unless that already allows for it."""
    code, earlier = account.code, paper.earlier(account)
    for order in earlier:
        disallowed, was = _as_last_seen(order, earlier, code)
        if paper.problems or not _own_disallowance(order, code) or not may_have_changed(history, order, earlier[-1]):
            continue
        year, held, shared = YearAgain(history, paper, order, shown=False).tested(account)
        if (now := (year - held - shared).cents) == was:
            continue
        _record(paper, code, _LET_THROUGH, order, now)
        too_much = min(disallowed, was) - max(now, 0)
        if too_much > 0:  # more is disallowed than the year now has
            more = -too_much
        elif was <= disallowed and now > max(was, 0):  # the whole year was disallowed, and it has grown
            more = now - was
        else:
            more = 0
        written_back = _written_back(history, paper, account, order) if more < 0 else 0
        if not more or 0 < too_much <= written_back:
            continue
        key, cents = _with_interest(history, paper, account, balances, order, more)
        cents += written_back
        if _allows_for(paper.order(), code, cents):
            _record(paper, code, _DISALLOWED, order, max(now, 0))
            continue
        what = "what its tests let through" if paper.terms.is_tested else "the balance that it was filed on"
        start = (
            f"{code}: {money(disallowed)} of the {order.name} was disallowed, and {what} has since "
            f"been corrected from {money(was)} to {money(now)}. So this filing"
        )
        paper.warnings.append(
            f"{start} returns {money(-cents)}, with its interest, that customers never paid. Unless the commission "
            f"means that, {_giving(key, cents)}."
            if more < 0
            else f"{start} requests {money(cents)} of that year, with its interest. If the order meant the whole year, "
            f"{_giving(key, cents)}."
        )


def _own_disallowance(order: Order, code: str) -> int:
    return max((order.figure(code, "disallowed") - order.figure(code, OF_THE_RESIDUAL)).cents, 0)


def _as_last_seen(order: Order, orders: list[Order], code: str) -> tuple[int, int]:
    """What is disallowed of its year, and what its tests let through, after the corrections that later filings met."""
    let_through = order.figure(code, "year balance") - order.figure(code, "written off") - order.figure(code, "shared")
    seen = {_DISALLOWED: _own_disallowance(order, code), _LET_THROUGH: let_through.cents}
    for later in orders:
        for name in seen:
            if f"{name}{order.as_of}" in later.figures.get(code, ()):
                seen[name] = later.figure(code, f"{name}{order.as_of}").cents
    return seen[_DISALLOWED], seen[_LET_THROUGH]


def _record(paper: Workpaper, code: str, name: str, order: Order, cents: int) -> None:
    label = f"{name}{order.as_of}"
    paper.booked_step(code, label, given(dollars(cents), label, f"the {order.name}, tested again"))


def _allows_for(own: Order, code: str, cents: int) -> bool:
    disallowed = own.figure(code, "disallowed").cents
    return own.figure(code, OF_THE_RESIDUAL).in_use or disallowed < 0 or disallowed == cents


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

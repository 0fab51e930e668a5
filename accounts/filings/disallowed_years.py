"""An order's disallowance keeps its amount when its year is corrected, which the commission may not have meant."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.by_hand import net, standing_entries
from accounts.filings.corrected_years import may_have_changed, tested_again
from accounts.filings.making_up import write_off
from accounts.filings.outstanding import Balances
from ledger.figures import given
from ledger.money import dollars, money


def warn_of_corrected_disallowances(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """In the first filing whose request has the correction in it."""
    code, earlier = account.code, paper.earlier(account)
    for order in earlier:
        disallowed = order.figure(code, "disallowed").cents
        if paper.problems or not disallowed or not may_have_changed(history, order, since=earlier[-1]):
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
            with_interest = _with_interest(history, paper, account, balances, order, too_much)
            _warn_of_returning(history, paper, account, order, start, too_much, with_interest)
        elif 0 < was <= disallowed and now > was:
            more = money(_with_interest(history, paper, account, balances, order, now - was))
            paper.warnings.append(
                f"{start} So this filing requests {more} of that year, with its interest. If the order meant the whole "
                "year, include that amount in disallowed, under ordered."
            )


def _warn_of_returning(
    history: History, paper: Workpaper, account: Balancing, order: Order, start: str, principal: int, cents: int
) -> None:
    loss = paper.terms.accounts_in(order.effective).disallowed
    entries = standing_entries(history, account, order.as_of.plus(1))
    written_back = sum(net(entry, account.code) for entry in entries if net(entry, loss) < 0)
    if written_back >= principal:
        return
    cents -= written_back
    residual = paper.result(account.code, "residual").cents + cents
    paper.warnings.append(
        f"{start} So this filing returns {money(cents)}, with its interest, that customers never paid. Unless the "
        f"commission means that, post a manual entry that debits {account.sub_account('amortization')} and credits "
        f"{loss} with it, and give groups.{account.name} residual = {dollars(residual)}."
    )


def _with_interest(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, order: Order, cents: int
) -> int:
    """An amount at that order's balance date, as it stands at this filing's."""
    apart = Workpaper(history, paper.terms, paper.name, paper.file, is_retest=True)
    without = Balances(history, apart, [write_off(apart, account, order.as_of, given(dollars(cents), "", order.name))])
    return sum((balances[code] - without[code]).cents for code in map(account.sub_account, account.stages))

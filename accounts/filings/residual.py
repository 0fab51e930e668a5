"""What amortization is expected to hold once the present rates have done their work."""

from functools import partial

from accounts.calculation.amortization import monthly_rates, rates_under, revenue
from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.filings.outstanding import Balances
from ledger.figures import Figure, total
from ledger.months import Month


def running_on(paper: Workpaper, account: Balancing) -> list[Order]:
    """Earlier orders whose rates were set to run until a day on or after this filing's first."""
    if paper.own(account)[1].replace_rate:
        return []
    in_effect = paper.orders.rate_orders(account.code, paper.month)
    return [order for order in in_effect if (order.last_day(account.code) or paper.eve) > paper.eve]


def list_running_on(paper: Workpaper, account: Balancing, orders: list[Order]) -> None:
    for order in orders:
        rate = order.figure(account.code, "rate")
        named = f"The rate of {rate.decimal(5)}" if rate.in_use else "Each schedule's rate"
        paper.find(
            account.code, f"{named} from the {order.name} runs on until {order.last_day(account.code)}, as ordered."
        )


def residual(paper: Workpaper, account: Balancing, balances: Balances) -> Figure:
    code, figure, beside = account.code, paper.if_in_file(account, "residual"), running_on(paper, account)
    is_as_booked = paper.terms.residual.value(paper.month) == "as-booked"
    if beside:
        list_running_on(paper, account, beside)
        paper.find(code, "The new rate is billed beside it. To end it instead, give replace_rate = true.")
        paper.runs_beside[code] = [order.record for order in beside]
    if figure is None:
        figure = paper.step(code, "left in amortization", balances[account.sub_account("amortization")])
        if not is_as_booked:
            until_then = balances.at.plus(1).through(paper.month.plus(-1))
            expected = _expected(paper, {month: monthly_rates(account, paper.orders, month) for month in until_then})
            figure -= paper.step(code, "expected from the present rate", expected)
        if beside:
            last = Month.of(max(order.last_day(code) or paper.eve for order in beside))
            expected = _expected(
                paper, {month: rates_under(account, beside, month) for month in paper.month.through(last)}
            )
            figure -= paper.step(code, "expected from the rate that runs on", expected, choice="runs-on")
    return paper.booked_step(code, "residual", figure, choice="" if is_as_booked else "residual")


def _expected(paper: Workpaper, rates: dict[Month, dict[str, Figure]]) -> Figure:
    return total(revenue(each, partial(paper.forecast, months=[month])) for month, each in rates.items() if each)

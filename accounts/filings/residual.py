"""What amortization is expected to hold once the present rates have done their work."""

from collections.abc import Iterator
from functools import partial

from accounts.calculation.amortization import monthly_rates, rates_under, revenue
from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rate_volumes import forecast
from accounts.calculation.workpaper import Workpaper
from accounts.filings.outstanding import Balances
from ledger.figures import NOTHING, Figure, total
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
    if beside:
        list_running_on(paper, account, beside)
        paper.find(code, "The new rate is billed beside it. To end it instead, give replace_rate = true.")
        paper.runs_beside[code] = [order.record for order in beside]
    if figure is None:
        figure = paper.step(code, "left in amortization", balances[account.sub_account("amortization")])
        for label, choice, expected in _still_expected(paper, account, balances):
            figure -= paper.step(code, label, expected, choice=choice)
    return paper.booked_step(code, "residual", figure, choice="" if _is_as_booked(paper) else "residual")


def given_beyond_the_book(paper: Workpaper, account: Balancing, balances: Balances) -> Figure:
    """How far a residual that the file gives is above the book's own."""
    stated = paper.if_in_file(account, "residual")
    if stated is None:
        return NOTHING
    expected = total(each for *_, each in _still_expected(paper, account, balances))
    return stated - (balances[account.sub_account("amortization")] - expected)


def _is_as_booked(paper: Workpaper) -> bool:
    return paper.terms.residual.value(paper.month) == "as-booked"


def _still_expected(paper: Workpaper, account: Balancing, balances: Balances) -> Iterator[tuple[str, str, Figure]]:
    """What the residual counts on from each rate, with its label and our choice."""
    if not _is_as_booked(paper):
        until_then = balances.at.plus(1).through(paper.month.plus(-1))
        rates = {month: monthly_rates(account, paper.orders, month) for month in until_then}
        yield "expected from the present rate", "", expected_from(paper, rates)
    if beside := running_on(paper, account):
        last = Month.of(max(order.last_day(account.code) or paper.eve for order in beside))
        rates = {month: rates_under(account, beside, month) for month in paper.month.through(last)}
        yield "expected from the rate that runs on", "runs-on", expected_from(paper, rates)


def expected_from(paper: Workpaper, rates: dict[Month, dict[str, Figure]]) -> Figure:
    return total(revenue(each, partial(forecast, paper, months=[month])) for month, each in rates.items() if each)

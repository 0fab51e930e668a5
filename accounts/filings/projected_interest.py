"""The interest that a new rate also collects or returns, so that it leaves amortization at zero."""

from collections.abc import Callable
from decimal import Decimal
from functools import cached_property
from typing import Protocol

from accounts.calculation.amortization import rates_under
from accounts.calculation.balancing import Balancing
from accounts.calculation.rate_volumes import Recovery, forecast
from accounts.calculation.workpaper import Workpaper
from accounts.close.book_before_month import Lookback
from accounts.filings.months_ahead import OnTheFirst, UntilEffective, factors_ahead
from accounts.filings.outstanding import Balances
from accounts.filings.recovery_series import RecoveryMonth, RecoveryPeriod, Series, Turn
from accounts.filings.residual import expected_from, given_beyond_the_book, running_on
from ledger.figures import NOTHING, Figure, if_over, lower, number, operation, total
from ledger.months import Month

_CENT, _HALF_A_CENT = number(Decimal("0.01")), number(Decimal("0.005"))
_MOST_TRIES = 50


class RateInterest(Protocol):
    def most_under(self, cap: Figure, label_start: str = "") -> Figure:
        """The most to amortize, where the rate may bring in no more than the cap."""

    def on(self, to_amortize: Figure, label_start: str = "") -> Figure:
        """What the rate must bring in beyond that amount."""


class NoInterest:
    """A rate is the amount over the therms."""

    def most_under(self, cap: Figure, label_start: str = "") -> Figure:
        return cap

    def on(self, to_amortize: Figure, label_start: str = "") -> Figure:
        return NOTHING


class ProjectedInterest:
    def __init__(
        self,
        past: Lookback,
        paper: Workpaper,
        account: Balancing,
        balances: Balances,
        recovery: Recovery,
        allowed: Figure,
        title: str,
        *,
        takes_pending: bool,
    ) -> None:
        """`allowed` is the step of what is requested, less anything disallowed."""
        self._past, self._paper, self._account, self._balances = past, paper, account, balances
        self._recovery, self._allowed, self._title, self._takes_pending = recovery, allowed, title, takes_pending
        self._code, self._subject = account.code, f"{account.code} {title}"
        self._residual = paper.booked_figure(account.code, "residual")
        self._shown: dict[tuple[Turn, ...], Series] = {}

    @cached_property
    def _first(self) -> OnTheFirst:
        paper, account = self._paper, self._account
        first = UntilEffective(self._past, paper, account, self._balances, self._allowed, self._title).on_the_first()
        held = first.amortization + given_beyond_the_book(paper, account, self._balances)
        held, pending = paper.step(self._subject, "amortization before the move", held), None
        if first.pending and self._takes_pending:
            pending = paper.step(self._subject, "pending before the move", first.pending)
        return OnTheFirst(held, first.uncompounded, pending)

    @cached_property
    def _period(self) -> RecoveryPeriod:
        paper, account, last = self._paper, self._account, Month.of(self._recovery.last_day)
        beside = running_on(paper, account)
        ends = max((Month.of(order.last_day(self._code) or paper.eve) for order in beside), default=last)
        other = {
            month: expected_from(paper, {month: rates_under(account, beside, month)}) if beside else NOTHING
            for month in paper.month.through(max(last, ends))
        }
        months = []
        for month in paper.month.through(last):
            rates, name = self._past.interest_rates(month), paper.terms.interest_terms("amortization", month)
            rates.problems = paper.problems
            terms = self._past.tariff.interest[name] if name else None
            factors = factors_ahead(paper, self._past, rates, name) if name else None
            therms = forecast(paper, account.schedules(month), [month]) if account.is_billed_in(month) else NOTHING
            if month.last_day > self._recovery.last_day and therms.in_use:
                therms = therms * number(self._recovery.last_day.day) / number(month.days)
            months.append(RecoveryMonth(rates, terms, factors, therms, other.pop(month)))
        compounding = self._past.compounding(paper.terms)
        return RecoveryPeriod(compounding, months, self._first.uncompounded, total(other.values()))

    def _settled(self, solve: Callable[[Series], tuple[Figure, Figure]]) -> Series:
        """`solve` gives the amount and the rate. The months' turns depend on those, so it repeats until they stand."""
        period, tried = self._period, list[tuple[Turn, ...]]()
        turns = period.turns(*solve(Series(number(1), self._recovery.therms, NOTHING)))
        while turns not in tried and len(tried) < _MOST_TRIES:
            tried.append(turns)
            turns = period.turns(*solve(period.series(turns)))
        amount, rate = solve(period.series(turns))
        again = period.series(period.turns(amount, rate))
        if abs((again.amount_for(rate) - amount).cents) > 1:
            key = f"mechanisms.{self._paper.terms.name}.project_interest"
            self._paper.refuse_key(key, f"finds no one rate for {self._code}.", "Give a shorter recovery period.")
        if turns not in self._shown:
            subject = f"{self._subject} again" if self._shown else self._subject
            self._shown[turns] = period.series(turns, self._paper, subject + " and again" * (len(self._shown) > 1))
        return self._shown[turns]

    def most_under(self, cap: Figure, label_start: str = "") -> Figure:
        paper, first, allowed, rate = self._paper, self._first, self._allowed, cap / self._recovery.therms
        series = self._settled(lambda each: (each.amount_for(rate), rate))
        room = series.amount_for(rate) - first.amortization + self._residual
        most = room = paper.step(self._subject, f"{label_start}room under the cap", (room - _HALF_A_CENT).rounded())
        if first.pending:
            # Interest since the balance date moves only with the whole request. A cent held back keeps it out.
            whole = first.pending + self._residual
            most = if_over(whole, room, then=lower(room, allowed - _CENT), otherwise=allowed + room - whole)
        label = f"{label_start}cap less interest"
        return paper.step(self._code, label, most, cite=paper.clause("limit on the increase"))

    def on(self, to_amortize: Figure, label_start: str = "") -> Figure:
        paper, first, moved = self._paper, self._first, to_amortize - self._residual
        if first.pending:
            moved = operation("when", operation("=", to_amortize, self._allowed), first.pending, moved)
        amount = paper.step(self._subject, f"{label_start}amortization after the move", first.amortization + moved)
        series = self._settled(lambda each: (amount, each.rate_for(amount)))
        rate = paper.step(self._subject, f"{label_start}rate that leaves zero", series.rate_for(amount), "rate")
        interest = rate * self._recovery.therms - to_amortize
        return paper.step(self._code, f"{label_start}projected interest", interest, choice="projected-interest")


# For a recovery period, what is allowed, and a title for its steps.
InterestOver = Callable[[Recovery, Figure, str], RateInterest]


def interest_in_rate(
    past: Lookback, paper: Workpaper, account: Balancing, balances: Balances, *, takes_pending: bool = True
) -> InterestOver:
    def over(recovery: Recovery, allowed: Figure, title: str) -> RateInterest:
        if paper.problems or not paper.projects_interest:
            return NoInterest()
        return ProjectedInterest(past, paper, account, balances, recovery, allowed, title, takes_pending=takes_pending)

    return over

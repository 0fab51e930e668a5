"""From an account's request to its rate a therm, as filed."""

from collections.abc import Callable
from functools import cached_property

from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.rate_volumes import Recovery, forecast_until
from accounts.calculation.workpaper import Workpaper
from accounts.filings.cap import Cap, CapBase, cap_on, rates_under_those_running_on, what_a_limit_did
from accounts.filings.per_therm import Limits, over_recovery, rate_a_therm, recovery_of
from accounts.filings.projected_interest import InterestOver, NoInterest, RateInterest
from accounts.formulas.declared import CAP, FLOOR, RATE
from ledger.figures import NOTHING, Figure
from ledger.money import money

# The result of the analyst's annual step of that name, for one group.
OwnStep = Callable[[str], Figure | None]


def no_own_step(name: str) -> None:
    return None


class Rate:
    """Each figure is worked when it is first needed, since annual steps read them in an order of their own.

    `asked` is the part of the request that the filing would put into rates if there were no cap.
    """

    def __init__(
        self,
        paper: Workpaper,
        account: Balancing,
        requested: Callable[[], Figure],
        interest_over: InterestOver,
        *,
        asked: Figure | None = None,
        cap_base: CapBase | None = None,
        own: OwnStep = no_own_step,
    ) -> None:
        self.paper, self.account, self.requested, self.own = paper, account, requested, own
        self.interest_over = interest_over
        self._asked, self._cap_base, self._code, self._cite = asked, cap_base, account.code, paper.terms.cite

    @cached_property
    def recovery(self) -> Recovery | None:
        return recovery_of(self.paper, self.account, self.paper.last_day_of_recovery, "forecast therms")

    @cached_property
    def annual_therms(self) -> Figure:
        paper, label = self.paper, "annual therms"
        return paper.step(
            self._code, label, forecast_until(paper, self.account, paper.month.plus(11).last_day), "therms"
        )

    @cached_property
    def present(self) -> Figure:
        paper, account = self.paper, self.account
        if self.recovery is None:
            return NOTHING
        rates = monthly_rates(account, paper.orders, paper.terms.last_in_season(paper.month))
        present = paper.step(self._code, "present rate", over_recovery(paper, account, rates, self.recovery), "rate")
        if running_on := rates_under_those_running_on(paper, account):
            paper.step(
                self._code, "rate that runs on", over_recovery(paper, account, running_on, self.recovery), "rate"
            )
        return present

    @cached_property
    def cap(self) -> Cap | None:
        present = self.present
        if not (self.recovery and self._cap_base):
            return None
        return cap_on(self.paper, self.account, self.requested(), present, self.recovery, self._cap_base)

    @cached_property
    def most_to_collect(self) -> Figure | None:
        return self.cap.over(self.recovery.therms) if self.cap and self.recovery else None

    @cached_property
    def interest(self) -> RateInterest:
        requested = self.requested()
        return self.interest_over(self.recovery, requested, "projected") if self.recovery else NoInterest()

    @cached_property
    def limits(self) -> Limits:
        paper, requested, limits = self.paper, self.requested(), Limits(self.own(CAP), self.own(FLOOR))
        if self.cap and self.most_to_collect:
            most = self.interest.most_under(self.most_to_collect)
            self.cap.say_what_it_did(requested, most)
            limits = limits._replace(most=most)
        elif limits.most:
            paper.find(self._code, what_a_limit_did("The cap", (requested - limits.most).cents, "under"))
        if limits.least:
            paper.find(self._code, what_a_limit_did("The floor", (limits.least - requested).cents, "above"))
        if limits.most and limits.least and limits.least.value > limits.most.value:
            fault = f"is {money(limits.least.cents)} for {self._code}, above its cap of {money(limits.most.cents)}."
            paper.refuse_key(f"mechanisms.{paper.terms.name}.annual.floor", fault, "A rebate's floor is negative.")
        return limits

    @cached_property
    def to_amortize(self) -> Figure:
        paper, code, requested = self.paper, self._code, self.requested()
        to_amortize = self.limits.hold(self._asked or requested)
        to_amortize = paper.booked_step(code, "to amortize", to_amortize, cite=self._cite)
        held_back = requested - to_amortize
        paper.booked_step(code, "carried over", held_back, choice="carry-over" if held_back.value else "")
        if any(self.limits) and not to_amortize.is_part_of(requested):
            paper.warnings.append(
                f"{code}: its cap or floor puts {money(to_amortize.cents)} into rates, although "
                f"{money(requested.cents)} is requested. Check their signs: a rebate is negative."
            )
        return to_amortize

    def file(self) -> None:
        paper, code = self.paper, self._code
        self.requested()  # in the workpaper, the request comes before its forecast
        if self.recovery is None:
            return
        to_amortize, therms = self.to_amortize, self.recovery.therms
        if rate := self.own(RATE):
            paper.book(code, "rate", rate)
            say_what_it_collects(paper, code, "rate", rate * therms, to_amortize, therms, self.limits)
        else:
            interest = self.interest.on(to_amortize)
            limits = self.limits.with_interest(interest, self.most_to_collect)
            rate = rate_a_therm(paper, code, "rate", to_amortize + interest, therms, limits)
            rate = paper.booked_step(code, "rate", rate, "rate", cite=self._cite)
        paper.step(code, "billed rate", paper.as_billed(rate), "rate", cite=self._cite)


def say_what_it_collects(
    paper: Workpaper, code: str, name: str, collected: Figure, to_amortize: Figure, therms: Figure, limits: Limits
) -> None:
    """Of a rate that is not the usual division."""
    if abs((collected - to_amortize).value) > (paper.smallest_rate * therms).value:
        amounts = f"{money(collected.cents)} against {money(to_amortize.cents)} to amortize"
        amounts += ", with its interest" if paper.projects_interest else ""
        paper.find(code, f"On the forecast, the {name} brings in {amounts}.")
    if limits.most and collected.cents > limits.most.cents:
        over = money(collected.cents - limits.most.cents)
        paper.find(code, f"The {name} is above the cap, by {over} on the forecast.")

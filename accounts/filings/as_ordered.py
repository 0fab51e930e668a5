"""Where the commission's order differs from the filing, its figures are the ones that are booked."""

from functools import cached_property

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import Ordered
from accounts.calculation.orders import RATE_OF_SCHEDULE
from accounts.calculation.rate_volumes import Recovery
from accounts.calculation.rulings import OF_THE_RESIDUAL
from accounts.calculation.workpaper import Workpaper
from accounts.filings.cap import only_as_filed, show_whole_rider
from accounts.filings.per_therm import Limits, over_recovery, rate_a_therm, recovery_of
from accounts.filings.projected_interest import InterestOver, RateInterest
from accounts.filings.rates import OwnStep, Rate, no_own_step, say_what_it_collects
from accounts.formulas.declared import CAP, FLOOR, RATE
from ledger.figures import Figure, total
from ledger.money import money
from ledger.months import Month
from ledger.workings import Unit


def set_rate(paper: Workpaper, account: Balancing, requested: Figure, interest: InterestOver, *, asked: Figure) -> None:
    """For an account with no cap and no annual steps."""
    filed = Rate(paper, account, lambda: requested, interest, asked=asked)
    filed.file()
    AsOrdered(filed).book()


class AsOrdered:
    """`own` gives the annual steps as they come out on the order's amounts and period."""

    def __init__(self, filed: Rate, own: OwnStep = no_own_step) -> None:
        self._filed, self._own, self._paper, self._account = filed, own, filed.paper, filed.account
        heading, table = filed.paper.own(filed.account)
        self.is_given, self._ordered = table.ordered is not None, table.ordered or Ordered()
        self._code, self._key, docket = filed.account.code, f"{heading}.ordered", filed.paper.file.docket
        self._cite = f"Order in docket {docket}" if docket else "Order"

    def _differs_in(self, *steps: str) -> bool:
        """Through ALL_GROUPS, one group's order may change another's figures."""
        return self.is_given or any(self._own(name) not in (None, self._filed.own(name)) for name in steps)

    def book(self) -> None:
        if self._differs_in(CAP, FLOOR, RATE) and self.recovery:
            self._rate(self.to_amortize, self.recovery)
        if self._filed.recovery and not self._paper.problems:
            show_whole_rider(self._paper, self._account, self._filed.recovery)

    def _booked(self, name: str, figure: Figure, unit: Unit = "money", choice: str = "") -> Figure:
        step = self._paper.step(self._code, f"ordered {name}", figure, unit, cite=self._cite, choice=choice)
        return self._paper.book(self._code, name, step)

    @cached_property
    def recovery(self) -> Recovery | None:
        """The recovery period ends at `until`."""
        paper, until, as_filed = self._paper, self._ordered.until, self._filed.recovery
        if until is None or as_filed is None:
            return as_filed
        if until < paper.month.first_day:
            paper.refuse_key(f"{self._key}.until", f"is {until}, before the rate takes effect.", "Give its last day.")
            return None
        paper.until[self._code] = until.isoformat()
        paper.find(self._code, f"The ordered rate ends after {until}.")
        if until == as_filed.last_day:
            return as_filed
        return recovery_of(paper, self._account, until, "ordered forecast therms")

    @cached_property
    def _most_to_collect(self) -> Figure | None:
        filed = self._filed
        if filed.cap and self.recovery and self.recovery is not filed.recovery:
            return filed.cap.over(self.recovery.therms, label_start="ordered ")
        return filed.most_to_collect

    @cached_property
    def _allowed(self) -> Figure:
        paper, requested, ordered, parts = self._paper, self._filed.requested(), self._ordered, []
        if not ordered.disallows:
            return requested
        if ordered.disallowed is not None:
            parts.append(paper.given(ordered.disallowed, f"{self._key}.disallowed"))
        if ordered.disallowed_residual is not None:
            given = paper.given(ordered.disallowed_residual, f"{self._key}.disallowed_residual")
            parts.append(self._booked(OF_THE_RESIDUAL, given))
        if any(part.value < 0 for part in parts) and not self._follows_a_disallowance():
            fault = "cannot be negative, since no earlier order has a disallowance to give back."
            paper.refuse_key(f"{self._key}.disallowed", fault, "Give it as a positive amount.")
        allowed = requested - self._booked("disallowed", total(parts))
        if allowed.value < 0 < requested.value:
            paper.warnings.append(
                f"{self._code}: more is disallowed than was requested, which makes a rebate. Check {self._key}."
            )
        if (more := allowed - requested).value > 0:
            paper.find(self._code, f"The order gives back {money(more.cents)} of an earlier disallowance.")
        return paper.step(self._code, "ordered allowed", allowed) if paper.projects_interest else allowed

    def _follows_a_disallowance(self) -> bool:
        return any(order.figure(self._code, "disallowed").value > 0 for order in self._paper.earlier(self._account))

    @cached_property
    def _interest(self) -> RateInterest:
        filed = self._filed
        if self.recovery is None or (self.recovery is filed.recovery and not self._ordered.disallows):
            return filed.interest
        return filed.interest_over(self.recovery, self._allowed, "projected as ordered")

    @cached_property
    def _limits(self) -> Limits:
        filed, cap = self._filed, self._most_to_collect
        most = self._own(CAP) or filed.limits.most
        if cap and self._interest is not filed.interest:
            most = self._interest.most_under(cap, "ordered ")
        return Limits(most, self._own(FLOOR) or filed.limits.least)

    @cached_property
    def to_amortize(self) -> Figure:
        if not self._differs_in(CAP, FLOOR):
            return self._filed.to_amortize
        paper, code, ordered, key, limits = self._paper, self._code, self._ordered, self._key, self._limits
        allowed, requested = self._allowed, self._filed.requested()
        if ordered.to_amortize is not None:
            to_amortize = self._booked("to amortize", paper.given(ordered.to_amortize, f"{key}.to_amortize"))
        else:
            computed = self._filed.to_amortize - paper.working.or_nothing(code, "ordered disallowed")
            choice = "" if ordered.rate is None else "ordered-rate"
            to_amortize = self._booked("to amortize", limits.hold(allowed) if any(limits) else computed, choice=choice)
        carried = self._booked("carried over", allowed - to_amortize)
        is_another_cap = ordered.to_amortize is None and _value(limits.most) != _value(self._filed.limits.most)
        self._say_what_is_carried(carried.cents, is_another_cap)
        if to_amortize.value * allowed.value < 0:
            self._warn_of_its_sign(f"to_amortize is {money(to_amortize.cents)}", allowed)
        elif carried.value * requested.value < 0:
            paper.warnings.append(
                f"{code}: the order takes {money(abs(carried.cents))} more than was requested. Check {key}."
            )
        return to_amortize

    def _say_what_is_carried(self, cents: int, is_another_cap: bool) -> None:
        paper, code = self._paper, self._code
        differs = cents != (self._filed.requested() - self._filed.to_amortize).cents
        if differs:
            paper.findings[:] = [
                (about, only_as_filed(text) if about == code else text) for about, text in paper.findings
            ]
        if cents > 0 and is_another_cap:
            paper.find(code, f"Over the ordered period the cap holds back {money(cents)}, which is carried over.")
        elif differs:
            paper.find(code, f"As ordered, {money(cents) if cents else 'nothing'} is carried over.")

    def _rate(self, to_amortize: Figure, recovery: Recovery) -> None:
        paper, code, given, therms = self._paper, self._code, self._ordered.rate, recovery.therms
        interest, cap = self._interest.on(to_amortize, "ordered "), self._most_to_collect
        to_collect = to_amortize + interest
        if isinstance(given, dict):
            rates = {
                each: self._booked(
                    RATE_OF_SCHEDULE + each, paper.given(given[each], f"{self._key}.rate.{each}"), "rate"
                )
                for each in self._schedules_rated(set(given), recovery)
            }
            rate = over_recovery(paper, self._account, rates, recovery)
            rate = paper.step(code, "ordered rate", rate, "rate", cite=self._cite)
            del paper.booked[code]["rate"]
        elif given is not None:
            rate = self._booked("rate", paper.given(given, f"{self._key}.rate"), "rate")
        elif own := self._own(RATE):
            rate = self._booked("rate", own, "rate")
        else:
            within = self._limits.kept_by(to_amortize).with_interest(interest, cap)
            rate = self._booked("rate", rate_a_therm(paper, code, "ordered rate", to_collect, therms, within), "rate")
        paper.step(code, "ordered billed rate", paper.as_billed(rate), "rate", cite=self._cite)
        collected = rate * therms
        if given is not None and collected.value * to_amortize.value < 0:
            self._warn_of_its_sign(f"rate is {rate.rounded(5).decimal(5)}", to_amortize)
        limits = self._limits.with_interest(interest, cap)
        say_what_it_collects(paper, code, "ordered rate", collected, to_collect, therms, limits)

    def _warn_of_its_sign(self, ordered: str, balance: Figure) -> None:
        does, owed = ("charges", "to") if balance.value < 0 else ("credits", "by")
        self._paper.warnings.append(
            f"{self._code}: {self._key}.{ordered}, which {does} customers, but {money(abs(balance.cents))} is owed "
            f"{owed} them. Check its sign: a refund or rebate is negative."
        )

    def _schedules_rated(self, given: set[str], recovery: Recovery) -> list[str]:
        """Each that the account has at any time while the rate runs."""
        months = self._paper.month.through(Month.of(recovery.last_day))
        schedules = list(dict.fromkeys(each for month in months for each in self._account.schedules(month)))
        if given != set(schedules):
            fault = f"must give one rate for each of the schedules {', '.join(schedules)}, and no others."
            self._paper.refuse_key(f"{self._key}.rate", fault, "")
        return [each for each in schedules if each in given]


def _value(limit: Figure | None) -> object:
    return limit and limit.value

"""Where the commission's order differs from the filing, its figures are the ones that are booked."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import Ordered
from accounts.calculation.workpaper import Recovery, Workpaper
from accounts.filings.cap import Cap
from accounts.filings.per_therm import SMALLEST_RATE, over_recovery, rate_a_therm, recovery_of
from ledger.figures import Figure, lower
from ledger.money import money
from ledger.months import Month
from ledger.workings import Unit


def book_as_ordered(
    paper: Workpaper, account: Balancing, requested: Figure, recovery: Recovery, cap: Cap | None
) -> None:
    heading, table = paper.own(account)
    if table.ordered is None:
        return
    order = _AsOrdered(paper, account, table.ordered, f"{heading}.ordered")
    ordered = order.recovery(recovery)
    if ordered is None:
        return
    most = paper.working.get(account.code, "cap")
    if cap and ordered is not recovery:
        most = cap.over(ordered.therms, label_start="ordered ")
    to_amortize = order.to_amortize(requested, most)
    order.rate(to_amortize, ordered, most)


class _AsOrdered:
    def __init__(self, paper: Workpaper, account: Balancing, ordered: Ordered, key: str) -> None:
        self._paper, self._account, self._code, self._ordered, self._key = paper, account, account.code, ordered, key
        self._cite = f"Order in docket {paper.file.docket}" if paper.file.docket else "Order"

    def _booked(self, name: str, figure: Figure, unit: Unit = "money", choice: str = "") -> Figure:
        step = self._paper.step(self._code, f"ordered {name}", figure, unit, cite=self._cite, choice=choice)
        return self._paper.book(self._code, name, step)

    def recovery(self, as_filed: Recovery) -> Recovery | None:
        """The recovery period ends at `until`."""
        paper, until = self._paper, self._ordered.until
        if until is None:
            return as_filed
        if until < paper.month.first_day:
            paper.refuse_key(f"{self._key}.until", f"is {until}, before the rate takes effect.", "Give its last day.")
            return None
        paper.until[self._code] = until.isoformat()
        paper.find(self._code, f"The ordered rate ends after {until}.")
        if until == as_filed.last_day:
            return as_filed
        return recovery_of(paper, self._account, until, "ordered forecast therms")

    def to_amortize(self, requested: Figure, most: Figure | None) -> Figure:
        paper, code, ordered, key = self._paper, self._code, self._ordered, self._key
        allowed = requested
        if ordered.disallowed is not None:
            allowed -= self._booked("disallowed", paper.given(ordered.disallowed, f"{key}.disallowed"))
            if allowed.value < 0 < requested.value:
                paper.warnings.append(
                    f"{code}: more is disallowed than was requested, which makes a rebate. Check {key}."
                )
        if ordered.to_amortize is not None:
            to_amortize = self._booked("to amortize", paper.given(ordered.to_amortize, f"{key}.to_amortize"))
        else:
            computed = paper.working[code, "to amortize"] - paper.working.or_nothing(code, "ordered disallowed")
            choice = "" if ordered.rate is None else "ordered-rate"
            to_amortize = self._booked("to amortize", lower(allowed, most) if most else computed, choice=choice)
        carried = self._booked("carried over", allowed - to_amortize)
        if to_amortize.value * allowed.value < 0:
            self._warn_of_its_sign(f"to_amortize is {money(to_amortize.cents)}", allowed)
        elif carried.value * requested.value < 0:
            paper.warnings.append(
                f"{code}: the order takes {money(abs(carried.cents))} more than was requested. Check {key}."
            )
        elif carried.value and most and most.value != paper.working[code, "cap"].value and ordered.to_amortize is None:
            paper.find(
                code, f"Over the ordered period the cap holds back {money(carried.cents)}, which is carried over."
            )
        return to_amortize

    def rate(self, to_amortize: Figure, recovery: Recovery, most: Figure | None) -> None:
        paper, code, given, therms = self._paper, self._code, self._ordered.rate, recovery.therms
        if isinstance(given, dict):
            rates = {
                each: self._booked(
                    f"rate, schedule {each}", paper.given(given[each], f"{self._key}.rate.{each}"), "rate"
                )
                for each in self._schedules_rated(set(given), recovery)
            }
            rate = over_recovery(paper, self._account, rates, recovery)
            rate = paper.step(code, "ordered rate", rate, "rate", cite=self._cite)
            del paper.booked[code]["rate"]
        elif given is not None:
            rate = self._booked("rate", paper.given(given, f"{self._key}.rate"), "rate")
        else:
            within = most if most and to_amortize.value <= most.value else None
            rate = self._booked("rate", rate_a_therm(paper, code, "ordered rate", to_amortize, therms, within), "rate")
        paper.step(code, "ordered billed rate", paper.as_billed(rate), "rate", cite=self._cite)
        collected = rate * therms
        if given is not None and collected.value * to_amortize.value < 0:
            self._warn_of_its_sign(f"rate is {rate.rounded(5).decimal(5)}", to_amortize)
        if abs((collected - to_amortize).value) > (SMALLEST_RATE * therms).value:
            amounts = f"{money(collected.cents)} against {money(to_amortize.cents)} to amortize"
            paper.find(code, f"On the forecast, the ordered rate brings in {amounts}.")
        if most and collected.cents > most.cents:
            paper.find(
                code, f"The ordered rate is above the cap, by {money(collected.cents - most.cents)} on the forecast."
            )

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

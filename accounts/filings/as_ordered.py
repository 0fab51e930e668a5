"""Where the commission's order differs from the filing, its figures are the ones that are booked."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.filings.per_therm import SMALLEST_RATE, over_recovery, rate_a_therm
from ledger.figures import Figure, lower
from ledger.money import money
from ledger.workings import Unit


def book_as_ordered(
    paper: Workpaper, account: Balancing, requested: Figure, therms: Figure, cap: Figure | None
) -> None:
    heading, table = paper.own(account)
    ordered, key, code = table.ordered, f"{heading}.ordered", account.code
    if ordered is None:
        return
    cite = f"Order in docket {paper.file.docket}" if paper.file.docket else "Order"

    def booked(name: str, figure: Figure, unit: Unit = "money", choice: str = "") -> Figure:
        return paper.book(code, name, paper.step(code, f"ordered {name}", figure, unit, cite=cite, choice=choice))

    allowed = requested
    if ordered.disallowed is not None:
        allowed -= booked("disallowed", paper.given(ordered.disallowed, f"{key}.disallowed"))
        if allowed.value < 0 < requested.value:
            paper.warnings.append(f"{code}: more is disallowed than was requested, which makes a rebate. Check {key}.")
    if ordered.to_amortize is not None:
        to_amortize = booked("to amortize", paper.given(ordered.to_amortize, f"{key}.to_amortize"))
    else:
        computed = paper.working[code, "to amortize"] - paper.working.or_nothing(code, "ordered disallowed")
        choice = "" if ordered.rate is None else "ordered-rate"
        to_amortize = booked("to amortize", lower(allowed, cap) if cap else computed, choice=choice)
    carried = booked("carried over", allowed - to_amortize)
    if carried.value * requested.value < 0:
        more = money(abs(carried.cents))
        paper.warnings.append(f"{code}: the order takes {more} more than was requested. Check {key}.")
    if isinstance(ordered.rate, dict):
        schedules = account.schedules(paper.month)
        if set(ordered.rate) != set(schedules):
            fault = f"must give one rate for each of the schedules {', '.join(schedules)}, and no others."
            paper.refuse_key(f"{key}.rate", fault, "")
            return
        rates = {
            each: booked(f"rate, schedule {each}", paper.given(ordered.rate[each], f"{key}.rate.{each}"), "rate")
            for each in schedules
        }
        rate = paper.step(code, "ordered rate", over_recovery(paper, account, rates, therms), "rate", cite=cite)
        del paper.booked[code]["rate"]
    elif ordered.rate is not None:
        rate = booked("rate", paper.given(ordered.rate, f"{key}.rate"), "rate")
    else:
        within = cap if cap and to_amortize.value <= cap.value else None
        rate = booked("rate", rate_a_therm(paper, code, "ordered rate", to_amortize, therms, within), "rate")
    paper.step(code, "ordered billed rate", paper.as_billed(rate), "rate", cite=cite)
    if abs((rate * therms - to_amortize).value) > (SMALLEST_RATE * therms).value:
        amounts = f"{money((rate * therms).cents)} against {money(to_amortize.cents)} to amortize"
        paper.find(code, f"On the forecast, the ordered rate brings in {amounts}.")
    if ordered.until:
        if ordered.until < paper.month.first_day:
            paper.refuse_key(f"{key}.until", f"is {ordered.until}, before the rate takes effect.", "Give its last day.")
        paper.until[code] = ordered.until.isoformat()
        paper.find(code, f"The ordered rate ends after {ordered.until}.")

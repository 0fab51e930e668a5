"""From an account's request to its rate: the residual, the cap, the rate a therm, and what the commission ordered."""

from decimal import Decimal
from typing import TYPE_CHECKING

from accounts.calculation.amortization import monthly_rates, revenue
from accounts.calculation.filing_file import Ordered
from accounts.mechanisms.mechanism import Balancing
from ledger.figures import ONE, ZERO, Figure, higher, if_over, lower, number, total
from ledger.money import money
from ledger.months import Month

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper

_SMALLEST_RATE = number(Decimal("0.00001"))


def not_yet_moved(paper: "Workpaper", account: Balancing, at: Month) -> Figure:
    """What approved filings that take effect after `at` will move into rates."""
    waiting = (order for order in paper.earlier(account) if order.effective > at)
    return total(
        order.figure(account.code, "to amortize") - order.figure(account.code, "residual") for order in waiting
    )


def residual(paper: "Workpaper", account: Balancing) -> Figure:
    """What amortization is expected to hold when the new rate starts."""
    code, figure = account.code, paper.if_in_file(account, "residual")
    if figure is None:
        at = max(paper.as_of, paper.starts.plus(-1))
        held = paper.history.balance(f"{code}.amortization", at) + not_yet_moved(paper, account, at)
        held = paper.step(code, "left in amortization", held)
        expected = []
        for month in at.plus(1).through(paper.month.plus(-1)):
            if rates := monthly_rates(account, paper.orders, month):
                expected.append(revenue(rates, lambda schedules, month=month: paper.forecast(schedules, [month])))  # type: ignore[misc]
        figure = held - paper.step(code, "expected from the present rate", total(expected))
    return paper.book(code, "residual", paper.step(code, "residual", figure, choice="residual"))


def gross_up(paper: "Workpaper", rate: Figure, month: Month | None = None) -> Figure:
    sensitive = paper.if_set(paper.mechanism.revenue_sensitive_percent, month)
    return (rate / (ONE - sensitive.percent) if sensitive else rate).rounded(5)


def _over_recovery(paper: "Workpaper", account: Balancing, rates: dict[str, Figure], therms: Figure) -> Figure:
    """One rate for the account: its schedules' rates weighted by forecast therms."""
    if len({rate.value for rate in rates.values()}) < 2 and set(rates) >= set(account.schedules(paper.month)):
        return next(iter(rates.values()), ZERO)
    shared = (schedule for schedule in account.schedules(paper.month) if schedule in rates)
    return total(rates[schedule] * paper.forecast((schedule,), paper.recovery) for schedule in shared) / therms


def set_rate(paper: "Workpaper", account: Balancing, requested: Figure, asked: Figure, capped: bool) -> None:
    """`asked` is the part of `requested` that the filing would put into rates if there were no cap."""
    code, cite, schedules = account.code, paper.clause("rate"), account.schedules(paper.month)
    therms = paper.step(code, "forecast therms", paper.forecast(schedules, paper.recovery), "therms")
    if not schedules:
        paper.missing(f"book.toml: {code} has no schedules in {paper.month}, so it can have no rate. Add them.")
    elif therms.value <= 0 and not paper.problems:
        paper.missing(f"forecast: the therms of {code} from {paper.month} add up to zero. Import the real forecast.")
    if therms.value <= 0:
        return
    present = _over_recovery(paper, account, monthly_rates(account, paper.orders, paper.month.plus(-1)), therms)
    present = paper.step(code, "present rate", present, "rate")
    cap = _cap(paper, account, requested, present, therms) if capped else None
    to_amortize = paper.step(code, "to amortize", lower(asked, cap) if cap else asked, cite=cite)
    carried = paper.step(
        code, "carried over", requested - to_amortize, choice="carry-over" * (requested.value != to_amortize.value)
    )
    rate = paper.step(code, "rate", _rate(paper, code, "rate", to_amortize, therms, cap), "rate", cite)
    paper.step(code, "billed rate", gross_up(paper, rate), "rate", cite)
    for name, step in (("to amortize", to_amortize), ("carried over", carried), ("rate", rate)):
        paper.book(code, name, step)
    heading, table = paper.own(account)
    if table.ordered:
        _as_ordered(paper, account, f"{heading}.ordered", table.ordered, requested, therms, cap)


def _rate(paper: "Workpaper", code: str, name: str, to_amortize: Figure, therms: Figure, cap: Figure | None) -> Figure:
    rate = (to_amortize / therms).rounded(5)
    if cap is None:
        return rate
    rate = paper.step(code, f"{name} as rounded", rate, "rate")
    revenue = paper.step(code, f"{name} as rounded, times therms", (rate * therms).rounded())
    return rate - if_over(revenue, cap, _SMALLEST_RATE, ZERO)


def _cap(paper: "Workpaper", account: Balancing, requested: Figure, present: Figure, therms: Figure) -> Figure | None:
    code, percent = account.code, paper.if_set(paper.mechanism.cap_percent)
    if percent is None:
        return None
    if requested.value <= 0:
        paper.find(code, "The request is not a surcharge, so the cap does not apply.")
        return None
    cite = paper.clause("limit on the increase")
    increase = percent.percent * paper.mechanism.cap_base(paper, account, therms)
    if sensitive := paper.if_set(paper.mechanism.revenue_sensitive_percent):
        increase *= ONE - sensitive.percent
    increase = paper.step(code, "largest increase", increase, cite=cite)
    cap = paper.step(code, "cap", higher(ZERO, (present * therms + increase).rounded()), cite=cite, choice="cap")
    over, name = (requested - cap).cents, f"The {percent.decimal()}% cap"
    if over > 0:
        paper.find(code, f"{name} binds: it holds back {money(over)}, which is carried over.")
    else:
        paper.find(
            code, f"{name} does not bind: the request is {f'{money(-over)} under' if over else 'exactly at'} it."
        )
    return cap


def _as_ordered(
    paper: "Workpaper",
    account: Balancing,
    key: str,
    ordered: Ordered,
    requested: Figure,
    therms: Figure,
    cap: Figure | None,
) -> None:
    code, cite = account.code, f"Order{f' in docket {paper.file.docket}' if paper.file.docket else ''}"

    def booked(name: str, figure: Figure, choice: str = "") -> Figure:
        unit = "rate" if name.startswith("rate") else "money"
        return paper.book(code, name, paper.step(code, f"ordered {name}", figure, unit, cite, choice))  # type: ignore[arg-type]

    allowed = requested
    if ordered.disallowed is not None:
        allowed -= booked("disallowed", paper.given(ordered.disallowed, f"{key}.disallowed"))
        if allowed.value < 0 < requested.value:
            paper.warnings.append(f"{code}: more is disallowed than was requested, which makes a rebate. Check {key}.")
    if ordered.to_amortize is not None:
        to_amortize = booked("to amortize", paper.given(ordered.to_amortize, f"{key}.to_amortize"))
    else:
        to_amortize = (
            lower(allowed, cap)
            if cap
            else paper.working[code, "to amortize"] - (requested - allowed if ordered.disallowed else ZERO)
        )
        to_amortize = booked("to amortize", to_amortize, "ordered-rate" * (ordered.rate is not None))
    carried = booked("carried over", allowed - to_amortize)
    if carried.value * requested.value < 0:
        paper.warnings.append(
            f"{code}: the order takes {money(abs(carried.cents))} more than was requested. Check {key}."
        )
    if isinstance(ordered.rate, dict):
        schedules = account.schedules(paper.month)
        if set(ordered.rate) != set(schedules):
            paper.missing(
                f"{key}.rate must give one rate for each of the schedules {', '.join(schedules)}, and no others."
            )
            return
        rates = {s: booked(f"rate, schedule {s}", paper.given(ordered.rate[s], f"{key}.rate.{s}")) for s in schedules}
        rate = paper.step(code, "ordered rate", _over_recovery(paper, account, rates, therms), "rate", cite)
        del paper.booked[code]["rate"]
    elif ordered.rate is not None:
        rate = booked("rate", paper.given(ordered.rate, f"{key}.rate"))
    else:
        rate = booked(
            "rate",
            _rate(
                paper,
                code,
                "ordered rate",
                to_amortize,
                therms,
                cap if cap and to_amortize.value <= cap.value else None,
            ),
        )
    paper.step(code, "ordered billed rate", gross_up(paper, rate), "rate", cite)
    if abs((rate * therms - to_amortize).value) > (_SMALLEST_RATE * therms).value:
        paper.find(
            code,
            f"On the forecast, the ordered rate brings in {money((rate * therms).cents)} against "
            f"{money(to_amortize.cents)} to amortize.",
        )
    if ordered.until:
        if ordered.until < paper.month.first_day:
            paper.missing(f"{key}.until is {ordered.until}, before the rate takes effect. Give its last day.")
        paper.until[code] = ordered.until.isoformat()
        paper.find(code, f"The ordered rate ends after {ordered.until}.")

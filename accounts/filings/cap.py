"""The limit on an increase, and the change in the whole rider that a refund makes beside it."""

from collections.abc import Callable, Iterator

from accounts.calculation.amortization import monthly_rates, rates_under
from accounts.calculation.balancing import Balancing
from accounts.calculation.rate_volumes import Recovery
from accounts.calculation.workpaper import Workpaper
from accounts.filings.per_therm import over_recovery
from accounts.filings.residual import running_on
from ledger.figures import NOTHING, ONE, ZERO, Figure, higher
from ledger.money import money

CapBase = Callable[[Workpaper, Balancing, Figure], Figure]

_CARRIED = ", which is carried over."


class Cap:
    """It limits the rate, so the most that may be amortized depends on the months in which that rate runs."""

    def __init__(self, paper: Workpaper, account: Balancing, base: CapBase, percent: Figure, start: Figure) -> None:
        """`start` is the rate that an increase is counted from."""
        self._paper, self._account, self._base, self._percent, self._start = paper, account, base, percent, start

    def over(self, therms: Figure, label_start: str = "") -> Figure:
        paper, code, cite = self._paper, self._account.code, self._paper.clause("limit on the increase")
        increase = self._percent.percent * self._base(paper, self._account, therms)
        if sensitive := paper.if_set(paper.terms.revenue_sensitive_percent):
            increase *= ONE - sensitive.percent
        increase = paper.step(code, f"{label_start}largest increase", increase, cite=cite)
        most = higher(ZERO, (self._start * therms + increase).rounded())
        return paper.step(code, f"{label_start}cap", most, cite=cite, choice="cap")

    def say_what_it_did(self, requested: Figure, most: Figure) -> None:
        finding = what_a_limit_did(f"The {self._percent.decimal()}% cap", (requested - most).cents, "under")
        self._paper.find(self._account.code, finding)


def what_a_limit_did(name: str, beyond: int, side: str) -> str:
    """`beyond` is how far the request is past it, and `side` is where a request within it lies."""
    if beyond > 0:
        return f"{name} binds: it holds back {money(beyond)}{_CARRIED}"
    return f"{name} does not bind: the request is {f'{money(-beyond)} {side}' if beyond else 'exactly at'} it."


def only_as_filed(finding: str) -> str:
    """Of a limit that binds, where the order carries over another amount."""
    if " binds: " not in finding or not finding.endswith(_CARRIED):
        return finding
    return f"As filed, the {finding.removeprefix('The ').removesuffix(_CARRIED)}."


def cap_on(
    paper: Workpaper, account: Balancing, requested: Figure, present: Figure, recovery: Recovery, base: CapBase
) -> Cap | None:
    code, percent = account.code, paper.if_set(paper.terms.cap_percent)
    if percent is None:
        return None
    if requested.value <= 0:
        paper.find(code, "The request is not a surcharge, so the cap does not apply.")
        return None
    start = present - over_recovery(paper, account, rates_under_those_running_on(paper, account), recovery)
    if paper.terms.cap_counts_refund.value(paper.month):
        before, after = _refund_rates(paper, account, recovery)
        start += before - after
    if start is not present:
        start = paper.step(code, "rate that the cap counts from", start, "rate")
    paper.warnings += _schedules_that_move_in(paper, account)
    return Cap(paper, account, base, percent, start)


def _schedules_that_move_in(paper: Workpaper, account: Balancing) -> Iterator[str]:
    last = paper.terms.last_in_season(paper.month)
    joining = set(account.schedules(paper.month)) - set(account.schedules(last))
    for other in paper.terms.group_accounts() if joining else ():
        for schedule, rate in monthly_rates(other, paper.orders, last).items():
            if schedule in joining and rate.value:
                yield (
                    f"{account.code}: schedule {schedule} joins this group with the new rate, so the cap counts its "
                    f"increase from zero. Until then it pays {rate.rounded(5).decimal(5)} in {other.name}. If the "
                    "tariff counts from that, work out the cap, and give it as ordered.to_amortize."
                )


def rates_under_those_running_on(paper: Workpaper, account: Balancing) -> dict[str, Figure]:
    beside = running_on(paper, account)
    return rates_under(account, beside, paper.month) if beside else {}


def _refund_rates(paper: Workpaper, account: Balancing, recovery: Recovery) -> tuple[Figure, Figure]:
    """The earnings refund on this group's bills, before and after the filing."""
    liability = paper.terms.liability()
    if liability is None:
        return NOTHING, NOTHING
    before = monthly_rates(liability, paper.orders, paper.terms.last_in_season(paper.month))
    after = monthly_rates(liability, paper.orders.with_filing(paper.order()), paper.month)
    own = set(account.schedules(paper.month))
    before, after = ({code: rate for code, rate in rates.items() if code in own} for rates in (before, after))
    return over_recovery(paper, account, before, recovery), over_recovery(paper, account, after, recovery)


def show_whole_rider(paper: Workpaper, account: Balancing, recovery: Recovery) -> None:
    """Customers see one rider, with the refund in it."""
    code, (before, after) = account.code, _refund_rates(paper, account, recovery)
    if account.is_liability or not (before.value or after.value):
        return
    present = paper.step(code, "whole rider, present", paper.working[code, "present rate"] + before, "rate")
    proposed = paper.step(code, "whole rider, proposed", paper.proposed_rate(account) + after, "rate")
    is_capped = paper.if_set(paper.terms.cap_percent) is not None
    change = paper.step(
        code, "whole rider, change", proposed - present, "rate", choice="cap-refund" if is_capped else ""
    )
    finding = (
        f"With the earnings refund, the whole rider goes from {present.rounded(5).decimal(5)} to "
        f"{proposed.rounded(5).decimal(5)} a {paper.terms.unit.one}, a change of {change.rounded(5).decimal(5)}."
    )
    if paper.if_set(paper.terms.revenue_sensitive_percent):
        last = paper.terms.last_in_season(paper.month)
        was = paper.as_billed(paper.working[code, "present rate"], last) + paper.as_billed(before, last)
        now = paper.as_billed(paper.proposed_rate(account)) + paper.as_billed(after)
        finding += (
            f" As billed, with revenue-sensitive costs, it goes from {was.decimal(5)} to {now.decimal(5)}, "
            f"a change of {(now - was).decimal(5)}."
        )
    if is_capped and paper.terms.cap_counts_refund.value(paper.month):
        finding += " The cap counts the refund."
    elif is_capped:
        finding += " The cap does not count the refund."
    paper.find(code, finding)

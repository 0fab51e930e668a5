"""A filing, by the manual's nine steps."""

from dataclasses import dataclass, field, replace
from datetime import date
from fractions import Fraction

from tests.whole_product.model.arithmetic import interest_left, month_of, part_of, part_through, percent, rounded
from tests.whole_product.model.balances import Books, rate, rates
from tests.whole_product.model.kinds import EARNINGS


@dataclass
class Filing:
    """What its file says. One that is not annual is a refund order, with `end` as its balance date."""

    end: int
    effective: int
    is_annual: bool = True
    recovery_months: int = 12
    income: int = 70_000
    dsm_percent: int = 100
    normalized_revenue: int = 50_000_000
    overall_rate: Fraction = Fraction(50)
    replace_rate: bool = False
    ordered: dict = field(default_factory=dict)  # by account: any of rate, to_amortize, disallowed and until
    offsets: dict = field(default_factory=dict)  # by group
    residuals: dict = field(default_factory=dict)  # by group, where the file states them
    refund: Fraction | str | None = None  # an amount, or "all"


@dataclass
class Line:
    """What a filing does for one account."""

    residual: Fraction
    requested: Fraction
    to_amortize: Fraction
    rate: Fraction
    until: date | None
    carried_over: Fraction
    takes_all: bool  # all of pending moves into rates
    written_off: Fraction = 0
    disallowed_of_residual: Fraction = 0
    interest_moved: Fraction = 0  # of the simple interest in pending


@dataclass
class Order:
    filing: Filing
    excess: Fraction = 0
    write_offs: list = field(default_factory=list)  # (why, the last month of the year that it is of, group, amount)
    lines: dict = field(default_factory=dict)


def work_out(mechanism, filing):
    order = Order(filing)
    if not filing.is_annual:
        order.lines[EARNINGS] = refund(mechanism, order, Books(mechanism, filing.end).held)
        return order
    order.excess = mechanism.excess_earnings(filing)
    order.write_offs = retested(mechanism, filing.end)
    held = Books(mechanism, filing.end, without_year=filing.end, also=order.write_offs).held
    if EARNINGS in mechanism.accounts and (filing.refund or is_refunding(mechanism, filing, held)):
        order.lines[EARNINGS] = refund(mechanism, order, held)
    for group in mechanism.groups:
        held_back = mechanism.held_back(filing, held[group, "deferral"])
        disallowed = filing.ordered.get(group, {}).get("disallowed", 0)
        asked = held[group, "deferral"] - held_back + held[group, "pending"] - filing.offsets.get(group, 0)
        line = order.lines[group] = into_rates(mechanism, order, group, asked, held)
        # A disallowance comes out of the residual only when the rest of the request is used up.
        of_residual = max(0, min(disallowed - max(0, asked), line.residual))
        line.written_off, line.disallowed_of_residual = held_back, of_residual
        order.write_offs += [
            ("held back", filing.end, group, held_back),
            ("disallowed", filing.end, group, disallowed - of_residual),
            ("disallowed of the residual", filing.end, group, of_residual),
        ]
    return order


def retested(mechanism, before):
    """What the tests of each earlier year hold back today, less what has been written off for it."""
    earlier = [order for order in mechanism.approved if order.filing.is_annual and order.filing.end < before]
    written_off = [each for order in earlier for each in order.write_offs]
    more = []
    for order in earlier:
        end = order.filing.end
        held = Books(mechanism, end, without_year=end).held
        for group in mechanism.groups:
            so_far = sum(each[3] for each in written_off if each[:3] == ("held back", end, group))
            more.append(("held back", end, group, mechanism.held_back(order.filing, held[group, "deferral"]) - so_far))
    return more


def running_on(mechanism, filing, account):
    """The rates that stay beside the filing's own."""
    present = rates(mechanism, account, filing.effective - 1)
    later = [(each, until) for each, until in present if until and month_of(until) >= filing.effective]
    return [] if filing.replace_rate else later


def is_refunding(mechanism, filing, held):
    """Whether a refund's rate is running with no last day."""
    if not any(EARNINGS in order.lines for order in mechanism.approved):
        return False
    latest, until = rates(mechanism, EARNINGS, filing.effective - 1)[-1]
    return not until and (latest or held[EARNINGS, "amortization"])


def residual(mechanism, filing, account, held):
    left = held[account, "amortization"]
    for month in range(filing.end + 1, filing.effective):
        left -= rounded(rate(mechanism, account, month) * mechanism.forecast(account, month))
    beside = running_on(mechanism, filing, account)
    for month in range(filing.effective, max((month_of(until) + 1 for _, until in beside), default=0)):
        running = sum(each * part_through(month, until) for each, until in beside)
        left -= rounded(running * mechanism.forecast(account, month))
    return left


def recovery_therms(mechanism, filing, account):
    until = filing.ordered.get(account, {}).get("until")
    last = month_of(until) if until else filing.effective + filing.recovery_months - 1
    months = range(filing.effective, last + 1)
    return sum(mechanism.forecast(account, month) * part_through(month, until) for month in months)


def highest_rate(mechanism, order, group):
    filing, before = order.filing, order.filing.effective - 1
    increase = percent(mechanism.cap_percent) * mechanism.cap_base_a_therm(filing, group)
    highest = rate(mechanism, group, before) + increase * (1 - percent(mechanism.revenue_sensitive_percent))
    highest -= sum(each for each, _ in running_on(mechanism, filing, group))
    if mechanism.cap_counts_refund:
        new_refund = order.lines[EARNINGS].rate if EARNINGS in order.lines else 0
        new_refund += sum(each for each, _ in running_on(mechanism, filing, EARNINGS))
        highest += rate(mechanism, EARNINGS, before) - new_refund
    return max(0, highest)


def into_rates(mechanism, order, account, asked, held, kept_back=0):
    filing, ordered = order.filing, order.filing.ordered.get(account, {})
    left = filing.residuals.get(account, residual(mechanism, filing, account, held))
    requested, therms = asked + left, recovery_therms(mechanism, filing, account)
    is_capped = mechanism.cap_percent and requested > 0 and account != EARNINGS
    cap = rounded(highest_rate(mechanism, order, account) * therms) if is_capped else None
    disallowed = ordered.get("disallowed", 0)
    allowed = requested - disallowed - kept_back
    to_amortize = ordered.get("to_amortize", min(allowed, cap) if is_capped else allowed)
    new_rate = rounded(Fraction(to_amortize) / therms, 5)
    if is_capped and to_amortize <= cap < rounded(new_rate * therms):
        new_rate -= Fraction("0.00001")
    new_rate, carried_over = ordered.get("rate", new_rate), requested - disallowed - to_amortize
    line = Line(left, requested, to_amortize, new_rate, ordered.get("until"), carried_over, takes_all=not carried_over)
    if mechanism.deferral_interest.compounding == "none" and (whole := asked - disallowed):
        books = Books(mechanism, filing.end, without_year=filing.end if filing.is_annual else None)
        interest, before = (
            each[account, "deferral"] + each[account, "pending"] for each in (books.uncompounded, books.held)
        )
        line.interest_moved = rounded(
            interest_left(interest, before, whole) * part_of(to_amortize - left, whole) / whole
        )
    return line


def owed(mechanism, filing):
    """The excess earnings that a filing can dispose of."""
    own_year = filing.end if filing.is_annual else None
    held = Books(mechanism, filing.end, without_year=own_year).held
    return (mechanism.excess_earnings(filing) if filing.is_annual else 0) - held[EARNINGS, "pending"]


def refund(mechanism, order, held):
    filing = order.filing
    if not filing.refund:  # the rate is only reset
        return replace(into_rates(mechanism, order, EARNINGS, 0, held), takes_all=False)
    available = owed(mechanism, filing) - sum(filing.offsets.values())
    kept_back = 0 if filing.refund == "all" else filing.refund - available
    return into_rates(mechanism, order, EARNINGS, -available, held, kept_back)

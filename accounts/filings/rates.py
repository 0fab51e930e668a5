"""From an account's request to its rate a therm."""

from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.filings.as_ordered import book_as_ordered
from accounts.filings.cap import CapBase, cap_on, rates_under_those_running_on, show_whole_rider
from accounts.filings.per_therm import over_recovery, rate_a_therm, recovery_of
from ledger.figures import Figure, lower


def set_rate(
    paper: Workpaper, account: Balancing, requested: Figure, *, asked: Figure, cap_base: CapBase | None = None
) -> None:
    """`asked` is the part of `requested` that the filing would put into rates if there were no cap."""
    code, cite = account.code, paper.clause("rate")
    recovery = recovery_of(paper, account, paper.last_day_of_recovery, "forecast therms")
    if recovery is None:
        return
    present = over_recovery(paper, account, monthly_rates(account, paper.orders, paper.month.plus(-1)), recovery)
    present = paper.step(code, "present rate", present, "rate")
    if running_on := rates_under_those_running_on(paper, account):
        paper.step(code, "rate that runs on", over_recovery(paper, account, running_on, recovery), "rate")
    cap = cap_on(paper, account, requested, present, recovery, cap_base) if cap_base else None
    most = cap.over(recovery.therms) if cap else None
    if cap and most:
        cap.say_what_it_did(requested, most)
    to_amortize = paper.booked_step(code, "to amortize", lower(asked, most) if most else asked, cite=cite)
    held_back = requested - to_amortize
    paper.booked_step(code, "carried over", held_back, choice="carry-over" if held_back.value else "")
    rate = rate_a_therm(paper, code, "rate", to_amortize, recovery.therms, most)
    rate = paper.booked_step(code, "rate", rate, "rate", cite=cite)
    paper.step(code, "billed rate", paper.as_billed(rate), "rate", cite=cite)
    book_as_ordered(paper, account, requested, recovery, cap)
    if not paper.problems:
        show_whole_rider(paper, account, recovery)

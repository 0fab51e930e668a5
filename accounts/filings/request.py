"""Computing a filing: for each group, from the year's balance to the amount that is requested."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import FilingFile
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.by_hand import list_manual_entries
from accounts.filings.corrected_years import left_in_deferral, retest, write_off_for_corrections
from accounts.filings.dates import date_problems
from accounts.filings.outstanding import Balances
from accounts.filings.rates import set_rate
from accounts.filings.refund import dispose_of_earnings
from accounts.filings.residual import residual
from accounts.filings.year_balance import year_and_carried_in
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Refused, refuse_if
from ledger.money import money


def compute(history: History, name: str, file: FilingFile, *, act: str = "", check_dates: bool = True) -> Workpaper:
    """`act` is accrue or approve, where the filing is about to be recorded."""
    mechanism, heading = history.tariff.mechanisms[file.mechanism], f"{name} cannot be computed:"
    if check_dates:
        refuse_if(date_problems(history, mechanism, file, must_be_closed=act == "approve"), heading)
    paper = Workpaper(history, mechanism, name, file, is_accrual=act == "accrue")
    _say_what_is_not_booked(history, paper)
    balances = Balances(history, paper)
    # A year after the last deferral has nothing to test: its filing only recovers what is left.
    year_began = (mechanism.last_year_end(file.as_of.plus(-1)) or file.as_of).plus(1)
    if not file.refund_only and (file.gives_tests or mechanism.defers_in(year_began)):
        mechanism.test_earnings(paper)
    # The refund comes first, since a cap may count it.
    if liability := mechanism.liability():
        dispose_of_earnings(history, paper, liability, balances)
        list_manual_entries(history, paper, liability, balances)
    if not file.refund_only:
        idle = set(mechanism.idle_groups(paper.month)) - set(file.groups)
        for account in mechanism.group_accounts():
            if account.name in idle:
                _leave_out(paper, account, balances)
                continue
            _request(history, paper, mechanism, account, balances)
            list_manual_entries(history, paper, account, balances)
    mechanism.finish_filing(paper)
    paper.finish(heading)
    return paper


def _say_what_is_not_booked(history: History, paper: Workpaper) -> None:
    if paper.as_of == history.open_month >= paper.terms.starts:
        try:
            history.preview_open_month()
        except Refused as refusal:
            cause = f"{paper.name} is computed on {paper.as_of} as it would close now, and it cannot be closed yet:"
            raise Refused(cause, refusal.problems) from None
        paper.warnings.append(f"{paper.as_of} is still open. These balances are those of its close as it stands now.")
    if history.recomputed:
        paper.warnings.append("These balances include corrections that the next close will post.")
    for change in history.tariff_changes:
        paper.warnings.append(f"book.toml has changed, and is used as it is now: {change}")


def _leave_out(paper: Workpaper, account: Balancing, balances: Balances) -> None:
    left_out = f"{account.code} has no schedules in {paper.month}, so this filing gives it no rate."
    if held := sum(balances[account.sub_account(stage)].cents for stage in account.stages):
        left_out += (
            f" Its {money(held)} stays where it is. To put that in rates, move it to another group's pending by a "
            "manual entry: a filing counts what is posted by its balance date."
        )
    paper.warnings.append(left_out)


def _request(history: History, paper: Workpaper, mechanism: Mechanism, account: Balancing, balances: Balances) -> None:
    code, cite = account.code, paper.clause("annual filing")
    corrected = retest(history, paper, mechanism, account)
    of_earlier_filings = left_in_deferral(history, paper, account, balances, corrected.in_deferral)
    year, carried = year_and_carried_in(paper, mechanism, account, balances, of_earlier_filings)
    year = paper.booked_step(code, "year balance", year, cite=cite, choice="year-balance")
    held = mechanism.write_off(paper, account, year)
    held = paper.booked_step(code, "written off", held, choice="written-off" if held.value else "")
    untested = "carried-in" if mechanism.TESTED else ""
    overlaps = any(order.sets_rate(code) for order in balances.waiting)
    carried = paper.step(code, "carried in", carried, choice="overlap" if overlaps else untested)
    left = residual(paper, account, balances)
    request = year - held + carried + left
    if corrected.more_written_off:
        taken, from_amortization = write_off_for_corrections(
            history, paper, account, balances, corrected.more_written_off
        )
        request -= taken
        paper.book(code, "residual", paper.step(code, "residual, after that", left - from_amortization))
    if offset := paper.if_in_file(account, "earnings_offset"):
        surcharge = max(request.cents, 0)
        if offset.cents > surcharge:
            paper.refuse_key(
                f"groups.{account.name}.earnings_offset",
                f"is more than the surcharge of {money(surcharge)}.",
                "Lower it, and return the rest with [earnings_refund].",
            )
        request -= paper.booked_step(code, "earnings offset", offset)
    requested = paper.step(code, "requested", request, cite=cite)
    set_rate(paper, account, requested, asked=requested, cap_base=mechanism.cap_base)

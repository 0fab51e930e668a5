"""Computing a filing: its tests, the earnings that it disposes of, and then each group's rate."""

from collections.abc import Collection

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.by_hand import list_manual_entries
from accounts.filings.corrected_years import Retests
from accounts.filings.dates import date_problems
from accounts.filings.groups import Groups
from accounts.filings.out_of_cycle import show_conditions
from accounts.filings.outstanding import Balances
from accounts.filings.reading import as_recorded, stored_filing
from accounts.filings.refund import dispose_of_earnings
from accounts.filings.simple_interest import record_simple_interest
from ledger.errors import Refused, refuse_if
from ledger.months import Month


def compute(
    history: History,
    name: str,
    file: FilingFile,
    *,
    act: str = "",
    check_dates: bool = True,
    untested: Collection[Month] = (),
    again: Order | None = None,
) -> Workpaper:
    """`act` is accrue or approve, where the filing is about to be recorded.

    `untested` are the balance dates of the filings that a projection assumes, in which no test holds anything back.
    `again` is the recorded filing whose own file this is.
    """
    mechanism, heading = history.tariff.mechanisms[file.mechanism], f"{name} cannot be computed:"
    if check_dates:
        refuse_if(date_problems(history, mechanism, file, must_be_closed=act == "approve"), heading)
    paper = Workpaper(history, mechanism, name, file, is_accrual=act == "accrue")
    paper.untested, period = untested, (file.series, file.as_of)
    if order := again or history.orders.approval(*period) or history.orders.accrual(*period, history.open_month):
        paper.recorded = as_recorded(history, order, is_this_one=order is again)
    _say_what_is_not_booked(history, paper)
    balances = Balances(history, paper)
    # A year after the last deferral has nothing to test: its filing only recovers what is left.
    year_began = (mechanism.last_year_end(file.as_of.plus(-1)) or file.as_of).plus(1)
    if paper.is_tested and not file.refund_only and (file.gives_tests or mechanism.defers_in(year_began)):
        mechanism.test_earnings(paper)
    retests = Retests(history, paper)
    groups = Groups(history, paper, mechanism, balances, retests)
    if not file.refund_only:
        groups.defer_earnings()
    # The refund comes first, since a cap may count it.
    if liability := mechanism.liability():
        corrected = {} if file.refund_only else retests.of_earnings(liability)
        dispose_of_earnings(history, paper, liability, balances, corrected)
        list_manual_entries(history, paper, liability, balances)
    if not file.refund_only:
        groups.set_rates()
    for account in mechanism.balancing_accounts():
        record_simple_interest(paper, account, balances)
    show_conditions(paper, mechanism)
    mechanism.finish_filing(paper)
    paper.finish(heading)
    return paper


def computed_again(history: History, order: Order, act: str = "") -> Workpaper:
    """A recorded filing's own file, on the book as it is now."""
    return compute(history, *stored_filing(history, order), act=act, check_dates=False, again=order)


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

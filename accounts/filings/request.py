"""Computing a filing: for each group, from the year's balance to the amount that is requested."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import FilingFile
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.dates import date_problems
from accounts.filings.outstanding import Balances
from accounts.filings.rates import residual, set_rate
from accounts.filings.refund import dispose_of_earnings
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import refuse_if
from ledger.figures import Figure
from ledger.money import money


def compute(history: History, name: str, file: FilingFile, check_dates: bool = True) -> Workpaper:
    mechanism, heading = history.tariff.mechanisms[file.mechanism], f"{name} cannot be computed:"
    if check_dates:
        refuse_if(date_problems(history, mechanism, file), heading)
    paper = Workpaper(history, mechanism, name, file)
    if history.recomputed:
        paper.warnings.append("These balances include corrections that the next close will post.")
    for change in history.tariff_changes:
        paper.warnings.append(f"book.toml has changed, and is used as it is now: {change}")
    if not file.refund_only:
        # A year after the last deferral has nothing to test: its filing only recovers what is left.
        year_began = (mechanism.last_year_end(file.as_of.plus(-1)) or file.as_of).plus(1)
        if file.gives_tests or mechanism.defers_in(year_began):
            mechanism.test_earnings(paper)
        for account in mechanism.group_accounts():
            _request(paper, mechanism, account, Balances(history, paper, account))
    if liability := mechanism.liability():
        dispose_of_earnings(paper, liability, Balances(history, paper, liability))
    mechanism.finish_filing(paper)
    paper.finish(heading)
    return paper


def _request(paper: Workpaper, mechanism: Mechanism, account: Balancing, balances: Balances) -> None:
    code, cite = account.code, paper.clause("annual filing")
    year, carried = _year_and_carried_in(paper, mechanism, account, balances)
    year = paper.booked_step(code, "year balance", year, cite=cite, choice="year-balance")
    held = mechanism.write_off(paper, account, year)
    held = paper.booked_step(code, "written off", held, choice="written-off" if held.value else "")
    untested = "carried-in" if mechanism.TESTED else ""
    carried = paper.step(code, "carried in", carried, choice="overlap" if balances.waiting else untested)
    request = year - held + carried + residual(paper, account, balances)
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


def _year_and_carried_in(
    paper: Workpaper, mechanism: Mechanism, account: Balancing, balances: Balances
) -> tuple[Figure, Figure]:
    opening = mechanism.opening_balance(account.sub_account("pending"))
    if paper.as_of < mechanism.starts.plus(-1):
        return _before_the_book(paper, account, opening)
    year, carried = balances["deferral"], balances["pending"]
    if paper.as_of < mechanism.starts and mechanism.ends_year(paper.as_of):
        # The opening balances may already hold the ended year in pending; the file says how much of that it is.
        stated = paper.if_in_file(account, "year_balance")
        if mechanism.opening_may_be_untested() and carried.value > 0 and not year.value:
            stated = paper.group_figure(account, "year_balance", "the opening pending may hold that year, untested")
        if stated:
            year, carried = stated, year + carried - stated
    elif mechanism.TESTED and opening.value > 0 and not paper.earlier(account):
        paper.warnings.append(
            f"{account.code}: the opening {money(opening.cents)} in pending is carried in untested. "
            "If it holds a year that has not been through the tests, file for that year first."
        )
    return paper.from_book_or_file(account, "year_balance", year), paper.from_book_or_file(
        account, "carried_in", carried
    )


def _before_the_book(paper: Workpaper, account: Balancing, opening: Figure) -> tuple[Figure, Figure]:
    year, carried = (paper.from_book_or_file(account, key, None) for key in ("year_balance", "carried_in"))
    # Interest since the year's end explains a small difference, and no more.
    if abs((year + carried - opening).value) * 10 > abs(opening.value):
        paper.warnings.append(
            f"{account.code}: year_balance and carried_in come to {money((year + carried).cents)}, but the book "
            f"opened with {money(opening.cents)} in pending. Check both before the effective month closes."
        )
    return year, carried

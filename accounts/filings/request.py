"""Computing a filing from the book and its file."""

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.rates import not_yet_moved, residual, set_rate
from accounts.filings.reminders import unfiled_years
from accounts.mechanisms.mechanism import Balancing, Mechanism
from ledger.errors import Refused, refuse_if, suggest
from ledger.figures import ZERO, Figure
from ledger.money import money
from ledger.months import NAMES, Month

_KIND_KEYS = ("earnings", "dsm", "estimate", "earnings_refund")
_KIND_GROUP_KEYS = ("normalized_revenue", "overall_rate", "lost_margin", "earnings_offset")


def period(history: History, name: str, file: FilingFile) -> tuple[Mechanism, Month]:
    mechanisms = history.tariff.mechanisms
    if file.mechanism not in mechanisms:
        raise Refused(f"{name}: mechanism {file.mechanism} is not in book.toml. {suggest(file.mechanism, mechanisms)}")
    return mechanisms[file.mechanism], Month(file.year_ended or file.balance_as_of)


def compute(history: History, name: str, file: FilingFile, check_dates: bool = True) -> Workpaper:
    mechanism, as_of = period(history, name, file)
    heading = f"{name} cannot be computed:"
    refuse_if(
        (_date_problems(history, mechanism, file, as_of) if check_dates else []) + _key_problems(mechanism, file),
        heading,
    )
    paper = Workpaper(history, name, file, as_of)
    if history.recomputed:
        paper.warnings.append("These balances include corrections that the next close will post.")
    paper.warnings += [
        f"book.toml has changed, and is used as it is now: {change}" for change in history.tariff_changes
    ]
    if not file.refund_only:
        # A year after the last deferral has nothing to test: its filing only recovers what is left.
        if file.earnings or mechanism.defers_in((mechanism.last_year_end(as_of.plus(-1)) or as_of).plus(1)):
            mechanism.test_earnings(paper)
        for account in mechanism.balancing_accounts():
            if account.own:
                _request(paper, account)
    mechanism.finish_filing(paper)
    paper.finish(heading)
    return paper


def _date_problems(history: History, mechanism: Mechanism, file: FilingFile, as_of: Month) -> list[str]:
    problems = []
    key, effective, open_month = (
        "year_ended" if file.year_ended else "balance_as_of",
        file.effective,
        history.open_month,
    )
    starts = history.tariff.starts(mechanism)
    if file.year_ended and not mechanism.ends_year(as_of):
        ends = mechanism.year_ends.value(as_of)
        fact = f"ends its years in {NAMES[ends - 1]}" if ends else "has no year_ends"
        problems.append(f"year_ended is {as_of}, but {mechanism.name} {fact}. For any other month use balance_as_of.")
    if as_of >= open_month and as_of != starts.plus(-1):
        problems.append(f"{key} is {as_of}, which is not closed. Run `trueup close --through {as_of}` first.")
    elif file.balance_as_of and as_of < starts.plus(-1):
        problems.append(
            f"balance_as_of is {as_of}, before the opening balances of {starts.plus(-1)}. Give a later month."
        )
    if effective < max(open_month, starts):
        problems.append(
            f"effective is {effective}, which is already closed or before the book. Give {max(open_month, starts)} "
            "or later."
        )
    elif effective <= as_of or (file.year_ended and effective > as_of.plus(12)):
        problems.append(
            f"effective is {effective}. Give one of the twelve months after {as_of}, or for a later one use "
            "balance_as_of."
        )
    for order in history.orders.approved(mechanism.name):
        if order.series != file.series:
            if (
                order.disposes_of_earnings
                and file.disposes_of_earnings
                and (order.as_of > as_of or order.effective >= effective)
            ):
                problems.append(
                    f"The {order.name} also disposes of excess earnings, from {order.effective}. Dispose of the rest "
                    "in "
                    "a file with only [earnings_refund], a balance no earlier than that one's and a later effective "
                    "month."
                )
        elif order.as_of > as_of or (order.as_of < as_of and order.effective >= effective):
            problems.append(
                f"The {order.name} is approved and takes effect in {order.effective}. A new filing needs a later "
                "balance and a later effective month; or withdraw that one."
            )
    if mechanism.TESTED and not file.refund_only and not problems:
        for year in unfiled_years(history, mechanism, as_of.plus(-1))[:1]:
            how = "year_ended" if open_month <= year.plus(12) else "balance_as_of"
            problems.append(
                f"The year ended {year} has no approved filing, and cannot be skipped. File it first, with {how} = "
                f'"{year}".'
            )
    return problems


def _key_problems(mechanism: Mechanism, file: FilingFile) -> list[str]:
    used = [(key, key) for key in _KIND_KEYS if getattr(file, key) is not None]
    problems = []
    for name, group in file.groups.items():
        if name not in mechanism.all_groups:
            problems.append(f"groups.{name} is not a group of {mechanism.name}. {suggest(name, mechanism.all_groups)}")
        used += [(f"groups.{name}.{key}", key) for key in _KIND_GROUP_KEYS if getattr(group, key) is not None]
    return problems + [
        f"{path} does not apply to a {mechanism.kind} mechanism. Take it out."
        for path, key in used
        if key not in mechanism.FILING_KEYS
    ]


def _balances(paper: Workpaper, account: Balancing) -> tuple[Figure, Figure, bool]:
    """The year's balance, what is carried in, and whether an earlier filing has yet to take some of them."""
    code, at, mechanism = account.code, paper.as_of, paper.mechanism
    opening = paper.history.balance(f"{code}.pending", paper.starts.plus(-1))
    if at < paper.starts.plus(-1):
        year, carried = (paper.from_book_or_file(account, key, None) for key in ("year_balance", "carried_in"))
        # Interest since the year's end explains a small difference, and no more.
        if abs((year + carried - opening).value) * 10 > abs(opening.value):
            paper.warnings.append(
                f"{code}: year_balance and carried_in come to {money((year + carried).cents)}, but the book opened "
                "with "
                f"{money(opening.cents)} in pending. Check both before the effective month closes."
            )
        return year, carried, False
    year, carried = (paper.history.balance(f"{code}.{stage}", at) for stage in ("deferral", "pending"))
    if at < paper.starts and mechanism.ends_year(at):
        # The opening balances may already hold the ended year in pending; the file says how much of that it is.
        stated = paper.if_in_file(account, "year_balance")
        if "dsm" in mechanism.FILING_KEYS and carried.value > 0 and not year.value:
            stated = paper.group_figure(account, "year_balance", "the opening pending may hold that year, untested")
        if stated:
            year, carried = stated, year + carried - stated
    elif mechanism.TESTED and opening.value > 0 and not paper.earlier(account):
        paper.warnings.append(
            f"{code}: the opening {money(opening.cents)} in pending is carried in untested. If it holds a year that "
            "has "
            "not been through the tests, file for that year first."
        )
    waiting = [order for order in paper.earlier(account) if order.effective > at]
    for order in waiting:
        if not any(mechanism.ends_year(month) for month in order.as_of.through(at.plus(-1))):
            year -= order.figure(code, "year balance")
            carried += order.figure(code, "year balance")
        accrued = paper.orders.accrual(mechanism.name, order.as_of, at)
        carried -= order.figure(code, "written off") - (accrued.figure(code, "written off") if accrued else ZERO)
        carried -= order.figure(code, "disallowed") + order.figure(code, "earnings offset")
    carried -= not_yet_moved(paper, account, at)
    return (
        paper.from_book_or_file(account, "year_balance", year),
        paper.from_book_or_file(account, "carried_in", carried),
        bool(waiting),
    )


def _request(paper: Workpaper, account: Balancing) -> None:
    code, cite = account.code, paper.clause("annual filing")
    year, carried, overlaps = _balances(paper, account)
    year = paper.book(code, "year balance", paper.step(code, "year balance", year, cite=cite, choice="year-balance"))
    held = paper.mechanism.write_off(paper, account, year)
    held = paper.book(
        code, "written off", paper.step(code, "written off", held, choice="written-off" * bool(held.value))
    )
    carried = paper.step(
        code, "carried in", carried, choice="overlap" if overlaps else "carried-in" * paper.mechanism.TESTED
    )
    request = year - held + carried + residual(paper, account)
    if offset := paper.if_in_file(account, "earnings_offset"):
        if offset.cents > max(request.cents, 0):
            paper.missing(
                f"groups.{account.name}.earnings_offset is more than the surcharge of {money(max(request.cents, 0))}. "
                "Lower it, and return the rest with [earnings_refund]."
            )
        request -= paper.book(code, "earnings offset", paper.step(code, "earnings offset", offset))
    requested = paper.step(code, "requested", request, cite=cite)
    set_rate(paper, account, requested, requested, capped=True)

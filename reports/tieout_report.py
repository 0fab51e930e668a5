"""The book's balances against the general ledger's."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from functools import partial

from accounts.chart.ferc_accounts import OPENING, company_account
from accounts.chart.sub_accounts import (
    balancing,
    belongs,
    by_balancing_account,
    in_order,
    is_sub_account,
    presented_under,
)
from accounts.close.chart_by_month import Charts
from accounts.outlook.presentation import Presented
from ledger.errors import Cells, Problem, Refused, counted
from ledger.money import dollars, money
from ledger.months import Month, spans
from ledger.records import Account
from reports.fiscal_year import after_closing, closed_to_equity, last_year_end
from reports.model import Masthead, Report, Row, Table
from reports.scope import Scope


def _is_under(
    chart: Mapping[str, Account], whole: dict[str, int], uses_254: bool, apart: set[str], code: str, account: str
) -> bool:
    """Whether our `code` counts toward their `account`. `whole` is each balancing account's balance."""
    ours = chart[code]
    if uses_254 and is_sub_account(code):
        shown = chart[presented_under(ours, whole[balancing(code)])]
        if shown.code != ours.ferc and ours.ledger_number == chart[ours.ferc].ledger_number:
            return belongs(code, account) or account in (shown.code, shown.ledger_number)
    return belongs(code, account) or account == ours.ledger_number or (account == ours.ferc and code not in apart)


def _kept_apart(
    scope: Scope, chart: Mapping[str, Account], month: Month, named: list[str], presented_in: Collection[str]
) -> set[str]:
    """Accounts with a number of their own, where others are uploaded to their FERC account, which is then no total.

    A file that has only the FERC account may still mean all of it.
    """
    shared = {
        company_account(account) for code, account in chart.items() if is_sub_account(code) or code in presented_in
    }
    return {
        code
        for code, account in chart.items()
        if account.ferc in shared and company_account(account) != account.ferc
        if account.ledger_number in named or not scope.has_at(code, month)
    }


def _as_numbered_in_the_file(charts: Charts, month: Month, named: list[str]) -> dict[str, Account]:
    """A file may still have a number that the month was closed with, where book.toml now gives it to no account."""
    chart = charts.of(month)
    retired = set(named) - {account.ledger_number for account in chart.values()}
    return chart | {
        code: account
        for code, account in charts.as_closed(month).items()
        if account.ledger_number in retired and chart[code].ledger_number not in named
    }


def _brought_in_later(scope: Scope, months: set[Month]) -> Iterator[str]:
    """The general ledger has had all along what the book took in, or restated, only after those months."""
    if not months:
        return
    later: Counter[Month] = Counter()
    for total in scope.today.totals(first=min(months).plus(1)):
        if total.account == OPENING:
            later[total.month] -= total.cents
    for month, cents in later.items():
        if cents:
            yield (
                f"Opening balances of {money(cents)} were brought in or restated in {month}, and were not uploaded. "
                "The book's earlier months stay without them."
            )


def _as_the_general_ledger_has_them(
    scope: Scope, month: Month, fiscal_year_ends: int | None, presented: Mapping[Month, list[Presented]]
) -> dict[str, int]:
    """Earlier presentation entries are reversed by now, but that of a year's end was closed to equity before it was."""
    balances = Counter(scope.today.balances(month))
    closed = Counter(closed_to_equity(scope.today, month, fiscal_year_ends))
    for account, cents in (line for entry in presented.get(month, ()) for line in entry.lines):
        balances[account.code] += cents
    for entry in presented.get(last_year_end(month, fiscal_year_ends), ()) if fiscal_year_ends else ():
        closed.update({account.code: cents for account, cents in entry.lines if account.type in ("income", "expense")})
    return after_closing(balances, closed)


def _absent(
    scope: Scope, month: Month, chart: Mapping[str, Account], unnamed: Mapping[str, int], entries: list[Presented]
) -> dict[str, int]:
    """The parts of the book's own balances that are in none of the file's accounts. `unnamed` are all such accounts."""
    moved = [each for each in entries if each.moves_the_balance and scope.has_at(f"{each.subject}.pending", month)]
    absent: Counter[str] = Counter()
    for code in sorted(filter(is_sub_account, unnamed), key=in_order):
        if scope.has_at(code, month):
            is_moved = any(each.subject == balancing(code) for each in moved)
            absent[company_account(chart[code]) if is_moved else chart[code].ledger_number or code] += unnamed[code]
    for account, cents in (line for each in moved for line in each.lines):
        if account.code in unnamed:
            absent[company_account(chart[account.code])] += cents
    return absent


def _all_agree(count: int) -> str:
    return "The one balance agrees to the cent." if count == 1 else f"All {count:,} balances agree to the cent."


def tieout(
    scope: Scope,
    charts: Charts,
    name: str,
    theirs: dict[tuple[Month, str], int],
    fiscal_year_ends: int | None,
    presented: Mapping[Month, list[Presented]],
) -> Report:
    """`presented` has the presentation entries that the general ledger holds, by month."""
    rows: list[Row] = []
    warnings: list[str] = []
    presented_in = {account.code: account for own in presented.values() for each in own for account, _ in each.lines}
    earliest = scope.book.first_month.plus(-1)
    for month in sorted({month for month, _ in theirs}):
        if not earliest <= month <= scope.open_month or scope.open_month == scope.book.first_month:
            closed = (
                f"from {earliest} to {scope.open_month}"
                if scope.open_month > scope.book.first_month
                else "once its first month is closed"
            )
            raise Refused(
                Problem.about(
                    name,
                    f"has balances for {month}, but the book has them only {closed}.",
                    "Take those rows out, or close the months.",
                ).at(Cells(name))
            )
        balances = _as_the_general_ledger_has_them(scope, month, fiscal_year_ends, presented)
        named = [account for each, account in theirs if each == month]
        chart = presented_in | _as_numbered_in_the_file(charts, month, named)
        balances = {code: cents for code, cents in balances.items() if code in chart}
        warnings += charts.unlike_the_close(month, balances)
        whole = by_balancing_account(balances)

        # Some general ledgers keep credit balances under 254, as they are presented.
        uses_254 = "254" in named or ("254" in chart and chart["254"].ledger_number in named)
        apart = _kept_apart(scope, chart, month, named, presented_in) | {
            code for code in presented_in if code in named and code != chart[code].ferc
        }
        under = partial(_is_under, chart, whole, uses_254 and month not in presented, apart)
        for account in named:
            ours, other = sum(cents for code, cents in balances.items() if under(code, account)), theirs[month, account]
            result = "agrees" if ours == other else "differs"
            rows.append((month, account, dollars(ours), dollars(other), dollars(ours - other), result))
        unnamed = {code: cents for code, cents in balances.items() if not any(under(code, each) for each in named)}
        absent = _absent(scope, month, chart, unnamed, presented.get(month, []))
        rows += [
            (month, account, dollars(cents), None, None, "not in the file")
            for account, cents in absent.items()
            if cents
        ]
    off_count = sum(row[-1] != "agrees" for row in rows)
    verdict = (
        f"{off_count} of {counted(len(rows), 'balance')} {'does' if off_count == 1 else 'do'} not agree. "
        "A difference is the book less the general ledger."
    )
    notes = [verdict if off_count else _all_agree(len(rows))]
    if any(row[-1] == "not in the file" for row in rows):
        notes.append("Add the balances that are not in the file, or tie out only some with --account.")
    if presented:
        notes.append(f"The book's figures include the presentation entries of {spans(list(presented))}.")
    notes += _brought_in_later(scope, {Month(str(row[0])) for row in rows if row[-1] == "differs"})
    table = Table("rows", ("month", "account", "book", "general_ledger", "difference", "result"), rows, keys=2)
    report = Report(f"Tie-out to {name}", Masthead(scope.book.name), [table], notes, differs=bool(off_count))
    report.warnings += warnings
    if any(month == scope.open_month for month, _ in theirs):
        report.warnings.append(
            f"{scope.open_month} is still open, so the book lacks its deferrals, amortization and interest."
        )
    return report

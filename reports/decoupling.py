"""The work paper that goes with a revenue-per-customer filing: customers, deferrals, and what was recovered."""

from accounts.bills.recovered import Recoveries
from accounts.chart.sub_accounts import COLUMNS, balancing
from accounts.close.history import History, stored_tariff
from accounts.mechanisms.revenue_per_customer import RevenuePerCustomer
from ledger.money import dollars
from ledger.months import Month
from ledger.workings import Working
from reports.model import Heading, Report, Row, Table, Total, sums
from reports.rollforward.lines import Line, rollforward_lines
from reports.scope import Scope

_DEFERRALS = ("account", "month", "customers", "authorized_margin", "actual_margin", "deferred")
_MOVED = [name for name in COLUMNS if name not in ("amortized", "interest")]
_COMPUTED = "rate × therms"
_RECOVERY = (
    "account",
    "month",
    "opening",
    "moved_or_adjusted",
    "amortized",
    "interest",
    "closing",
    "recovered",
    "recovered_by",
    "revenue_sensitive",
    "not_amortized",
    "billed_for_other_accounts",
)


def _deferrals(account: str, workings: list[Working]) -> list[Row]:
    rows: list[Row] = []
    for working in workings:
        if working.get(account, "authorized margin"):
            amounts = [
                working[account, label].decimal(2) for label in ("authorized margin", "calendar margin", "deferral")
            ]
            rows.append((account, working.month, working[account, "customers"].decimal(0), *amounts))
    return rows


def _recovered(recoveries: Recoveries, account: str, line: Line) -> Row:
    amortized = line.cents["amortized"]
    found = recoveries.of(account, Month(line.period))
    if found is None:
        # A computed figure reconciles nothing, so it has no difference, not one of zero.
        return (dollars(-amortized), _COMPUTED if amortized else "", None, None, None)
    difference = found.cents - found.revenue_sensitive + amortized
    return (
        dollars(found.cents),
        found.source,
        *map(dollars, (found.revenue_sensitive, difference, found.for_other_accounts)),
    )


def _recovery(recoveries: Recoveries, account: str, lines: list[Line]) -> list[Row]:
    rows: list[Row] = []
    for line in lines:
        if line.sub_account == f"{account}.amortization":
            cents = line.cents
            moved = sum(cents[name] for name in _MOVED)
            figures = (cents["opening"], moved, cents["amortized"], cents["interest"], cents["closing"])
            rows.append((account, line.period, *map(dollars, figures), *_recovered(recoveries, account, line)))
    if not rows:
        return []
    opening, closing = rows[0][2], rows[-1][6]
    billed = [row for row in rows if row[9] is not None]
    reconciled = sums(billed, range(9, 12)) if billed else [None] * 3
    totals = (opening, *sums(rows, range(3, 6)), closing, *sums(rows, range(7, 8)), "", *reconciled)
    return [*rows, Total((account, "Total", *totals))]


def _recovery_table(rows: list[Row]) -> Table:
    sources = {row[8] for row in rows}
    title = "Amortized and recovered; a refund is in parentheses under Recovered"
    if _COMPUTED in sources:
        title += f". By {_COMPUTED}, Recovered is computed: the book does not have what was billed"
    optional = ["moved_or_adjusted", "revenue_sensitive", "billed_for_other_accounts"]
    if sources <= {"", _COMPUTED}:
        optional.append("not_amortized")
    return Table("recovery", _RECOVERY, rows, title, keys=2, if_used=optional)


def _starts(scope: Scope) -> dict[str, Month]:
    """The first month of each revenue-per-customer group, whether or not it still defers."""
    close = scope.reader.latest("close")
    mechanisms = stored_tariff(scope.reader, close).mechanisms.values() if close else ()
    decoupled = (each for each in mechanisms if isinstance(each, RevenuePerCustomer))
    return {account.code: each.starts for each in decoupled for account in each.group_accounts()}


def work_paper(scope: Scope, history: History) -> list[Table]:
    workings = [history.working(month) for month in scope.closed_months]
    recoveries = Recoveries(history, scope.first, scope.last)
    deferrals: list[Row] = []
    recovery: list[Row] = []
    lines, starts = rollforward_lines(scope, keep_empty=True), _starts(scope)
    for account in dict.fromkeys(map(balancing, scope.sub_accounts())):
        if rows := _deferrals(account, workings):
            deferrals += [*rows, Total((account, "Total", None, *sums(rows, range(3, 6))))]
        if account in starts:
            recovery += _recovery(recoveries, account, [line for line in lines if line.period >= starts[account]])
    return [
        Table("deferrals", _DEFERRALS, deferrals, "Monthly customers and deferrals", keys=2),
        _recovery_table(recovery),
    ]


def by_account(table: Table) -> Table:
    """For people: the account heads its rows, and is not repeated in each."""
    rows: list[Row] = []
    for at, row in enumerate(table.rows):
        if not at or row[0] != table.rows[at - 1][0]:
            rows.append(Heading(str(row[0])))
        rows.append(type(row)(row[1:]))  # type: ignore[call-arg]
    return Table(table.name, table.columns[1:], rows, table.title, if_used=table.if_used)


def decoupling(scope: Scope) -> Report:
    scope.require_closed("The work paper")
    assert scope.close is not None
    tables = work_paper(scope, History(scope.reader, stored_tariff(scope.reader, scope.close)))
    notes = [
        f"Deferrals include the corrections that were posted by the close of {scope.last}. Amortization is as booked."
    ]
    if any(row[8] == _COMPUTED for row in tables[1].rows):
        notes.append(
            "To reconcile a computed month, import the revenue received as amortized in the amounts table, or a "
            "billing register of all its schedules, with a rider in book.toml that amortizes the account."
        )
    if not tables[0].rows:
        notes = ["This work paper is for revenue-per-customer mechanisms, and none deferred in these months."]
    return Report(
        "Decoupling work paper", scope.masthead(), tables, notes, lambda: [by_account(table) for table in tables]
    )

"""The work paper that goes with a revenue-per-customer filing: customers, deferrals, and what was recovered."""

from collections.abc import Callable

from accounts.chart.sub_accounts import COLUMNS, balancing
from accounts.close.history import stored_tariff
from accounts.mechanisms.revenue_per_customer import RevenuePerCustomer
from ledger.money import dollars
from ledger.months import Month
from ledger.workings import Working
from reports.model import Heading, Report, Row, Table, Total, sums
from reports.rollforward.lines import Line, rollforward_lines
from reports.scope import Scope

_DEFERRALS = ("account", "month", "customers", "authorized_margin", "actual_margin", "deferred")
_MOVED = [name for name in COLUMNS if name not in ("amortized", "interest")]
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


def _recovered_by(scope: Scope, account: str, month: Month) -> str:
    step = scope.as_booked(month).steps.get((account, "amortization"))
    if step is None:
        return ""
    return "revenue received" if step.formula[0] == "input" else "rate × therms"


def _recovery(scope: Scope, account: str, lines: list[Line]) -> list[Row]:
    rows: list[Row] = []
    for line in lines:
        if line.sub_account == f"{account}.amortization":
            cents = line.cents
            moved, recovered = sum(cents[name] for name in _MOVED), -cents["amortized"]
            figures = (cents["opening"], moved, cents["amortized"], cents["interest"], cents["closing"], recovered)
            rows.append(
                (account, line.period, *map(dollars, figures), _recovered_by(scope, account, Month(line.period)))
            )
    if not rows:
        return []
    opening, closing = rows[0][2], rows[-1][6]
    return [*rows, Total((account, "Total", opening, *sums(rows, range(3, 6)), closing, *sums(rows, range(7, 8)), ""))]


def _starts(scope: Scope) -> dict[str, Month]:
    """The first month of each revenue-per-customer group, whether or not it still defers."""
    close = scope.reader.latest("close")
    mechanisms = stored_tariff(scope.reader, close).mechanisms.values() if close else ()
    decoupled = (each for each in mechanisms if isinstance(each, RevenuePerCustomer))
    return {account.code: each.starts for each in decoupled for account in each.group_accounts()}


def work_paper(scope: Scope, working_of: Callable[[Month], Working]) -> list[Table]:
    workings = [working_of(month) for month in scope.closed_months]
    deferrals: list[Row] = []
    recovery: list[Row] = []
    lines, starts = rollforward_lines(scope, keep_empty=True), _starts(scope)
    for account in dict.fromkeys(map(balancing, scope.sub_accounts())):
        if rows := _deferrals(account, workings):
            deferrals += [*rows, Total((account, "Total", None, *sums(rows, range(3, 6))))]
        if account in starts:
            recovery += _recovery(scope, account, [line for line in lines if line.period >= starts[account]])
    title = "Amortized and recovered; a refund is in parentheses under Recovered"
    return [
        Table("deferrals", _DEFERRALS, deferrals, "Monthly customers and deferrals", keys=2),
        Table("recovery", _RECOVERY, recovery, title, keys=2, if_used=("moved_or_adjusted",)),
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
    tables = work_paper(scope, lambda month: scope.reader.working(month) or Working(month))
    notes = [
        f"Deferrals include the corrections that were posted by the close of {scope.last}. Amortization is as booked."
    ]
    if not tables[0].rows:
        notes = ["This work paper is for revenue-per-customer mechanisms, and none deferred in these months."]
    return Report(
        "Decoupling work paper", scope.masthead(), tables, notes, lambda: [by_account(table) for table in tables]
    )

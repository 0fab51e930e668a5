"""The work paper that goes with a revenue-per-customer filing: customers, deferrals, and what was recovered."""

from collections import Counter
from collections.abc import Callable

from accounts.chart.sub_accounts import balancing
from ledger.money import dollars
from ledger.months import Month
from ledger.workings import Working
from reports.model import Heading, Report, Row, Table, Total, sums
from reports.rollforward.lines import rollforward_lines
from reports.scope import Scope

_DEFERRAL = ("customers", "authorized margin", "calendar margin", "deferral")


def work_paper(scope: Scope, working_of: Callable[[Month], Working]) -> list[Table]:
    workings = [working_of(month) for month in scope.closed_months]
    deferrals: list[Row] = []
    recovered: list[Row] = []
    lines = rollforward_lines(scope, keep_empty=True)
    for account in dict.fromkeys(map(balancing, scope.sub_accounts())):
        rows: list[Row] = [
            (
                account,
                working.month,
                *(working[account, label].decimal(2 * (label != "customers")) for label in _DEFERRAL),
            )
            for working in workings
            if working.get(account, "authorized margin")
        ]
        if not rows:
            continue
        deferrals += [*rows, Total((account, "Total", None, *sums(rows, range(3, 6))))]
        rows = []
        for line in (line for line in lines if line.sub_account == f"{account}.amortization"):
            cents = Counter(line.cents)
            figures = (
                cents["opening"],
                cents["transferred"] + cents["adjusted"],
                cents["amortized"],
                cents["interest"],
                cents["closing"],
            )
            step = scope.as_booked(Month(line.period)).steps.get((account, "amortization"))
            basis = "" if step is None else "revenue received" if step.formula[0] == "input" else "rate × therms"
            rows.append((account, line.period, *map(dollars, figures), dollars(-cents["amortized"]), basis))
        recovered += [
            *rows,
            Total((account, "Total", rows[0][2], *sums(rows, range(3, 6)), rows[-1][6], *sums(rows, range(7, 8)), "")),
        ]
    return [
        Table(
            "deferrals",
            ("account", "month", "customers", "authorized_margin", "actual_margin", "deferred"),
            deferrals,
            "Monthly customers and deferrals",
            2,
        ),
        Table(
            "recovery",
            (
                "account",
                "month",
                "opening",
                "moved_or_adjusted",
                "amortized",
                "interest",
                "closing",
                "recovered",
                "recovered_by",
            ),
            recovered,
            "Amortized and recovered; a refund is in parentheses under Recovered",
            2,
            ("moved_or_adjusted",),
        ),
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

"""The monthly work paper of decoupling: how each deferral came about, and what was recovered."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby

from accounts.bills.recovered import Recoveries
from accounts.chart.ferc_accounts import GAS_COSTS_ACCOUNT
from accounts.chart.sub_accounts import COLUMNS, CORRECTION, balancing
from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.mechanisms.lost_margin import LostMargin
from accounts.mechanisms.mechanism import Mechanism
from accounts.mechanisms.revenue_per_customer import RevenuePerCustomer
from ledger.money import dollars, money
from ledger.months import Month
from ledger.workings import Working
from reports.formula_lines import formula_parts
from reports.lost_margin_lines import HOW_IT_ADDS_UP, lost_margin_table
from reports.model import Heading, Report, Row, Table, Total, like, sums
from reports.our_choices import as_notes, choices_in
from reports.rollforward.lines import Line, rollforward_lines
from reports.scope import Scope
from reports.wording.names import Names

_DEFERRALS = ("account", "month", "customers", "authorized_margin", "actual_margin", "deferred")
_MOVED = [name for name in COLUMNS if name not in ("amortized", "interest")]
_COMPUTED = "rate × therms"
_ALL_COMPUTED = "since the book does not have what was billed"
_NONE_DEFERRED = (
    "This work paper is for revenue-per-customer and lost-margin mechanisms, and none deferred in these months. "
    "It also shows formulas, but for those in account 191, which have the Account 191 report."
)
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


def _recovered(recoveries: Recoveries, account: str, line: Line, computed: str) -> Row:
    amortized = line.cents["amortized"]
    found = recoveries.of(account, Month(line.period))
    if found is None:
        # A computed figure reconciles nothing, so it has no difference, not one of zero.
        return (dollars(-amortized), computed if amortized else "", None, None, None)
    difference = found.cents - found.revenue_sensitive + amortized
    return (
        dollars(found.cents),
        found.source,
        *map(dollars, (found.revenue_sensitive, difference, found.for_other_accounts)),
    )


def _recovery(recoveries: Recoveries, account: str, lines: list[Line], computed: str) -> list[Row]:
    rows: list[Row] = []
    for line in lines:
        if line.sub_account == f"{account}.amortization":
            cents = line.cents
            moved = sum(cents[name] for name in _MOVED)
            figures = (cents["opening"], moved, cents["amortized"], cents["interest"], cents["closing"])
            rows.append(
                (account, line.period, *map(dollars, figures), *_recovered(recoveries, account, line, computed))
            )
    if not rows:
        return []
    opening, closing = rows[0][2], rows[-1][6]
    billed = [row for row in rows if row[9] is not None]
    reconciled = sums(billed, range(9, 12)) if billed else [None] * 3
    totals = (opening, *sums(rows, range(3, 6)), closing, *sums(rows, range(7, 8)), "", *reconciled)
    return [*rows, Total((account, "Total", *totals))]


def _recovery_table(rows: list[Row], computed: str) -> Table:
    sources = {row[8] for row in rows}
    title = "Amortized and recovered; a refund is in parentheses under Recovered"
    if sources - {""} == {computed}:
        title += f". Recovered is {computed}, {_ALL_COMPUTED}"
    elif computed in sources:
        title += f". Where it is {computed}, the book does not have what was billed"
    optional = ["moved_or_adjusted", "revenue_sensitive", "billed_for_other_accounts"]
    if sources <= {"", computed}:
        optional.append("not_amortized")
    return Table("recovery", _RECOVERY, rows, title, keys=2, if_used=optional)


def _decoupled(scope: Scope) -> list[Mechanism]:
    """Those of revenue per customer, of lost margin, and of formulas but for gas costs, even if they defer no more."""
    close = scope.reader.latest("close")
    mechanisms = stored_tariff(scope.reader, close).mechanisms.values() if close else ()
    return [
        each
        for each in mechanisms
        if isinstance(each, RevenuePerCustomer | LostMargin)
        or (each.monthly_steps and each.accounts_in(scope.last).balancing != GAS_COSTS_ACCOUNT)
    ]


def _by_formula(scope: Scope, history: History) -> Table:
    selected = set(map(balancing, scope.sub_accounts()))
    rows = [
        (f"{each.name}.{group}", month, label, value)
        for each in _decoupled(scope)
        for month in (scope.closed_months if each.monthly_steps else ())
        for group, lines in formula_parts(history.working(month), each).items()
        for label, value, _ in lines
        if f"{each.name}.{group}" in selected
    ]
    return Table("steps", ("account", "month", "step", "value"), sorted(rows, key=lambda row: row[0]))


def _lost_margin(scope: Scope, history: History) -> Table:
    selected = {code.partition(".")[0] for code in scope.sub_accounts()}
    own = [
        each for name, each in history.tariff.mechanisms.items() if isinstance(each, LostMargin) and name in selected
    ]
    return lost_margin_table(history, own, scope.closed_months)


def _steps_across(table: Table, names: Names) -> Iterator[Table]:
    for account, its_rows in groupby(table.rows, key=lambda row: str(row[0])):
        values = {(month, str(label)): value for _, month, label, value in its_rows}
        months, labels = (list(dict.fromkeys(each)) for each in zip(*values, strict=True))
        rows: list[Row] = [(month, *(values.get((month, label)) for label in labels)) for month in months]
        if labels[-1] == "deferred" and all(row[-1] is not None for row in rows):  # the other steps may be rates
            rows.append(Total(("Total", *[None] * len(labels[1:]), *sums(rows, range(len(labels), len(labels) + 1)))))
        yield Table(
            account, ("month", *map(names.label, labels)), rows, names.about(account, "monthly steps and deferrals")
        )


def work_paper(scope: Scope, history: History) -> list[Table]:
    workings = [history.working(month) for month in scope.closed_months]
    recoveries = Recoveries(history, scope.first, scope.last)
    computed = scope.book.unit.worded(_COMPUTED)
    deferrals: list[Row] = []
    recovery: list[Row] = []
    lines = rollforward_lines(scope, keep_empty=True)
    starts = {account.code: each.starts for each in _decoupled(scope) for account in each.group_accounts()}
    for account in dict.fromkeys(map(balancing, scope.sub_accounts())):
        if rows := _deferrals(account, workings):
            deferrals += [*rows, Total((account, "Total", None, *sums(rows, range(3, 6))))]
        if account in starts:
            since = [line for line in lines if line.period >= starts[account]]
            recovery += _recovery(recoveries, account, since, computed)
    return [
        Table("deferrals", _DEFERRALS, deferrals, "Monthly customers and deferrals", keys=2),
        _recovery_table(recovery, computed),
    ]


def by_account(table: Table, names: Names) -> Table:
    """For people: the account heads its rows, and is not repeated in each. Nor is what the title says of all.

    An account with nothing but zeros is left out.
    """
    is_said = table.title.endswith(_ALL_COMPUTED)
    kept = [at for at, name in enumerate(table.columns) if at and not (is_said and name == "recovered_by")]
    rows: list[Row] = []
    for account, its_rows in groupby(table.rows, key=lambda row: str(row[0])):
        own = list(its_rows)
        if any(any(row[2:]) for row in own):
            rows.append(Heading(names.account(account)))
            rows += [like(row, (row[each] for each in kept)) for row in own]
    return Table(table.name, [table.columns[each] for each in kept], rows, table.title, if_used=table.if_used)


def _corrected_amortization(scope: Scope, accounts: set[str]) -> Iterator[str]:
    closes = [each for each in scope.reader.records("close") if each.month >= scope.first and each.detail["corrected"]]
    entries = [entry for close in closes for entry in scope.reader.entries(record=close.number)]
    cents: Counter[str] = Counter()
    for entry in entries:
        if entry.kind == f"amortization{CORRECTION}":
            for line in entry.postings:
                cents[balancing(line.account)] += line.cents
    for account in sorted(accounts):
        if cents[account]:
            yield (
                f"{scope.names.account(account)}: Moved or adjusted includes {money(cents[account])} of corrections to "
                "amortization. Form 2 counts them with what was recovered."
            )


def decoupling(scope: Scope) -> Report:
    history = History(scope.reader, stored_tariff(scope.reader, scope.require_closed("The work paper")))
    tables, steps = work_paper(scope, history), _by_formula(scope, history)
    lost = _lost_margin(scope, history)
    notes = [
        f"Deferrals include the corrections that were posted by the close of {scope.last}. Amortization is as booked."
    ]
    notes += [scope.book.unit.worded(HOW_IT_ADDS_UP)] if lost.rows else []
    notes += _corrected_amortization(scope, {str(row[0]) for row in tables[1].rows})
    shown = {str(row[0]) for table in (*tables, steps, lost) for row in table.rows}
    choices = {choice for month in scope.closed_months for choice in choices_in(history.working(month), shown)}
    notes += as_notes(choices, scope.book.unit)
    if not (tables[0].rows or steps.rows or lost.rows):
        notes = [_NONE_DEFERRED]

    def layout() -> list[Table]:
        names = scope.names
        deferrals, recovery = (by_account(table, names) for table in tables)
        return [
            *([deferrals] if deferrals.rows or not (steps.rows or lost.rows) else []),
            *([by_account(lost, names)] if lost.rows else []),
            *_steps_across(steps, names),
            recovery,
        ]

    every = [*tables, *(table for table in (steps, lost) if table.rows)]
    return Report("Decoupling work paper", scope.masthead(), every, notes, layout, names=scope.names)

"""The monthly close package: all that a controller signs."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from accounts.chart.sub_accounts import COLUMNS, STAGES, balancing, by_balancing_account, stage
from accounts.review.changes_to_explain import deferred_and_shared
from ledger.errors import NextStep, Refused
from ledger.money import dollars
from ledger.months import Month
from reports.balances import of_whole_accounts, owing
from reports.journal import entries_for_a_sheet, entries_for_people, entries_in, entries_table
from reports.model import Heading, Report, Row, Table, Text, Total, sums, title_of
from reports.review.evidence import SHARED_APART, Evidence
from reports.rollforward.lines import FIGURES, SIGNS, Line, rollforward_lines, rollforward_table
from reports.scope import Scope


def _balances(scope: Scope, month: Month) -> dict[str, int]:
    """What a mechanism brings into the book next month is its balance at the end of this one."""
    cents = Counter(scope.reader.balances(month))
    for total in scope.reader.totals(month.plus(1), month.plus(1)):
        if total.column == "opening" and total.month >= scope.book.first_month:
            cents[total.account] += total.cents
    return cents


def _joined(scope: Scope) -> dict[str, Month]:
    """The first month of each account whose mechanism brought a balance in after the book began."""
    totals = scope.reader.totals(scope.book.first_month, scope.last, "opening")
    starts = {total.account.partition(".")[0]: total.month for total in totals}
    return {
        balancing(code): starts[name] for code in scope.sub_accounts() if (name := code.partition(".")[0]) in starts
    }


def _first_months(scope: Scope, accounts: Iterable[str]) -> dict[str, Month]:
    """Of those whose mechanism had no entry a year ago. Only book.toml knows whether it had begun."""
    a_year_ago = scope.last.plus(-12)
    posted = {code.partition(".")[0] for code in scope.reader.balances(max(a_year_ago, scope.book.first_month))}
    if not (new := [code for code in accounts if code.partition(".")[0] not in posted]):
        return {}
    from accounts.close.as_stored import stored_tariff  # it loads the kinds, which most packages do without

    assert scope.close is not None
    tariff = stored_tariff(scope.reader, scope.close)
    return {code: each.starts for code in new if (each := tariff.mechanisms.get(code.partition(".")[0]))}


def _by_account(scope: Scope, month: Month) -> dict[str, dict[str, int]]:
    """A month's balances, deferrals and sharing, without those for which the book does not go back so far."""
    found = {}
    if month >= scope.book.first_month.plus(-1):
        balances = {code: cents for code, cents in _balances(scope, month).items() if scope.has(code)}
        found["balance"] = by_balancing_account(balances)
    if month >= scope.book.first_month:
        totals = (each for each in scope.reader.totals(month, month, "deferred") if scope.has(each.account))
        found["deferred"], found["shared"] = deferred_and_shared(totals)
    return found


def _change(now: Decimal | None, was: Decimal | None) -> Decimal | None:
    return None if now is None or was is None else now - was


def change_on_earlier_months(scope: Scope) -> Table:
    """Balances and deferrals against last month and the same month last year, where the book has them."""
    return _changes(scope, _joined(scope))


def _changes(scope: Scope, joined: dict[str, Month]) -> Table:
    months = (scope.last, scope.last.plus(-1), scope.last.plus(-12))
    rows: list[Row] = []
    by_month = [_by_account(scope, month) for month in months]
    for figure in ("balance", "deferred", "shared"):
        found = [each.get(figure) for each in by_month]
        accounts = sorted({account for cents in found if cents for account in cents})
        if figure == "deferred":
            joined = joined | _first_months(scope, accounts)
        for account in accounts:
            # What an account held or deferred before it joined is not known.
            known = joined.get(account, months[-1]).plus(-1 if figure == "balance" else 0)
            now, month_ago, year_ago = (
                None if cents is None or month < known else dollars(cents.get(account, 0))
                for month, cents in zip(months, found, strict=True)
            )
            rows.append((account, figure, now, month_ago, _change(now, month_ago), year_ago, _change(now, year_ago)))
    columns = ("account", "figure", "this_month", "last_month", "change_on_month", "a_year_before", "change_on_year")
    return Table(
        "changes", columns, rows, "Change against last month and the same month last year", keys=2, if_used=columns[5:]
    )


def _opening_balances(scope: Scope, changes: Table, joined: dict[str, Month]) -> list[Text]:
    """Where one stands in that table for a month before its mechanism joined."""
    shown = {row[0] for row in changes.rows if row[1] == "balance"}
    return [
        Text(
            f"{scope.names.account(account)} joined the book in {first.name}. "
            f"Its balance for {first.plus(-1).name} is the opening balance that it brought in."
        )
        for account, first in joined.items()
        if account in shown and first in (scope.last, scope.last.plus(-11))
    ]


def _stages_across(scope: Scope, lines: list[Line]) -> Table:
    """Each account from its opening down to its closing, with the movements that it had."""
    by_account: defaultdict[str, list[Line]] = defaultdict(list)
    for line in lines:
        by_account[balancing(line.sub_account)].append(line)
    parts = [(scope.names.account(code), own) for code, own in by_account.items()]
    rows: list[Row] = []
    for name, own in [*parts, ("All accounts", lines)] if parts[1:] else parts:
        rows.append(Heading(name))
        for figure in FIGURES:
            cents = [sum(line.cents[figure] for line in own if stage(line.sub_account) == each) for each in STAGES]
            row: Row = (f"  {title_of(figure)}", *map(dollars, cents), dollars(sum(cents)))
            if any(cents) or figure not in COLUMNS:
                rows.append(Total(row) if figure == "closing" else row)
    return Table("rollforward", ("account", *STAGES, "total"), rows, "Roll-forward", if_used=STAGES)


def rollforward_of_the_month(scope: Scope) -> Table:
    return _with_a_total(scope, rollforward_lines(scope))


def _with_a_total(scope: Scope, lines: list[Line]) -> Table:
    rows: list[Row] = [(line.sub_account, *line.figures) for line in lines]
    rows.append(Total(("Total", *sums(rows, range(1, len(FIGURES) + 1)))))
    narrow = _stages_across(scope, lines)
    return Table("rollforward", ("sub-account", *FIGURES), rows, "Roll-forward", if_used=COLUMNS, if_too_wide=narrow)


def close_package(scope: Scope) -> Report:
    close = scope.require_closed("The close package")
    if scope.first != scope.last:
        raise Refused(
            "The close package covers one month.",
            remedy=NextStep(
                "Give it with --month.", "document", {"name": "close-package", "start": scope.last, "end": scope.last}
            ),
        )
    lines = rollforward_lines(scope)
    # The book's opening balances are posted with its first close.
    first = scope.first.plus(-1) if scope.first == scope.book.first_month else scope.first
    entries = entries_in(replace(scope, first=first))
    warnings = Table("warnings", ("warning",), [(text,) for text in close.detail["warnings"]], "Warnings at the close")
    signed = Table(
        "closed", ("month", "closed_by", "closed_at", "seal"), [(close.month, close.who, close.when, close.seal)]
    )
    joined = _joined(scope)
    changes, evidence = _changes(scope, joined), Evidence(scope.reader)

    closed = Text(f"Closed by {close.who} at {close.when}.")

    def after_the_entries() -> list[Table | Text]:
        balances = of_whole_accounts(scope.reader.balances(scope.last), scope.sub_accounts())
        return [
            _with_a_total(scope, lines),
            *owing(balances, scope.chart),
            changes,
            *_opening_balances(scope, changes, joined),
            *([Text(SHARED_APART)] if any(row[1] == "shared" for row in changes.rows) else []),
            warnings,
            *evidence.for_people(close.month),
        ]

    tables = [entries_table(entries, "entries"), rollforward_table(lines, "rollforward"), changes, warnings, signed]
    tables += evidence.tables(close.month)
    return Report(
        "Close package",
        scope.masthead(),
        tables,
        [SIGNS],
        lambda: [entries_for_people(entries, scope.chart, "Entries"), *after_the_entries(), closed],
        names=scope.names,
        sheets=lambda: [entries_for_a_sheet(entries, scope.chart), closed, *after_the_entries()],
    )

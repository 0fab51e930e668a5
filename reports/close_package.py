"""The monthly close package: all that a controller signs."""

from dataclasses import replace

from accounts.chart.sub_accounts import COLUMNS, by_balancing_account
from ledger.errors import NextStep, Refused
from ledger.money import dollars
from reports.balances import owing
from reports.journal import entries_for_people, entries_in, entries_table
from reports.model import Report, Row, Table, Text, Total, sums
from reports.rollforward.lines import FIGURES, SIGNS, rollforward_lines, rollforward_table
from reports.scope import Scope


def _changes(scope: Scope) -> Table:
    """Balances and deferrals against last month and the same month last year, where the book has them."""
    month, first = scope.last, scope.book.first_month
    months = (month, month.plus(-1), month.plus(-12))
    rows: list[Row] = []
    for figure, earliest in (("balance", first.plus(-1)), ("deferred", first)):
        found = []
        for each in months:
            deferred = {t.account: t.cents for t in scope.reader.totals(each, each) if t.column == "deferred"}
            cents = scope.reader.balances(each) if figure == "balance" else deferred
            found.append(
                by_balancing_account({c: v for c, v in cents.items() if scope.has(c)}) if each >= earliest else None
            )
        for account in sorted({account for sums_ in found for account in sums_ or ()}):
            now, *earlier = (None if sums_ is None else dollars(sums_.get(account, 0)) for sums_ in found)
            rows.append(
                (
                    account,
                    figure,
                    now,
                    *(v for was in earlier for v in (was, None if was is None or now is None else now - was)),
                )
            )
    columns = ("account", "figure", "this_month", "last_month", "change_on_month", "a_year_before", "change_on_year")
    return Table("changes", columns, rows, "Change against last month and the same month last year", 2, columns[5:])


def close_package(scope: Scope) -> Report:
    scope.require_closed("The close package")
    if scope.first != scope.last:
        raise Refused(
            "The close package covers one month.",
            remedy=NextStep(
                "Give it with --month.", "document", {"name": "close-package", "start": scope.last, "end": scope.last}
            ),
        )
    assert scope.close is not None
    close, lines = scope.close, rollforward_lines(scope)
    # The book's opening balances are posted with its first close.
    entries = entries_in(replace(scope, first=scope.first.plus(-(scope.first == scope.book.first_month))))
    warnings = Table("warnings", ("warning",), [(text,) for text in close.detail["warnings"]], "Warnings at the close")
    signed = Table(
        "closed", ("month", "closed_by", "closed_at", "seal"), [(close.month, close.who, close.when, close.seal)]
    )
    changes = _changes(scope)

    def layout() -> list[Table | Text]:
        rows: list[Row] = [(line.sub_account, *line.figures) for line in lines]
        rows.append(Total(("Total", *sums(rows, range(1, len(FIGURES) + 1)))))
        balances = {code: cents for code, cents in scope.reader.balances(scope.last).items() if scope.has(code)}
        return [
            entries_for_people(entries, scope.chart, "Entries"),
            Table("rollforward", ("sub-account", *FIGURES), rows, "Roll-forward", if_used=COLUMNS),
            *owing(balances, scope.chart),
            changes,
            warnings,
            Text(f"Closed by {close.who} at {close.when}."),
        ]

    tables = [entries_table(entries, "entries"), rollforward_table(lines, "rollforward"), changes, warnings, signed]
    return Report("Close package", scope.masthead(), tables, [SIGNS], layout)

"""The journal: entries as a table, and as people read them."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from decimal import Decimal

from accounts.chart.sub_accounts import balancing, is_sub_account
from ledger.money import dollars
from ledger.records import Account, Entry
from reports.model import Heading, Report, Row, Table, Total, sums
from reports.scope import Scope
from reports.wording.names import Names


def sides(cents: int) -> tuple[Decimal, Decimal]:
    return dollars(max(cents, 0)), dollars(max(-cents, 0))


def entries_table(entries: Iterable[Entry], name: str = "rows") -> Table:
    rows: list[Row] = [
        (e.number, e.date, e.kind, line.account, *sides(line.cents), line.memo or e.memo, e.reference, e.cite)
        for e in entries
        for line in e.postings
    ]
    rows.append(Total(("Total", "", "", "", *sums(rows, range(4, 6)), "", "", "")))
    return Table(name, ("entry", "date", "kind", "account", "debit", "credit", "memo", "reference", "cite"), rows)


def entries_for_people(entries: Iterable[Entry], chart: Mapping[str, Account], title: str = "") -> Table:
    rows: list[Row] = []
    names = Names.of(chart)
    for entry in entries:
        label = f" [{entry.reference}]" if entry.reference else ""
        rows.append(Heading(f"Entry {entry.number}, {entry.date}{label}  {names.memo(entry)}"))
        for account, cents, memo in entry.postings:
            name = account if is_sub_account(account) or not chart[account].ferc else f"{account} {chart[account].name}"
            rows.append((f"{'  ' if cents >= 0 else '      '}{name}", *(side or None for side in sides(cents)), memo))
    lines = [row for row in rows if not isinstance(row, Heading)]
    if rows:
        rows.append(Total(("Total", *sums(lines, range(1, 3)), "")))
    return Table("entries", ("account", "debit", "credit", "memo"), rows, title, if_used=("memo",))


def entries_for_a_sheet(entries: Iterable[Entry], chart: Mapping[str, Account]) -> Table:
    """Each line is whole, so that they can be filtered, and has its account's code, so that they can be posted."""
    rows: list[Row] = []
    names = Names.of(chart)
    for entry in entries:
        whose, memo = (entry.number, entry.date), names.memo(entry)
        for account, cents, own in entry.postings:
            debit, credit = sides(cents)
            amounts = (None, credit) if credit else (debit, None)
            rows.append((*whose, names.account(account), *amounts, own or memo, entry.reference, entry.cite, account))
    if rows:
        rows.append(Total(("Total", "", "", *sums(rows, range(3, 5)), "", "", "", "")))
    columns = ("entry", "date", "account_name", "debit", "credit", "memo", "reference", "cite", "account")
    return Table("entries", columns, rows, if_used=("reference", "cite"))


def entries_by_account(entries: Iterable[Entry]) -> defaultdict[str, list[Entry]]:
    """Under each balancing account that they post to."""
    found = defaultdict(list)
    for entry in entries:
        for account in {balancing(line.account) for line in entry.postings if is_sub_account(line.account)}:
            found[account].append(entry)
    return found


def entries_in(scope: Scope) -> list[Entry]:
    entries = scope.reader.entries(scope.first, scope.last)
    found = (entry for entry in entries if not scope.account or any(scope.has(line.account) for line in entry.postings))
    return sorted(found, key=lambda entry: entry.date)


def journal(scope: Scope) -> Report:
    entries = entries_in(scope)
    return Report(
        "Journal",
        scope.masthead(),
        [entries_table(entries)],
        layout=lambda: [entries_for_people(entries, scope.chart)],
        names=scope.names,
        sheets=lambda: [entries_for_a_sheet(entries, scope.chart)],
    )

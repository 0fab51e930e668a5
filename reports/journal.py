"""The journal, the trial balance and the log."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from accounts.chart.sub_accounts import balancing, by_balancing_account, in_order, is_sub_account, presented_under
from ledger.money import dollars
from ledger.records import Account, Entry
from ledger.storage.reader import Reader
from reports.model import Heading, Masthead, Report, Row, Table, Total, sums
from reports.rollforward import owing
from reports.scope import Scope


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
    for entry in entries:
        label = f" [{entry.reference}]" * bool(entry.reference)
        rows.append(Heading(f"Entry {entry.number}, {entry.date}{label}  {entry.memo}"))
        for account, cents, memo in entry.postings:
            name = account if is_sub_account(account) or not chart[account].ferc else f"{account} {chart[account].name}"
            rows.append((f"{'  ' if cents >= 0 else '      '}{name}", *(side or None for side in sides(cents)), memo))
    lines = [row for row in rows if not isinstance(row, Heading)]
    rows += [Total(("Total", *sums(lines, range(1, 3)), ""))] * bool(rows)
    return Table("entries", ("account", "debit", "credit", "memo"), rows, title, if_used=("memo",))


def entries_in(scope: Scope) -> list[Entry]:
    entries = scope.reader.entries(scope.first, scope.last)
    found = (entry for entry in entries if not scope.account or any(scope.has(line.account) for line in entry.postings))
    return sorted(found, key=lambda entry: entry.date)


def journal(scope: Scope) -> Report:
    entries = entries_in(scope)
    return Report(
        "Journal", scope.masthead(), [entries_table(entries)], layout=lambda: [entries_for_people(entries, scope.chart)]
    )


def trial_balance(scope: Scope) -> Report:
    balances, chart = scope.reader.balances(scope.last), scope.chart
    whole = by_balancing_account(balances)
    rows: list[Row] = []
    for code in sorted(filter(scope.has, balances), key=in_order):
        under = presented_under(chart[code], whole[balancing(code)]) if is_sub_account(code) else chart[code].ferc
        rows.append((code, *sides(balances[code]), chart[code].name, under, chart[code].ledger_number))
    rows.append(Total(("Total", *sums(rows, range(1, 3)), "", "", "")))
    table = Table("rows", ("account", "debit", "credit", "name", "ferc_account", "ledger_number"), rows)

    def layout() -> list[Table]:
        named: list[Row] = [
            (
                code if is_sub_account(str(code)) or not under else f"{code} {name}",
                under,
                number,
                None if credit else debit,
                credit or None,
            )
            for code, debit, credit, name, under, number in table.data
        ]
        named.append(Total(("Total", "", "", *rows[-1][1:3])))
        return [
            Table("rows", ("account", "ferc", "ledger_number", "debit", "credit"), named, if_used=("ledger_number",))
        ]

    selected = {balancing(code) for code in balances if scope.has(code)}
    notes = [line.text for line in owing({c: v for c, v in balances.items() if balancing(c) in selected}, chart)]
    return Report("Trial balance", scope.masthead(f"at the end of {scope.last.name}"), [table], notes, layout)


def log_table(reader: Reader, scope: Scope | None = None) -> Table:
    rows = [
        (
            r.number,
            r.at.replace("T", " ").rstrip("Z"),
            r.who,
            r.kind,
            r.summary,
            r.reason,
            r.file_name,
            r.file_sha256,
            r.seal,
        )
        for r in reader.records()
        if scope is None or scope.first <= max(r.month, scope.book.first_month) <= scope.last
    ]
    return Table("rows", ("record", "when_utc", "who", "action", "what", "reason", "file", "sha256", "seal"), rows)


def log_for_people(table: Table) -> Table:
    rows = [(*row[:3], f"{row[4]}" + f"\nReason: {row[5]}" * bool(row[5]), str(row[8])[:12]) for row in table.rows]
    return Table("log", ("record", "when_utc", "who", "what", "seal_begins"), rows)


def log(scope: Scope) -> Report:
    table, head = log_table(scope.reader, scope), scope.reader.latest()
    masthead = Masthead.sealed_by(head, scope.book.name)
    return Report("Log", masthead, [table], layout=lambda: [log_for_people(table)])

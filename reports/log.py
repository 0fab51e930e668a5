"""The log: who did what, when and why."""

from ledger.storage.reader import Reader
from reports.model import Masthead, Report, Table
from reports.scope import Scope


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
            r.version,
            r.arithmetic,
        )
        for r in reader.records()
        if scope is None or scope.first <= max(r.month, scope.book.first_month) <= scope.last
    ]
    return Table(
        "rows",
        ("record", "when_utc", "who", "action", "what", "reason", "file", "sha256", "seal", "version", "arithmetic"),
        rows,
    )


def log_for_people(table: Table) -> Table:
    rows = [(*row[:3], f"{row[4]}" + f"\nReason: {row[5]}" * bool(row[5]), str(row[8])[:12]) for row in table.rows]
    return Table("log", ("record", "when_utc", "who", "what", "seal_begins"), rows)


def log(scope: Scope) -> Report:
    table, head = log_table(scope.reader, scope), scope.reader.latest()
    masthead = Masthead.sealed_by(head, scope.book.name)
    return Report("Log", masthead, [table], layout=lambda: [log_for_people(table)])

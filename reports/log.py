"""The log: who did what, when and why."""

from ledger.storage.reader import Reader
from reports.model import Masthead, Report, Row, Table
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
    rows: list[Row] = []
    for row in table.rows:
        cells = dict(zip(table.columns, row, strict=True))
        what = f"{cells['what']}\nReason: {cells['reason']}" if cells["reason"] else cells["what"]
        rows.append((cells["record"], cells["when_utc"], cells["who"], what, str(cells["seal"])[:12]))
    return Table("log", ("record", "when_utc", "who", "what", "seal_begins"), rows)


def log(scope: Scope) -> Report:
    table, head = log_table(scope.reader, scope), scope.reader.latest()
    masthead = Masthead.sealed_by(head, scope.book.name)
    return Report("Log", masthead, [table], layout=lambda: [log_for_people(table)])

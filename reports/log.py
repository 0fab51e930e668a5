"""The log: who did what, when and why."""

from accounts.calculation.orders import KINDS
from accounts.review.kinds import NOTE
from ledger.storage.reader import Reader
from reports.made_by import MadeBy, recomputed
from reports.model import Masthead, Report, Row, Table, Text
from reports.scope import Scope
from reports.wording.names import Names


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


def log_for_people(reader: Reader, table: Table) -> list[Table | Text]:
    """The release and the arithmetic have columns only where the records differ in them."""
    records = {record.number: record for record in reader.records()}
    makers = set(map(MadeBy.of, records.values()))
    is_mixed, names = len(makers) > 1, Names.of(reader.accounts())
    rows: list[Row] = []
    for row in table.rows:
        cells = dict(zip(table.columns, row, strict=True))
        record = records[int(str(cells["record"]))]
        summary = names.said(record.summary) if record.kind in KINDS else record.summary
        what = [summary, *(f"Recomputed {months}" for months in recomputed(reader, record) if is_mixed)]
        what += [f"{'Note' if record.kind == NOTE else 'Reason'}: {record.reason}"] if record.reason else []
        made_by = MadeBy.of(record) if is_mixed else (None, None)
        rows.append((record.number, cells["when_utc"], record.who, "\n".join(what), *made_by, record.seal[:12]))
    columns = ("record", "when_utc", "who", "what", "trueup", "arithmetic", "seal_begins")
    shown = Table("log", columns, rows, if_used=("trueup", "arithmetic")).for_people()
    return [shown, *(Text(f"Every record was stored by {maker}.") for maker in makers if not is_mixed)]


def _in_full(table: Table) -> Table:
    columns = ("record", "action", "file", "sha256", "seal")
    rows = [[row[table.columns.index(name)] for name in columns] for row in table.rows]
    return Table("files_and_seals", columns, rows)


def log(scope: Scope) -> Report:
    table, head = log_table(scope.reader, scope), scope.reader.latest()
    masthead = Masthead.sealed_by(head, scope.book.name)
    report = Report("Log", masthead, [table], layout=lambda: log_for_people(scope.reader, table))
    report.sheets = lambda: [*log_for_people(scope.reader, table), _in_full(table)]
    if scope.account:
        report.warnings.append(f"The log is of the whole book. The journal has the entries of {scope.account} alone.")
    return report

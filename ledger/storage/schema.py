"""The tables as they are today. The migrations make them, with their triggers."""

from sqlalchemy import BigInteger, Column, Integer, LargeBinary, MetaData, PrimaryKeyConstraint, String, Table, Text

FORMAT = 2
RELEASED_FORMATS = (1, 2)  # those in users' hands, each of which has a stored book among the tests

metadata = MetaData()


def _table(name: str, key: str, /, **columns: type[Integer | Text | LargeBinary]) -> Table:
    made = (Column(column, kind) for column, kind in columns.items())
    return Table(name, metadata, *made, PrimaryKeyConstraint(*key.split()))


records = _table(
    "records",
    "number",
    number=Integer,
    kind=Text,
    month=Text,
    at=Text,
    who=Text,
    summary=Text,
    reason=Text,
    detail=Text,
    file_name=Text,
    file_sha256=Text,
    recipe=Integer,
    seal=Text,
)
files = _table("files", "record", record=Integer, sha256=Text, content=LargeBinary)
inputs = _table(
    "inputs",
    "id",
    id=Integer,
    record=Integer,
    table_name=Text,
    month=Text,
    row_key=Text,
    cells=Text,
    sheet=Text,
    line=Integer,
)
superseded = _table("superseded", "input", input=Integer, record=Integer)
workings = _table("workings", "record position", record=Integer, position=Integer, month=Text, steps=Text)
accounts = _table(
    "accounts",
    "record position",
    record=Integer,
    position=Integer,
    code=Text,
    name=Text,
    type=Text,
    ferc=Text,
    ledger_number=Text,
)
entries = _table(
    "entries",
    "number",
    number=Integer,
    record=Integer,
    date=Text,
    kind=Text,
    column_name=Text,
    memo=Text,
    cite=Text,
    reference=Text,
    source=Text,
    subject=Text,
    label=Text,
    reverses=Integer,
)
postings = _table("postings", "entry line", entry=Integer, line=Integer, account=Text, cents=BigInteger, memo=Text)
# Each record's postings summed, so that no report or close has to read them all.
totals = _table(
    "totals",
    "record position",
    record=Integer,
    position=Integer,
    month=Text,
    account=Text,
    column_name=Text,
    cents=BigInteger,
)
# The book's format is the highest that is marked here.
marker = Table(
    "alembic_version",
    metadata,
    Column("version_num", String(32)),
    PrimaryKeyConstraint("version_num", name="alembic_version_pkc"),
)

# An entry's postings go in before it does, so that its trigger can add them up.
WRITE_ORDER = (records, files, inputs, superseded, workings, accounts, postings, entries, totals)

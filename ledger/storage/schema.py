"""The tables as they are today. The migrations make them, with their triggers."""

from sqlalchemy import BigInteger, Column, Integer, LargeBinary, MetaData, Table, Text

FORMAT = "1"

metadata = MetaData()


def _table(name: str, key: int, /, **columns: type[Integer | Text | LargeBinary]) -> Table:
    """A table whose first `key` columns are its primary key."""
    return Table(name, metadata, *(Column(n, t, primary_key=i < key) for i, (n, t) in enumerate(columns.items())))


records = _table(
    "records", 1, number=Integer, kind=Text, month=Text, at=Text, who=Text, summary=Text, reason=Text, detail=Text,
    file_name=Text, file_sha256=Text, recipe=Integer, seal=Text,
)  # fmt: skip
files = _table("files", 1, record=Integer, sha256=Text, content=LargeBinary)
inputs = _table(
    "inputs", 1, id=Integer, record=Integer, table_name=Text, month=Text, row_key=Text, cells=Text, sheet=Text,
    line=Integer,
)  # fmt: skip
superseded = _table("superseded", 1, input=Integer, record=Integer)
workings = _table("workings", 2, record=Integer, position=Integer, month=Text, steps=Text)
accounts = _table(
    "accounts", 2, record=Integer, position=Integer, code=Text, name=Text, type=Text, ferc=Text, ledger_number=Text
)
entries = _table(
    "entries", 1, number=Integer, record=Integer, date=Text, kind=Text, column_name=Text, memo=Text, cite=Text,
    reference=Text, source=Text, subject=Text, label=Text, reverses=Integer,
)  # fmt: skip
postings = _table("postings", 2, entry=Integer, line=Integer, account=Text, cents=BigInteger, memo=Text)
# Each record's postings summed, so that no report or close has to read them all.
totals = _table(
    "totals", 2, record=Integer, position=Integer, month=Text, account=Text, column_name=Text, cents=BigInteger
)

# An entry's postings go in before it does, so that its trigger can add them up.
WRITE_ORDER = (records, files, inputs, superseded, workings, accounts, postings, entries, totals)

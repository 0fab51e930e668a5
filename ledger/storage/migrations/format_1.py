"""Storage format 1."""

import sqlalchemy as sa
from alembic.operations import Operations

_KEPT = "Nothing in a book is changed or deleted"
_UNBALANCED = "An entry must balance"
_SUM_IS_OFF = "(SELECT COUNT(*) < 2 OR SUM(cents) <> 0 FROM postings WHERE entry = NEW.number)"
_ENTRY_EXISTS = "EXISTS (SELECT 1 FROM entries WHERE number = NEW.entry)"


def _columns(kind: type[sa.Integer | sa.Text | sa.LargeBinary], names: str) -> list[sa.Column[object]]:
    return [sa.Column(name, kind, nullable=False, autoincrement=False) for name in names.split()]


def _tables() -> dict[str, tuple[str, list[sa.Column[object]]]]:
    whole, text = sa.Integer, sa.Text
    return {
        "records": (
            "number",
            [
                *_columns(whole, "number"),
                *_columns(text, "kind month at who summary reason detail file_name file_sha256"),
                *_columns(whole, "recipe"),
                *_columns(text, "seal"),
            ],
        ),
        "files": (
            "record",
            [*_columns(whole, "record"), *_columns(text, "sha256"), *_columns(sa.LargeBinary, "content")],
        ),
        "inputs": (
            "id",
            [
                *_columns(whole, "id record"),
                *_columns(text, "table_name month row_key cells sheet"),
                *_columns(whole, "line"),
            ],
        ),
        "superseded": ("input", _columns(whole, "input record")),
        "workings": ("record position", [*_columns(whole, "record position"), *_columns(text, "month steps")]),
        "accounts": (
            "record position",
            [
                *_columns(whole, "record position"),
                *_columns(text, "code name type ferc ledger_number"),
            ],
        ),
        "entries": (
            "number",
            [
                *_columns(whole, "number record"),
                *_columns(text, "date kind column_name memo cite reference source subject label"),
                sa.Column("reverses", sa.Integer),
            ],
        ),
        "postings": (
            "entry line",
            [
                *_columns(whole, "entry line"),
                *_columns(text, "account"),
                *_columns(sa.BigInteger, "cents"),
                *_columns(text, "memo"),
            ],
        ),
        "totals": (
            "record position",
            [
                *_columns(whole, "record position"),
                *_columns(text, "month account column_name"),
                *_columns(sa.BigInteger, "cents"),
            ],
        ),
    }


def upgrade(op: Operations) -> None:
    tables = _tables()
    for name, (key, columns) in tables.items():
        links = []
        if name == "postings":
            links.append(sa.ForeignKeyConstraint(["entry"], ["entries.number"], deferrable=True, initially="DEFERRED"))
        elif name != "records":
            links.append(sa.ForeignKeyConstraint(["record"], ["records.number"]))
        op.create_table(
            name,
            *columns,
            sa.PrimaryKeyConstraint(*key.split()),
            *links,
            sqlite_with_rowid=" " not in key or name == "workings",
        )
    for table, indexed in [
        ("records", "kind number"),
        ("files", "sha256"),
        ("inputs", "record"),
        ("inputs", "month"),
        ("superseded", "record"),
        ("workings", "month"),
        ("entries", "record"),
        ("entries", "date"),
        ("totals", "month"),
    ]:
        op.create_index(f"{table}_by_{indexed.split()[0]}", table, indexed.split())
    reversal = sa.text("reverses IS NOT NULL")
    op.create_index(
        "reversed_once", "entries", ["reverses"], unique=True, sqlite_where=reversal, postgresql_where=reversal
    )
    if op.get_bind().dialect.name == "sqlite":
        _sqlite_triggers(op, {name: key for name, (key, _) in tables.items()})
    else:
        _postgresql_triggers(op, list(tables))


def _sqlite_triggers(op: Operations, keys: dict[str, str]) -> None:
    def refuse(name: str, event: str, message: str) -> None:
        op.execute(f"CREATE TRIGGER {name} BEFORE {event} BEGIN SELECT RAISE(ABORT, '{message}'); END")

    for table, key in keys.items():
        refuse(f"{table}_no_update", f"UPDATE ON {table}", _KEPT)
        refuse(f"{table}_no_delete", f"DELETE ON {table}", _KEPT)
        # INSERT OR REPLACE deletes a row without firing the delete trigger.
        same_row = " AND ".join(f"{column} = NEW.{column}" for column in key.split())
        refuse(f"{table}_no_replace", f"INSERT ON {table} WHEN EXISTS (SELECT 1 FROM {table} WHERE {same_row})", _KEPT)
    refuse("entries_balance", f"INSERT ON entries WHEN {_SUM_IS_OFF}", _UNBALANCED)
    refuse("postings_come_first", f"INSERT ON postings WHEN {_ENTRY_EXISTS}", _KEPT)


def _postgresql_triggers(op: Operations, tables: list[str]) -> None:
    def function(name: str, condition: str, message: str) -> None:
        op.execute(
            f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS "
            f"$$ BEGIN IF {condition} THEN RAISE EXCEPTION '{message}'; END IF; RETURN NEW; END $$"
        )

    function("refuse_change", "true", _KEPT)
    for table in tables:
        op.execute(
            f"CREATE TRIGGER {table}_no_change BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
            "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
        )
    for name, table, condition, message in [
        ("entries_balance", "entries", _SUM_IS_OFF, _UNBALANCED),
        ("postings_come_first", "postings", _ENTRY_EXISTS, _KEPT),
    ]:
        function(name, condition, message)
        op.execute(f"CREATE TRIGGER {name} BEFORE INSERT ON {table} FOR EACH ROW EXECUTE FUNCTION {name}()")

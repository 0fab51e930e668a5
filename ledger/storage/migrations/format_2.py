"""Storage format 2. Each new record's detail names the release and the arithmetic that made it.

It must change nothing on PostgreSQL, where the first to write may be a role that can only select and insert.
"""

from alembic.operations import Operations

# Two more ways in which INSERT OR REPLACE deletes a row without firing the delete trigger.
_CLASHES = {
    "reversals_no_replace": ("entries", "reverses"),
    "workings_no_replace_by_rowid": ("workings", "rowid"),
}


def upgrade(op: Operations) -> None:
    if op.get_bind().dialect.name == "sqlite":
        for name, (table, column) in _CLASHES.items():
            op.execute(
                f"CREATE TRIGGER IF NOT EXISTS {name} BEFORE INSERT ON {table} "
                f"WHEN EXISTS (SELECT 1 FROM {table} WHERE {column} = NEW.{column}) "
                "BEGIN SELECT RAISE(ABORT, 'Nothing in a book is changed or deleted'); END"
            )

"""Runs migrations inside the transaction of the command that found them due.

Alembic's own commands keep their context in globals, which threads would share. So each migration is handed its own.
"""

from alembic.operations import Operations
from alembic.runtime.migration import MigrationContext
from sqlalchemy import Connection, delete, func, insert, select

from ledger.storage import schema
from ledger.storage.migrations import format_1, format_2

_UPGRADES = {1: format_1.upgrade, 2: format_2.upgrade}


def migrate(connection: Connection, found: int, wanted: int) -> None:
    """From format 0, it makes the tables."""
    if not found:
        schema.marker.create(connection)
    op = Operations(MigrationContext.configure(connection))
    for each in range(found + 1, wanted + 1):
        _UPGRADES[each](op)
    # A role that may only insert leaves the old mark beside the new. Trueup 1.0 refuses that just the same.
    may_delete = select(func.has_table_privilege(schema.marker.name, "DELETE"))
    if connection.dialect.name == "sqlite" or connection.scalar(may_delete):
        connection.execute(delete(schema.marker))
    connection.execute(insert(schema.marker).values(version_num=str(wanted)))

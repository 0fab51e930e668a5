"""Read a stored file again, to see whether it still gives the rows that the book holds."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from accounts.bills.rates import RateBook
from accounts.close.history import History
from accounts.tariff.input_tables import IN_PARTS
from importers.merging.slots import Slot, content, slot
from ledger.records import InputRow, Record


def read_again(history: History, record: Record) -> list[InputRow] | None:
    """None for a register, whose file is not kept."""
    from importers.inputs.reading import read_inputs  # slow to load, and seldom needed here

    stored = history.reader.file(record.file_sha256)
    if stored is None:
        return None
    with TemporaryDirectory() as folder:
        path = Path(folder) / f"stored{Path(record.file_name).suffix}"
        path.write_bytes(stored)
        (file,), _ = read_inputs([path], RateBook(history.tariff, history.orders))
    return file.rows


def said(rows: Iterable[InputRow]) -> Counter[tuple[Slot, object]]:
    """A sales row is taken figure by figure, since the book may hold only a part of it."""
    found: Counter[tuple[Slot, object]] = Counter()
    for row in rows:
        parts = row.figures.items() if row.table in IN_PARTS else [content(row)]
        found.update((slot(row), each) for each in parts)
    return found

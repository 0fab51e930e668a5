"""Read a stored file again, to see whether it still gives the rows that the book holds."""

from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from accounts.bills.rates import RateBook
from accounts.close.history import History
from accounts.tariff.input_tables import FORECAST, IN_PARTS, REGISTER
from importers.merging.slots import Slot, content, slot
from ledger.errors import NextStep, Problem, Refused
from ledger.months import Month, spans
from ledger.records import InputRow, Record

_RELEASE_1 = "1.0.0"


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


def misread_by_release_1(history: History) -> Iterator[Problem]:
    """All months until this release has closed one, and then each as it opens. They stop no close."""
    month, close = history.open_month, history.last_close
    first = month if close and close.version != _RELEASE_1 else history.tariff.first_month.plus(-2)
    return misread_in(history, first, month)


def misread_in(history: History, first: Month, last: Month, mechanism: str | None = None) -> Iterator[Problem]:
    """With a mechanism, not the files whose rows all name another."""
    reader = history.reader
    if reader.latest() is None or reader.record(1).version != _RELEASE_1:
        return
    rows = [row for row in history.inputs(first, last) if row.table not in (FORECAST.name, REGISTER.name)]
    for record in map(reader.record, sorted({row.record for row in rows})):
        if record.version != _RELEASE_1:
            continue
        standing = [row for row in rows if row.record == record.number]
        if mechanism and all(row.cells.get("mechanism", mechanism) != mechanism for row in standing):
            continue
        try:
            months = _differing(history, standing, read_again(history, record))
        except Refused as refusal:
            asked = refusal.problems[0].cause
            yield _problem(record, f"this release would not take it as it is: {asked.rstrip('.')}")
        else:
            if months:
                yield _problem(record, f"this release reads other figures from it for {spans(months)}")


def _differing(history: History, standing: list[InputRow], again: list[InputRow] | None) -> list[Month]:
    """A line that the book lacks counts too, unless another import took its place or gave it first."""
    if again is None:
        return []
    held, read = said(standing), said(again)
    months = {key[1] for key, _ in held - read}
    slots = set(map(slot, standing))
    for month in {key[1] for key, _ in read - held if key in slots} - months:
        ever = [*history.reader.inputs(month), *(row for row, _ in history.reader.superseded_inputs(month))]
        months |= {month for key, _ in read - said(ever) if key in slots and key[1] == month}
    return sorted(months)


def _problem(record: Record, doubt: str) -> Problem:
    words = (
        f"Get it back with `trueup export file {record.number}`, and check it. If it was misread, import it again "
        "with --replace --reason."
    )
    cause = f"Release 1.0 imported {record.file_name} as record {record.number}, and {doubt}."
    return Problem(cause, NextStep(words, "import_files", {"replace": True, "reason": True}))

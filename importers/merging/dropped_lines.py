"""A file stands for its whole months, so it also takes out the lines that other files added to them."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator

from importers.merging.changes import Changes
from importers.merging.differences import lines_listed, lines_summed
from importers.merging.slots import WITH_TWINS, slot
from ledger.months import spans
from ledger.records import InputRow, Record, SourceFile


def dropped_lines(
    file: SourceFile, rows: list[InputRow], held: list[InputRow], changes: Changes, record: Callable[[int], Record]
) -> Iterator[str]:
    """Those of any file but the one that it replaces."""
    gone: defaultdict[tuple[int, str], list[InputRow]] = defaultdict(list)
    for row in changes.superseded:
        if row.table in WITH_TWINS:
            gone[row.record, row.table].append(row)
    slots = set(map(slot, rows)) if gone else set()
    for (number, table), lines in sorted(gone.items()):
        rivals = Counter(row.record for row in held if row.table == table and slot(row) in slots)
        staying = {each: count - len(gone.get((each, table), ())) for each, count in rivals.items()}
        if number != _replaced(file, staying, record):
            yield (
                f"{file.name} takes out {lines_summed(lines)} that {record(number).file_name} (record {number}) gave "
                f"to the {table} of {spans([row.month for row in lines])}: {lines_listed(lines)}. "
                "Whatever of that should stand must be in this file, or be imported again with --add."
            )


def _replaced(file: SourceFile, staying: dict[int, int], record: Callable[[int], Record]) -> int | None:
    """The import that it is most like. None where two are as like it, so that the lines of both are named."""
    likeness = {
        number: (record(number).file_sha256 == file.sha256, record(number).file_name == file.name, lines)
        for number, lines in staying.items()
    }
    most, *others = sorted(likeness, key=likeness.__getitem__, reverse=True)
    return None if others and likeness[others[0]] == likeness[most] else most

"""Why closed months are recomputed, in words."""

import re
from collections import defaultdict
from collections.abc import Iterable

from accounts.calculation.inputs import key_of
from accounts.close.history import History
from ledger.errors import counted
from ledger.records import InputRow, Record

_MOST_ROWS_NAMED = 8
_NAMES_A_ROW = re.compile(r"\(row \d+[) ]")


def causes(history: History) -> list[str]:
    """The corrected rows and tariff values."""
    return imports_in_words(history, history.input_changes) + list(history.restatements)


def not_yet_posted(history: History) -> list[str]:
    """A warning for whoever reads booked balances while a correction waits."""
    if not causes(history):
        return []
    return [
        f"A correction of closed months waits for the close of {history.open_month}, and is not in the booked "
        "balances. See its effect with `trueup report corrections`."
    ]


def stored_causes(close: Record) -> list[str]:
    """Those that a close corrected for. An import's holds its own reason, and the close's reason is for the rest."""
    return [
        f"{cause}: {close.reason}" if close.reason and not _NAMES_A_ROW.search(cause) else cause
        for cause in close.detail["corrected"]
    ]


def imports_in_words(history: History, changes: Iterable[tuple[InputRow, int]]) -> list[str]:
    by_import: defaultdict[int, list[InputRow]] = defaultdict(list)
    for row, number in changes:
        by_import[number].append(row)
    found = []
    for number, rows in sorted(by_import.items()):
        record = history.reader.record(number)
        if record.detail.get("kept"):
            continue  # the same figures, stored again beside one that was replaced
        new = [row for row in rows if row.record == number]
        kept = {(row.table, row.month, row.key) for row in new}
        names = [f"{row.table} {row.month}{f' {row.key}' if key_of(row) else ''} (row {row.line})" for row in new]
        names += [
            f"{row.table} {row.month} (row {row.line} of an earlier file, withdrawn)"
            for row in rows
            if (row.table, row.month, row.key) not in kept
        ]
        unnamed = len(names[_MOST_ROWS_NAMED:])
        more = f" and {counted(unnamed, 'more row')}" if unnamed else ""
        reason = f": {record.reason}" if record.reason else ""
        found.append(f"{', '.join(names[:_MOST_ROWS_NAMED])}{more} from {record.file_name}{reason}")
    return found

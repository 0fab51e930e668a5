"""Files that release 1.0 imported, and that this release reads in another way. They stop no close.

Reading ten years of files is slow. So each close hands on what it found, and a file is read again only when its months'
rows or `[import]` have changed, or a month of it opens.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from accounts.close.history import History
from accounts.old_faults.by_imports import accounts_reached, may_have_mended
from accounts.old_faults.fault import RELEASE_1, named, reversing
from accounts.old_faults.settled import CHECKED, said_to_be_right
from accounts.tariff.input_tables import FORECAST, REGISTER
from importers.merging.differences import lines_summed
from importers.merging.slots import WITH_TWINS, slot
from ledger.errors import NextStep, Problem, Refused
from ledger.formula_text import listed
from ledger.months import Month, spans
from ledger.records import InputRow, Record
from trueup.actions.shared.mending_lines import account_of, misread_by, to_leave_out
from trueup.actions.shared.reading_again import read_again, said

_KEY = "perhaps_misread"


class Misread(NamedTuple):
    record: int
    first: Month  # of the rows that were held against the file
    last: Month
    account: str  # one that they bear on, for a note
    cause: str
    amounts: Sequence[str] = ()  # what its months' lines lack, where that is known

    def problem(self, history: History) -> Problem:
        """What else its months hold changes from day to day, so that is not stored."""
        rows = _by_import(history, self.first, self.last)[self.record]
        mends, month = _may_have_mended(history, self.record, rows), max(self.first, history.tariff.first_month)
        if_right = "If the book is right, and no manual entry made it so" if mends else "If the book is right"
        leave_out = to_leave_out(history, rows, self.amounts, besides=[self.record])
        words = (
            f"Get it back with `trueup export file {self.record}`, and check it. {mends}If it was misread, import it "
            f"again with --replace --reason. {_added_later(history, self.record, rows)}"
            f"{leave_out and f'{leave_out} '}"
            f"{CHECKED.to_write([self.record], self.account, month, if_right)}"
        )
        return Problem(self.cause, NextStep(words, "import_files", {"replace": True, "reason": True}))


def _may_have_mended(history: History, record: int, rows: list[InputRow]) -> str:
    words = ""
    for account in accounts_reached(history, rows):
        if entries := may_have_mended(history, account, min(row.month for row in rows), record):
            words += (
                f"If {named(entries, account.code)} put any of it right in {account.code}, "
                f"first reverse that with {reversing(entries)}. "
            )
    return words and f"{words}Only the import puts the interest right too, and with both it is corrected twice. "


def _added_later(history: History, record: int, rows: list[InputRow]) -> str:
    slots, others = {slot(row) for row in rows if row.table in WITH_TWINS}, defaultdict(list)
    months = [month for _, month, _ in slots]
    for row in history.inputs(min(months), max(months), *WITH_TWINS) if slots else ():
        if row.record != record and slot(row) in slots:
            others[row.record, row.table].append(row)
    files = [f"{lines_summed(own)} from {history.reader.record(by).file_name}" for (by, _), own in others.items()]
    if not files:
        return ""
    return f"That takes out {listed(files)}, so first put in the file whatever of that should stand. "


def left_by_a_note(history: History, record: int) -> list[str]:
    """For the receipt of a note that settles a file."""
    rows = _by_import(history, history.tariff.first_month.plus(-2), history.open_month)[record]
    mends = _may_have_mended(history, record, rows)
    return [f"Record {record} may still need to be imported again. {mends.strip()}"] if mends else []


def standing(history: History) -> list[Misread]:
    """Of the months through the open one."""
    month, close = history.open_month, history.last_close
    if close is None or _KEY not in close.detail:
        return misread_in(history, history.tariff.first_month.plus(-2), month)
    settled = said_to_be_right(history.reader) if close.detail[_KEY] else ()
    stored = (Misread(**each) for each in close.detail[_KEY] if each["record"] not in settled)
    known = {each.record: each._replace(first=Month(each.first), last=Month(each.last)) for each in stored}
    opening = _by_import(history, month, month)
    is_mapped_anew = history.tariff.mapping.digest != (history.earlier_tariff or history.tariff).mapping.digest
    corrected = {row.month for row, _ in history.input_changes}
    again = [
        each
        for each in known.values()
        if is_mapped_anew or each.record in opening or any(each.first <= at <= each.last for at in corrected)
    ]
    if again:
        rows = _by_import(history, min(each.first for each in again), month)
        opening |= {each.record: [row for row in rows[each.record] if row.month >= each.first] for each in again}
    kept = [each for each in known.values() if each.record not in opening]
    return sorted([*kept, *_read(history, opening)])


def to_hand_on(found: list[Misread]) -> dict[str, Any]:
    """Even where there are none, which says that all were read."""
    return {_KEY: [each._asdict() for each in found]}


def misread_in(history: History, first: Month, last: Month, mechanism: str | None = None) -> list[Misread]:
    """With a mechanism, not the files whose rows all name another."""
    files = _by_import(history, first, last)
    for number, rows in list(files.items()):
        if mechanism and all(row.cells.get("mechanism", mechanism) != mechanism for row in rows):
            del files[number]
    return list(_read(history, files))


def _by_import(history: History, first: Month, last: Month) -> defaultdict[int, list[InputRow]]:
    """What stands of release 1.0's imports, with the figures that were kept when others of their row were replaced."""
    reader = history.reader
    stored: defaultdict[int, list[InputRow]] = defaultdict(list)
    for row in history.inputs(first, last):
        if row.table not in (FORECAST.name, REGISTER.name):
            stored[row.record].append(row)
    found: defaultdict[int, list[InputRow]] = defaultdict(list)
    for number, rows in stored.items():
        record = reader.record(number)
        if record.detail.get("kept"):
            same = (each for each in reader.records("import") if each.file_sha256 == record.file_sha256)
            record = [each for each in same if each.number < number and not each.detail.get("kept")][-1]
        if record.arithmetic == RELEASE_1:
            found[record.number] += rows
    return found


def _read(history: History, files: dict[int, list[InputRow]]) -> Iterator[Misread]:
    settled = said_to_be_right(history.reader) if files else ()
    for number, rows in sorted(files.items()):
        if number in settled or not rows:
            continue
        record = history.reader.record(number)
        doubt, amounts = _doubt(history, record, rows)
        if doubt:
            cause = f"Release 1.0 imported {record.file_name} as record {number}, and {doubt}."
            months = [row.month for row in rows]
            yield Misread(number, min(months), max(months), account_of(history, rows), cause, amounts)


def _doubt(history: History, record: Record, rows: list[InputRow]) -> tuple[str, list[str]]:
    try:
        again = read_again(history, record)
    except Refused as refusal:
        if _were_given_again(history, rows):
            return "", []
        return f"this release would not take it as it is: {refusal.problems[0].cause.rstrip('.')}", []
    if not (months := _differing(history, rows, again)):
        return "", []
    slots = set(map(slot, rows))
    amounts = misread_by(rows, (row for row in again or () if slot(row) in slots))
    return f"this release reads other figures from it for {spans(months)}", amounts


def _were_given_again(history: History, rows: list[InputRow]) -> bool:
    """A month's lines are replaced as a whole, and those that were right stay as the old import's."""
    reader = history.reader
    return all(
        key[0] in WITH_TWINS
        and any(
            slot(row) == key and reader.record(by).arithmetic != RELEASE_1
            for row, by in reader.superseded_inputs(key[1])
        )
        for key in set(map(slot, rows))
    )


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

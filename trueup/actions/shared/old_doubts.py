"""What stays in doubt in a book that release 1.0 began. Status, a projection and each close warn of it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from accounts.chart.sub_accounts import balancing, belongs, is_sub_account
from accounts.close.history import History
from accounts.old_faults import corrected_twice
from accounts.old_faults.corrected_twice import Doubt
from accounts.old_faults.fault import RELEASE_1
from accounts.old_faults.finding import old_faults
from accounts.old_faults.settled import CHECKED, UNRELATED
from ledger.errors import Problem
from trueup.actions.shared import mending_lines, misread_files


class OldDoubts(NamedTuple):
    warnings: list[Problem]
    detail: dict[str, Any]  # for the close to store


def old_doubts(history: History, raised: Sequence[Doubt] = ()) -> OldDoubts:
    """`raised` are those of a restatement that the open month's close posts."""
    entries, files = [*corrected_twice.carried(history), *raised], misread_files.standing(history)
    first, filed = history.tariff.first_month, corrected_twice.of_filings(history, history.orders.approved())
    warnings = [*(each.problem(first) for each in (*entries, *filed)), *(each.problem(history) for each in files)]
    lines = mending_lines.standing(history)
    warnings += [each.problem(history) for each in lines]
    detail = corrected_twice.to_hand_on(entries) | misread_files.to_hand_on(files) | mending_lines.to_hand_on(lines)
    return OldDoubts(warnings, detail)


def settled_by(history: History, account: str, note: str) -> tuple[list[str], list[str]]:
    """For a note's receipt: what it settles, and warnings where it seems meant to and does not."""
    reader, code = history.reader, balancing(account) if is_sub_account(account) else account
    done, warnings = [], []
    for number in UNRELATED.numbers_in(note):
        entry = reader.entry(number)
        lines = entry.postings if entry and entry.kind == "manual" else ()
        if code in history.tariff.balancing_accounts() and any(belongs(line.account, code) for line in lines):
            done.append(
                f"Entry {number} is no longer in doubt for the corrections made so far in this account. "
                "A later one asks again."
            )
        else:
            warnings.append(f"{code}: entry {number} is no manual entry of this account, so that settles nothing.")
    for fault in old_faults(history) if done else ():
        if belongs(fault.account, code) or belongs(code, fault.account):
            warnings.append(f"{code}: this fault is still open, and the note does not speak for it. {fault.name}.")
    for number in CHECKED.numbers_in(note):
        record = next((each for each in reader.records("import") if each.number == number), None)
        if record and record.arithmetic == RELEASE_1:
            done.append(f"Record {number}, of {record.file_name}, is no longer in doubt as misread.")
            warnings += misread_files.left_by_a_note(history, number)
        else:
            warnings.append(f"Record {number} is no import by release 1.0, so that settles nothing.")
    if not (done or warnings) and (UNRELATED.are_near(note) or CHECKED.are_near(note)):
        warnings.append("This note settles nothing. To do so it must begin with the warning's own words, and a colon.")
    return done, warnings

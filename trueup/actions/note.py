"""Explain an account's month, or answer for a filing. Only a note that gives a year other values voids a submission."""

from collections.abc import Collection, Mapping

from accounts.close.history import History
from accounts.filings.answers import answered_by
from accounts.old_faults.fault import began_in_release_1
from accounts.old_faults.settled import UNRELATED
from accounts.review.changes_to_explain import Change, changes_on_last_year, explains, notes_of
from accounts.review.kinds import NOTE, TESTED_AGAIN
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.review.set_words import require_why
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.recorded import records_receipt
from trueup.actions.review import drafted_close
from trueup.actions.shared.noted_on import given_account, require_begun
from trueup.actions.shared.old_doubts import settled_by
from trueup.folder import Folder

MOST_CHARACTERS = 4000


def note(folder: Folder, account: str, month: str, text: str) -> Report:
    return notes(folder, month, {account: text})


def notes(folder: Folder, month: str, texts: Mapping[str, str]) -> Report:
    """A note on each of those accounts, all or none."""
    which, said = Month.parse(month), {account: _note_text(text) for account, text in texts.items()}

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        by_code = {given_account(history, account): text for account, text in said.items()}
        require_begun(history, which)
        answered = {code: answered_by(history, text) for code, text in by_code.items()}
        # The same words may answer a further edit, or a further correction.
        again = {code for code, text in by_code.items() if answered[code].detail or any(UNRELATED.numbers_in(text))}
        _require_new(folder, writer, which, {code: by_code[code] for code in by_code if code not in again})
        review, records = folder.review(history), []
        rules = review.rules if which == review.month else None
        changes = _changes(folder, history, review) if rules else []
        for code, text in by_code.items():
            detail, summary = folder.detail(account=code, of_month=which), f"Wrote a note on {code} for {which}"
            if rules:  # so that a later change in the figure shows the note to be out of date
                detail["deferred"] = _deferred(changes, code)
            detail |= answered[code].detail
            if years := detail.get(TESTED_AGAIN):
                summary += f", which gives other values to the year of record {' and '.join(map(str, years))}"
            records.append(writer.append(Act(NOTE, history.open_month, summary, text, detail)))
        report = records_receipt("Note", folder.tariff.name, records)
        for answer in answered.values():
            report.notes += answer.settled
            report.warnings += answer.warnings
        explained = [code for code in by_code if not answered[code].detail]
        if rules and (lacking := _still_lacking(changes, rules, explained)):
            report.notes.append(f"Each of these still needs a note of its own: {', '.join(lacking)}.")
        for code, text in by_code.items() if began_in_release_1(history) else ():
            settled, unsettled = settled_by(history, code, text)
            report.notes += settled
            report.warnings += unsettled
        return report

    return folder.database.write(run)


def _deferred(changes: list[Change], note_on: str) -> str | None:
    return next((str(each.deferred) for each in changes if explains(each.account, note_on)), None)


def _still_lacking(changes: list[Change], rules: Rules, noted: Collection[str]) -> list[str]:
    lacking = (each.account for each in changes if each.lacks_a_note(rules.explain_over))
    return [account for account in lacking if not any(explains(account, code) for code in noted)]


def _require_new(folder: Folder, writer: Writer, month: Month, by_code: Mapping[str, str]) -> None:
    for earlier in writer.records(NOTE):
        is_the_same = (earlier.detail["of_month"], earlier.reason) == (month, by_code.get(earlier.detail["account"]))
        if is_the_same and earlier.person.is_same_as(folder.person):
            raise Refused(f"That note is there already, as record {earlier.number}.", remedy="Nothing was added.")


def _changes(folder: Folder, history: History, review: OpenReview) -> list[Change]:
    """Empty while the month cannot be closed."""
    try:
        draft, _ = drafted_close(folder, history, review)
    except Refused:
        return []
    return changes_on_last_year(draft, folder.tariff, review.month, notes_of(draft, review.month))


def _note_text(text: str) -> str:
    said = str(text or "").replace("\r\n", "\n").strip().encode(errors="replace").decode()
    if "\0" in said or not any(each.isalnum() for each in said):
        raise Refused("The note says nothing, or is not text.", remedy="Say what happened, in a few words.")
    if len(said) > MOST_CHARACTERS:
        cause = f"The note has {len(said):,} characters, and the limit is {MOST_CHARACTERS:,}."
        raise Refused(cause, remedy="Shorten it, and attach the rest as a file.")
    require_why(said)
    return said

"""Explain an account's month. A note voids no submission."""

from accounts.close.history import History
from accounts.review.changes_to_explain import Change, changes_on_last_year, explains, notes_of
from accounts.review.kinds import NOTE
from accounts.review.open_review import OpenReview
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.recorded import record_receipt
from trueup.actions.review import drafted_close
from trueup.actions.shared.noted_on import given_account, require_begun
from trueup.folder import Folder

MOST_CHARACTERS = 4000


def note(folder: Folder, account: str, month: str, text: str) -> Report:
    which, said = Month.parse(month), _note_text(text)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        code = given_account(history, account)
        require_begun(history, which)
        for earlier in writer.records(NOTE):
            is_the_same = (earlier.detail["account"], earlier.detail["of_month"], earlier.reason) == (code, which, said)
            if is_the_same and earlier.person.is_same_as(folder.person):
                raise Refused(f"That note is there already, as record {earlier.number}.", remedy="Nothing was added.")
        detail, review = folder.detail(account=code, of_month=which), folder.review(history)
        lacking = []
        if review.rules is not None and which == review.month:
            changes = _changes(folder, history, review)
            own = (str(each.deferred) for each in changes if explains(each.account, code))
            detail["deferred"] = next(own, None)
            lacking = [each.account for each in changes if each.lacks_a_note(review.rules.explain_over)]
        record = writer.append(Act(NOTE, history.open_month, f"Wrote a note on {code} for {which}", said, detail))
        report = record_receipt("Note", folder.tariff.name, record)
        if lacking := [account for account in lacking if not explains(account, code)]:
            report.notes.append(f"Each of these still needs a note of its own: {', '.join(lacking)}.")
        return report

    return folder.database.write(run)


def _changes(folder: Folder, history: History, review: OpenReview) -> list[Change]:
    """None, while the month cannot be closed."""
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
    return said

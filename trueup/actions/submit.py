"""Submit the open month for review, or send it back."""

from accounts.close.history import History
from accounts.old_faults.unrestated import left_without_new_rules
from accounts.review.changes_to_explain import Change, changes_on_last_year, notes_of
from accounts.review.control import require_may_sign, require_may_submit
from accounts.review.kinds import SEND_BACK, SUBMIT
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.review.submission import digest_of
from ledger.errors import NextStep, Problem, Refused, counted, refuse_if
from ledger.months import Month
from ledger.records import Act
from ledger.storage.draft import Draft
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.recorded import record_receipt
from reports.review.evidence import change_in_words
from reports.review.tariff_changes import tariff_findings
from trueup.actions.close import close_in, restatement_reason
from trueup.folder import Folder, require_reason


def submit(folder: Folder, month: str, *, restate: str | None, new_rules: bool) -> Report:
    which, reason, tariff = Month.parse(month), restatement_reason(restate, new_rules), folder.tariff

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        review = _of_the_open_month(folder, history, which)
        rules = require_may_submit(review, folder.person)
        _require_reason_for(history, reason)
        draft = Draft(writer)
        warnings = close_in(folder, draft, which, reason=reason, new_rules=new_rules, dry_run=True).warnings
        close = draft.latest("close")
        assert close is not None
        entries = list(draft.entries(record=close.number))
        digest = digest_of(entries, close.reason)
        changes = changes_on_last_year(draft, tariff, which, notes_of(writer, which))
        over = [change for change in changes if change.is_over(rules.explain_over)]
        _require_notes(over, rules, which)
        notes = sorted(note.number for change in over for note in change.explanation(folder.person))
        _require_new(folder, review, digest, notes)
        outdated = [
            f"The note on {change.account} was {when}, and it now defers {change.deferred:,.2f}."
            for change in over
            if (when := change.outdates_explanation(folder.person))
        ]
        findings = [*(change_in_words(change, rules) for change in over), *outdated, *tariff_findings(review, tariff)]
        left = [] if new_rules else left_without_new_rules(history)
        detail = folder.detail(
            entries=digest, notes=notes, new_rules=new_rules and bool(close.reason), findings=findings + left
        )
        summary = f"Submitted {which} for review, with {counted(len(entries), 'entry', 'entries')}"
        record = writer.append(Act(SUBMIT, which, summary, close.reason, detail, tariff.file))
        then = "A second person now reads it with `trueup report review`, and signs it or sends it back."
        report = record_receipt("Submission", tariff.name, record, then, folder.review(history).who_cannot_sign())
        report.warnings = warnings + outdated + left
        return report

    return folder.database.write(run)


def send_back(folder: Folder, month: str, *, reason: str) -> Report:
    which, why, tariff = Month.parse(month), require_reason(reason or "", "--reason"), folder.tariff

    def run(writer: Writer) -> Report:
        review = _of_the_open_month(folder, History(writer, tariff), which)
        made = require_may_sign(review, folder.person, tariff.file.sha256, outcome="Nothing was sent back").record
        detail = folder.detail(submission=made.number)
        record = writer.append(Act(SEND_BACK, which, f"Sent {which} back to {made.who}", why, detail, tariff.file))
        return record_receipt("Sending back", tariff.name, record, "It can be submitted again.")

    return folder.database.write(run)


def _of_the_open_month(folder: Folder, history: History, month: Month) -> OpenReview:
    if month != history.open_month:
        state = "is already closed" if history.tariff.first_month <= month < history.open_month else "is not open"
        raise Refused(f"{month} {state}.", remedy=f"Only the open month, {history.open_month}, can be reviewed.")
    return folder.review(history)


def _require_reason_for(history: History, reason: str) -> None:
    if history.tariff_changes and not reason:
        words = f'If they were wrong, run `trueup submit {history.open_month} --restate "REASON"`.'
        remedy = NextStep(words, "submit", {"month": history.open_month, "restate": True})
        raise Refused("Tariff values of closed months have changed.", history.tariff_changes, remedy=remedy)


def _require_new(folder: Folder, review: OpenReview, digest: str, notes: list[int]) -> None:
    """Another submitter, or the submitter's own note, may free the only person who could sign it."""
    last = review.submission
    if last is None or last.why_void(folder.tariff.file.sha256, digest):
        return
    if last.record.person.is_same_as(folder.person) and last.notes == notes:
        raise Refused(
            f"You submitted {review.month} at {last.record.when}, and nothing has changed since.",
            remedy="It waits for a second person to sign it or send it back.",
        )


def _require_notes(over: list[Change], rules: Rules, month: Month) -> None:
    lacking = [
        Problem(
            change_in_words(change, rules),
            NextStep(
                f'Say why with `trueup note {change.account} {month} "TEXT"`.',
                "note",
                {"account": change.account, "month": month, "text": True},
            ),
        )
        for change in over
        if not change.notes
    ]
    refuse_if(lacking, f"{month} cannot be submitted until each of these has a note:")

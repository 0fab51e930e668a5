"""Whether a stored close had the review that its book asked for."""

from collections.abc import Iterator

from accounts.review.changes_to_explain import changes_on_last_year, notes_of
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.review.submission import digest_of
from accounts.tariff.book_toml import Tariff
from ledger.people import REVIEWER
from ledger.records import Record
from ledger.storage.reader import Reader


def review_faults(reader: Reader, close: Record, tariff: Tariff) -> Iterator[str]:
    """`tariff` is the one stored with the close."""
    review = OpenReview(reader.before(close.number), close.month, Rules.of(tariff))
    if Rules.stored(close.detail) != Rules.of(tariff):
        yield "It does not keep the review that its book.toml asks for."
    if review.rules is None:
        return
    digest = digest_of(reader.entries(record=close.number), close.reason)
    if problem := review.not_submitted(close.file_sha256, digest):
        yield problem.cause
        return
    assert review.submission is not None
    submitted = review.submission.record
    if close.detail.get("submission") != submitted.number:
        yield f"It does not name its submission, record {submitted.number}."
    if not close.person.may_act_as(REVIEWER):
        yield f"{close.who} did not sign it as a reviewer."
    unknown = filter(None, map(review.not_signed_on, (submitted.person, close.person)))
    yield from (problem.cause for problem in (*unknown, *review.bars(close.person)))
    notes = notes_of(reader.before(submitted.number), close.month)
    for change in changes_on_last_year(reader.before(close.number + 1), tariff, close.month, notes):
        counted_on = {note.number for note in change.explanation(submitted.person)}
        if change.is_over(review.rules.explain_over) and not (counted_on and counted_on <= {*review.submission.notes}):
            yield f"The change in the deferral of {change.account} had no note."

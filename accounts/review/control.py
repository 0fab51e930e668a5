"""What every record must pass before it is stored: its author's role, and for a close, a second person."""

from dataclasses import replace

from accounts.review import kinds
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.review.submission import Submission, digest_of
from ledger.errors import NextStep, Refused
from ledger.people import PREPARER, REVIEWER, Person
from ledger.records import Act, Record
from ledger.storage.reader import Reader

_EITHER = (PREPARER, REVIEWER)
# By kind of record, who may store it and what that is called. The rest are a preparer's.
_ROLES = {
    "close": (_EITHER, "close a month"),
    kinds.SUBMIT: ((PREPARER,), "submit a month"),
    kinds.SEND_BACK: ((REVIEWER,), "send a month back"),
    kinds.NOTE: (_EITHER, "write a note"),
    kinds.ATTACH: (_EITHER, "attach a file"),
    kinds.TIE_OUT: (_EITHER, "keep a tie-out"),
}


def role_for(kind: str, person: Person) -> str:
    roles, doing = _ROLES.get(kind, ((PREPARER,), "change the book"))
    return person.acting_as(*roles, to=doing)


def admitted(reader: Reader, act: Act, person: Person) -> Act:
    """The act, with who did it, in what role and how they were identified."""
    role, signed = role_for(act.kind, person), {}
    if kinds.gives_other_values(act):
        role = person.acting_as(PREPARER, to="give a filed year other values")
    if act.kind in ("close", kinds.SUBMIT, kinds.SEND_BACK):
        review = OpenReview(reader, act.month, Rules.stored(act.detail))
        tariff_sha256 = act.file.sha256 if act.file else ""
        if act.kind == kinds.SUBMIT:
            require_may_submit(review, person)
        elif act.kind == kinds.SEND_BACK:
            require_may_sign(review, person, tariff_sha256, outcome="Nothing was sent back")
        elif review.rules is not None:
            submission = require_may_sign(review, person, tariff_sha256, digest_of(act.entries, act.reason))
            role, signed = REVIEWER, {"submission": submission.record.number}
    return replace(act, who=person.who, detail=act.detail | signed | {"by": person.to_store(role)})


def require_review(review: OpenReview) -> Rules:
    if review.rules is None:
        raise Refused(
            "This book is not under review, so one person closes its months.",
            remedy="For a second person to sign each close, add a [review] table to book.toml.",
        )
    return review.rules


def require_may_submit(review: OpenReview, person: Person) -> Rules:
    role_for(kinds.SUBMIT, person)
    if problem := review.not_signed_on(person):
        raise Refused("Nothing was submitted:", [problem])
    return require_review(review)


def require_may_sign(
    review: OpenReview,
    person: Person,
    tariff_sha256: str,
    digest: str | None = None,
    *,
    outcome: str = "Nothing was closed",
) -> Submission:
    """Or send back, which takes the same second person. `outcome` begins a refusal."""
    require_review(review)
    person.acting_as(REVIEWER, to="sign a month or send it back")
    if problem := review.not_signed_on(person) or review.not_submitted(tariff_sha256, digest):
        raise Refused(f"{outcome}:", [problem])
    if bars := review.bars(person):
        remedy = "Ask someone who did not submit it, and stored nothing that it is the first to use."
        raise Refused(f"{outcome}, since {review.month} needs a second person.", bars, remedy=remedy)
    assert review.submission is not None
    return review.submission


def require_seen(submitted: Record, seen: int | None, outcome: str) -> None:
    """`seen` is the submission that the reviewer looked at, where they say."""
    if seen not in (None, submitted.number):
        raise Refused(
            f"{outcome}: the submission that stands is number {submitted.number}, by {submitted.who} at "
            f"{submitted.when}, and not number {seen}.",
            remedy=NextStep("Look at it with `trueup report review`.", "document", {"name": "review"}),
        )

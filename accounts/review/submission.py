"""A submission, what it is bound to, and what became of it."""

import json
from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import NamedTuple

from accounts.review.kinds import AFFECT_NO_FIGURE, SEND_BACK, SUBMIT, gives_other_values
from ledger.records import Entry, Record


def digest_of(entries: Iterable[Entry], reason: str) -> str:
    """Of a close's entries, and its reason for a restatement. Stored digests depend on this recipe."""
    said = [(each.date, each.kind, each.column, each.memo, each.cite, each.postings) for each in entries]
    return sha256(json.dumps([reason, said]).encode()).hexdigest()


class Submission(NamedTuple):
    record: Record
    ended_by: Record | None  # the first later record that voided it, sent it back or took its place

    @property
    def is_sent_back(self) -> bool:
        return self.ended_by is not None and self.ended_by.kind == SEND_BACK

    @property
    def new_rules(self) -> bool:
        return bool(self.record.detail["new_rules"])

    @property
    def notes(self) -> list[int]:
        """The records of the notes without which it could not have been made."""
        return list(self.record.detail["notes"])

    def why_void(self, tariff_sha256: str, digest: str | None = None) -> str:
        """Empty while it stands. Without a digest, the entries are not compared."""
        if last := self.ended_by:
            if self.is_sent_back:
                return f"{last.who} sent it back at {last.when}: {last.reason}"
            return f"{last.who} stored record {last.number} after it: {last.summary}"
        if tariff_sha256 != self.record.file_sha256:
            return "book.toml has changed since"
        if digest not in (None, self.record.detail["entries"]):
            return "the close would no longer post the entries that were submitted, as can happen with a new release"
        return ""


def submissions(records: Sequence[Record]) -> list[Submission]:
    """`records` are all that were stored while one month was open."""
    enders = [
        each
        for each in records
        if each.kind in (SUBMIT, SEND_BACK) or each.kind not in AFFECT_NO_FIGURE or gives_other_values(each)
    ]
    pairs = zip(enders, [*enders[1:], None], strict=False)
    return [Submission(record, following) for record, following in pairs if record.kind == SUBMIT]

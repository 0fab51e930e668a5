"""Where the open month's review stands, and who may sign it."""

from functools import cached_property

from accounts.calculation import orders
from accounts.review import rules
from accounts.review.first_used_rows import first_used_rows
from accounts.review.kinds import AFFECT_NO_FIGURE, TARIFF_EDIT, gives_other_values
from accounts.review.rules import Rules
from accounts.review.submission import Submission, submissions
from ledger.errors import NextStep, Problem
from ledger.months import Month
from ledger.people import Person
from ledger.records import InputRow, Record
from ledger.storage.reader import Reader


class OpenReview:
    """For a closed month, give a reader from just before its close. `now` is `[review]` as book.toml has it."""

    def __init__(self, reader: Reader, month: Month, now: Rules | None) -> None:
        self.reader, self.month, self.last_close = reader, month, reader.latest("close")
        self.records = reader.records_after(self.last_close.number if self.last_close else 0)
        self.rules = rules.in_force(now, filter(None, [self.last_close, *self.records]))
        self.is_being_loosened = self.rules != now
        self.submissions = submissions(self.records)

    @property
    def submission(self) -> Submission | None:
        """The latest, which may be void."""
        return self.submissions[-1] if self.submissions else None

    def is_new(self, record: Record) -> bool:
        """Stored since the last close. Its month may be another, since `first_month` can move until the first."""
        return self.last_close is None or record.number > self.last_close.number

    @cached_property
    def imported(self) -> dict[int, list[InputRow]]:
        return first_used_rows(self.reader, self.month, self.last_close.number if self.last_close else 0)

    @cached_property
    def orders(self) -> list[Record]:
        """Filings recorded in this month, and earlier approvals that take effect in it."""
        recorded = self.reader.records(*orders.KINDS)
        in_effect = {order.record for order in orders.Orders(recorded).approved() if order.effective == self.month}
        return [record for record in recorded if self.is_new(record) or record.number in in_effect]

    @cached_property
    def tariff_edits(self) -> list[Record]:
        """Those made in this month, and earlier ones whose dated values take effect in it."""
        edits = self.reader.records(TARIFF_EDIT)
        return [each for each in edits if self.is_new(each) or self.month in each.detail["begins"]]

    @cached_property
    def in_the_figures(self) -> list[Record]:
        """All that this close is the first to use, whoever submits it."""
        apart = ("import", TARIFF_EDIT, *orders.KINDS, *AFFECT_NO_FIGURE)
        found = [
            *map(self.reader.record, self.imported),
            *self.orders,
            *(each for each in self.tariff_edits if not each.detail["only_tightens"]),
            *(each for each in self.records if each.kind not in apart or gives_other_values(each)),
        ]
        return sorted(found, key=lambda record: record.number)

    @cached_property
    def first_used(self) -> list[Record]:
        """With the notes that the submission rests on."""
        notes = map(self.reader.record, self.submission.notes if self.submission else ())
        return sorted([*self.in_the_figures, *notes], key=lambda record: record.number)

    def had_a_hand(self, person: Person) -> bool:
        return any(record.person.is_same_as(person) for record in self.in_the_figures)

    def who_cannot_sign(self) -> str:
        submitted = [self.submission.record] if self.submission else []
        names = dict.fromkeys(record.who for record in (*submitted, *self.first_used))
        return f"Those who had a hand in it cannot sign it: {', '.join(names)}."

    def bars(self, person: Person) -> list[Problem]:
        """Why that person cannot sign the latest submission, or send it back."""
        assert self.submission is not None
        if self.submission.record.person.is_same_as(person):
            return [Problem(f"{person.who} submitted it.")]
        own = [record for record in self.first_used if record.person.is_same_as(person)]
        return [
            Problem(f"{person.who} stored record {each.number}, which this close is the first to use: {each.summary}")
            for each in own
        ]

    def not_signed_on(self, person: Person) -> Problem | None:
        if self.rules is None or not self.rules.signed_on or person.is_signed_on:
            return None
        return Problem(
            f"This book's review needs people who have signed on, and the name {person.name} is only a claim.",
            "Sign in to your team's workbench, and do it there.",
        )

    def not_submitted(self, tariff_sha256: str, digest: str | None = None) -> Problem | None:
        submit = NextStep(
            f"Its preparer submits it with `trueup submit {self.month}`.", "submit", {"month": self.month}
        )
        if self.submission is None:
            loosened = " Taking review out of book.toml is reviewed too." if self.is_being_loosened else ""
            return Problem(f"{self.month} takes two people, and has not been submitted.{loosened}", submit)
        if why := self.submission.why_void(tariff_sha256, digest):
            made = self.submission.record
            state = "no longer stands" if self.submission.is_sent_back else "is void"
            return Problem(f"The submission by {made.who} at {made.when} {state}: {why.rstrip('.')}.", submit)
        return None

"""All that is needed to sign a month, or to see afterwards what was signed."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from accounts.review.changes_to_explain import Change
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from ledger.errors import Problem
from ledger.months import Month
from ledger.records import Entry, Record
from reports.model import Masthead, Report, Table, Text, bullet
from reports.review.contents import Part
from reports.review.evidence import attachments_table, notes_table, threshold_in_words
from reports.review.settings_in_words import with_settings_named
from reports.wording.names import Names

LOOSENED = (
    "book.toml now asks for less review, or none. That is itself reviewed, so this month keeps the stricter rules."
)


class ReviewState(NamedTuple):
    """Where the open month's review stands."""

    rules: Rules
    is_being_loosened: bool
    submitted: Record | None  # while it stands
    sent_back: Record | None  # until it is submitted again
    void: str  # why the last submission is
    to_explain: list[Change]  # those that still need a note
    reason: str  # of the last submission's restatement, whatever became of it
    new_rules: bool  # likewise
    barred: list[str]  # who could not sign it if it were submitted now, in words

    @classmethod
    def of(
        cls, review: OpenReview, tariff_sha256: str, digest: str | None, changes: list[Change]
    ) -> "ReviewState | None":
        if review.rules is None:
            return None
        last, problem = review.submission, review.not_submitted(tariff_sha256, digest)
        sent_back = last.ended_by if last and last.is_sent_back else None
        return cls(
            review.rules,
            review.is_being_loosened,
            last.record if last and not problem else None,
            sent_back,
            problem.cause if last and problem and not sent_back else "",
            [each for each in changes if each.lacks_a_note(review.rules.explain_over)],
            last.record.reason if last else "",
            bool(last and last.new_rules),
            _barred(review, review.rules, changes) if problem else [],
        )

    @property
    def submits_new_rules(self) -> bool:
        return self.submitted is not None and self.new_rules

    @property
    def restates(self) -> str:
        return f"restates closed months{' under the new rules' if self.new_rules else ''}"

    @property
    def state(self) -> str:
        if self.submitted:
            return "submitted"
        if self.sent_back:
            return "sent back"
        return "void" if self.void else "not submitted"

    def in_words(self, month: Month, name_of: Callable[[str], str] = str) -> list[str]:
        if made := self.submitted:
            sign = f"trueup close {month} --submission {made.number}"
            said = [
                f"{made.who} submitted it at {made.when}. A second person signs it with `{sign}`, or sends it back."
            ]
            said += [f"It {self.restates}: {self.reason}"] if self.reason else []
        else:
            back = self.sent_back
            said = [f"{back.who} sent it back at {back.when}: {back.reason}"] if back else []
            said += [self.void] if self.void else []
            said += [f"{name_of(each.account)} needs a note on its change from last year." for each in self.to_explain]
            said.append(f"It takes two people. Its preparer submits it with `trueup submit {month}`.")
            said += self.barred
            if self.reason:
                again = f'`trueup submit {month} --restate "REASON"{" --new-rules" if self.new_rules else ""}`'
                said.append(f"The last submission {self.restates}. To keep that, run {again}.")
        return said + ([LOOSENED] if self.is_being_loosened else [])


def _barred(review: OpenReview, rules: Rules, changes: list[Change]) -> list[str]:
    names = ", ".join(dict.fromkeys(record.who for record in review.in_the_figures))
    said = [f"Whoever submits it cannot sign it{f', nor can those who had a hand in it: {names}' if names else ''}."]
    notes = (each.notes[0] for each in changes if each.notes and each.is_over(rules.explain_over))
    for name in dict.fromkeys(note.who for note in notes if not review.had_a_hand(note.person)):
        said.append(f"{name} wrote a note that it needs, and can sign only if whoever submits it writes one too.")
    return said


@dataclass
class Packet:
    month: Month
    masthead: Masthead
    rules: Rules | None
    names: Names
    standing: ReviewState | None = None
    close: Record | None = None
    lacks: list[Problem] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    who_cannot_sign: str = ""
    bars: list[Problem] = field(default_factory=list)  # why its reader cannot sign
    sections: list[list[Part]] = field(default_factory=list)  # each begins with a table
    history: list[Part] = field(default_factory=list)
    accounts: list[str] = field(default_factory=list)  # these and the entries take notes or attachments
    entries: list[Entry] = field(default_factory=list)
    files: list[Record] = field(default_factory=list)
    notes: list[Record] = field(default_factory=list)
    attachments: list[Record] = field(default_factory=list)


def review_report(packet: Packet) -> Report:
    kept = notes_table(packet.notes), attachments_table(packet.attachments)
    parts = [*packet.history, *(part for section in packet.sections for part in section), *kept]
    tables = [part for part in parts if isinstance(part, Table)]
    standing, state = packet.standing, "closed" if packet.close else "not under review"

    def layout() -> list[Part]:
        # `trueup note` takes the code.
        said = (
            standing.in_words(packet.month, lambda code: f"{packet.names.account(code)} ({code})") if standing else []
        )
        said += [threshold_in_words(standing.rules)] if standing else []
        said += [packet.who_cannot_sign] if packet.who_cannot_sign else []
        if packet.rules is None:
            said.append(f"{packet.month} {'was' if packet.close else 'is'} not under review.")
        lacks = [Text("It cannot be closed yet:"), *map(bullet, packet.lacks)] if packet.lacks else []
        return [*map(Text, said), *lacks, *map(with_settings_named, parts)]

    figures = {
        "state": standing.state if standing else state,
        "submission": standing.submitted.number if standing and standing.submitted else None,
    }
    return Report("Review", packet.masthead, tables, [], layout, figures, warnings=packet.warnings, names=packet.names)

"""The evidence of a month's review: who, when, the threshold, what was sent back, the notes and the attachments."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from accounts.review import kinds
from accounts.review.changes_to_explain import Change
from accounts.review.rules import Rules, in_force
from accounts.review.submission import Submission, submissions
from ledger.months import Month
from ledger.people import Person
from ledger.records import Record
from ledger.storage.reader import Reader
from reports.model import Row, Table, Text, bullet
from reports.review.settings_in_words import finding_in_words
from reports.wording.names import Names

ONLY_A_CLAIM = "A name that no provider identified is only a claim, so this review is a procedure, and not proof."
SHARED_APART = (
    "What a filing shares is no part of the month's deferral, and needs no note. "
    "The roll-forward has both under Deferred."
)
_HOW = {"login": "the computer's login", "TRUEUP_USER": "a name given at the computer"}


def identified(person: Person) -> str:
    if person.is_signed_on:
        return f"signed on at {person.issuer}, as subject {person.subject}"
    return _HOW.get(person.identified_by, "not recorded")


def threshold_in_words(rules: Rules) -> str:
    if rules.explain_over is None:
        return "No threshold is set for explaining a change on last year."
    return f"A deferral that differs from last year's by more than {rules.explain_over:,.2f} needs a note."


def change_in_words(change: Change, rules: Rules) -> str:
    return (
        f"{change.account} defers {change.deferred:,.2f}, against {change.a_year_before:,.2f} a year before: "
        f"a change of {change.amount:,.2f}, which is over {rules.explain_over:,.2f}."
    )


def _step(record: Record, step: str, why: str = "") -> Row:
    person = record.person
    return (record.number, step, record.who, ", ".join(person.roles), identified(person), record.when, why)


def _steps(made: Sequence[Submission]) -> Iterator[Row]:
    for (record, last), following in zip(made, [*made[1:], None], strict=False):
        yield _step(record, "submitted", record.reason and f"Restates closed months: {record.reason}")
        if last and last.kind == kinds.SEND_BACK:
            yield _step(last, "sent back", last.reason)
        elif last and following and last == following.record:
            changed = last.file_sha256 != record.file_sha256
            if changed or last.detail["entries"] != record.detail["entries"]:
                why = "The tariff was changed." if changed else "The entries were no longer the same."
                yield (None, "voided", "", "", "", "", why)
        elif last:
            yield _step(last, "voided", last.summary)


def sign_off_table(made: Sequence[Submission], close: Record | None) -> Table:
    rows = [*_steps(made), *([_step(close, "signed and closed")] if close else [])]
    columns = ("record", "step", "who", "role", "identified_by", "when", "why")
    return Table("review", columns, rows, "Submissions and sign-off", keys=2, if_used=("why",))


def _when(record: Record) -> str:
    month = record.detail["of_month"]
    return record.when + (f" (for {month}, after its close)" if record.month != month else "")


def notes_table(notes: Sequence[Record]) -> Table:
    rows = [(each.number, each.detail["account"], each.reason, each.who, _when(each)) for each in notes]
    return Table("notes_on_accounts", ("record", "account", "note", "who", "when"), rows, "Notes", keys=2)


def attachments_table(attached: Sequence[Record]) -> Table:
    rows = [
        (
            each.number,
            each.file_name,
            each.detail["to"],
            Decimal(each.detail["bytes"]),
            each.who,
            _when(each),
            each.file_sha256,
        )
        for each in attached
    ]
    return Table(
        "attachments", ("record", "file", "attached_to", "bytes", "who", "when", "sha256"), rows, "Attachments", 2
    )


def _tied_out(record: Record) -> Iterator[str]:
    yield f"{record.summary} (record {record.number}, by {record.who})."
    for month, account, book, _, difference, result in record.detail["rows"]:
        if result == "differs":
            yield f"{account}, {month}: the book less the general ledger is {Decimal(difference):,.2f}."
        elif result != "agrees":
            yield f"{account}, {month}: the book's {Decimal(book):,.2f} is {result}."


class Evidence:
    """Of any closed month, from one reading of the log."""

    def __init__(self, reader: Reader) -> None:
        self._names = Names.of(reader.accounts())
        self._while_open: dict[Month, list[Record]] = {}
        self._about: dict[tuple[str, Month], list[Record]] = {}
        since_a_close: list[Record] = []
        # Most books have none, and the whole log is long.
        for record in reader.records() if reader.latest(*kinds.AFFECT_NO_FIGURE) else ():
            since_a_close.append(record)
            # A record's own month may be another, since `first_month` can move until the first close.
            if record.kind == "close":
                self._while_open[record.month], since_a_close = since_a_close, []
            if record.kind in (kinds.NOTE, kinds.ATTACH):
                # One about an earlier month may support a correction that the open month posts.
                for month in {record.detail["of_month"], record.month}:
                    self._about.setdefault((record.kind, month), []).append(record)

    def notes(self, month: Month) -> list[Record]:
        return self._about.get((kinds.NOTE, month), [])

    def attachments(self, month: Month) -> list[Record]:
        return self._about.get((kinds.ATTACH, month), [])

    def tables(self, month: Month) -> list[Table]:
        """For programs. Only those that hold something."""
        signed = []
        if (rules := self._rules(month)) is not None:
            asked = [(rules.explain_over, "yes" if rules.signed_on else "no")]
            signed = [
                self._sign_off_table(month),
                Table("rules", ("explain_over", "signed_on"), asked),
                Table("findings", ("finding",), [(each,) for each in self._findings(month)]),
            ]
        return [table for table in signed if table.rows] + self._kept(month)

    def for_people(self, month: Month) -> list[Table | Text]:
        return [*self.sign_off(month), *self._kept(month)]

    def sign_off(self, month: Month) -> list[Table | Text]:
        if (rules := self._rules(month)) is None:
            return []
        both_signed_on = self._submitted(month).person.is_signed_on and self._close(month).person.is_signed_on
        return [
            self._sign_off_table(month).for_people(),
            Text(threshold_in_words(rules)),
            *(bullet(self._names.message(finding_in_words(each))) for each in self._findings(month)),
            *([] if both_signed_on else [Text(ONLY_A_CLAIM)]),
        ]

    def _rules(self, month: Month) -> Rules | None:
        """Those under which it was closed. None if it is open, or was closed without review."""
        records = self._while_open.get(month, [])
        if not records or "submission" not in records[-1].detail:
            return None
        return in_force(None, [*self._while_open.get(month.plus(-1), [])[-1:], *records])

    def _close(self, month: Month) -> Record:
        return self._while_open[month][-1]

    def _submitted(self, month: Month) -> Record:
        """The submission that was signed."""
        number = self._close(month).detail["submission"]
        return next(each for each in self._while_open[month] if each.number == number)

    def _sign_off_table(self, month: Month) -> Table:
        *records, close = self._while_open[month]
        return sign_off_table(submissions(records), close)

    def _findings(self, month: Month) -> list[str]:
        """What the reviewer was shown of the threshold, the tariff and the general ledger."""
        tied = [line for each in self._while_open[month] if each.kind == kinds.TIE_OUT for line in _tied_out(each)]
        return [*self._submitted(month).detail["findings"], *(tied or ["No tie-out was kept."])]

    def _kept(self, month: Month) -> list[Table]:
        tables = notes_table(self.notes(month)), attachments_table(self.attachments(month))
        return [table for table in tables if table.rows]

"""Each account's deferral against the same month's a year before, and the notes that explain it."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TYPE_CHECKING, NamedTuple

from accounts.chart.sub_accounts import balancing, by_balancing_account, is_liability, is_sub_account, stage
from accounts.review.kinds import NOTE
from ledger.money import dollars
from ledger.months import Month
from ledger.people import Person
from ledger.records import ANSWERS, Record, Total
from ledger.storage.reader import Reader

if TYPE_CHECKING:  # the close package loads this, and does without the kinds
    from accounts.tariff.book_toml import Tariff


class Change(NamedTuple):
    account: str
    deferred: Decimal
    a_year_before: Decimal | None  # not known, where its mechanism had not begun
    notes: list[Record]
    shared: Decimal  # by a filing, in the same month

    @property
    def amount(self) -> Decimal | None:
        return None if self.a_year_before is None else self.deferred - self.a_year_before

    def is_over(self, threshold: Decimal | None) -> bool:
        return threshold is not None and self.amount is not None and abs(self.amount) > threshold

    def lacks_a_note(self, threshold: Decimal | None) -> bool:
        return self.is_over(threshold) and not self.notes

    def explanation(self, submitter: Person) -> list[Record]:
        """The notes that a submission rests on. With one of the submitter's own, others' are only comments."""
        return [note for note in self.notes if note.person.is_same_as(submitter)] or self.notes[:1]

    def outdates_explanation(self, submitter: Person) -> str:
        """Of the latest note by whoever explained it. Another's comment on a new figure does not explain that."""
        authors = [note.person for note in self.explanation(submitter)]
        theirs = [note for note in self.notes if any(map(note.person.is_same_as, authors))]
        return self.outdates(theirs[-1]) if theirs else ""

    def outdates(self, note: Record) -> str:
        """In words, if the deferral has changed since that note was written."""
        if "deferred" not in note.detail:
            return ""
        if (then := note.detail["deferred"]) is None:
            return "written before the month had its figures"
        return "" if Decimal(then) == self.deferred else f"written when it deferred {Decimal(then):,.2f}"


def explains(account: str, note_on: str) -> bool:
    return note_on in (account, f"{account}.deferral")


def notes_of(reader: Reader, month: Month) -> list[Record]:
    """Not those that answer for a filing, which explain no month's change."""
    return [note for note in reader.records(NOTE) if note.detail["of_month"] == month and ANSWERS not in note.detail]


def changes_on_last_year(closed: Reader, tariff: "Tariff", month: Month, notes: Iterable[Record]) -> list[Change]:
    """`closed` holds the month's close, or a draft of it."""
    (now, shared), (before, _) = (
        deferred_and_shared(closed.totals(each, each, "deferred")) for each in (month, month.plus(-12))
    )
    notes = list(notes)
    return [
        Change(
            account.code,
            dollars(now.get(account.code, 0)),
            dollars(before.get(account.code, 0)) if mechanism.starts <= month.plus(-12) else None,
            [note for note in notes if explains(account.code, note.detail["account"])],
            dollars(shared.get(account.code, 0)),
        )
        for mechanism in tariff.running(month)
        for account in mechanism.balancing_accounts()
        if not account.is_liability or now.get(account.code) or before.get(account.code)
    ]


def deferred_and_shared(totals: Iterable[Total]) -> tuple[dict[str, int], dict[str, int]]:
    """From one month's `deferred` column. What a filing shares stands in it too, in a group's pending."""
    cents = {each.account: each.cents for each in totals if is_sub_account(each.account)}
    own = {code for code in cents if stage(code) == "deferral" or is_liability(balancing(code))}
    deferred, shared = ({code: cents[code] for code in codes} for codes in (own, cents.keys() - own))
    return by_balancing_account(deferred), by_balancing_account(shared)

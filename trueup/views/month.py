"""All that the open month's page shows, read in one view of the book. Nothing is stored."""

from collections import Counter
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from accounts.close.history import History
from accounts.filings.rates_to_enter import RateToEnter, rates_to_enter
from accounts.tariff.input_tables import FORECAST
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import BY_HAND, Entry, Record
from ledger.storage import formats
from ledger.storage.draft import Draft
from ledger.storage.reader import Reader
from reports import status_report
from reports.close_package import change_on_earlier_months, rollforward_of_the_month
from reports.journal import entries_for_people
from reports.model import Table
from reports.review.packet import ReviewState
from trueup.actions.close import Restatement, as_submitted, close_in
from trueup.actions.review import REASON_TO_COME, standing_of
from trueup.actions.status import status_of
from trueup.folder import Folder


class Imported(NamedTuple):
    table: str
    rows: int
    record: Record


class Preview(NamedTuple):
    tables: list[Table]
    warnings: list[str]


@dataclass
class Overview:
    month: Month | None  # none until book.toml says when the book begins
    last_close: Record | None
    inputs: list[Imported]
    manual: list[Entry]
    has_blanks: bool
    will_be_upgraded: bool
    is_a_file: bool  # of which an upgrade keeps a copy
    rates: list[RateToEnter] = field(default_factory=list)
    lacks: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    corrections: list[str] = field(default_factory=list)
    reminders: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    restated: list[str] = field(default_factory=list)  # what the close needs a reason for
    preview: Preview | None = None
    review: ReviewState | None = None
    new_rules: bool = False  # whether the close is tried under them

    @property
    def wants_new_rules(self) -> bool:
        return any("--new-rules" in fault for fault in self.faults)

    @property
    def lacks_a_rate(self) -> bool:
        """One that this month's close would use, and in whose place nothing was entered."""
        return any(self.month and each.order.effective <= self.month and each.corrects is None for each in self.rates)


def overview(folder: Folder, *, new_rules: bool | None = None) -> Overview:
    """Unless `new_rules` says otherwise, the month keeps the rules that it was last submitted under."""
    with folder.reading() as reader:
        history = History(reader, folder.tariff)
        month = history.open_month
        found = Overview(
            month if folder.tariff.has_begun else None,
            history.last_close,
            _imported(reader, month),
            [entry for entry in reader.entries(month, month) if entry.kind in BY_HAND],
            has_blanks=bool(folder.tariff.blanks),
            will_be_upgraded=formats.is_older(reader.connection),
            is_a_file=folder.database.path is not None,
        )
        if not found.has_blanks:
            _try_the_close(found, folder, history, new_rules)
            found.rates = rates_to_enter(history)
        if found.preview:  # its close has looked for all that status warns of
            report = status_report.status(history, date.today(), review=found.review, is_previewed=True)
            found.warnings = found.preview.warnings
        else:
            report = status_of(history)
            found.warnings = report.warnings
        status = report.figures
        # A restatement has a place of its own.
        lacks = [each for each in status["lacks"] if not each.endswith(tuple(found.restated))]
        found.lacks = list(dict.fromkeys([*found.lacks, *lacks]))
        restated = {*history.restatements, *found.restated}
        found.corrections = [cause for cause in status["corrections"] if cause not in restated]
        found.reminders, found.faults = status["reminders"], status["faults"]
    return found


def _try_the_close(found: Overview, folder: Folder, history: History, new_rules: bool | None) -> None:
    review, draft = folder.review(history), Draft(history.reader)
    asked = as_submitted(folder, review)
    if review.submission and (new_rules is None or not review.not_submitted(folder.tariff.file.sha256)):
        new_rules = review.submission.new_rules
    found.new_rules = new_rules = bool(new_rules)
    try:
        found.preview = _preview(folder, draft, history, Restatement(asked.reason or REASON_TO_COME, new_rules))
        found.restated = list((history.under_todays_rules() if new_rules else history).restatements)
    except Refused as refusal:
        found.lacks, found.restated = list(refusal.problems), list(history.restatements)
    found.review = standing_of(folder, review, draft)


def _imported(reader: Reader, month: Month) -> list[Imported]:
    counts = Counter((row.table, row.record) for row in reader.inputs(month, month) if row.table != FORECAST.name)
    return [Imported(table, rows, reader.record(record)) for (table, record), rows in counts.items()]


def _preview(folder: Folder, draft: Draft, history: History, asked: Restatement) -> Preview:
    month = history.open_month
    receipt = close_in(
        folder, draft, month, reason=asked.reason, new_rules=asked.new_rules, dry_run=True, known=history
    )
    scope, close = folder.scope(draft, month, month), draft.latest("close")
    assert close is not None
    entries = entries_for_people(draft.entries(record=close.number), scope.chart, "Entries that the close will post")
    tables = [rollforward_of_the_month(scope), change_on_earlier_months(scope), entries]
    return Preview([table.for_people() for table in tables], receipt.warnings)


def open_month_of(folder: Folder) -> Month | None:
    """None until the book has begun."""
    with folder.reading() as reader:
        return History(reader, folder.tariff).open_month if folder.tariff.has_begun else None

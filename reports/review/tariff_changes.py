"""What is new in book.toml since the last close, and who is known to have changed it."""

from collections.abc import Iterator

from accounts.calculation.orders import Order
from accounts.close.as_stored import stored_text
from accounts.filings.bearing_on import bearing_on
from accounts.filings.filed_terms import kept_tariff
from accounts.review.open_review import OpenReview
from accounts.settings.dated import describe
from accounts.tariff.book_toml import Tariff
from accounts.tariff.edited_keys import Edited, edited_keys
from ledger.errors import first_few
from ledger.records import Record
from ledger.storage.reader import Reader
from ledger.workings import Working
from reports.model import Table, Text, bullet
from reports.review.contents import record_in_words
from reports.review.settings_in_words import TARIFF_CHANGES, edit_in_words

_MOST_KEPT, _MOST_NAMED = 20, 5


def tariff_parts(review: OpenReview, tariff: Tariff) -> list[Table | Text]:
    said = [] if review.last_close else ["This is the first close, so all of book.toml is new."]
    said += [f"{record_in_words(each._replace(summary=edit_in_words(each.summary)))}." for each in review.tariff_edits]
    table = Table(TARIFF_CHANGES, ("setting", "was", "now"), _changes(review, tariff), "Tariff changes")
    return [table, *map(bullet, [*said, *_doubts(review, tariff)])]


def tariff_findings(review: OpenReview, tariff: Tariff) -> list[str]:
    """The same in words, which the submission keeps for the close package."""
    changes = _changes(review, tariff)
    said = [f"{key} was {was or 'not set'}, and is now {now or 'not set'}." for key, was, now in changes[:_MOST_KEPT]]
    said += [f"{len(changes) - _MOST_KEPT:,} more tariff values changed."] if changes[_MOST_KEPT:] else []
    return [*said, *_doubts(review, tariff)]


def _changes(review: OpenReview, tariff: Tariff) -> list[Edited]:
    if review.last_close is None:
        return []
    edited = edited_keys(stored_text(review.reader, review.last_close.file_sha256), tariff.text)
    keys = {each.key for each in edited}
    return edited + [each for each in _taking_effect(review, tariff) if each.key not in keys]


def _taking_effect(review: OpenReview, tariff: Tariff) -> Iterator[Edited]:
    """Values that were entered ahead of their date."""
    for key, _, setting in tariff.settings():
        for item in setting.dated:
            if item.start and review.month.first_day <= item.start <= review.month.last_day:
                before = setting.on(review.month.plus(-1).last_day)
                was = describe(before.value) if before else ""
                yield Edited(key, was, f"{describe(item.value)}, from {item.start}")


def _doubts(review: OpenReview, tariff: Tariff) -> Iterator[str]:
    edits = [each for each in review.tariff_edits if review.is_new(each)]
    known = [each.file_sha256 for each in filter(None, [review.last_close, *edits])]
    if review.last_close and known != [*(each.detail["was"] for each in edits), tariff.file.sha256]:
        yield "book.toml was edited outside the workbench, so Trueup does not know by whom."
    for record in review.orders:
        yield from _filed_on_other_values(review.reader, record, tariff)


def _filed_on_other_values(reader: Reader, record: Record, today: Tariff) -> Iterator[str]:
    closed = reader.latest("close", month=record.month)
    if record.detail.get("book_toml") in (None, closed.file_sha256 if closed else today.file.sha256):
        return
    which = ""
    if then := kept_tariff(reader, record):
        order, after = Order.of(record), Tariff.read(stored_text(reader, closed.file_sha256)) if closed else today
        filed = reader.working(order.effective, order.record) or Working(order.effective)
        if not (found := list(bearing_on(order, filed, then, after))):
            return
        which = f": {first_few(found, _MOST_NAMED)}"
    yield (
        f"The filing of record {record.number} was computed with tariff values that were changed again before the "
        f"next close{which}. Check its workpaper against the tariff."
    )

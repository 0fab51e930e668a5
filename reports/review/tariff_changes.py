"""What is new in book.toml since the last close, and who is known to have changed it."""

from collections.abc import Iterator

from accounts.close.history import stored_text
from accounts.review.open_review import OpenReview
from accounts.settings.dated import describe
from accounts.tariff.book_toml import Tariff
from accounts.tariff.edited_keys import changed_keys, edited_keys
from reports.model import Row, Table, Text, bullet


def tariff_parts(review: OpenReview, tariff: Tariff) -> list[Table | Text]:
    rows: list[Row] = []
    said = [f"Record {each.number}, by {each.who} at {each.when}: {each.summary}." for each in review.tariff_edits]
    if review.last_close is None:
        said.insert(0, "This is the first close, so all of book.toml is new.")
    else:
        rows += edited_keys(stored_text(review.reader, review.last_close.file_sha256), tariff.text)
        rows += [row for row in _taking_effect(review, tariff) if row[0] not in {each[0] for each in rows}]
    return [
        Table("tariff", ("setting", "was", "now"), rows, "Tariff changes"),
        *map(bullet, [*said, *_doubts(review, tariff)]),
    ]


def tariff_findings(review: OpenReview, tariff: Tariff) -> list[str]:
    """The same in a few words, which the submission keeps for the close package."""
    last = review.last_close
    if last is None or last.file_sha256 == tariff.file.sha256:
        return list(_doubts(review, tariff))
    changed = changed_keys(stored_text(review.reader, last.file_sha256), tariff.text)
    return [f"Changed in book.toml since the last close: {changed}.", *_doubts(review, tariff)]


def _taking_effect(review: OpenReview, tariff: Tariff) -> Iterator[Row]:
    """Values that were entered ahead of their date."""
    for key, _, setting in tariff.settings():
        for item in setting.dated:
            if item.start and review.month.first_day <= item.start <= review.month.last_day:
                before = setting.on(review.month.plus(-1).last_day)
                yield key, describe(before.value) if before else "", f"{describe(item.value)}, from {item.start}"


def _doubts(review: OpenReview, tariff: Tariff) -> Iterator[str]:
    edits = [each for each in review.tariff_edits if each.month == review.month]
    known = [each.file_sha256 for each in filter(None, [review.last_close, *edits])]
    if review.last_close and known != [*(each.detail["was"] for each in edits), tariff.file.sha256]:
        yield "book.toml was edited outside the workbench, so Trueup does not know by whom."
    for record in review.orders:
        if record.month == review.month and record.detail.get("book_toml") not in (None, tariff.file.sha256):
            yield (
                f"The filing of record {record.number} was computed with book.toml as it then was, which is not as "
                "it is now. Check its workpaper against the tariff."
            )

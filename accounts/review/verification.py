"""Verifying a book: its chain, then each close, recomputed from what was stored with it and held against its review."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from accounts.close.as_stored import stored_text
from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.close.rules_in_force import RulesInForce
from accounts.review.review_faults import review_faults
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from ledger.money import money
from ledger.records import Entry, Record
from ledger.storage.integrity import ChainCheck
from ledger.storage.reader import Reader


class Verdict(NamedTuple):
    problems: list[str]
    rows: Counter[str]  # how many of each table were checked
    closes: int
    reviewed: int
    sealed: Record | None  # the record whose seal was asked for


def verify(reader: Reader, seal: str | None = None) -> Verdict:
    chain = ChainCheck(reader)
    problems: list[str] = list(chain.problems())
    # Recomputing from altered rows would prove nothing more, and they may not even be readable.
    closes = [] if problems else reader.records("close")
    problems += _recompute(reader, closes)
    sealed = next((number for whole, number in chain.seals.items() if seal and whole.startswith(seal)), None)
    if seal and sealed is None:
        problems.append(
            f"No intact record has the seal {seal}. Unless it is mistyped or another book's, this book was cut short "
            "or rebuilt after that seal was printed."
        )
    reviewed = sum("submission" in close.detail for close in closes)
    asked_for = reader.record(sealed) if sealed and not problems else None
    return Verdict(problems, chain.rows, len(closes), reviewed, asked_for)


def _recompute(reader: Reader, closes: list[Record]) -> Iterator[str]:
    @cache
    def tariff_of(sha256: str) -> Tariff:
        return Tariff.read(stored_text(reader, sha256))

    for close in closes:
        name = f"Record {close.number} (the close of {close.month})"
        try:
            tariff = tariff_of(close.file_sha256).with_ferc(close.detail["ferc"])
            history = History(reader.before(close.number), tariff, RulesInForce.of(close))
            history.touched = None  # every account, which checks that a correction left out none that it reaches
            expected = _figures(plan_close(history, restate="restated").entries)
        except Refused as refusal:
            yield f"{name} cannot be recomputed: {refusal.problems[0]}"
            continue
        yield from (f"{name} lacks its review. {fault}" for fault in review_faults(reader, close, tariff))
        posted = _figures(reader.entries(record=close.number))
        if expected != posted:
            only = [("posted", each) for each in posted if each not in expected]
            only += [("recomputed", each) for each in expected if each not in posted]
            yield f"{name} does not recompute to the entries that were posted. " + " ".join(
                f"Only {side}: {entry}." for side, entry in only[:4]
            )


def _figures(entries: Iterable[Entry]) -> list[str]:
    """Wording may change between releases. Dates, kinds, accounts and amounts may not."""
    return sorted(
        f"{entry.date} {entry.kind} ({entry.column}) "
        + ", ".join(f"{line.account} {money(line.cents)}" for line in sorted(entry.postings))
        for entry in entries
    )

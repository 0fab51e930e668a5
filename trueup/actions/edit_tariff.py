"""Try a new text of book.toml against the book, and save it."""

import threading
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from typing import NamedTuple

from accounts.close.history import History
from accounts.filings.edited_filings import edited_filings
from accounts.tariff.book_toml import Tariff
from accounts.tariff.changes import changes
from importers.files.content import decode_lines
from ledger.errors import Problem, Refused
from ledger.files import whole
from ledger.people import PREPARER
from reports.corrections import effect_table
from reports.model import Table
from trueup.actions.check import checked
from trueup.actions.shared.record_edit import record_edit
from trueup.folder import Folder, read_toml_text

_saving = threading.Lock()


class Effect(NamedTuple):
    restated: list[str]  # the values of closed months that it changes
    balances: Table | None
    filings: Sequence[Problem] = ()  # of recorded filings that read a value that it changes


def digest(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:24]


def current_text(folder: Folder) -> str:
    return read_toml_text(folder.toml)


def effect_of(folder: Folder, text: str) -> Effect:
    """Of this edit alone. It refuses a text that has mistakes, or that no longer describes the book."""
    tariff = checked(text)
    with folder.reading() as reader:
        history = History(reader, tariff)
        history.require_same_book()
        now = _as_saved(folder, history)
        restated = _restated(now, history) if now else list(history.tariff_changes)
        filings = [] if tariff.blanks else _filings_reached(now, history)
        if not restated or tariff.blanks:
            return Effect(restated, None, filings)
        last = history.open_month.plus(-1)
        before = history.booked(last)
        with suppress(Refused):  # this edit may be what lets the closed months be recomputed
            before = now.working(last) if now else before
        return Effect(restated, effect_table(before, history.working(last)), filings)


def _as_saved(folder: Folder, edited: History) -> History | None:
    """The book before the edit, unless book.toml cannot be used as it is."""
    try:
        saved = History(edited.reader, Tariff.read(current_text(folder)))
        saved.tariff.require_complete()
        saved.require_same_book()
    except Refused:
        return None
    return saved


def _restated(saved: History, edited: History) -> list[str]:
    """Neither a change that already waits for the next close, nor taking one back, is this edit's."""
    if edited.tariff_changes.keys() <= saved.tariff_changes.keys():
        return []
    return list(
        changes(saved.tariff, edited.tariff, edited.closed_months(), edited.rules.arithmetic(edited.open_month))
    )


def _filings_reached(saved: History | None, edited: History) -> list[Problem]:
    """Only those of which nothing, or something else, was said before."""
    found = edited_filings(edited)
    before = edited_filings(saved) if saved and found else []
    return [each for each in found if each not in before]


def save(folder: Folder, text: str, *, was: str) -> None:
    """`was` is the digest of the text that the change was made to."""
    folder.person.acting_as(PREPARER, to="change the tariff")
    with _saving:
        effect_of(folder, text)
        if digest(current_text(folder)) != was:
            cause = "Nothing was saved: someone else has changed book.toml since this was shown."
            raise Refused(cause, remedy="Look at it as it is now, and make your change again.")
        line_end = "\r\n" if b"\r\n" in folder.toml.read_bytes() else "\n"
        content = text.replace("\r\n", "\n").replace("\n", line_end).encode(errors="replace")
        # The file takes its place only once its author is on record.
        with whole(folder.toml) as draft:
            draft.write_bytes(content)
            record_edit(folder, checked(decode_lines("book.toml", content)))

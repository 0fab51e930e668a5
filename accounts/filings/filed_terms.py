"""The tariff values that a recorded filing read, against those of another book.toml. No restatement reaches them."""

from collections.abc import Iterator
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from accounts.calculation.orders import Order
from accounts.close.as_stored import stored_text
from accounts.close.history import History
from accounts.formulas.declared import Formula
from accounts.formulas.year_tests import of_the_tests
from accounts.mechanisms.mechanism import Mechanism
from accounts.review.kinds import TESTED_AGAIN
from accounts.settings.dated import Setting, describe
from accounts.tariff.book_toml import Tariff
from ledger.months import Month
from ledger.records import Record
from ledger.storage.reader import Reader

_TEXT = "book_toml_text"
ADD_THE_DIFFERENCE = "give the step with that PRIOR a dated formula that adds the difference"
_NOT_READ = ("rates_change", "alternative_revenue", "filing_due", "annual")
_OUT_OF_CYCLE = ("out_of_cycle_percent", "notice_days")
_OF_THE_TESTS = ("earnings_band_percent", "dsm_bands")

_parsed = lru_cache(32)(Tariff.read)


class Edit(NamedTuple):
    key: str
    was: str
    now: str
    read_on: date  # the last day for which the filing read it
    is_of_a_test: bool

    @property
    def name(self) -> str:
        """For a reader who does not see book.toml."""
        *above, table, name = self.key.split(".")
        group = f" of {above[-1]}" if len(above) > 2 else ""
        return f"{'the formula for ' if table == 'annual' else ''}{name}{group}".replace("_", " ")

    def __str__(self) -> str:
        return f"{self.key} was {self.was} and is now {self.now}"


class _Read(NamedTuple):
    setting: Setting[Any]
    day: date
    is_of_a_test: bool
    or_on: date | None = None  # if it has no value on that day

    @property
    def value(self) -> object:
        item = self.setting.on(self.day) or (self.or_on and self.setting.on(self.or_on))
        return item.value if item else None


def tariff_to_keep(reader: Reader, tariff: Tariff) -> dict[str, str]:
    """For a filing's record. A text that no record has may be edited again before a close stores it."""
    sha256 = tariff.file.sha256
    return {"book_toml": sha256} | ({} if reader.file(sha256) else {_TEXT: tariff.text})


def kept_tariff(reader: Reader, record: Record) -> Tariff | None:
    """book.toml as a filing was computed with it. Release 1.0 did not keep that."""
    if _TEXT in record.detail:
        return _parsed(record.detail[_TEXT])
    content = reader.file(record.detail["book_toml"]) if "book_toml" in record.detail else None
    return _parsed(content.decode()) if content else None


def filed_tariff(history: History, order: Order) -> Tariff:
    """That, or failing it the one of the close that followed."""
    reader = history.reader
    if kept := kept_tariff(reader, reader.record(order.record)):
        return kept
    close = reader.latest("close", month=order.recorded_in)
    return _parsed(stored_text(reader, close.file_sha256) if close else history.tariff.text)


def revision(history: History, order: Order) -> Record | None:
    """The last note that gave its year other values."""
    return next((note for note in reversed(history.answers) if order.record in note.detail.get(TESTED_AGAIN, ())), None)


def tested_with(history: History, order: Order) -> Tariff:
    """book.toml as that note kept it, or else as it was filed."""
    note = revision(history, order)
    return (note and kept_tariff(history.reader, note)) or filed_tariff(history, order)


def last_unedited(history: History, order: Order) -> int:
    """The last record at which book.toml is known to have had the values that its year is tested with."""
    note, then = revision(history, order), tested_with(history, order)
    since = note.number if note else order.record
    for close in reversed(history.reader.records("close")):
        if close.number > since and not edits(then, _parsed(stored_text(history.reader, close.file_sha256)), order):
            return int(close.number)
    return since


def edits(then: Tariff, now: Tariff, order: Order) -> list[Edit]:
    """What that filing read in one, and would read otherwise in the other."""
    old, new = (tariff.mechanisms.get(order.mechanism) for tariff in (then, now))
    if old is None or new is None or old.kind != new.kind or then.text == now.text:
        return []
    was, is_now = _values_read(old, order), _values_read(new, order)
    found: dict[str, Edit] = {}
    for place in sorted(was.keys() | is_now.keys()):
        both = (was.get(place) or _unread(old, is_now[place]), is_now.get(place) or _unread(new, was[place]))
        values = [read and read.value for read in both]
        if values[0] != values[1]:
            words = ("not set" if value is None else describe(value) for value in values)
            edit = Edit(place[0], next(words), next(words), place[1], any(read.is_of_a_test for read in both if read))
            found[str(edit)] = edit
    return list(found.values())


def _unread(terms: Mechanism, read: _Read) -> _Read | None:
    """A value that no formula reads may be set all the same."""
    tables = (terms.values, *(group.values for group in terms.all_groups.values()))
    same = (setting for table in tables for setting in table.values() if setting.key == read.setting.key)
    return next((read._replace(setting=setting) for setting in same), None)


def tariff_if_edited(history: History, order: Order) -> Tariff | None:
    """The filed one, unless it is today's to the letter."""
    is_todays = history.reader.record(order.record).detail.get("book_toml") == history.tariff.file.sha256
    return None if is_todays else filed_tariff(history, order)


def _tested_with_if_edited(history: History, order: Order) -> Tariff | None:
    return tested_with(history, order) if revision(history, order) else tariff_if_edited(history, order)


def edits_since(history: History, order: Order) -> list[Edit]:
    """Since it was filed, or since a note gave it other values."""
    then = _tested_with_if_edited(history, order)
    return edits(then, history.tariff, order) if then else []


def with_filed_terms(history: History, order: Order) -> Tariff:
    """Today's book.toml, but for what only a filing reads, which is as that one's year is tested."""
    today, then = history.tariff, _tested_with_if_edited(history, order)
    if not (then and edits(then, today, order)):
        return today
    mechanism = today.mechanisms[order.mechanism].with_filing_terms_of(then.mechanisms[order.mechanism])
    return today.with_only((today.mechanisms | {mechanism.name: mechanism}).values())


def _values_read(terms: Mechanism, order: Order) -> dict[tuple[str, date], _Read]:
    found: dict[tuple[str, date], _Read] = {}
    for read in (*_settings_read(terms, order), *_read_by_formulas(terms, order)):
        if read.is_of_a_test or (read.setting.key, read.day) not in found:
            found[read.setting.key, read.day] = read
    return found


def _settings_read(terms: Mechanism, order: Order) -> Iterator[_Read]:
    for key in terms.FOR_FILINGS:
        if key not in _NOT_READ and not (key in _OUT_OF_CYCLE and terms.ends_year(order.as_of)):
            month = order.as_of if key == "earnings_band_percent" else order.effective
            yield _Read(getattr(terms, key), month.first_day, key in _OF_THE_TESTS)


def _read_by_formulas(terms: Mechanism, order: Order) -> Iterator[_Read]:
    if order.series != order.mechanism:  # an order that only refunds works no steps
        return
    testing, last_day = of_the_tests(terms, order.as_of), order.as_of.last_day
    for name, step in terms.annual.items():
        is_a_test = name.lower() in testing
        or_on = None if is_a_test else order.effective.first_day
        yield (read := _Read(step, last_day, is_a_test, or_on))
        if not isinstance(formula := read.value, Formula):
            continue
        summed = {each for node in formula.tree.walk() if node.is_year_to_date for each in node.names()}
        for each in formula.tree.names():
            for setting in dict.fromkeys(terms.value_of(group, each) for group in terms.all_groups):
                if setting is not None:
                    yield _Read(setting, last_day, is_a_test, or_on)
                    days = _days_of_the_year(terms, order.as_of) if each in summed else ()
                    yield from (_Read(setting, day, is_a_test) for day in days)


def _days_of_the_year(terms: Mechanism, as_of: Month) -> list[date]:
    months = max(terms.year_begins(as_of), terms.starts).through(as_of)
    return [day for month in months for day in (month.first_day, month.last_day) if day < as_of.last_day]

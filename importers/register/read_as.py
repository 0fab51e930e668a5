"""How `[import]` in book.toml had a register read, and whether it would have it read differently today.

The file is not kept, and its cells may name customers. So of its words, an import keeps only marks of 16 bits.
"""

import re
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cache
from typing import Any

from accounts.bills.rated_on import Reading, Totals
from accounts.settings.units import UNITS
from accounts.tariff.book_toml import Tariff
from accounts.tariff.company import AS_WRITTEN
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell
from importers.tables import dates
from importers.tables.blocks import Block, Effect
from importers.tables.codes.coded_column import MOST_CODES, code_of, name_of_column
from importers.tables.codes.effects import EFFECTS
from importers.tables.headings import Headings
from importers.tables.names import IGNORED, schedule_finder
from importers.tables.words.notes import wording
from ledger.errors import NotAllowed

_MOST_WORDS = 300
_OUR_WORDS = "table of register with the same sums without a label figures marked"  # in the keys of answers
_PLAIN = {"titles": AS_WRITTEN, "rows": "count"}  # as good as no answer
_SIDES = {"debit": Effect(), "credit": Effect(-1)}


def _mark(text: str) -> str:
    return f"{zlib.crc32(text.casefold().encode()) & 0xFFFF:04x}"


def _words(texts: Iterable[str]) -> set[str]:
    return set(re.findall(r"[^\W\d_]+", " ".join(texts).casefold()))


def _marks(words: set[str]) -> list[str] | None:
    """Nothing, where there are too many to keep: any word may then be among them."""
    return sorted(set(map(_mark, words))) if len(words) <= _MOST_WORDS else None


def _bearing_on(marks: list[str] | None, answers: Mapping[str, Any]) -> dict[str, Any]:
    """The answers whose words the table has."""
    ours = _words([_OUR_WORDS])
    return {
        key: meaning
        for key, meaning in answers.items()
        if marks is None or set(map(_mark, _words([wording(key)]) - ours)) <= set(marks)
    }


def _factor(effect: Effect, usual: str) -> int:
    return effect.sign * (effect.therms or UNITS[usual].size)


def reading_of(block: Block, headings: Headings) -> Reading:
    """For a block with all its rows, and the effects that reading it had."""
    mapping, unit = headings.mapping, headings.unit_of(block.headings["therms"], "therms").name
    names = {at: name_of_column(block, at) for at in range(len(block.header))} | {
        at: name_of_column(block, at) for at in block.others
    }
    codes = {}
    for at, cells in block.others.items():
        values, effects = set(map(code_of, set(cells))), block.effects.get(at, {})
        if len(values) <= MOST_CODES or effects:
            codes[names[at]] = {_mark(each): _factor(effects.get(each, Effect()), unit) for each in sorted(values)}
    days: set[Cell] = {cell for column in ("start", "end", "month") for cell in block.cells.get(column, ())}
    order = mapping.date_order or dates.order_of(days, False, block.sheet.separator)[0]
    texts = [*block.others.values(), block.cells.get("account", []), block.cells["schedule"]]
    labels = _words(cell for cells in texts for cell in set(cells) if isinstance(cell, str))
    in_titles = _marks(_words([block.sheet.name, *names.values(), *block.notes]))
    in_rows = _marks(labels | _words(total.words for total in block.totals))
    return Reading(
        columns=dict.fromkeys(names.values(), "") | {name: ours for ours, name in block.headings.items()},
        ignored=sorted(filter(headings.is_ignored, names.values())),
        unit=unit,
        codes=codes,
        answered=sorted(name for name in codes if headings.codes(name)),
        date_order=order if dates.either_way(days) else "",
        words={"titles": in_titles, "rows": in_rows},
        answers={"titles": _bearing_on(in_titles, mapping.titles), "rows": _bearing_on(in_rows, mapping.rows)},
    )


class ReadAs:
    def __init__(self, tariff: Tariff) -> None:
        self._headings, self._find = Headings.of(tariff), cache(schedule_finder(tariff))
        self._mapping = tariff.mapping

    def changes(self, totals: Totals, is_closed: bool) -> Iterator[str]:
        """A name that is no longer mapped is no change, and nor, in a closed month, is one that is now passed over."""
        if not totals.rated_on:
            return
        yield from dict.fromkeys(why for reading in totals.readings for why in self._of_reading(reading))
        if totals.rated_on["added_unseen"] and self._mapping.cycles_share_accounts:
            yield "its cycles were taken to share no account, which book.toml no longer says"
        for code, was_this in totals.rated_on["codes"].items():
            with suppress(NotAllowed):
                now = self._find(code)
                if (now == totals.row.key) != was_this and not (is_closed and now == IGNORED):
                    yield f'its code "{code}" is now {"passed over" if now == IGNORED else f"schedule {now}"}'

    def _of_reading(self, reading: Reading) -> Iterator[str]:
        for name, was in reading["columns"].items():
            if why := self._of_column(reading, name, was):
                yield f'its column "{name}" {why}'
        if reading["date_order"] and self._mapping.date_order not in ("", reading["date_order"]):
            yield f"its dates now have the {self._mapping.date_order}"
        for key, marks in reading["words"].items():
            was_said, now = reading["answers"][key], _bearing_on(marks, getattr(self._mapping, key))
            for words in was_said | now:
                if was_said.get(words, _PLAIN[key]) != now.get(words, _PLAIN[key]):
                    yield f'book.toml now says otherwise of "{words}"'

    def _of_column(self, reading: Reading, name: str, was: str) -> str:
        headings, factors = self._headings, reading["codes"].get(name, {})
        now, usual = headings.column(name, REGISTER), _factor(Effect(), reading["unit"])
        if now not in ("", was, "contract_demand"):
            return f"is now read as {now}"
        if now == "therms" and headings.unit_of(name, now).name != reading["unit"]:
            return f"is now read as {headings.unit_of(name, now).name}"
        had_an_effect = bool(set(factors.values()) - {usual})
        if headings.is_ignored(name):
            return "is now passed over" if had_an_effect or was else ""
        if name in reading["ignored"]:
            return "is no longer passed over"
        given = {_mark(code): (EFFECTS | _SIDES)[meaning] for code, meaning in headings.codes(name).items()}
        is_changed = any(_factor(given[mark], reading["unit"]) != factors[mark] for mark in given.keys() & factors)
        is_withdrawn = name in reading["answered"] and not given and had_an_effect
        return "has other codes now" if is_changed or is_withdrawn else ""

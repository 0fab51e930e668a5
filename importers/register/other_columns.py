"""What the columns beside millions of bills hold, so that the ordinary reader is shown one bill of each sort."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from importers.tables.blocks import Block
from importers.tables.codes.coded_column import MOST_CODES, Seen, name_of_column
from importers.tables.codes.effects import effects_of, is_telling
from importers.tables.headings import Headings
from importers.tables.words import code_words
from importers.tables.words.total_words import may_be_a_company, may_say_total, says_total

Texts = NDArray[np.bytes_]
_MOST_VALUES = 4 * MOST_CODES + 1  # past that many, the ordinary reader takes a column for free text too
_MOST_FORMS = 200
_NINES = bytes.maketrans(b"012345678", b"999999999")


def distinct(columns: Sequence[Texts]) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """A code for each distinct row of the columns, and the first row that has each code."""
    codes = np.zeros(len(columns[0]), np.intp)
    for column in columns:
        for word in column.view(np.uint64).reshape(len(column), -1).T:
            if not word.any():
                break
            own, values = pd.factorize(word)
            codes = pd.factorize(codes * len(values) + own)[0] if codes.any() else own
    return codes, first_rows(codes)


def first_rows(codes: NDArray[np.intp]) -> NDArray[np.intp]:
    """For codes that are numbered in the order in which they come."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(codes), prepend=-1))


def signs_of(units: NDArray[np.int64]) -> NDArray[np.intp]:
    """0 for a positive figure, 1 for a negative, and 2 for zero."""
    return np.where(units == 0, 2, units < 0)


@lru_cache(maxsize=2**17)
def _is_telling(word: bytes) -> bool:
    return is_telling(word.decode())


class Labels:
    """The cells by which the ordinary reader might take a row for a total."""

    def __init__(self, headings: Headings) -> None:
        self._answers = headings.of_rows
        totals = (words for words, meaning in self._answers.by_wording.items() if meaning == "total")
        self._words = [max(found, key=len) for words in totals if (found := re.findall(r"[^\W\d_]+", words))]
        self._account_forms: set[bytes] = set()

    def is_one(self, text: str) -> bool:
        if any(word in text.casefold() for word in self._words):
            return True
        return says_total(text) and not may_be_a_company(text) and self._answers.to(text) != "count"

    def among(self, cells: Texts) -> NDArray[np.bool_]:
        """In a column that is none of ours, where a star is no label."""
        forms, codes, _ = _forms(cells)
        texts = [form.decode(errors="replace").strip() for form in forms]
        if not (self._words or may_say_total(texts)):
            return np.zeros(len(cells), bool)
        return np.take([bool(text.strip("*")) and self.is_one(text) for text in texts], codes)

    def odd_accounts(self, accounts: Texts) -> NDArray[np.bool_]:
        """Labels, the first accounts of each form, and those that the ordinary reader refuses or tidies."""
        forms, codes, examples = _forms(accounts)
        texts = [form.decode(errors="replace").strip() for form in forms]
        may_be_labels = self._words or may_say_total(texts)
        is_odd = [
            not text or text.find("E+") > 0 or text.encode() != form or bool(may_be_labels and self.is_one(text))
            for form, text in zip(forms, texts, strict=True)
        ]
        found: NDArray[np.bool_] = np.array(is_odd)[codes]
        for form, row in zip(forms, examples, strict=True):
            if len(self._account_forms) < _MOST_FORMS and form not in self._account_forms:
                self._account_forms.add(form)
                found[row] = True
        return found


def _forms(cells: Texts) -> tuple[list[bytes], NDArray[np.intp], NDArray[np.intp]]:
    """Cells that differ only in their digits have one form. The forms, each cell's, and each form's first cell."""
    width = -(-max(int(np.char.str_len(cells).max()), 1) // 8) * 8
    forms = np.frombuffer(cells.astype(f"S{width}").tobytes().translate(_NINES), f"S{width}")
    codes, examples = distinct([forms])
    return forms[examples].tolist(), codes, examples


class OtherColumn:
    def __init__(self, block: Block, at: int, headings: Headings) -> None:
        self._block, self._at, self._headings = block, at, headings
        self._name = name_of_column(block, at)
        self._given = headings.codes(self._name)
        self.values: dict[str, int] = {}  # with their codes
        self.codes: list[NDArray[np.unsignedinteger]] | None = []  # for each batch; none for free text
        self._written: dict[bytes, int] = {}
        self._first_lines: dict[tuple[int, int], int] = {}  # by code and sign
        self._told: set[tuple[bytes, int]] = set()  # the telling words of free text, with their signs

    def take(
        self, cells: Texts, signs: NDArray[np.intp], lines: NDArray[np.intp], text_at: Callable[[int], str]
    ) -> NDArray[np.bool_]:
        """Return the first rows with each value and sign. `text_at` gives a row's cell, however long."""
        if self.codes is None:
            return self._telling(cells, signs)
        own, examples = distinct([cells])
        written = cells[examples].tolist()
        most = _MOST_VALUES + len(self._given)
        for text, row in zip(written, examples.tolist(), strict=True):
            if text not in self._written and len(self.values) <= most:
                self._written[text] = self.values.setdefault(text_at(row), len(self.values))
        if len(self.values) > most:
            self.codes, firsts = None, self._telling(cells, signs)
            firsts[examples[: most + 1]] = True
            return firsts
        codes = np.array([self._written[text] for text in written], np.min_scalar_type(most))[own]
        self.codes.append(codes)
        # Two long codes may differ only past what was read of them.
        firsts = np.take([bool(self._given) and len(text) == cells.itemsize for text in written], own)
        for row in first_rows(pd.factorize(own * 3 + signs)[0]).tolist():
            line = int(lines[row])
            firsts[row] |= self._first_lines.setdefault((int(codes[row]), int(signs[row])), line) == line
        return firsts

    def keep(self, rows: NDArray[np.bool_]) -> None:
        """Those of the last batch that stay in the arrays."""
        if self.codes:
            codes = self.codes[-1][rows]
            self.codes[-1] = codes if len(self.values) > 1 else np.broadcast_to(np.uint8(0), len(codes))

    def _telling(self, cells: Texts, signs: NDArray[np.intp]) -> NDArray[np.bool_]:
        """Of free text, only a single word can matter."""
        firsts, starts = np.zeros(len(cells), bool), np.char.strip(cells.astype("S16"))
        if len(rows := np.flatnonzero(np.char.isalpha(starts))):
            words = starts[rows].astype("S16")
            for row in rows[first_rows(pd.factorize(distinct([words])[0] * 3 + signs[rows])[0])].tolist():
                if _is_telling(word := bytes(starts[row])) and (word, signs[row]) not in self._told:
                    self._told.add((word, signs[row]))
                    firsts[row] = True
        return firsts

    def may_change_a_bill(self) -> bool:
        """Whether bills with different values in it must have different rows stand in for them."""
        seen = {
            value: Seen(*(self._first_lines.get((code, sign), 0) for sign in (0, 1)))
            for value, code in self.values.items()
        }
        is_a_year = code_words.YEAR_HEADING.fullmatch(code_words.plain_words(self._name))
        return bool(self._given or is_a_year or effects_of(self._block, self._at, seen, self._headings))

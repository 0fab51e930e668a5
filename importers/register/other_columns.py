"""What the columns beside millions of bills hold, so that the ordinary reader is shown one bill of each sort."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from importers.tables import code_words
from importers.tables.blocks import Block
from importers.tables.coded_column import MOST_CODES, Seen, name_of_column
from importers.tables.codes import effects_of, is_telling
from importers.tables.headings import Headings
from importers.tables.notes import Answers
from importers.tables.total_words import may_be_a_company, may_say_total, says_total

Texts = NDArray[np.bytes_]
_MOST_VALUES = 4 * MOST_CODES + 1  # past that many, the ordinary reader takes a column for free text too
_MOST_FORMS, _MOST_REMEMBERED, _FORMS_AT_A_GLANCE = 200, 200_000, 16
_NINES = bytes.maketrans(b"012345678", b"999999999")


class Shown(NamedTuple):
    """The rows that the ordinary reader must see."""

    firsts: NDArray[np.bool_]  # of their sort
    labels: NDArray[np.bool_]  # as a total has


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


class OtherColumn:
    def __init__(self, block: Block, at: int, headings: Headings, is_ours: bool = False) -> None:
        self._block, self._at, self._headings, self._is_ours = block, at, headings, is_ours
        self._name = name_of_column(block, at)
        self._given = headings.codes(self._name)[1]
        self._answers = Answers(headings.mapping.rows)
        totals = (
            re.findall(r"[^\W\d_]+", words) for words, is_it in self._answers.by_wording.items() if is_it == "total"
        )
        self._words_for_total = [max(words, key=len) for words in totals if words]
        self.values: dict[str, int] = {}  # with their codes
        self.codes: list[NDArray[np.unsignedinteger]] | None = []  # for each batch; none for free text
        self._written: dict[bytes, int] = {}
        self._first_lines: dict[tuple[int, int], int] = {}  # by code and sign
        self._forms: set[bytes] = set()
        self._labels: set[bytes] = set()
        self._telling: dict[bytes, set[int]] = {}  # with the signs that each was seen beside

    def is_a_label(self, text: str) -> bool:
        """Whether the ordinary reader might take its row for a total."""
        if any(word in text.casefold() for word in self._words_for_total):
            return True
        if not says_total(text) or may_be_a_company(text) or self._answers.to(text) == "count":
            return False
        return self._is_ours or bool(text.strip("*"))

    def take(
        self, cells: Texts, units: NDArray[np.int64], lines: NDArray[np.intp], text_at: Callable[[int], str]
    ) -> Shown:
        """`text_at` gives a row's cell, however long."""
        if self.codes is None:
            return self.in_free_text(cells, units)
        own, examples = distinct([cells])
        written = cells[examples].tolist()
        most = _MOST_VALUES + len(self._given)
        for text, row in zip(written, examples.tolist(), strict=True):
            if text not in self._written and len(self.values) <= most:
                self._written[text] = self.values.setdefault(text_at(row), len(self.values))
        if len(self.values) > most:
            self.codes, shown = None, self.in_free_text(cells, units)
            shown.firsts[examples[: most + 1]] = True
            return shown
        codes = np.array([self._written[text] for text in written], np.min_scalar_type(most))[own]
        self.codes.append(codes)
        # Two long codes may differ only past what was read of them.
        firsts = np.array([bool(self._given) and len(text) == cells.itemsize for text in written])[own]
        signs = signs_of(units)
        for row in first_rows(pd.factorize(own * 3 + signs)[0]).tolist():
            line = int(lines[row])
            firsts[row] |= self._first_lines.setdefault((int(codes[row]), int(signs[row])), line) == line
        return Shown(firsts, np.array(list(map(self.is_a_label, self.values)))[codes])

    def keep(self, rows: NDArray[np.bool_]) -> None:
        """Those of the last batch that stay in the arrays."""
        if self.codes:
            codes = self.codes[-1][rows]
            self.codes[-1] = codes if len(self.values) > 1 else np.broadcast_to(np.uint8(0), len(codes))

    def in_free_text(self, cells: Texts, units: NDArray[np.int64]) -> Shown:
        """Cells that differ only in their digits have one form."""
        width = -(-max(int(np.char.str_len(cells).max()), 1) // 8) * 8
        forms = np.frombuffer(cells.astype(f"S{width}").tobytes().translate(_NINES), f"S{width}")
        codes, examples = distinct([forms])
        written, firsts = forms[examples].tolist(), np.zeros(len(cells), bool)
        if self._is_ours:
            new = [at for at, form in enumerate(written) if form not in self._forms]
            firsts[examples[new[: max(_MOST_FORMS - len(self._forms), 0)]]] = True
        self._judge(list(set(written) - self._forms))
        for form in self._telling.keys() & written if self._telling else ():
            rows = np.flatnonzero(forms == form)
            for sign, first in zip(*np.unique(signs_of(units[rows]), return_index=True), strict=True):
                firsts[rows[first]] |= sign not in self._telling[form]
                self._telling[form].add(sign)
        labels = np.array([form in self._labels for form in written])[codes] if self._labels else firsts & False
        return Shown(firsts, labels)

    def _judge(self, forms: list[bytes]) -> None:
        if len(self._forms) < _MOST_REMEMBERED:
            self._forms.update(forms)
        if not self._is_ours:
            words = (form for form in forms if form.strip().isalpha())
            self._telling = {form: set() for form in words if is_telling(form.strip().decode())} | self._telling
        for start in range(0, len(forms), _FORMS_AT_A_GLANCE):
            some = forms[start : start + _FORMS_AT_A_GLANCE]
            text = b"\n".join(some).decode(errors="replace")
            if self._words_for_total or may_say_total([text]) or self._is_ours:
                self._labels.update(form for form in some if self._is_apart(form))

    def _is_apart(self, form: bytes) -> bool:
        text = form.decode(errors="replace").strip()
        # An account in scientific notation is refused, and one may be padded with spaces that are not ASCII's.
        return self.is_a_label(text) or (self._is_ours and (text.find("E+") > 0 or text.encode() != form))

    def may_change_a_bill(self) -> bool:
        """Whether bills with different values in it must have different rows stand in for them."""
        seen = {
            value: Seen(*(self._first_lines.get((code, sign), 0) for sign in (0, 1)))
            for value, code in self.values.items()
        }
        is_a_year = code_words.YEAR_HEADING.fullmatch(code_words.plain_words(self._name))
        return bool(self._given or is_a_year or effects_of(self._block, self._at, seen, self._headings))

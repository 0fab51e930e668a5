"""The many plain bills of one table, read by pandas into arrays. Any row that may be more than that is handed back."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accounts.bills.many import PLACES, UNITS_A_THERM
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, Number, Row, Sheet, text_of
from importers.files.limits import MOST_CHARACTERS
from importers.register.arrays import MOST_THERMS, PERIOD, Batch, account_words, plain_units, stripped, tidy_accounts
from importers.register.columns import WIDEST, Columns, is_cut_short
from importers.register.other_columns import Labels, OtherColumn, Texts, distinct, signs_of
from importers.register.pieces import Piece
from importers.register.stand_ins import StandIns
from importers.tables import dates, numbers
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.headings import Headings
from importers.tables.words.total_words import says_total
from ledger.errors import NotAllowed

_OPENING_BILLS, _MOST_OF_AN_ACCOUNT = 3, 50
Indexes = NDArray[np.intp]


@dataclass
class SortedOut:
    piece: Piece
    columns: dict[int, Texts]
    period: NDArray[np.int32]  # into Bulk.periods, or -1 for a row that is no bill
    not_bills: Indexes  # without the empty rows
    empty: int

    def bills_above(self) -> list[int]:
        """For each of `not_bills`, how many bills lie between it and the last."""
        return list(map(int, np.diff(np.cumsum(self.period >= 0)[self.not_bills], prepend=0)))

    def ends_with_a_bill(self) -> bool:
        return bool((self.period[self.not_bills[-1] if len(self.not_bills) else 0 :] >= 0).any())


class Bulk:
    def __init__(self, sheet: Sheet, header: list[Cell], first_rows: list[list[Cell]], headings: Headings) -> None:
        names = headings.of_row(header, REGISTER).names
        self._at = {name: names.index(name) for name in ("account", "therms", *PERIOD) if name in names}
        self.block = Block(REGISTER, sheet, {name: text_of(header[at]) for name, at in self._at.items()}, header=header)
        bills = [cells for cells in first_rows if len(cells) > self._at["therms"] and self._is_dated(cells)]
        # Some programs end every row with a separator.
        self.width = max(len(header), min(map(len, bills[:1]), default=0))
        self._shortest = min(map(len, bills), default=self.width)
        self.mark = numbers.decimal_mark(sheet.separator, {cells[self._at["therms"]] for cells in bills})
        self.has_marks = False  # whether any of its therms are more than digits
        self.others = {
            at: OtherColumn(self.block, at, headings) for at in range(len(header)) if at not in self._at.values()
        }
        self._labels = Labels(headings)
        self.batches: list[Batch] = []
        self.periods: list[tuple[str, ...]] = []  # one cell for each of PERIOD
        self._codes: dict[tuple[bytes, ...], int] = {}
        self._columns = Columns(sheet, self.width)
        self._periods_met, self._widths_met, self._cells_met = set[int](), set[int](), set[tuple[int, str]]()
        self._units_of = cache(self._units)
        self.breaks: list[int] = []  # the lines that no row stands in across
        self.headed: list[int] = []  # those of them where headings were met, and no bills yet
        self.notes_met: list[int] = []
        self.faulty = 0
        self.stand_ins = StandIns()

    def _is_dated(self, cells: list[Cell]) -> bool:
        return len(cells) > self._at["start"] and dates.looks_like_one(cells[self._at["start"]])

    def note_if_faulty(self, cells: list[Cell]) -> None:
        ours = [cells[at] for name, at in self._at.items() if name in REGISTER.required and at < len(cells)]
        is_filled = sum(map(bool, ours)) > 2 and any(map(looks_like_a_figure, ours))
        self.faulty += is_filled and not any(map(says_total, cells))

    def sort_out(self, piece: Piece) -> SortedOut:
        columns = self._columns.read(piece)
        raw = [columns[self._at[name]] if name in self._at else np.zeros(len(piece), "S8") for name in PERIOD]
        codes, examples = distinct(raw)
        written = zip(*(column[examples].tolist() for column in raw), strict=True)
        period = np.array([self._code_of(cells) for cells in written], np.int32)[codes]
        is_empty = np.diff(piece.starts) == piece.widths
        return SortedOut(piece, columns, period, np.flatnonzero((period < 0) & ~is_empty), int(is_empty.sum()))

    def _code_of(self, written: tuple[bytes, ...]) -> int:
        if written not in self._codes:
            schedule, start, end, month = cells = tuple(cell.decode(errors="replace").strip() for cell in written)
            is_a_bill = schedule and dates.looks_like_one(start) and dates.looks_like_one(end)
            self._codes[written] = -1
            if is_a_bill and max(map(len, written)) < WIDEST and not any(map(self._labels.is_one, (schedule, month))):
                self._codes[written] = len(self.periods)
                self.periods.append(cells)
        return self._codes[written]

    def take(self, sorted_out: SortedOut) -> list[int]:
        """Keep its plain bills, and return the rows that the ordinary reader must see."""
        piece, rows = sorted_out.piece, np.flatnonzero(sorted_out.period >= 0)
        if not len(rows):
            return []
        some = slice(None) if len(rows) == len(piece) else rows  # a slice copies nothing
        columns = {at: column[some] for at, column in sorted_out.columns.items()}
        lines, period, widths = rows + piece.first, sorted_out.period[some], piece.widths[some]
        therms = stripped(columns[self._at["therms"]], b" ")
        units, is_faulty = self._all_units(therms)
        is_faulty |= self._may_be_split(columns, therms, widths) | (np.diff(piece.starts)[some] > MOST_CHARACTERS)
        is_faulty |= is_cut_short(columns[self._at["therms"]])
        accounts = tidy_accounts(columns[self._at["account"]]) if "account" in self._at else None
        if accounts is not None:
            is_faulty |= is_cut_short(columns[self._at["account"]])
        is_apart, at_an_edge = self._may_be_totals(columns, accounts)
        keep = ~(is_faulty | is_apart | at_an_edge | self._first_of_each(period, widths) | self._open_a_block(lines))
        signs = signs_of(units)
        for at, column in self.others.items():
            keep &= ~column.take(columns[at], signs, lines, partial(_cell, piece, rows, at))
        # How far a note stands from the last bill tells a footnote from a title.
        keep[np.searchsorted(lines, [line for line in self.notes_met if line > lines[0]]) - 1] = False
        self.notes_met = []
        keep[-1] = False
        self.has_marks = self.has_marks or any(mark in therms[keep].tobytes() for mark in b".,")
        self.faulty += int(is_faulty.sum())
        self.breaks += lines[is_apart].tolist()
        for column in self.others.values():
            column.keep(keep)
        words = account_words(None if accounts is None else accounts[keep])
        self.batches.append(Batch(lines[keep].astype(np.int32), period[keep], units[keep], words))
        return list(map(int, rows[~keep]))

    def _may_be_totals(
        self, columns: dict[int, Texts], accounts: Texts | None
    ) -> tuple[NDArray[np.bool_], NDArray[np.bool_]]:
        """Those rows, with the ones that they may sum; and the rows that a total in another batch may."""
        is_labelled = np.zeros(len(columns[0]), bool)
        if accounts is None:
            for at in self.others:
                is_labelled |= self._labels.among(columns[at])
            return is_labelled, np.zeros_like(is_labelled)
        if not self.others:
            return self._labels.odd_accounts(accounts), is_labelled
        # Beside an account, a label makes a total only of that account's other rows.
        runs = np.cumsum(np.append(0, accounts[1:] != accounts[:-1]))
        lengths = np.bincount(runs)
        rows = np.flatnonzero(lengths[runs] > 1)
        if len(rows):
            for at in self.others:
                is_labelled[rows] |= self._labels.among(columns[at][rows])
        at_an_edge = ((runs == 0) | (runs == runs[-1])) & (lengths[runs] <= _MOST_OF_AN_ACCOUNT)
        return self._labels.odd_accounts(accounts) | np.isin(runs, runs[is_labelled]), at_an_edge

    def _all_units(self, therms: Texts) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
        """Millionths of a therm, and which could not be read."""
        units, is_plain = plain_units(therms, self.mark)
        spelled = np.flatnonzero(~is_plain)
        if len(spelled):
            codes, examples = distinct([therms[spelled].astype(f"S{WIDEST}")])
            texts = [text.decode(errors="replace").strip() for text in therms[spelled[examples]].tolist()]
            self.mark = self.mark or numbers.decimal_mark(self.block.sheet.separator, texts)
            read = [self._units_of(text, self.mark) for text in texts]
            units[spelled] = np.array([each or 0 for each in read], np.int64)[codes]
            is_plain[spelled] = np.array([each is not None for each in read])[codes]
        return units, ~is_plain

    @staticmethod
    def _units(text: str, mark: str) -> int | None:
        try:
            units = Fraction(numbers.number(text, "therms", mark)) * UNITS_A_THERM
        except NotAllowed:
            return None
        return int(units) if units.denominator == 1 and abs(units) < MOST_THERMS * UNITS_A_THERM else None

    def _may_be_split(self, columns: dict[int, Texts], therms: Texts, widths: NDArray[Any]) -> NDArray[np.bool_]:
        """A row that has cells past the headings, or whose therms may have run over into the next cell."""
        count, after = len(self.block.header), self._at["therms"] + 1
        is_long: NDArray[np.bool_] = (widths > count) & (widths != self.width)
        for at in range(count, self.width):
            is_long |= np.char.strip(columns[at]) != b""
        self._shortest = min(self._shortest, int(widths.min()))
        if after < count and self.block.sheet.separator == "," and len(rows := np.flatnonzero(widths > self._shortest)):
            rest = np.char.partition(np.char.strip(columns[after][rows], b" -)"), b".")[:, 0]
            is_its_rest = np.char.isdigit(rest) & (np.char.str_len(rest) == 3)
            thousands = np.char.lstrip(therms[rows], b"-($")
            is_long[rows] |= is_its_rest & np.char.isdigit(thousands) & (np.char.str_len(thousands) < 4)
        return is_long

    def _first_of_each(self, period: NDArray[np.int32], widths: NDArray[Any]) -> NDArray[np.bool_]:
        """The first row with each schedule, each day and each number of cells."""
        is_first = np.zeros(len(period), bool)
        for values, met in ((period, self._periods_met), (widths, self._widths_met)):
            new = set(np.flatnonzero(np.bincount(values)).tolist()) - met
            met |= new
            rows = np.flatnonzero(np.isin(values, list(new))) if new else np.zeros(0, np.intp)
            for row in np.sort(rows[np.unique(values[rows], return_index=True)[1]]).tolist():
                # A time of day makes no other date.
                cells = {(at, cell.partition(":")[0]) for at, cell in enumerate(self.periods[period[row]])}
                is_first[row] |= values is widths or not cells <= self._cells_met
                self._cells_met |= cells
        return is_first

    def _open_a_block(self, lines: NDArray[Any]) -> NDArray[np.bool_]:
        """The first few bills under each row of headings show whether those are the same bills again."""
        opens = np.zeros(len(lines) + _OPENING_BILLS, bool)
        opens[np.searchsorted(lines, self.headed)[:, None] + np.arange(_OPENING_BILLS)] = True
        self.headed = [line for line in self.headed if line > lines[-_OPENING_BILLS:][0]]
        return opens[: len(lines)]

    def _may_be_a_total(self, cells: list[Cell]) -> bool:
        if not any(map(looks_like_a_figure, cells[self._at["therms"] :][:1])):
            return False
        return not self._is_dated(cells) or any(self._labels.is_one(text_of(cell)) for cell in cells)

    def stand_in(self) -> list[Row]:
        """The rows that stand in for its bills, once it has them all."""
        has_totals = any(self._may_be_a_total(cells) for _, cells in self.block.sheet.rows)
        self.stand_ins.sort(self.batches, self.periods, list(self.others.values()), self.breaks, has_totals)
        values = {at: (list(column.values), column.codes) for at, column in self.others.items() if column.codes}
        rows: list[Row] = []
        for each in self.stand_ins.listed:
            ours: dict[str, Cell] = dict(
                zip(PERIOD, self.periods[self.batches[each.batch].period[each.row]], strict=True)
            )
            ours |= {"account": f"#{each.line}", "therms": Number(Decimal(each.units).scaleb(-PLACES))}
            cells = {at: ours[name] for name, at in self._at.items()}
            cells |= {at: texts[codes[each.batch][each.row]] for at, (texts, codes) in values.items()}
            rows.append((each.line, [cells.get(at, "") for at in range(self.width)]))
            self.block.sheet.stands_for[each.line] = each.count
        return rows


def _cell(piece: Piece, rows: Indexes, at: int, index: int) -> str:
    return "".join(map(text_of, piece.cells(rows[index])[at : at + 1]))

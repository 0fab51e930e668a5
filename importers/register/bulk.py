"""The many plain bills of one table, read by pandas into arrays. Any row that may be more than that is handed back."""

import io
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from accounts.bills.many import PLACES, UNITS_A_THERM
from accounts.tariff.input_tables import REGISTER
from importers.files.cells import MOST_CHARACTERS, Cell, Number, Sheet, text_of
from importers.register.arrays import MOST_THERMS, PERIOD, Batch, account_words, plain_units, tidy_accounts
from importers.register.other_columns import Labels, OtherColumn, Texts, distinct, signs_of
from importers.register.pieces import Piece, miscounted
from importers.register.stand_ins import StandIns
from importers.tables import dates, numbers
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.headings import Headings
from importers.tables.total_words import says_total
from ledger.errors import NotAllowed

# Read as bytes of a fixed width: that is fast, and pandas guesses no types.
_WIDTHS, _OTHER_WIDTH = {"therms": 32, "start": 40, "end": 40, "month": 40}, 64
_MOST_EXTRA_CELLS, _OPENING_BILLS, _MOST_OF_AN_ACCOUNT = 50, 3, 50
Rows = NDArray[np.intp]


@dataclass
class SortedOut:
    piece: Piece
    columns: dict[int, Texts]
    period: NDArray[np.int32]  # into Bulk.periods, or -1 for a row that is no bill
    not_bills: Rows  # without the empty rows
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
        self._met: set[tuple[int, object]] = set()  # the schedules, dates and widths that were handed back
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
        columns = self._read(piece)
        raw = [columns[self._at[name]] if name in self._at else np.zeros(len(piece), "S8") for name in PERIOD]
        codes, examples = distinct(raw)
        written = zip(*(column[examples].tolist() for column in raw), strict=True)
        period = np.array([self._code_of(cells) for cells in written], np.int32)[codes]
        is_empty = np.diff(piece.starts) == piece.widths
        return SortedOut(piece, columns, period, np.flatnonzero((period < 0) & ~is_empty), int(is_empty.sum()))

    def _read(self, piece: Piece) -> dict[int, Texts]:
        sheet, lines = self.block.sheet, piece.lines()
        if piece.widths.max() > self.width + _MOST_EXTRA_CELLS:
            # pandas would pad every later row to that width. As a note of its own, such a row is handed back.
            is_wide = (piece.widths > self.width + _MOST_EXTRA_CELLS).tolist()
            lines = b"\n".join(
                b"?" if wide else line for line, wide in zip(lines.split(b"\n"), [*is_wide, False], strict=True)
            )
        kinds = {at: f"S{_OTHER_WIDTH if at < len(self.block.header) else 8}" for at in range(self.width)}
        kinds |= {self._at[name]: f"S{width}" for name, width in _WIDTHS.items() if name in self._at}
        head = sheet.separator.join(map(str, kinds)).encode()
        frame = pd.read_csv(
            io.BytesIO(b"%s\n%s" % (head, lines)),
            sep=sheet.separator,
            lineterminator="\n",
            usecols=list(kinds),
            dtype={str(at): kind for at, kind in kinds.items()},
            index_col=False,
            skip_blank_lines=False,
            skipinitialspace=True,
            na_filter=False,
            low_memory=False,
        )
        if len(frame) != len(piece):
            raise miscounted(sheet, piece.first, len(frame), len(piece))
        return {at: np.ascontiguousarray(frame[str(at)].to_numpy(), kind) for at, kind in kinds.items()}

    def _code_of(self, written: tuple[bytes, ...]) -> int:
        if written not in self._codes:
            schedule, start, end, month = cells = tuple(cell.decode(errors="replace").strip() for cell in written)
            is_a_bill = schedule and dates.looks_like_one(start) and dates.looks_like_one(end)
            is_cut_short = any(
                len(cell) >= _WIDTHS.get(name, _OTHER_WIDTH) for name, cell in zip(PERIOD, written, strict=True)
            )
            self._codes[written] = -1
            if is_a_bill and not is_cut_short and not any(map(self._labels.is_one, (schedule, month))):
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
        therms = np.char.strip(columns[self._at["therms"]])
        units, is_faulty = self._all_units(therms)
        is_faulty |= self._may_be_split(columns, therms, widths) | (np.diff(piece.starts)[some] > MOST_CHARACTERS)
        is_faulty |= np.char.str_len(columns[self._at["therms"]]) == _WIDTHS["therms"]
        accounts = tidy_accounts(columns[self._at["account"]]) if "account" in self._at else None
        if accounts is not None:
            is_faulty |= np.char.str_len(columns[self._at["account"]]) == _OTHER_WIDTH
        is_apart, at_an_edge = self._may_be_totals(columns, accounts)
        keep = ~(is_faulty | is_apart | at_an_edge | self._first_of_each(period, widths) | self._open_a_block(lines))
        signs = signs_of(units)
        for at, column in self.others.items():
            keep &= ~column.take(columns[at], signs, lines, partial(_cell, piece, rows, at))
        # How far a note stands from the last bill tells a footnote from a title.
        keep[np.searchsorted(lines, [line for line in self.notes_met if line > lines[0]]) - 1] = False
        self.notes_met = []
        keep[-1] = False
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
        for at in self.others if len(rows) else ():
            is_labelled[rows] |= self._labels.among(columns[at][rows])
        at_an_edge = ((runs == 0) | (runs == runs[-1])) & (lengths[runs] <= _MOST_OF_AN_ACCOUNT)
        return self._labels.odd_accounts(accounts) | np.isin(runs, runs[is_labelled]), at_an_edge

    def _all_units(self, therms: Texts) -> tuple[NDArray[np.int64], NDArray[np.bool_]]:
        """Millionths of a therm, and which could not be read."""
        units, is_plain = plain_units(therms, self.mark)
        spelled = np.flatnonzero(~is_plain)
        self.has_marks = self.has_marks or any(mark in therms.tobytes() for mark in (b".", b","))
        if len(spelled):
            codes, examples = distinct([therms[spelled].astype(f"S{_WIDTHS['therms']}")])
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
        for values in (period, widths):
            first = np.full(values.max() + 1, -1)
            first[values[::-1]] = np.arange(len(values))[::-1]
            for row in np.sort(first[first >= 0]).tolist():
                cells = self.periods[period[row]] if values is period else ()
                # A time of day makes no other date.
                sorts = {(-1, int(widths[row])), *((at, cell.partition(":")[0]) for at, cell in enumerate(cells))}
                if not sorts <= self._met:
                    is_first[row] = True
                    self._met |= sorts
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

    def stand_in(self) -> list[tuple[int, list[Cell]]]:
        """The rows that stand in for its bills, once it has them all."""
        has_totals = any(self._may_be_a_total(cells) for _, cells in self.block.sheet.rows)
        self.stand_ins.sort(self.batches, self.periods, list(self.others.values()), self.breaks, has_totals)
        values = {at: (list(column.values), column.codes) for at, column in self.others.items() if column.codes}
        rows: list[tuple[int, list[Cell]]] = []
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


def _cell(piece: Piece, rows: Rows, at: int, index: int) -> str:
    return "".join(map(text_of, piece.cells(rows[index])[at : at + 1]))

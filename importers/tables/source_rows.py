"""A block's rows as evidence: what each is keyed by, and whether it has a reference of its own."""

import re
from collections.abc import Hashable, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from itertools import pairwise

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Cell, text_of
from importers.tables import dates
from importers.tables.blocks import Block
from importers.tables.heading_forms import squashed
from importers.tables.known import DATES, ENTRIES
from importers.tables.words.notes import wording
from importers.tables.words.total_words import says_total
from ledger.errors import NotAllowed

_NUMBERED_TOTAL = re.compile(r"(sub|sum|tot|ttl)\W?\d", re.IGNORECASE)
_OF_A_DOCUMENT = re.compile(r"\b(ref|reference|inv|invoice|doc|document|voucher|id|beleg)|description|memo", re.I)


@lru_cache(maxsize=4096)
def months_of(cell: Cell) -> frozenset[Hashable]:
    """Those that it could be, with the month or the day first."""
    found = set()
    for order in (dates.MONTH_FIRST, dates.DAY_FIRST):
        with suppress(NotAllowed):
            found.add(dates.month(cell, order))
    return frozenset(found or [cell])


@lru_cache(maxsize=4096)
def shape_of(cell: Cell) -> str:
    """INV-1042 and CM-7 have one shape. Words without a digit have none."""
    text = text_of(cell)
    if len(text) == 1 and text.isalpha():
        return "A"
    shape = re.sub(r"\d+", "9", re.sub(r"[^\W\d_]+", "A", text))
    return shape if "9" in shape else ""


class SourceRows:
    def __init__(self, block: Block) -> None:
        self.block = block
        by_kind = [(block.kind_of(column), column, cells) for column, cells in block.cells.items()]
        self.codes = [cells for kind, _, cells in by_kind if kind == "code"]
        self.dates = [cells for kind, _, cells in by_kind if kind in DATES and not block.has_months_across]
        self.accounts = block.cells.get("account", []) if block.table is REGISTER else []  # customers'
        # The columns where a label may stand beside a row's keys, each with its heading.
        self.texts = [(block.headings[column], cells) for kind, column, cells in by_kind if kind == "text"]
        self._ours = len(self.texts)
        self.texts += [
            (text_of(block.header[at]) if at < len(block.header) else "", cells) for at, cells in block.others.items()
        ]

    @cached_property
    def keys(self) -> list[tuple[Cell, ...]]:
        return list(zip(*self.dates, *self.codes, strict=True)) or [()] * len(self.block.lines)

    @cached_property
    def accounts_have_digits(self) -> bool:
        """But for any totals among them, which are at most a third of the rows."""
        return 3 * sum(not shape_of(each) for each in self.accounts) <= len(self.accounts)

    def cells_of(self, index: int) -> list[Cell]:
        """All but its figures."""
        return [*self.keys[index], *(cells[index] for _, cells in self.texts)]

    def words_of(self, index: int) -> str:
        return " ".join(map(text_of, self.cells_of(index))).lower()

    def groups_of(self, index: int) -> set[Hashable]:
        """Two rows are of one month and one category, or the like, where these meet."""
        codes = tuple(squashed(text_of(cells[index])) for cells in self.codes)
        return {(codes, month) for cells in self.dates[:1] for month in months_of(cells[index])} or {codes}

    def are_alike(self, one: int, other: int) -> bool:
        return self.keys[one] == self.keys[other] or not self.groups_of(one).isdisjoint(self.groups_of(other))

    def share_a_month(self, one: int | None, other: int) -> bool:
        return one is not None and all(
            not months_of(each[one]).isdisjoint(months_of(each[other])) for each in self.dates
        )

    def all_have_references(self) -> bool:
        """A quick look at a whole column, which spares most long files any search."""
        for _, cells in self.texts:
            if len(set(cells)) == len(cells) > 1 and all(cells):
                forms = set(re.sub(r"\d+", "9", "\n".join(map(text_of, cells))).split("\n"))
                is_even = forms != {"9"} or len({len(text_of(cell)) for cell in cells}) == 1
                if len(forms) == 1 and is_even and self.has_its_own_reference(0, [1]):
                    return True
        return False

    def are_all_lines_of_entries(self) -> bool:
        """A total among entries has no account, or the label and account of the row beside it. Most have neither."""
        cells = self.block.cells
        if self.block.table is not ENTRIES or self.block.has_months_across or not all(cells["account"]):
            return False
        names = {cell: squashed(text_of(cell)) for cell in set(cells["account"])}
        labels, accounts = cells["entry"], pairwise(map(names.get, cells["account"]))
        beside = ((labels[at], labels[at + 1]) for at, (one, other) in enumerate(accounts) if one == other)
        return not any(one == other or squashed(text_of(one)) == squashed(text_of(other)) for one, other in beside)

    def has_its_own_reference(self, index: int, neighbours: Sequence[int]) -> bool:
        """One like those of its neighbours, and none of theirs. A total has no invoice number."""
        for at, (heading, cells) in enumerate(self.texts):
            cell = cells[index]
            if not (shape := shape_of(cell)) or says_total(cell):
                continue
            theirs = [cells[each] for each in neighbours]
            if cell in theirs or not (shapes := {shape_of(each) for each in theirs} - {""}):
                continue
            if shape != "9" and dates.looks_like_one(cell):
                continue
            text = text_of(cell)
            if _NUMBERED_TOTAL.match(text) and not any(_NUMBERED_TOTAL.match(text_of(each)) for each in theirs):
                continue
            if "A" not in shape:  # as likely a quantity, or a count of the rows
                is_as_long = any(abs(len(text) - len(text_of(each))) < 2 for each in theirs if shape_of(each) == shape)
                if is_as_long and "." not in shape and (at < self._ours or _OF_A_DOCUMENT.search(heading)):
                    return True
            elif wording(text) and (shape in shapes or (len(shapes) > 1 and " " not in text)):
                return True
        return False

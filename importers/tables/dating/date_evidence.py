"""Signs that dates which could be read both ways have the day first, where none of them shows it."""

import re
from contextlib import suppress

from importers.files.cells import quoted
from importers.tables import dates
from importers.tables.blocks import Block
from importers.tables.codes.coded_column import name_of_column
from importers.tables.headings import Headings
from ledger.errors import NotAllowed

_DAYS_OF_A_BILL = range(25, 36)


def sign_of_day_first(block: Block, either: str, headings: Headings) -> str:
    """As a clause, or nothing. `either` is one of the dates in doubt."""
    return _by_other_dates(block, either, headings) or _by_days_of_service(block)


def _by_other_dates(block: Block, either: str, headings: Headings) -> str:
    """Only those written like ours tell: a report's 28.02.2026 says nothing of 03/02/2026."""
    mark = re.escape(next((each for each in either if each in "-/."), "/"))
    form = re.compile(rf"(?<![\w/.])(\d\d?){mark}(\d\d?){mark}(?:(?:19|20)\d\d|\d\d)(?![\d/])")
    found = [("a title or note", date) for note in block.notes_as_written for date in form.finditer(note)]
    for at, cells in block.others.items():
        if not headings.is_ignored(name := name_of_column(block, at)):
            texts = (cell for cell in dict.fromkeys(cells) if isinstance(cell, str))
            found += [(name, date) for text in texts if (date := form.match(text))]
    day_first = [(place, date[0]) for place, date in found if 31 >= int(date[1]) > 12 >= int(date[2]) > 0]
    month_first = sum(31 >= int(date[2]) > 12 >= int(date[1]) > 0 for _, date in found)
    if len(day_first) < max(month_first, 1):
        return ""
    place, example = day_first[0]
    return f"{quoted(example)} in {place} has the day first"


def _by_days_of_service(block: Block) -> str:
    periods = set(zip(block.cells.get("start", ()), block.cells.get("end", ()), strict=False))

    def fit(order: str) -> tuple[int, int]:
        lengths = []
        for start, end in periods:
            with suppress(NotAllowed):  # it is refused later
                lengths.append((dates.day(end, order) - dates.day(start, order)).days)
        return sum(days in _DAYS_OF_A_BILL for days in lengths), sum(days > 0 for days in lengths)

    is_better = fit(dates.DAY_FIRST) > fit(dates.MONTH_FIRST)
    return "the days of service make more sense with the day first" if is_better else ""

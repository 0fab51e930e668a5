"""How a sheet fits on paper: its scale, the room for a line of text, and where its pages end."""

from collections.abc import Callable, Collection, Iterator
from functools import lru_cache
from itertools import accumulate
from textwrap import wrap
from typing import Any, NamedTuple

# Letter paper on its side, within the margins, in points, with a row to spare.
_ACROSS, _DOWN = 720, 505
_POINTS_A_DIGIT = 5.25  # on a screen. Paper takes more, so a sheet that is fitted to it prints no larger than reckoned.
_POINTS_A_PRINTED_DIGIT = 5.9
UNSET, _AT_FULL_SIZE = 9, 126  # the digits in a column that has no width of its own, and across a page
ROW_POINTS = 13.5
LEGIBLE = 152  # the digits across a page that prints at 8 points, with the usual margins
_MARGIN, _NARROW_MARGIN = 0.5, 0.3  # inches
# Arial's widths, in digits. Any other small letter is as wide as one.
_LETTERS = {
    letter: width
    for letters, width in {"ijl'": 0.45, " ,.:;/ftI": 0.55, "()-r": 0.65, "mwMW%&@—…": 1.65}.items()
    for letter in letters
}


class Fit(NamedTuple):
    most_on_a_page: int  # digits across. A wider sheet runs on to further pages.
    scale_if_wider: float


ROWS_WHOLE = Fit(240, 0.65)  # for a row that is read across, such as an opening balance to its closing
COLUMNS_APART = Fit(LEGIBLE, 0.8)  # for columns that are each read alone, such as months


@lru_cache(4096)
def digits_in(text: str) -> float:
    """How wide it is. A count of its letters allows too much for commas and spaces."""
    return sum(_LETTERS.get(each) or (1 if each.isascii() and not each.isupper() else 1.4) for each in text)


def under_a_line(widths: list[int], fit: Fit, may_run_on: bool) -> list[int]:
    """The columns that a line of text may cross and still be on the first page, at the same scale."""
    if sum(widths) > fit.most_on_a_page:
        return widths[: max(1, sum(total <= _AT_FULL_SIZE for total in accumulate(widths)))]
    return widths + [UNSET] * ((_AT_FULL_SIZE - sum(widths)) // UNSET if may_run_on else 0)


def lines_in(text: str, width: int) -> int:
    """A word longer than a line, such as a seal, begins a line of its own."""
    lines = (line for each in text.split("\n") for line in wrap(each, width, break_long_words=False) or [" "])
    return sum(-(-len(line) // width) for line in lines)


def set_up(page: Any, widths: list[int], fit: Fit, frozen: int, joined: Collection[int], is_snug: bool) -> float:
    """It gives the points of rows that a page holds. A column among `joined` stays beside the one before it."""
    page.set_landscape()
    page.set_paper(1)
    side = _NARROW_MARGIN if is_snug else _MARGIN
    page.set_margins(side, side, 0.6, 0.7)
    page.set_footer("&L&8&A&R&8Page &P of &N")
    if sum(widths) <= fit.most_on_a_page:
        page.fit_to_pages(1, 0)
        return _DOWN * max(1, sum(widths) * _POINTS_A_DIGIT / (_ACROSS + 2 * 72 * (_MARGIN - side)))
    repeated = max(frozen, 1)
    page.set_print_scale(round(100 * fit.scale_if_wider))
    page.repeat_columns(0, repeated - 1)
    room = _ACROSS / fit.scale_if_wider / _POINTS_A_PRINTED_DIGIT - sum(widths[:repeated])
    page.set_v_pagebreaks(list(breaks(range(repeated, len(widths)), widths.__getitem__, room, 0, (), joined)))
    return _DOWN / fit.scale_if_wider


def breaks(
    places: range,
    size: Callable[[int], float],
    room: float,
    repeated: float,
    starts: Collection[int],
    joined: Collection[int],
) -> Iterator[int]:
    """The first row, or column, of each later page, where `repeated` takes some of the room.

    A part that begins at one of `starts` moves over whole, unless that leaves half of a page empty.
    """
    top, at, used, start = places.start, places.start, 0.0, None
    while at < places.stop:
        if at in starts and used > room / 2:
            start = at
        used += size(at)
        if used <= room or at == top:
            at += 1
            continue
        first = start or next((each for each in range(at, top, -1) if each not in joined), at)
        yield first
        top, at, used, start = first, first, repeated, None

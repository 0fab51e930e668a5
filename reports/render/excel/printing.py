"""How a sheet fits on paper: its scale, the room for a line of text, and where its pages end."""

from collections.abc import Callable, Collection, Iterator
from itertools import accumulate
from textwrap import wrap
from typing import Any, NamedTuple

# Letter paper on its side, within the margins, in points, with a row to spare.
_ACROSS, _DOWN = 720, 505
_POINTS_A_DIGIT = 5.25  # on a screen. Paper takes more, so a sheet that is fitted to it prints no larger than reckoned.
_POINTS_A_PRINTED_DIGIT = 5.9
UNSET, _AT_FULL_SIZE = 9, 126  # the digits in a column that has no width of its own, and across a page


class Fit(NamedTuple):
    most_on_a_page: int  # digits across. A wider sheet runs on to further pages.
    scale_if_wider: float


ROWS_WHOLE = Fit(240, 0.65)  # for a row that is read across, such as an opening balance to its closing
COLUMNS_APART = Fit(152, 0.8)  # for columns that are each read alone, such as months


def under_a_line(widths: list[int], fit: Fit, may_run_on: bool) -> list[int]:
    """The columns that a line of text may cross and still be on the first page, at the same scale."""
    if sum(widths) > fit.most_on_a_page:
        return widths[: max(1, sum(total <= _AT_FULL_SIZE for total in accumulate(widths)))]
    return widths + [UNSET] * ((_AT_FULL_SIZE - sum(widths)) // UNSET if may_run_on else 0)


def lines_in(text: str, width: int) -> int:
    """A word longer than a line, such as a seal, begins a line of its own."""
    lines = (line for each in text.split("\n") for line in wrap(each, width, break_long_words=False) or [" "])
    return sum(-(-len(line) // width) for line in lines)


def set_up(page: Any, widths: list[int], fit: Fit, frozen: int, joined: Collection[int]) -> float:
    """It gives the points of rows that a page holds. A column among `joined` stays beside the one before it."""
    page.set_landscape()
    page.set_paper(1)
    page.set_margins(0.5, 0.5, 0.6, 0.7)
    page.set_footer("&L&8&A&R&8Page &P of &N")
    if sum(widths) <= fit.most_on_a_page:
        page.fit_to_pages(1, 0)
        return _DOWN * max(1, sum(widths) * _POINTS_A_DIGIT / _ACROSS)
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

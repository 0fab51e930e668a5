"""Besides its sum, what suggests that a row is a total: its looks, its place and its words."""

from datetime import timedelta

from importers.files.cells import Cell, text_of
from importers.tables import dates
from importers.tables.blocks import looks_like_a_figure
from importers.tables.source_rows import SourceRows, shape_of
from importers.tables.totals.equal_sums import Match
from importers.tables.words.notes import wording
from importers.tables.words.total_words import says_total
from ledger.errors import NotAllowed


def stands_out(cells: list[Cell], match: Match, totals_are_blank: bool) -> bool:
    cell, theirs = cells[match.row], [cells[each] for each in match.run]
    if cell in theirs or (cell and looks_like_a_figure(cell) and all(map(looks_like_a_figure, theirs))):
        return False
    if says_total(cell):
        return True
    have_references = all(shape_of(each) and text_of(each).count(" ") < 2 for each in theirs)
    if match.length == 1 and (cell or not totals_are_blank):  # as likely a twin
        return have_references and not shape_of(cell) and "9.9" not in shape_of(theirs[0])
    if not cell or not any(theirs):
        return all(theirs) or bool(cell)
    repeats_theirs = any(each and f" {text_of(each)} " in f" {text_of(cell)} " for each in theirs)
    return repeats_theirs or (have_references and shape_of(cell) not in map(shape_of, theirs))


def closes_a_group(rows: SourceRows, match: Match, label: str, at_any_level: bool) -> bool:
    row, run, length, before, after, _ = match
    nearest, farthest = run[0], run[-1]
    if label and length == 1:
        return False
    if not (label or at_any_level or rows.are_alike(nearest, farthest)):
        return not (rows.share_a_month(before, farthest) or rows.share_a_month(after, row))
    begins = before is None or not rows.are_alike(before, farthest)
    ends = after is None or not rows.are_alike(row, after)
    return (begins and (ends or bool(label))) or any(
        cells[nearest] == cells[farthest] != ""
        and (before is None or begins or cells[before] != cells[nearest])
        and (after is None or ends or cells[after] not in ("", cells[nearest]))
        for _, cells in rows.texts
    )


def has_its_own_day(rows: SourceRows, match: Match) -> bool:
    """A total is dated as one of its rows is, or at an end of its month."""
    for cells in rows.dates:
        try:
            day = dates.day(cells[match.row])
        except NotAllowed:
            continue
        if 1 not in (day.day, (day + timedelta(1)).day) and all(cells[each] != cells[match.row] for each in match.run):
            return True
    return False


def label_of(rows: SourceRows, match: Match, columns: list[list[Cell]]) -> str:
    """The words that the row adds to its neighbours': of "Acme yhteensä" under Acme, the second."""
    theirs = {word for each in match.run for word in rows.words_of(each).split()}
    for cell in (cells[match.row] for cells in columns):
        if says_total(cell) and not theirs.issuperset(text_of(cell).lower().split()):
            return text_of(cell)
        words = cell.split() if isinstance(cell, str) and not looks_like_a_figure(cell) else []
        new = [at for at, word in enumerate(words) if word.lower().strip(":") not in theirs]
        if new and wording(label := " ".join(words[new[0] : new[-1] + 1])):
            return label
    return ""

"""How a file differs from the book, in words."""

from collections.abc import Iterable
from decimal import Decimal

from importers.merging.control_totals import control_totals
from importers.merging.slots import WITH_TWINS
from importers.row_in_a_message import cells_of, named, place_in_file, shown
from ledger.errors import Problem, counted
from ledger.money import accounting
from ledger.records import InputRow

_MOST_LINES_SHOWN = 6
REBILLS = "If these are only late rebills, add a month column with the month in which they are booked; do not replace."


def cells_differ(name: str, old: InputRow, new: InputRow, columns: Iterable[str]) -> Problem:
    differing = [column for column in columns if shown(old, column) != shown(new, column)]
    sides = "; ".join(
        f"{column} is {shown(old, column)} in the book and {shown(new, column)} here" for column in differing
    )
    remedy = ""
    if new.table == "register":
        remedy = REBILLS
    elif any(old.cells.get(column) and not new.cells.get(column) for column in differing):
        remedy = "A row is replaced whole, so to keep the book's other figures, put them in this row too."
    cause = f"{named(new)}: {sides}."
    row = new.part_with(differing[0]) if differing else new
    return Problem(cause, remedy, f"{name}, {place_in_file(row)}").at(cells_of(name, [row]))


def lines_summed(rows: list[InputRow]) -> str:
    total = next(iter(control_totals(rows, WITH_TWINS[rows[0].table]).values()), Decimal())
    return f"{counted(len(rows), 'line')} for {accounting(total)}"


def lines_listed(rows: list[InputRow]) -> str:
    lines = [
        " ".join(shown(row, column) for column, value in row.given.items() if value and column != "mechanism")
        for row in rows[:_MOST_LINES_SHOWN]
    ]
    if len(rows) > _MOST_LINES_SHOWN:
        lines.append(f"and {len(rows) - _MOST_LINES_SHOWN:,} more")
    return "; ".join(lines)


def lines_differ(
    name: str, old: list[InputRow], given: list[InputRow], gone: list[InputRow], new: list[InputRow]
) -> Problem:
    cause = f"{old[0].table} for {old[0].month}: the book has {lines_summed(old)}, and this file {lines_summed(given)}."
    if gone:
        cause += f" Only in the book: {lines_listed(gone)}."
    if new:
        cause += f" Only here: {lines_listed(new)}."
    return Problem(cause, place=name).at(cells_of(name, new or given))

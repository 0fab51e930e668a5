"""What an import changes: a file's rows against those that the book holds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal

from accounts.calculation.inputs import Table
from accounts.calculation.joined_rows import joined
from accounts.tariff.input_tables import IN_PARTS, INPUTS, REGISTER
from importers.merging import sales_parts
from importers.merging.added_lines import doubts_of_adding
from importers.row_in_a_message import cells_of, named, place_in_file, shown
from importers.tables.known import FIGURES
from ledger.errors import Problem, counted
from ledger.money import accounting
from ledger.months import Month
from ledger.records import InputRow

_WITH_TWINS = {table.name: table for table in INPUTS if table.has_twins}
_MOST_LINES_SHOWN = 6
REBILLS = "If these are only late rebills, add a month column with the month in which they are booked; do not replace."
_OF_A_REGISTER = {"customers", "bills", "billed_therms", "billed_margin", "rider_revenue"}
Slot = tuple[str, Month, str]


@dataclass
class Changes:
    new: list[InputRow] = field(default_factory=list)
    unchanged: list[InputRow] = field(default_factory=list)
    superseded: list[InputRow] = field(default_factory=list)
    kept: list[InputRow] = field(default_factory=list)  # the parts of those that still stand
    conflicts: list[Problem] = field(default_factory=list)  # what differs from the book, old beside new
    warnings: list[str] = field(default_factory=list)
    touched: set[Slot] = field(default_factory=set)


def slot(row: InputRow) -> Slot:
    """What a row competes for: its key's month, or for invoice lines the mechanism's whole month."""
    return row.table, row.month, row.key or str(row.cells["mechanism"])


def content(row: InputRow) -> tuple[object, ...]:
    # For a line, an empty reference and none at all are the same. Elsewhere an empty cell stops a close.
    keep_empty = row.table not in _WITH_TWINS and row.table != "amounts"
    return tuple(sorted(item for item in row.given.items() if item[1] is not None or keep_empty))


def _by_slot(rows: Iterable[InputRow]) -> dict[Slot, list[InputRow]]:
    found: defaultdict[Slot, list[InputRow]] = defaultdict(list)
    for row in rows:
        found[slot(row)].append(row)
    return found


def _without(rows: list[InputRow], others: Counter[tuple[object, ...]]) -> tuple[list[InputRow], list[InputRow]]:
    """The rows that have no match among the others, and those that have. Each of the others matches once."""
    left = others.copy()
    unmatched, matched = [], []
    for row in rows:
        if left[content(row)] > 0:
            left[content(row)] -= 1
            matched.append(row)
        else:
            unmatched.append(row)
    return unmatched, matched


def compare(
    name: str,
    rows: list[InputRow],
    stored: Iterable[InputRow],
    replace: bool,
    add: bool,
    own: Collection[Slot],
    arriving: Collection[sales_parts.Figure],
) -> Changes:
    """`own` are the register's totals that this file supersedes unasked: it has their bills too, or withdraws them."""
    changes, held = Changes(), _by_slot(stored)
    _merge_sales(name, [row for row in rows if row.table in IN_PARTS], held, replace, arriving, changes)
    for key, given in _by_slot(row for row in rows if row.table not in IN_PARTS).items():
        table = key[0]
        old = held.get(key)
        if not old:
            changes.new += given
            changes.touched.add(key)
            continue
        has_twins, contents = table in _WITH_TWINS, Counter(map(content, given))
        imports: defaultdict[int, Counter[tuple[object, ...]]] = defaultdict(Counter)
        for row in old:
            imports[row.record][content(row)] += 1
        new, same = _without(given, sum(imports.values(), Counter()))
        gone, _ = _without(old, contents)
        # A file that was added to a month is still the same file when it comes again.
        is_repeat = has_twins and not replace and contents in imports.values()
        if is_repeat or not (new or gone):
            changes.unchanged += given
            continue
        changes.touched.add(key)
        if add and has_twins:
            problems, warnings = doubts_of_adding(name, given, old)
            changes.conflicts += problems
            changes.warnings += warnings
            changes.new += given
            continue
        changes.new += new
        changes.unchanged += same
        changes.superseded += gone
        if key in own:
            continue
        if not replace and has_twins:
            changes.conflicts.append(_lines_differ(name, old, given, gone, new))
        elif not replace:
            changes.conflicts.append(_cells_differ(name, old[0], given[0], {**old[0].given, **given[0].given}))
        elif table == "register":
            _check_bill_count(name, old[0], given[0], changes)
        elif not has_twins and (lost := " or ".join(sorted(old[0].figures.keys() - given[0].figures.keys()))):
            changes.warnings.append(f"{name}: {table} for {key[2]} in {key[1]} is replaced, and now has no {lost}.")
    slots = set(map(slot, rows))
    changes.warnings += _lines_of_others(name, slots, held) if replace else []
    changes.superseded += [row for key in own if key not in slots for row in held.get(key, ())]
    return changes


def _merge_sales(
    name: str,
    rows: list[InputRow],
    held: dict[Slot, list[InputRow]],
    replace: bool,
    arriving: Collection[sales_parts.Figure],
    changes: Changes,
) -> None:
    merges = []
    for key, given in _by_slot(rows).items():
        merged = sales_parts.merge(given, held.get(key, []), replace, arriving)
        merges.append(merged)
        changes.new += merged.new
        changes.unchanged += merged.unchanged
        changes.superseded += merged.superseded
        changes.kept += merged.kept
        if merged.new or merged.superseded:
            changes.touched.add(key)
        if merged.differing and not replace:
            changes.conflicts.append(_cells_differ(name, joined(held[key]), joined(given), merged.differing))
    changes.warnings += sales_parts.left_and_lost(name, merges, arriving)


def _lines_of_others(name: str, slots: set[Slot], held: Iterable[Slot]) -> Iterator[str]:
    """A month is replaced for the mechanisms that the file has lines for."""
    months = {key[:2] for key in slots}
    for table, month, owner in sorted(held):
        if table in _WITH_TWINS and (table, month) in months and (table, month, owner) not in slots:
            yield (
                f"{name} has no {table} of {owner} for {month}, so the book keeps those that it had. "
                "To take them out, import a line of 0 with --replace."
            )


def _check_bill_count(name: str, old: InputRow, new: InputRow, changes: Changes) -> None:
    """A register with under half the bills of the one that it replaces may hold only rebills."""
    before, now = int(str(old.cells["bills"])), int(str(new.cells["bills"]))
    if 2 * now >= before:
        return
    fewer = Problem.about(name, f"has {now} bills for {new.key} in {new.month}, in place of {before}.", REBILLS)
    fewer.at(cells_of(name, [new]))
    if now > 0:
        changes.warnings.append(fewer)
    else:
        changes.conflicts.append(fewer)


def _cells_differ(name: str, old: InputRow, new: InputRow, columns: Iterable[str]) -> Problem:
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


def _lines_differ(
    name: str, old: list[InputRow], given: list[InputRow], gone: list[InputRow], new: list[InputRow]
) -> Problem:
    def summed(rows: list[InputRow]) -> str:
        total = next(iter(control_totals(rows, _WITH_TWINS[old[0].table]).values()), Decimal())
        return f"{counted(len(rows), 'line')} for {accounting(total)}"

    def listed(rows: list[InputRow]) -> str:
        lines = [
            " ".join(shown(row, column) for column, value in row.given.items() if value and column != "mechanism")
            for row in rows[:_MOST_LINES_SHOWN]
        ]
        if len(rows) > _MOST_LINES_SHOWN:
            lines.append(f"and {len(rows) - _MOST_LINES_SHOWN:,} more")
        return "; ".join(lines)

    cause = f"{old[0].table} for {old[0].month}: the book has {summed(old)}, and this file {summed(given)}."
    if gone:
        cause += f" Only in the book: {listed(gone)}."
    if new:
        cause += f" Only here: {listed(new)}."
    return Problem(cause, place=name).at(cells_of(name, new or given))


def control_totals(rows: Iterable[InputRow], table: Table) -> dict[str, Decimal]:
    summed = {column for column in table.columns if table.kind_of(column) in FIGURES} - set(table.not_summed)
    summed |= _OF_A_REGISTER if table is REGISTER else set()
    totals: dict[str, Decimal] = {}
    # A line that mechanisms share is in the file once.
    for row in {(row.sheet, row.line, row.month): row for row in rows}.values() if table.has_twins else rows:
        for column, value in row.cells.items():
            if value and column in summed:
                totals[column] = totals.get(column, 0) + Decimal(value)
    return totals

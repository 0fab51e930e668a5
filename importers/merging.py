"""What an import changes: a file's rows against those that the book holds."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from decimal import Decimal

from accounts.tariff.input_tables import INPUTS
from importers.tables.known import FIGURES, KIND_OF
from ledger.errors import counted
from ledger.money import accounting
from ledger.months import Month
from ledger.records import InputRow

_WITH_TWINS = {table.name for table in INPUTS if table.has_twins}
_MOST_LINES_SHOWN = 6
_REBILLS = "If these are only late rebills, add a month column with the month in which they are booked; do not replace."
Slot = tuple[str, Month, str]


@dataclass
class Changes:
    new: list[InputRow] = field(default_factory=list)
    unchanged: list[InputRow] = field(default_factory=list)
    superseded: list[InputRow] = field(default_factory=list)
    conflicts: list[str] = field(default_factory=list)  # what differs from the book, old beside new
    warnings: list[str] = field(default_factory=list)
    touched: set[Slot] = field(default_factory=set)


def slot(row: InputRow) -> Slot:
    """What a row competes for: its key's month, or for invoice lines the mechanism's whole month."""
    return row.table, row.month, row.key or str(row.cells["mechanism"])


def _content(row: InputRow) -> tuple[object, ...]:
    # For a line, an empty reference and none at all are the same. Elsewhere an empty cell stops a close.
    keep_empty = row.table not in _WITH_TWINS and row.table != "amounts"
    return tuple(sorted(item for item in row.given.items() if item[1] is not None or keep_empty))


def _figures_only(row: InputRow) -> tuple[object, ...]:
    return tuple(sorted(item for item in row.given.items() if item[1] is not None and KIND_OF.get(item[0]) != "text"))


def _by_slot(rows: Iterable[InputRow]) -> dict[Slot, list[InputRow]]:
    found: defaultdict[Slot, list[InputRow]] = defaultdict(list)
    for row in rows:
        found[slot(row)].append(row)
    return found


def _without(rows: list[InputRow], others: Counter[tuple[object, ...]]) -> tuple[list[InputRow], list[InputRow]]:
    """The rows that have no match among the others, and those that have. Each of the others matches once."""
    left = others.copy()
    parts: tuple[list[InputRow], list[InputRow]] = ([], [])
    for row in rows:
        content = _content(row)
        left[content] -= 1
        parts[left[content] >= 0].append(row)
    return parts


def compare(name: str, rows: list[InputRow], stored: Iterable[InputRow], replace: bool, add: bool) -> Changes:
    changes, held = Changes(), _by_slot(stored)
    for key, given in _by_slot(rows).items():
        old = held.get(key)
        if not old:
            changes.new += given
            changes.touched.add(key)
            continue
        has_twins, contents = key[0] in _WITH_TWINS, Counter(map(_content, given))
        imports: defaultdict[int, Counter[tuple[object, ...]]] = defaultdict(Counter)
        for row in old:
            imports[row.record][_content(row)] += 1
        new, same = _without(given, sum(imports.values(), Counter()))
        gone, _ = _without(old, contents)
        # A file that was added to a month is still the same file when it comes again.
        is_repeat = has_twins and not replace and contents in imports.values()
        if is_repeat or not (new or gone):
            changes.unchanged += given
            continue
        changes.touched.add(key)
        if add and has_twins:
            if not gone and Counter(map(_figures_only, old)) <= Counter(map(_figures_only, given)) and len(old) > 1:
                changes.conflicts.append(
                    f"{name}: {key[0]}, {key[1]} holds every line that the book already has, so --add would count "
                    "them twice. Use --replace, or give --add only the late lines."
                )
            elif same:
                changes.warnings.append(
                    f"{name}: {counted(len(same), 'line')} of {key[0]} for {key[1]}, from row {same[0].line}, the book "
                    "had already, and --add adds again. If that is not meant, import the whole month with --replace."
                )
            changes.new += given
            continue
        changes.new += new
        changes.unchanged += same
        changes.superseded += gone
        if not replace:
            changes.conflicts.append(
                f"{name}, {_lines(key, old, given, gone, new) if has_twins else _cells(old[0], given[0])}"
            )
        elif key[0] == "register" and 2 * int(str(given[0].cells["bills"])) < int(str(old[0].cells["bills"])):
            fewer = (
                f"{name} has {given[0].cells['bills']} bills for {key[2]} in {key[1]}, in place of "
                f"{old[0].cells['bills']}. {_REBILLS}"
            )
            (changes.warnings if int(str(given[0].cells["bills"])) > 0 else changes.conflicts).append(fewer)
    # A register's rows stand or fall together, or a bill that has moved to another schedule would count twice.
    replaced = {(row.record, row.month) for row in changes.superseded if row.table == "register"}
    slots = set(map(slot, rows))
    changes.superseded += [
        row
        for key, (row, *_) in held.items()
        if key[0] == "register" and key not in slots and (row.record, row.month) in replaced
    ]
    return changes


def _shown(row: InputRow, column: str) -> str:
    value = row.cells.get(column)
    if value is None:
        return "empty" if column in row.cells else "not given"
    return value if KIND_OF.get(column) in ("code", "text") else f"{Decimal(value):,f}"


def _cells(old: InputRow, new: InputRow) -> str:
    differing = [column for column in {**old.given, **new.given} if _shown(old, column) != _shown(new, column)]
    sides = "; ".join(
        f"{column} is {_shown(old, column)} in the book and {_shown(new, column)} here" for column in differing
    )
    place = f"sheet {new.sheet}, " * bool(new.sheet) + f"row {new.line}"
    advice = f" {_REBILLS}" if new.table == "register" else ""
    if not advice and any(value and not new.cells.get(column) for column, value in old.given.items()):
        advice = " A row is replaced whole, so to keep the book's other figures, put them in this row too."
    return f"{place}: {new.table} for {new.key} in {new.month}: {sides}.{advice}"


def _lines(key: Slot, old: list[InputRow], given: list[InputRow], gone: list[InputRow], new: list[InputRow]) -> str:
    def summed(rows: list[InputRow]) -> str:
        return f"{counted(len(rows), 'line')} for {accounting(next(iter(control_totals(rows).values()), Decimal()))}"

    def listed(heading: str, rows: list[InputRow]) -> str:
        shown = (
            " ".join(_shown(row, c) for c, v in row.given.items() if v and c != "mechanism")
            for row in rows[:_MOST_LINES_SHOWN]
        )
        more = f"; and {len(rows) - _MOST_LINES_SHOWN:,} more" * (len(rows) > _MOST_LINES_SHOWN)
        return f" {heading}: {'; '.join(shown)}{more}." if rows else ""

    return (
        f"{key[0]} for {key[1]}: the book has {summed(old)}, and this file "
        f"{summed(given)}.{listed('Only in the book', gone)}{listed('Only here', new)}"
    )


def control_totals(rows: Iterable[InputRow]) -> dict[str, Decimal]:
    totals: dict[str, Decimal] = {}
    for row in rows:
        for column, value in row.cells.items():
            if (
                value
                and (KIND_OF.get(column) in FIGURES or column in ("bills", "rider_revenue"))
                and column != "annual_percent"
            ):
                totals[column] = totals.get(column, 0) + Decimal(value)
    return totals

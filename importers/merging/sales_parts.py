"""Sales and monthly figures are merged one by one, so that billed figures and estimates may come in separate files.

Each file's part of a month and schedule is stored as a row of its own, and no two parts in force hold the same figure.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from accounts.calculation.inputs import MONTHLY
from accounts.calculation.joined_rows import joined
from accounts.tariff.input_tables import IN_PARTS, SALES
from importers.row_in_a_message import cells_of, place_in_file
from ledger.errors import Problem
from ledger.months import Month, spans
from ledger.records import InputRow

Figure = tuple[Month, str, str]  # with its schedule and column


@dataclass
class Merged:
    """One month and schedule."""

    new: list[InputRow] = field(default_factory=list)
    unchanged: list[InputRow] = field(default_factory=list)
    superseded: list[InputRow] = field(default_factory=list)
    kept: list[InputRow] = field(default_factory=list)  # what stands of those, to be stored again under its own file
    differing: list[str] = field(default_factory=list)  # the columns that would change or go


def figures_in(rows: Iterable[InputRow]) -> set[Figure]:
    return {(row.month, row.key, column) for row in rows if row.table in IN_PARTS for column in row.figures}


def _leads(row: InputRow) -> set[str]:
    """The figures that tell one sort of file from another."""
    return row.figures.keys() - SALES.optional


def go_together(one: InputRow, other: InputRow) -> bool:
    """Whether two rows of a file are parts of one. Both may give the customers, so long as they agree."""
    leads = [_leads(row) for row in (one, other)]
    is_apart = one.table == MONTHLY and one.given.keys().isdisjoint(other.given)
    return one.table in IN_PARTS and (all(leads) or is_apart) and not leads[0] & leads[1] and not _unlike(one, other)


def _unlike(one: InputRow, other: InputRow) -> list[str]:
    return [column for column, value in one.figures.items() if other.figures.get(column, value) != value]


def given_twice(files: Iterable[tuple[str, list[InputRow]]]) -> Iterator[Problem]:
    """A figure on which two files of one import disagree."""
    seen: defaultdict[tuple[Month, str], list[tuple[str, InputRow]]] = defaultdict(list)
    for name, rows in files:
        for row in (row for row in rows if row.table in IN_PARTS):
            for earlier, other in seen[row.month, row.key]:
                if columns := " and ".join(_unlike(row, other)):
                    what = row.month if row.table == MONTHLY else f"{row.month}, {row.key}"
                    fault = f"and {earlier} both give {row.table} for {what}, and differ in {columns}."
                    problem = Problem.about(f"{name}, {place_in_file(row)}", fault, "Give that figure in one of them.")
                    yield problem.at(cells_of(name, [row]))
            seen[row.month, row.key].append((name, row))


def _lead_of(column: str) -> str:
    """The figure that a column usually comes with. A declared one stands alone."""
    if column not in SALES.kinds:
        return column
    return "unbilled_therms" if column.startswith("unbilled_") else "billed_therms"


def only(row: InputRow, columns: Collection[str]) -> InputRow:
    return row._replace(cells={name: value for name, value in row.cells.items() if name.lstrip("@") in columns})


def merge(given: list[InputRow], held: list[InputRow], replace: bool, arriving: Collection[Figure]) -> Merged:
    """`arriving` are the figures in all the files of this import. No file takes away one that another gives."""
    offered, merged, standing = joined(given), Merged(), []
    leads = _leads(offered)
    is_news = not held or bool(offered.figures.keys() - joined(held).figures.keys())
    for part in held:
        # An empty cell says nothing about a figure that came in another sort of file.
        is_its_successor = bool(part.figures.keys() & (leads or offered.given.keys()))
        shared = leads & part.figures.keys()
        going = [
            column
            for column, value in part.given.items()
            if is_its_successor
            and (part.month, part.key, column) not in arriving
            and (value if column in offered.given else replace and (value is None or _lead_of(column) in shared))
        ]
        differing = _unlike(part, offered) + going
        if differing or (replace and is_news and part.figures.keys() <= offered.figures.keys()):
            merged.differing += differing
            merged.superseded.append(part)
            rest = only(part, part.given.keys() - offered.figures.keys() - set(going))
            merged.kept += [rest] if rest.figures else []
        else:
            standing.append(part)
    for row in given:
        others = [*standing, *merged.kept, *merged.new]
        has = joined(others).given if others else {}
        columns = [column for column, value in row.given.items() if column not in has or (value and not has[column])]
        (merged.new if columns else merged.unchanged).append(only(row, columns) if columns else row)
    return merged


def left_and_lost(name: str, merges: Iterable[Merged], arriving: Collection[Figure]) -> Iterator[str]:
    """Warnings of the figures in superseded rows that this import does not give again."""
    left: defaultdict[str, list[Month]] = defaultdict(list)
    lost: defaultdict[str, list[Month]] = defaultdict(list)
    for merged in merges:
        kept = figures_in(merged.kept)
        for figure in sorted(figures_in(merged.superseded)):
            if figure not in arriving:
                (left if figure in kept else lost)[figure[2]].append(figure[0])
    if left:
        yield f"{name} does not give {_listed(left)}, so the book keeps those that it had. To take one out, import 0."
    if lost:
        yield (
            f"{name} replaces rows that also had {_listed(lost)}, which the book now lacks. "
            "If that is not meant, import those figures again."
        )


def _listed(months: Mapping[str, list[Month]]) -> str:
    return " or ".join(f"{column} ({spans(sorted(set(each)))})" for column, each in months.items())

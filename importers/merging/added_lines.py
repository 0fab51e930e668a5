"""Whether lines that are added to a month are late ones, or the month's own lines come again."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from decimal import Decimal

from accounts.chart.ferc_accounts import as_a_number
from accounts.tariff.input_tables import INPUTS
from importers.row_in_a_message import cells_of, place_in_file
from importers.tables.known import FIGURES
from ledger.errors import MOST_LISTED, NextStep, Problem, counted
from ledger.money import accounting
from ledger.records import InputRow

_TABLES = {table.name: table for table in INPUTS}
_NO_REFERENCE = ("", "0", "-", "--", "?", "n/a", "na", "none", "tbd", "various")
_FEWEST_ALIKE = 3  # under other references, fewer amounts than this may agree by chance
_REPLACE_OR_ADD_LESS = (
    "Use --replace with one file of the whole month, twins and all, or give --add only the late lines."
)
_REPLACE_OR_RENAME = (
    "If it corrects that line, import the whole month in one file with --replace. "
    "If it is one more line of the same invoice, add something to its reference, such as /2."
)


class _Line:
    __slots__ = ("category", "figures", "looks", "reference", "row")

    def __init__(self, row: InputRow, columns: list[str]) -> None:
        self.row, self.category = row, row.cells.get("category") or ""
        self.figures = tuple([Decimal(row.cells[column] or 0) for column in columns])
        self.looks = (self.category, self.figures)
        reference = as_a_number(" ".join((row.cells.get("reference") or "").split()))
        self.reference = "" if reference in _NO_REFERENCE else reference

    def __str__(self) -> str:
        return " ".join(filter(None, [self.category, " against ".join(map(accounting, self.figures))]))


def doubts_of_adding(name: str, given: list[InputRow], held: list[InputRow]) -> tuple[list[Problem], list[str]]:
    """Refusals and warnings, for one mechanism's month."""
    table = _TABLES[given[0].table]
    columns = [column for column in table.required if table.kind_of(column) in FIGURES]
    new, old = ([_Line(row, columns) for row in rows] for rows in (given, held))
    # To replace the month with a file of only some of its lines would lose the rest.
    options = {"replace": True} if len(new) >= len(old) else {}
    alike = {line.looks for line in new} & {line.looks for line in old}
    pairs = _repeats(*([line for line in lines if line.looks in alike] for lines in (new, old)))
    repeated = [line.row for line, _ in pairs]
    unpaired = set(new).difference(line for line, _ in pairs)
    problems, warnings = [], []
    cited = {line.reference for line in unpaired}
    for line, earlier, is_a_credit in _under_one_reference(
        [line for line in new if line in unpaired], [line for line in old if line.reference in cited]
    ):
        place = f"{name}, {place_in_file(line.row)}"
        both = f"reference {line.row.cells['reference']} is {earlier} in {line.row.month} already, and {line} here."
        if is_a_credit:
            warnings.append(f"{place}: {both} It was added as a credit against it, so both count.")
        else:
            cause = f"{both} One reference has two amounts, and both would count."
            if line.figures == earlier.figures:
                cause = f"{both} It would count in both categories."
            remedy = NextStep(_REPLACE_OR_RENAME, "import_files", options)
            problems.append(Problem(cause, remedy, place).at(cells_of(name, [line.row])))
    if again := _come_again(new, old, pairs):
        lines = f"{given[0].table}, {given[0].month} holds {counted(len(again), 'line')} that the month has already"
        cause = f"{lines}, from {place_in_file(again[0])}, so adding the file would count them twice."
        remedy = NextStep(_REPLACE_OR_ADD_LESS, "import_files", options)
        problems.append(Problem(cause, remedy, name).at(cells_of(name, again)))
    elif repeated:
        warnings.append(
            f"{name}: {counted(len(repeated), 'line')} of {given[0].table} for {given[0].month}, from row "
            f"{repeated[0].line}, the book had already, and --add adds again. If that is not meant, import the whole "
            "month with --replace."
        )
    return problems, warnings[:MOST_LISTED]


def _repeats(new: list[_Line], old: list[_Line]) -> list[tuple[_Line, _Line]]:
    """Each new line with an old one of its figures, unless their references tell them apart."""
    left: defaultdict[object, defaultdict[str, list[_Line]]] = defaultdict(lambda: defaultdict(list))
    for line in old:
        left[line.looks][line.reference].append(line)
    found = {}
    for line in new:
        if same := left[line.looks][line.reference]:
            found[line] = same.pop()
    spare = {looks: [line for lines in each.values() for line in lines] for looks, each in left.items()}
    for line in new:
        if line not in found and (alike := left[line.looks][""] if line.reference else spare[line.looks]):
            found[line] = alike.pop()
    return [(line, found[line]) for line in new if line in found]


def _come_again(new: list[_Line], old: list[_Line], pairs: list[tuple[_Line, _Line]]) -> list[InputRow]:
    """The repeated lines, where they are more than a twin or a coincidence."""
    alike = Counter(line.looks for line in new) & Counter(line.looks for line in old)
    if alike.total() == len(old) > 1 or (len(alike) >= _FEWEST_ALIKE and 2 * alike.total() > len(old)):
        return [line.row for line in new if line.looks in alike]
    if len(new) == 1 or not pairs:
        return []  # a line that is added by itself is meant
    has_an_invoice_again = any(line.reference and line.reference == earlier.reference for line, earlier in pairs)
    is_mostly_old = len({line.looks for line, _ in pairs}) > 1 and 2 * len(pairs) > len(new)
    if has_an_invoice_again or is_mostly_old or _is_an_import_again(new, old, pairs):
        return [line.row for line, _ in pairs]
    return []


def _is_an_import_again(new: list[_Line], old: list[_Line], pairs: list[tuple[_Line, _Line]]) -> bool:
    """It repeats most of an earlier file's lines, or some of them, with a line of the same sort for each other one."""
    sorts: defaultdict[int, Counter[str]] = defaultdict(Counter)
    for line in old:
        sorts[line.row.record][line.category] += 1
    given, repeated = Counter(line.category for line in new), Counter(earlier.row.record for _, earlier in pairs)
    return any(2 * count > sorts[record].total() or sorts[record] <= given for record, count in repeated.items())


def _under_one_reference(new: list[_Line], old: list[_Line]) -> Iterator[tuple[_Line, _Line, bool]]:
    """Each new line that may be an old one changed, that old one, and whether it is rather a credit against it."""
    if not old:
        return
    # A line that is taken back in full leaves its reference free for the rebill.
    credits = old + [line for line in new if line.figures[0] < 0]
    credited = Counter((line.reference, line.category, tuple(-each for each in line.figures)) for line in credits)
    by_side: dict[object, _Line] = {}
    by_figures: dict[object, _Line] = {}
    for line in (line for line in old if line.reference):
        if credited[line.reference, *line.looks]:
            credited[line.reference, *line.looks] -= 1
        else:
            by_side[line.reference, line.category, line.figures[0] < 0] = line
            by_figures[line.reference, line.figures] = line
    for line in new:
        is_negative, moved = line.figures[0] < 0, by_figures.get((line.reference, line.figures))
        if earlier := by_side.get((line.reference, line.category, is_negative)) or moved:
            yield line, earlier, False
        elif earlier := by_side.get((line.reference, line.category, not is_negative)):
            yield line, earlier, True

"""A document's whole amount, repeated on each of its lines beside the line's own."""

from collections import defaultdict
from decimal import Decimal

from importers.files.cells import Cell
from importers.tables.codes.coded_column import name_of_column
from importers.tables.figures.parts import figures_in
from importers.tables.found import Found
from importers.tables.headings import Headings
from importers.tables.words import code_words as words

_MOST_TRIED = 2000  # repeated amounts
Rows = dict[Decimal, list[int]]  # the indexes of those that have each amount


def doubt_repeated_figures(found: Found, headings: Headings, mark: str) -> None:
    block = found.block
    if block.has_months_across or not block.others:
        return
    for figure, values in found.values.items():
        if block.kind_of(figure) != "money":
            continue
        rows: Rows = defaultdict(list)
        for index, value in enumerate(values):
            if isinstance(value, Decimal) and value:
                rows[value].append(index)
        repeated = [amount for amount, indexes in rows.items() if len(indexes) > 1][:_MOST_TRIED]
        if not repeated:
            continue
        for at, cells in block.others.items():
            name = name_of_column(block, at)
            if headings.is_ignored(name) or headings.part(name) or headings.column(name, block.table):
                continue
            is_a_quantity = words.QUANTITY_HEADING.search(words.plain_words(name)) or headings.says_the_unit(name)
            if not is_a_quantity and (indexes := _lines_of_one(rows, repeated, cells, mark)):
                _ask(found, headings, figure, at, indexes)
                return


def _lines_of_one(rows: Rows, repeated: list[Decimal], cells: list[Cell], mark: str) -> list[int]:
    """The first rows whose cells add up to the amount that they share, unless that may be chance."""
    parts = {amount: figures_in([cells[index] for index in rows[amount]], mark) or [] for amount in repeated}
    split = [amount for amount in repeated if _make_up(parts[amount], amount)]
    if not split:
        return []
    theirs = figures_in(cells, mark) or []
    agreeing = sum(len(rows[amount]) for amount in split)
    agreeing += sum(theirs[index] == amount for amount, indexes in rows.items() for index in indexes)
    is_exact = any(amount % 1 and len(set(parts[amount])) > 1 for amount in split)
    return rows[split[0]] if is_exact or 4 * agreeing > 3 * sum(map(len, rows.values())) else []


def _make_up(parts: list[Decimal], amount: Decimal) -> bool:
    """Two invoices may have the same amount, and their lines then add up to twice that."""
    documents, rest = divmod(abs(sum(parts, Decimal())), abs(amount))
    return (
        not rest and 0 < documents < sum(map(bool, parts)) and any(abs(part) not in (0, abs(amount)) for part in parts)
    )


def _ask(found: Found, headings: Headings, figure: str, at: int, indexes: list[int]) -> None:
    block = found.block
    name, ours, cell = name_of_column(block, at), block.headings[figure], block.cell(indexes[0], figure)
    cause = f"stands in {len(indexes)} rows whose {name} adds up to it, so it may be their total, repeated."
    answers = [headings.ignoring(f"If each row's {ours} counts", name)]
    if any(block.header[at : at + 1]):
        answers.insert(0, headings.mapped(f"If {name} is each row's own figure", name, {"in_place_of": figure}))
    found.findings.problems.append(cell.question(cause, *answers, otherwise=f"Give each row its own {ours}."))

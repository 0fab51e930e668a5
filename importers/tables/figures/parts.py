"""A figure that is spread over several columns: a debit and a credit, or an amount and its adjustment."""

from decimal import Decimal
from typing import Any

from importers.files.cells import Cell, Findings, text_of
from importers.tables import numbers
from importers.tables.blocks import Block, looks_like_a_figure
from importers.tables.codes.coded_column import name_of_column
from importers.tables.codes.passed_over import count_as_read
from importers.tables.found import BAD, Found
from importers.tables.heading_forms import squashed
from importers.tables.headings import Headings
from importers.tables.names import Finder
from importers.tables.words import code_words as words
from ledger.errors import NotAllowed

_ZERO = Decimal("0.00")


def revenue_rows(found: Found, headings: Headings) -> list[bool]:
    """For each row, whether its positive side is a credit."""
    table, count = found.block.table, len(found.block.lines)
    if not (table.entered_positive and "category" in found.values):
        return [table.positive_side == "credit"] * count
    find = Finder("category", table.entered_positive, headings.mapping.categories)
    revenues, known = set(map(squashed, table.entered_positive)), {}
    for name in set(found.values["category"]):
        try:
            known[name] = isinstance(name, str) and squashed(find(name)) in revenues
        except NotAllowed:
            known[name] = False
    return list(map(known.__getitem__, found.values["category"]))


def revenue_rows_of(block: Block, headings: Headings) -> list[bool]:
    """The same, before its cells are read."""
    categories = {"category": list(map(text_of, block.cells["category"]))} if "category" in block.cells else {}
    return revenue_rows(Found(block, categories, Findings()), headings)


def net_sides(found: Found, figure: str, revenue: list[bool]) -> None:
    """Put debit less credit in that figure, or for a revenue, credit less debit."""
    block, values = found.block, found.values
    netted: list[Any] = []
    for index, (debit, credit) in enumerate(zip(values["debit"], values["credit"], strict=True)):
        if debit is BAD or credit is BAD or (debit is None and credit is None):
            netted.append(None if debit is credit is None else BAD)
        else:
            debit, credit = debit or _ZERO, credit or _ZERO
            netted.append(credit - debit if revenue[index] else debit - credit)
    del values["debit"], values["credit"]
    values[figure], block.headings[figure] = netted, block.headings["debit"]
    block.cells[figure] = [
        debit or credit for debit, credit in zip(block.cells["debit"], block.cells["credit"], strict=True)
    ]
    how = f"{block.headings['debit']} less {block.headings['credit']}"
    how += ", and the reverse for a revenue or a refund" if any(revenue) else ""
    found.findings.notices.append(f"{block.sheet.place}: {figure} was read as {how}.")


def refuse_negative_credits(found: Found) -> None:
    """Some reports print every credit with a minus sign, and in others it undoes a credit."""
    for index, credit in enumerate(found.values["credit"]):
        if isinstance(credit, Decimal) and credit < 0:
            cause = "is negative, which could mean either side."
            found.refuse(index, "credit", cause, "Give it as a positive debit or credit.")


def swap_turned_sides(found: Found, before: dict[str, list[Any]]) -> None:
    """A debit that a code has given the other sign is a credit."""
    debits, credits = (found.values.setdefault(side, [None] * len(found.block.lines)) for side in ("debit", "credit"))
    for side, (here, there) in {"debit": (debits, credits), "credit": (credits, debits)}.items():
        for index, value in enumerate(before.get(side, ())):
            if isinstance(value, Decimal) and value > 0 and here[index] == -value and not there[index]:
                here[index], there[index] = None, value


def add_parts(found: Found, headings: Headings, mark: str) -> None:
    """The columns that book.toml adds to a figure, or subtracts from it."""
    block = found.block
    for at, cells in block.others.items():
        name = name_of_column(block, at)
        figure, sign = headings.part(name) or ("", 0)
        if figure not in found.values:
            continue
        values = found.values[figure]
        count_as_read(block, at, found.findings)
        for index, cell in enumerate(cells):
            try:
                if cell and block.has_months_across:
                    raise NotAllowed("is not under a month.", "Add it to its month's figure, and take the column out.")
                if cell and values[index] is not BAD:
                    values[index] = (values[index] or 0) + sign * numbers.number(cell, block.kind_of(figure), mark)
            except NotAllowed as error:
                found.findings.problems.append(
                    block.at(block.lines[index], name, cell).problem(error.cause, error.remedy)
                )
        found.findings.notices.append(
            f"{block.sheet.place}: {name} was {'added to' if sign > 0 else 'subtracted from'} {figure}."
        )


def figures_in(cells: list[Cell], mark: str) -> list[Decimal] | None:
    """With zero for a cell that holds none. Nothing, for a column of text."""
    known: dict[Cell, Decimal] = {}
    for cell in set(cells):
        try:
            known[cell] = numbers.exact(cell, "money", mark) if looks_like_a_figure(cell) else _ZERO
        except NotAllowed:
            known[cell] = _ZERO
    return list(map(known.__getitem__, cells)) if any(known.values()) else None


def doubt_other_figures(found: Found, headings: Headings, mark: str, revenue: list[bool]) -> None:
    """Ask about a column of figures that is headed like a part of ours, or that is filled where ours is not."""
    block, table = found.block, found.block.table
    ours = [name for name in table.columns if name in found.values and block.kind_of(name) in ("money", "therms")]
    if not ours or "debit" in found.values or "credit" in found.values or "start" in found.values:
        return
    for at, cells in block.others.items():
        name = name_of_column(block, at)
        heading = words.plain_words(name)
        if headings.is_ignored(name) or headings.part(name) or headings.codes(name):
            continue
        kind = "therms" if headings.says_the_unit(heading) else "money" if words.MONEY_HEADING.search(heading) else ""
        figure = next((each for each in ours if block.kind_of(each) == kind), ours[0])
        if kind and block.kind_of(figure) != kind:
            continue
        is_headed_so = words.PART_HEADING.search(heading) and not words.NUMBER_HEADING.search(heading)
        is_headed_so = is_headed_so and "debit" not in table.columns  # a balance holds its month's debits already
        has_gaps = not block.has_months_across and not all(found.values[figure])
        may_fill_gaps = has_gaps and not words.ORDINARY_HEADING.search(heading)
        theirs = figures_in(cells, mark) if is_headed_so or may_fill_gaps else None
        if theirs is None or BAD in found.values[figure]:
            continue
        values = [value or _ZERO for value in found.values[figure]]
        fills_gaps = not any(value and other for value, other in zip(values, theirs, strict=True))
        if (is_headed_so or (fills_gaps and any(values))) and not _is_within(found, values, at, mark, revenue):
            _ask(found, headings, at, figure, next(index for index, other in enumerate(theirs) if other), fills_gaps)
            return


def _is_within(found: Found, values: list[Decimal], at: int, mark: str, revenue: list[bool]) -> bool:
    """Whether our figure is already the net of that column and another, as of a gross amount and its discount."""
    columns = {other: figures_in(cells, mark) for other, cells in found.block.others.items()}
    part = columns.pop(at) or []
    side = words.side_of_heading(words.plain_words(name_of_column(found.block, at)))
    nothing = [_ZERO] * len(values)  # beside a Credit column that is empty, the amount is the debit
    wholes = [*filter(None, columns.values()), *([nothing] if side else [])]
    for whole in wholes:
        for of_whole, of_part in ((1, 1), (1, -1), (-1, 1)):
            nets = [of_whole * each + of_part * other for each, other in zip(whole, part, strict=True)]
            as_entered = [-net if is_revenue else net for net, is_revenue in zip(nets, revenue, strict=True)]
            # An amount that repeats its credit has lost the sign.
            is_unsigned = side == "credit" and any(
                value > 0 and value == other and not is_revenue
                for value, other, is_revenue in zip(values, part, revenue, strict=True)
            )
            if values in (nets, as_entered) and not is_unsigned:
                return True
    return False


def _ask(found: Found, headings: Headings, at: int, figure: str, index: int, fills_gaps: bool) -> None:
    block = found.block
    name, ours = name_of_column(block, at), block.headings[figure]
    cell = block.at(block.lines[index], name, block.others[at][index])
    cause = f"would be passed over, but may be part of {figure}."
    sides = {words.side_of_heading(words.plain_words(name_of_column(block, other))) for other in block.others}
    answers = []
    if {"debit", "credit"} <= sides and block.table.positive_side:
        answers.append(headings.ignoring(f"If the debits and credits are the figures, and not {ours}", ours))
    elif not block.has_months_across:
        if fills_gaps and block.table.positive_side and block.kind_of(figure) == "money" and at < len(block.header):
            side = words.side_of_heading(words.plain_words(name)) or "credit"
            answers.append(headings.mapped(f"If it holds the {side}s, and {ours} the other side", name, side))
        answers.append(headings.mapped(f"If it is to be added to {ours}", name, {"add_to": figure}))
        answers.append(headings.mapped(f"If it is to be subtracted from {ours}", name, {"subtract_from": figure}))
    others = [
        heading
        for other in block.others
        if (heading := name_of_column(block, other)) == name
        or ({"debit", "credit"} <= sides and words.side_of_heading(words.plain_words(heading)))
    ]
    answers.append(headings.ignoring(f"If {ours} is the whole figure", *others))
    cell = cell._replace(where=block.sheet.cells([block.lines[index]], [at]))  # its column may have no heading
    found.findings.problems.append(cell.question(cause, *answers, otherwise="Give one net figure."))

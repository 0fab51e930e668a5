"""A month's sales may come in parts, such as billed figures from one file and estimates from another."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ledger.months import Month
from ledger.records import InputRow


def joined(parts: Sequence[InputRow]) -> InputRow:
    """The rows of one month and key, as one. A figure in any part fills an empty cell in another."""
    if len(parts) == 1:
        return parts[0]
    cells = {column: None for part in parts for column in part.given}
    figures = {column: value for part in parts for column, value in part.figures.items()}
    return parts[0]._replace(cells={**cells, **figures}, parts=tuple(parts))


def by_month_and_key(rows: Iterable[InputRow]) -> dict[tuple[Month, str], InputRow]:
    parts: defaultdict[tuple[Month, str], list[InputRow]] = defaultdict(list)
    for row in rows:
        parts[row.month, row.key].append(row)
    return {key: joined(each) for key, each in parts.items()}


def came_apart(row: InputRow | None, column: str) -> bool:
    """Whether that figure came in a part of its own, which is easily forgotten."""
    return bool(row and row.parts and column in row.figures and "billed_therms" not in row.part_with(column).figures)

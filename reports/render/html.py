"""Templates for HTML. Every value is escaped, and a name that a template misspells is an error."""

from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ledger.money import money
from reports.model import Heading, Row, Subtotal, Table, Total, title_of
from reports.render.text import shown


def _row_class(row: Row) -> str:
    if isinstance(row, Heading):
        return "heading"
    return "total" if isinstance(row, Total | Subtotal) else ""


FILTERS: dict[str, Any] = {
    "money": money,
    "shown": shown,
    "title_of": title_of,
    "row_class": _row_class,
    "decimal": Decimal,
}
TESTS: dict[str, Any] = {
    "figure": lambda value: isinstance(value, Decimal),
    "table": lambda part: isinstance(part, Table),
}


@cache
def templates_in(*folders: Path) -> Environment:
    """It keeps the templates that it has compiled, for the workbench's next binder."""
    environment = Environment(
        loader=FileSystemLoader(folders),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= FILTERS
    environment.tests |= TESTS
    return environment

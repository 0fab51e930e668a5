"""Rows of a table that a kind of mechanism declares: whose they are, and whether it knows the names in them."""

from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from importers.named_columns import find_names
from importers.tables.names import Finder, own_name_finder
from importers.tables.typed_columns import Found
from ledger.errors import Problem


def give_to_mechanisms(found: Found, tariff: Tariff) -> bool:
    """Give each row its mechanism. False where the table cannot be this book's."""
    table, place, cells = found.block.table, found.block.sheet.place, found.block.sheet.cells()
    kinds = " or ".join(name for name, kind in KINDS.items() if table in kind.TABLES)
    readers = {name: mechanism for name, mechanism in tariff.mechanisms.items() if table in mechanism.tables}
    if not readers:
        fault = f"holds {table.name}, but this book has no {kinds} mechanism."
        found.findings.problems.append(Problem.about(place, fault, "Check that it is the right book.").at(cells))
        return False
    if "mechanism" in found.values:
        find_names(found, "mechanism", Finder(f"{kinds} mechanism", readers))
    elif len(readers) > 1:
        fault = f"holds {table.name}, but does not say which of {' and '.join(readers)} they are for."
        found.findings.problems.append(Problem.about(place, fault, "Add a mechanism column.").at(cells))
        return False
    if len(readers) > 1:
        found.require("mechanism")
    else:
        (only,) = readers
        found.values["mechanism"] = [
            name or only for name in found.values.get("mechanism", [None] * len(found.block.lines))
        ]
    for column in table.required:
        if table.kind_of(column) == "code":
            _find_names(found, column, readers, tariff)
    return True


def _find_names(found: Found, column: str, readers: dict[str, Mechanism], tariff: Tariff) -> None:
    for name, mechanism in readers.items():
        its_rows = [index for index, whose in enumerate(found.values["mechanism"]) if whose == name]
        find_names(found, column, own_name_finder(tariff, mechanism, column), its_rows)

"""Rows of a table that a kind of mechanism declares: whose they are, and whether it knows the names in them."""

from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from importers.tables.known import KIND_OF
from importers.tables.names import finder, own_name_finder
from importers.tables.typed_columns import BAD, Found
from ledger.errors import NotAllowed, Problem


def give_to_mechanisms(found: Found, tariff: Tariff) -> bool:
    """Give each row its mechanism. False where the table cannot be this book's."""
    table, place = found.block.table, found.block.sheet.place
    kinds = " or ".join(name for name, kind in KINDS.items() if table in kind.TABLES)
    readers = {name: mechanism for name, mechanism in tariff.mechanisms.items() if table in mechanism.TABLES}
    if not readers:
        fault = f"holds {table.name}, but this book has no {kinds} mechanism."
        found.findings.problems.append(Problem.about(place, fault, "Check that it is the right book."))
        return False
    if "mechanism" in found.values:
        found.convert("mechanism", finder(f"{kinds} mechanism", readers))
    elif len(readers) > 1:
        fault = f"holds {table.name}, but does not say which of {' and '.join(readers)} they are for."
        found.findings.problems.append(Problem.about(place, fault, "Add a mechanism column."))
        return False
    if len(readers) > 1:
        found.require("mechanism")
    else:
        (only,) = readers
        found.values["mechanism"] = [
            name or only for name in found.values.get("mechanism", [None] * len(found.block.lines))
        ]
    for column in table.required:
        if KIND_OF[column] == "code":
            _find_names(found, column, readers, tariff)
    return True


def _find_names(found: Found, column: str, readers: dict[str, Mechanism], tariff: Tariff) -> None:
    finders = {name: own_name_finder(tariff, mechanism, column) for name, mechanism in readers.items()}
    if len(finders) == 1:
        found.convert(column, *finders.values())
        return
    names = found.values[column]
    for index, mechanism in enumerate(found.values["mechanism"]):
        if names[index] is not BAD and mechanism is not BAD:
            try:
                names[index] = finders[mechanism](names[index])
            except NotAllowed as error:
                found.refuse(index, column, error.cause, error.remedy)

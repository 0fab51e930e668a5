"""Rows of a table that mechanisms declare: whose they are, and whether they know the names in them."""

from collections.abc import Iterator

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from importers.tables.found import Found
from importers.tables.named_columns import find_names
from importers.tables.names import Finder, own_name_finder
from ledger.errors import Problem
from ledger.records import InputRow

_SHARED = "(shared)"  # a line that names no mechanism, and is for each one that has its category


def _readers(found: Found, tariff: Tariff) -> dict[str, Mechanism]:
    return {name: each for name, each in tariff.mechanisms.items() if found.block.table in each.tables}


def give_to_mechanisms(found: Found, tariff: Tariff) -> bool:
    """Give each row its mechanism. False where the table cannot be this book's."""
    table, place, cells = found.block.table, found.block.sheet.place, found.block.sheet.cells()
    kinds, readers = " or ".join(name for name, kind in KINDS.items() if table in kind.TABLES), _readers(found, tariff)
    if not readers:
        also = ', and no input by "invoice"' if table is GAS_COSTS else ""
        fault = f"holds {table.name}, but this book has no {kinds} mechanism{also}."
        found.findings.problems.append(Problem.about(place, fault, "Check that it is the right book.").at(cells))
        return False
    # Two that each defer all of the table's costs cannot both have a line.
    rivals = [name for name, mechanism in readers.items() if table in mechanism.TABLES]
    if "mechanism" in found.values:
        what = f"{kinds} mechanism" if len(rivals) == len(readers) else f"mechanism that reads {table.name}"
        find_names(found, "mechanism", Finder(what, readers))
    elif len(rivals) > 1:
        fault = f"holds {table.name}, but does not say which of {' and '.join(readers)} they are for."
        found.findings.problems.append(Problem.about(place, fault, "Add a mechanism column.").at(cells))
        return False
    if len(readers) > 1 and "mechanism" in found.values:
        found.require("mechanism")
    else:
        usual = _SHARED if len(readers) > 1 else next(iter(readers))
        found.values["mechanism"] = [
            name or usual for name in found.values.get("mechanism", [None] * len(found.block.lines))
        ]
    owners = {name: [mechanism] for name, mechanism in readers.items()} | {_SHARED: list(readers.values())}
    for column in (column for column in table.required if table.kind_of(column) == "code"):
        for name, mechanisms in owners.items():
            its_rows = [index for index, whose in enumerate(found.values["mechanism"]) if whose == name]
            find_names(found, column, own_name_finder(tariff, mechanisms, column), its_rows)
    return True


def shared_out(rows: list[InputRow], found: Found, tariff: Tariff) -> Iterator[InputRow]:
    """A shared line is stored for each of its mechanisms, as if the file had listed it under each."""
    known = {name: set(each.names_in("category")[0]) for name, each in _readers(found, tariff).items()}
    in_common: dict[str, list[str]] = {}
    for row in rows:
        if row.cells.get("mechanism") != _SHARED:
            yield row
            continue
        category = str(row.cells["category"])
        owners = [name for name, categories in known.items() if category in categories]
        yield from (row._replace(cells=row.cells | {"mechanism": name}) for name in owners)
        if owners[1:]:
            in_common[category] = owners
    for category, owners in in_common.items():
        notice = f"each line of {category} counts for {' and for '.join(owners)}. A mechanism column would part them."
        found.findings.notices.append(f"{found.block.sheet.place}: {notice}")

"""A formula may say billed_ccf, or the like, for a figure that every book knows by a name with therms in it."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import NamedTuple

from accounts.formulas.syntax import Node
from accounts.settings.units import GasUnit, other_names


class Meant(NamedTuple):
    name: str
    unit: GasUnit


def names_by_unit(ours: Collection[str], own: Collection[str], book: GasUnit) -> dict[str, Meant]:
    """The analyst's `own` names come first."""
    found = {other: Meant(name, unit) for name in ours for other, unit in other_names(name, book).items()}
    return {other: meant for other, meant in found.items() if other not in own}


def in_our_names(node: Node, names: Mapping[str, Meant], book: GasUnit) -> Node:
    """A name in a unit that cannot be converted is left, to be refused."""
    meant = names.get(node.text) if node.kind == "name" else None
    if meant is None or meant.unit not in book.kin:
        return replace(node, parts=tuple(in_our_names(part, names, book) for part in node.parts))
    ours = replace(node, text=meant.name)
    if meant.unit == book:
        return ours
    factor = Node("number", f"{meant.unit.per(book):f}", node.at)
    return Node("brackets", "", node.at, (Node("arithmetic", "*", node.at, (ours, factor)),))

"""An analyst's names and calls, in words that are close enough to find them by in book.toml."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING

from accounts.chart.titles import in_words
from accounts.settings.units import GasUnit

if TYPE_CHECKING:
    from accounts.formulas.syntax import Node

# Our own volumes say therms in any book. A name that the analyst made up keeps the unit that it was given.
_OUR_VOLUMES = re.compile(
    r"(billed|unbilled|calendar|forecast|annual|weather_adjustment|new_customer|shifted_in|shifted_out)_therms"
)
_NAME = re.compile(r"\w+")
_CALL = re.compile(r"(\S+?)((?:, | ).*)?")
_SUMS = {"YTD": "for the year to date", "YTD_BEFORE": "for the year to the month before"}
_SIGNS = {"*": "×"}


@lru_cache(4096)
def own_in_words(written: str, unit: GasUnit) -> str:
    """A name or a formula as it is stored, without spaces, and any words of ours after it."""
    found = _CALL.fullmatch(written)
    if found is None:
        return written
    own, ending = found[1], found[2] or ""
    if _NAME.fullmatch(own):
        return _name(own, unit) + ending
    from accounts.formulas.parsing import parse  # every report loads this module, and few show a formula

    tree = parse(own).tree
    return _words(tree, unit) + ending if tree else written


def _name(name: str, unit: GasUnit) -> str:
    words = in_words(name).strip() or name if "_" in name else name
    return unit.worded(words) if _OUR_VOLUMES.fullmatch(name) else words


def _words(node: "Node", unit: GasUnit) -> str:
    if node.is_ours:
        return _call(node, unit)
    parts = [_words(part, unit) for part in node.parts]
    if node.kind == "name":
        return _name(node.text, unit)
    if node.kind in ("call", "brackets"):
        return f"{node.text}({'; '.join(parts)})"
    if node.kind == "percent":
        return f"{parts[0]}%"
    return f" {_SIGNS.get(node.text, node.text)} ".join(parts) if len(parts) == 2 else node.text + "".join(parts)


def _call(call: "Node", unit: GasUnit) -> str:
    of = call.parts[0].unbracketed
    words = _words(of, unit)
    if of.kind not in ("name", "number", "call") or (call.text == "PRIOR" and of.is_ours):
        words = f"({words})"
    if call.text == "PRIOR":
        first = _words(call.parts[1], unit)
        return f"prior {words}" if first == "0" else f"prior {words} (at first {first})"
    if call.text == "ALL_GROUPS":
        return f"{words}, all groups"
    return f"{words}{',' if of.text == 'ALL_GROUPS' else ''} {_SUMS[call.text]}"

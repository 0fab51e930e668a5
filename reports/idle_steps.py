"""Steps that are stored for the next close to read, and that no input can make other than zero. People see none."""

from collections.abc import Callable

from accounts.chart.sub_accounts import CLOSING
from ledger.branches import is_zero
from ledger.figures import LEAVES, ZERO, Formula

_WRITE_OFFS = ("written off", "write-off")


def may_be_idle(subject: str, label: str, value: str) -> bool:
    """A write-off, of a filing that may have no test; or a replayed balance, of a sub-account that may not be open."""
    return value == "0.00" and (label in _WRITE_OFFS or (" " in subject and label.startswith(f"{CLOSING}, ")))


def without(formula: Formula, is_idle: Callable[[Formula], bool]) -> Formula:
    """The same amount, without those of its steps, and without a step that is taken from itself."""
    operation = formula[0]
    if operation in LEAVES:
        return ZERO.formula if operation == "step" and is_idle(formula) else formula
    parts = [without(part, is_idle) for part in formula[1:]]
    kept = [part for part, was in zip(parts, formula[1:], strict=True) if is_zero(was) or not is_zero(part)]
    if operation == "-" and parts[0] == parts[1] and parts[0][0] == "step":
        return ZERO.formula
    if operation not in ("+", "-", "sum", "negate") or len(kept) == len(parts):
        return operation, *parts
    if not kept:
        return ZERO.formula
    if operation == "-" and kept[0] is not parts[0]:
        return "negate", kept[0]
    return kept[0] if len(kept) == 1 else ("sum", *kept)

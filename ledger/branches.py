"""The choices in a stored formula: which branch each took, and the tests that decided it."""

from ledger.figures import COMPARISONS, LEAVES, ZERO, Formula, value_of

Test = Formula
LIMITS = ("min", "max")
_OPPOSITE = {"=": "<>", "<>": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">"}
_FIXED = ("number", "tariff")


def is_zero(formula: Formula) -> bool:
    """The constant, and not a figure that happens to be zero."""
    return tuple(formula) == ZERO.formula


def unguarded(formula: Formula) -> Formula:
    """A `quotient` that has something to divide by, as the plain division that it is."""
    if formula[0] == "if" and formula[3][0] == "/" and formula[3][2] == formula[1]:
        is_a_guard = is_zero(formula[2]) and is_zero(formula[4])
        return formula[3] if is_a_guard and _holds((">", *formula[1:3])) else formula
    return formula


def as_when(formula: Formula) -> Formula:
    """Our own "if" in the form of an analyst's. The figure that is tested comes before its threshold."""
    if formula[0] != "if":
        return formula
    left, right = formula[1:3]
    test = ("<", right, left) if left[0] in _FIXED and right[0] not in _FIXED else (">", left, right)
    return "when", test, *formula[3:]


def as_it_fell(formula: Formula) -> tuple[Formula, list[Test]]:
    """The formula without the branches that were not taken, and the true tests that chose the others."""
    reasons: list[Test] = []

    def taken(part: Formula) -> Formula:
        if part[0] == "if":
            part = as_when(unguarded(part))
        if part[0] in LEAVES:
            return part
        if part[0] == "when":
            if (holds := _holds(part[1])) is None:
                return part
            for reason in _deciding(part[1], holds):
                _add(reasons, (reason[0], *map(taken, reason[1:])))
            return taken(part[2 if holds else 3])
        inner = [taken(each) for each in part[1:]]
        if part[0] in ("+", "-") and is_zero(inner[1]) and not is_zero(part[2]):
            return inner[0]
        if part[0] not in LIMITS:
            inner = [_binding(each) if _has_two_limits(each) else each for each in inner]
        return part[0], *inner

    return taken(formula), reasons


def _has_two_limits(formula: Formula) -> bool:
    return formula[0] in LIMITS and any(part[0] in LIMITS for part in formula[1:]) and _holds(formula) is not None


def _binding(formula: Formula) -> Formula:
    """Limits on limits, in the middle of other arithmetic, are too much to read. This is the figure that they leave."""
    if formula[0] not in LIMITS:
        return formula
    return _binding(next(part for part in formula[1:] if value_of(part) == value_of(formula)))


def _holds(test: Test) -> bool | None:
    """None where it cannot be worked out from its leaves."""
    try:
        return bool(value_of(test))
    except (ZeroDivisionError, KeyError):
        return None


def _deciding(test: Test, holds: bool) -> list[Test]:
    """Comparisons that are true, and are enough to make the test come out as it did."""
    if test[0] in ("and", "or"):
        parts = [part for part in test[1:] if _holds(part) == holds]
        needs_all = holds == (test[0] == "and")
        return [reason for part in (parts if needs_all else parts[:1]) for reason in _deciding(part, holds)]
    if test[0] not in COMPARISONS:
        test = ("<>", test, ZERO.formula)
    return [test if holds else (_OPPOSITE[test[0]], *test[1:])]


def _add(reasons: list[Test], reason: Test) -> None:
    """In a table of bands, a figure that has reached one band needs no word of those before it."""
    if reasons and reasons[-1][:2] == reason[:2] and reason[0] not in ("=", "<>"):
        before = reasons[-1][2]
        if value_of(before) == value_of(reason[2]) or _holds((reason[0], reason[2], before)):
            reasons.pop()
    reasons.append(reason)

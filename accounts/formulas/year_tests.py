"""The annual steps that test a year. What they take is taken for good, so no month may be tested twice."""

from collections.abc import Iterator

from accounts.formulas.declared import ACTING, TESTS, WithFormulas
from accounts.formulas.syntax import Node
from ledger.months import Month


def _trees(terms: WithFormulas, as_of: Month) -> dict[str, Node]:
    return {key.lower(): formula.tree for key, step in terms.annual.items() if (formula := step.value(as_of))}


def of_the_tests(terms: WithFormulas, as_of: Month) -> set[str]:
    """The tests, and every name that they rest on."""
    needed = set(TESTS)
    for name, tree in reversed(_trees(terms, as_of).items()):
        if name in needed:
            needed |= tree.names()
    return needed


def not_in_proportion(terms: WithFormulas, as_of: Month) -> Iterator[str]:
    """The tests that may take another amount from a year in two parts than from the whole of it."""
    degrees: dict[str, int | None] = {"year_balance": 1}
    for name, tree in _trees(terms, as_of).items():
        degrees[name] = _degree(tree, degrees)
        if name in TESTS and degrees[name] != 1:
            yield name


def _degree(node: Node, degrees: dict[str, int | None]) -> int | None:
    """1 where it is in proportion to the months' sums, 0 where it has none of them, and None for anything else."""
    if node.kind in ("number", "name"):
        return degrees.get(node.text, 0)
    if node.is_year_to_date:
        return 1 if node.text == "YTD" else None
    parts = [_degree(part, degrees) for part in node.parts]
    if all(part == 0 for part in parts):
        return 0
    if node.text in ("*", "/", "ROUND"):
        return 1 if parts == [1, 0] or (node.text == "*" and parts == [0, 1]) else None
    adds_up = node.kind in ("brackets", "sign", "percent", "arithmetic") or node.text == "ALL_GROUPS"
    return 1 if adds_up and set(parts) == {1} else None


def shared_with_the_tests(terms: WithFormulas, as_of: Month) -> Iterator[tuple[str, str]]:
    """Each other acting step, with a step of the tests whose YTD it rests on."""
    testing, sums = of_the_tests(terms, as_of) - set(TESTS), dict[str, str]()
    for name, tree in _trees(terms, as_of).items():
        if name in testing and any(node.is_year_to_date for node in tree.walk()):
            sums[name] = name
        elif name not in TESTS and (through := sorted(tree.names() & sums.keys())):
            sums[name] = sums[through[0]]
            if name in ACTING:
                yield name, sums[name]

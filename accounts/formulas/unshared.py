"""Finding one amount of the whole company's that each of several groups defers as its own."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from accounts.calculation.month import Calculation
from accounts.formulas.declared import DEFERRED, WithFormulas
from accounts.formulas.month_inputs import own_label, value_in
from accounts.formulas.syntax import Node
from ledger.months import Month

# Equal shares may add up to a little more than the whole, as with a gross-up.
_TOO_MANY_TIMES = Fraction(3, 2)


class _Part(NamedTuple):
    """What is known of a formula from book.toml alone."""

    weight: Fraction = Fraction()  # of the amount in it; none where that cannot be told
    constant: Fraction | None = None


def counted_by_each_group(calc: Calculation, terms: WithFormulas) -> Iterator[str]:
    groups = [account.name for account in terms.running_accounts(calc.month)]
    if len(groups) < 2:
        return
    for key, each in terms.inputs.items():
        amount = calc.working.or_nothing(terms.name, own_label(key))
        if each.by not in ("month", "invoice") or each.unit != "money" or not amount.value:
            continue
        weight, *others = {abs(_weight(terms, group, key.lower(), calc.month)) for group in groups}
        if not others and weight <= 1 and weight * len(groups) >= _TOO_MANY_TIMES:
            yield (
                f"{terms.name}: {key} is one amount of {amount.decimal(2):,f}, and each of its {len(groups)} groups "
                f"defers it unshared, so it is counted {len(groups)} times. Give each group its share."
            )


def _weight(terms: WithFormulas, group: str, amount: str, month: Month) -> Fraction:
    known = {amount: _Part(weight=Fraction(1))}
    for name in terms.names_read:
        if setting := terms.value_of(group, name):
            known[name] = _Part(constant=value_in(setting, month).figure.value)
    for key, step in terms.monthly_steps.items():
        if formula := step.value(month):
            known[key.lower()] = _part(formula.tree, known)
    return known.get(DEFERRED, _Part()).weight


def _part(node: Node, known: dict[str, _Part]) -> _Part:
    if node.kind == "number":
        return _Part(constant=Fraction(Decimal(node.text)))
    if node.kind == "name":
        return known.get(node.text, _Part())
    if node.kind == "brackets" or node.text in ("ROUND", "YTD"):
        inner = _part(node.parts[0], known)
        return _Part(inner.weight) if node.kind == "call" else inner
    if node.kind in ("sign", "percent"):
        return _times(
            _part(node.parts[0], known), {"+": Fraction(1), "-": Fraction(-1)}.get(node.text, Fraction(1, 100))
        )
    if node.kind != "arithmetic":
        return _Part()
    left, right = (_part(part, known) for part in node.parts)
    if node.text == "/":
        return _times(left, 1 / right.constant) if right.constant else _Part()
    if node.text == "*":
        return _times(left, right.constant) if left.constant is None else _times(right, left.constant)
    return _Part(left.weight + right.weight if node.text == "+" else left.weight - right.weight)


def _times(part: _Part, factor: Fraction | None) -> _Part:
    # A factor this long is no share, and steps that square one would never end.
    if factor is None or max(map(abs, factor.as_integer_ratio())) > 10**30:
        return _Part()
    return _Part(part.weight * factor, None if part.constant is None else part.constant * factor)

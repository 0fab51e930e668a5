"""A month's cost of gas, line by line, and what a recomputation changed in it."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from accounts.mechanisms.purchased_gas.group_and_step_names import ACTUAL, EMBEDDED, GROUPS
from ledger.figures import Formula, leaves, value_of
from ledger.workings import Working
from reports.sources import Sources
from reports.step_figures import readable

CostLine = tuple[str, Decimal, bool]  # its label, its amount, and whether it is the result of those above
Parts = dict[str, list[CostLine]]
PERCENT = "percent deferred"


def _terms(formula: Formula, sign: int = 1) -> Iterator[tuple[int, Formula]]:
    """The signed parts of a sum."""
    if formula[0] in ("+", "sum", "-", "negate"):
        for at, part in enumerate(formula[1:]):
            yield from _terms(part, -sign if formula[0] == "negate" or (formula[0] == "-" and at) else sign)
    elif formula[0] == "step":
        yield sign, formula


def _group(working: Working, account: str) -> Iterator[CostLine]:
    for sign, part in _terms(working.steps[account, ACTUAL].formula):
        facility = part[2].partition(" storage ")[2]
        amount = Decimal(part[1])
        yield f"{part[3]}, {facility}" if facility else part[3], amount if sign > 0 else -amount, False
    actual, embedded, deferred = (working[account, label] for label in (ACTUAL, EMBEDDED, "deferral"))
    yield ACTUAL, actual.decimal(2), True
    yield "calendar therms", working[account, "calendar therms"].decimal(), False
    yield EMBEDDED, embedded.decimal(2), False
    yield "actual less embedded", (actual - embedded).decimal(2), True
    percent = next(
        Decimal(leaf[1]) for leaf in leaves(working.steps[account, "deferral"].formula) if leaf[0] == "tariff"
    )
    yield PERCENT, percent, False
    yield "deferred, for customers", deferred.decimal(2), False
    yield "the shareholders' share", (actual - embedded - deferred).decimal(2), False


def embedded_rate(working: Working, account: str) -> Decimal:
    """Weighted by days, if it changed in the month."""
    _, (_, rate, _), _ = working.steps[account, EMBEDDED].formula
    return readable(value_of(rate), "rate")


def _storage(working: Working, subject: str) -> Iterator[CostLine]:
    for after, closing in (("therms after injections", "closing therms"), ("cost after injections", "closing cost")):
        step, what = working.steps[subject, after], closing.split()[1]
        for at, leaf in enumerate(leaves(step.formula)):
            yield leaf[3].replace("_", " ") if at else f"opening {what}", readable(leaf[1], step.unit), False
        left = working[subject, closing]
        taken = readable((left - working[subject, after]).value, step.unit)
        yield "withdrawn therms" if what == "therms" else "value of withdrawals", taken, False
        yield closing, readable(left.value, step.unit), True


def _releases(working: Working, mechanism: str, sources: Sources) -> Iterator[CostLine]:
    for (subject, label), step in working.steps.items():
        if subject == mechanism and label.startswith("benefit of release"):
            row = sources.input(next(leaf for leaf in leaves(step.formula) if leaf[0] == "input"), working)
            revenue, full = (f"{Decimal(str(row.cells[name])):,f}" for name in ("revenue", "full_rate_revenue"))
            release = row.cells.get("reference") or label.removeprefix("benefit of ")
            yield f"benefit of {release} (revenue {revenue}; at the full rate {full})", Decimal(step.value), False
    revenue_of, benefits = (working.or_nothing(mechanism, label) for label in ("release revenue", "release benefits"))
    yield "benefits to customers", benefits.decimal(2), True
    yield "release revenue", revenue_of.decimal(2), False
    yield "kept by shareholders", (revenue_of - benefits).decimal(2), False


def parts_of(working: Working, mechanism: str, sources: Sources) -> Parts:
    """Its groups, storage facilities and releases. A month in which it did not defer has none."""
    if not working.get(f"{mechanism}.commodity", EMBEDDED):
        return {}
    parts = {group: list(_group(working, f"{mechanism}.{group}")) for group in GROUPS}
    for subject in dict.fromkeys(subject for subject, _ in working.steps):
        if subject.startswith(f"{mechanism} storage "):
            parts[subject.removeprefix(f"{mechanism} ")] = list(_storage(working, subject))
    return parts | {"capacity releases": list(_releases(working, mechanism, sources))}


def added(months: Iterable[list[CostLine]]) -> list[CostLine]:
    """Lines of one label together. One that only some months have still stands above the result that it is part of."""
    order: list[str] = []
    sums: dict[str, CostLine] = {}
    for lines in months:
        for at, (label, amount, is_result) in enumerate(lines):
            if label in sums:
                amount += sums[label][1]
            else:
                below = next((later for later, _, ends in lines[at:] if ends and later in sums), None)
                order.insert(order.index(below) if below else len(order), label)
            sums[label] = (label, amount, is_result)
    return [sums[label] for label in order if label != PERCENT]


def changed(was: Parts, now: Parts) -> Parts:
    """By how much each line moved, in the parts where any did."""
    found = {}
    for part in now | was:
        taken_back = [(label, -amount, is_result) for label, amount, is_result in was.get(part, [])]
        lines = added([now.get(part, []), taken_back])
        if any(amount for _, amount, _ in lines):
            found[part] = [(label, amount, is_result) for label, amount, is_result in lines if amount or is_result]
    return found

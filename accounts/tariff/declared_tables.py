"""A book's own input tables: those of every book, with the columns that its formulas declare."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import MONTHLY, Table
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.input_tables import INPUTS, SALES
from ledger.errors import Problem

_ADD_UP = ("money", "therms", "count")
_ABOUT_MONTHLY = "One row for each month. Give 0 where a figure is zero, and write 8.25% as 8.25."


def declared(mechanisms: Iterable[Mechanism], by: str) -> dict[str, str]:
    """What each input of that source holds. A column that every book has keeps its own kind."""
    return {
        name.lower(): SALES.kinds.get(name.lower(), each.unit)
        for mechanism in mechanisms
        for name, each in mechanism.inputs_by(by).items()
    }


def tables_of(mechanisms: list[Mechanism]) -> tuple[Table, ...]:
    by_schedule, by_month = declared(mechanisms, "schedule"), declared(mechanisms, "month")
    if not (by_schedule or by_month):
        return INPUTS
    sales = replace(
        SALES,
        one_of=tuple(dict.fromkeys([*SALES.one_of, *by_schedule])),
        # A month's figure may be repeated beside each schedule.
        optional=(*(column for column in SALES.optional if column not in by_schedule), *by_month),
        kinds={**SALES.kinds, **by_schedule, **by_month},
        not_summed=(*_not_summed(by_schedule), *by_month),
    )
    monthly = Table(
        MONTHLY,
        required=("month",),
        one_of=tuple(by_month),
        about=_ABOUT_MONTHLY,
        kinds=by_month,
        not_summed=_not_summed(by_month),
    )
    return (*(sales if table is SALES else table for table in INPUTS), *([monthly] if by_month else []))


def _not_summed(kinds: dict[str, str]) -> tuple[str, ...]:
    return tuple(column for column, kind in kinds.items() if kind not in _ADD_UP)


def declared_two_ways(mechanisms: Iterable[Mechanism]) -> Iterator[Problem]:
    first: dict[str, tuple[str, str]] = {}
    for mechanism in mechanisms:
        for name, each in mechanism.inputs.items():
            if each.by == "filing" or name.lower() in SALES.kinds:
                continue
            key = f"mechanisms.{mechanism.name}.inputs.{name}"
            unit = GAS_COSTS.kinds["amount"] if each.by == "invoice" else each.unit
            way = f'by = "{each.by}", unit = "{unit}"'
            earlier, its_way = first.setdefault(name.lower(), (key, way))
            if its_way != way:
                fault = f"has {way}, but {earlier} has {its_way}."
                yield Problem.about(key, fault, "Declare a figure that they share in the same way, or rename one.")

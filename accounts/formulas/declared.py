"""What an analyst writes under a mechanism: its inputs, its values and its steps."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import Annotated, Any, ClassVar

from accounts.calculation.mechanism_terms import Terms
from accounts.formulas.parsing import parse
from accounts.formulas.syntax import Node
from accounts.formulas.unit_names import Meant, in_our_names, names_by_unit
from accounts.settings import plain
from accounts.settings.dated import Setting, ValueSetting, read_dated
from accounts.settings.section import Section
from accounts.settings.units import THERMS, GasUnit
from ledger.errors import NotAllowed, Problem, suggest
from ledger.months import Month
from ledger.workings import Unit

UNITS: dict[str, Unit] = {
    "money": "money",
    "therms": "therms",
    "rate": "rate",
    "percent": "percent",
    "number": "factor",
}
SOURCES = ("schedule", "month", "invoice", "filing")
DEFERRED = "deferred"
# These need no declaring.
SALES_COLUMNS: dict[str, Unit] = {
    "customers": "count",
    "billed_therms": "therms",
    "unbilled_therms": "therms",
    "billed_margin": "money",
    "unbilled_margin": "money",
    "weather_adjustment_therms": "therms",
    "new_customer_therms": "therms",
    "shifted_in_therms": "therms",
    "shifted_out_therms": "therms",
}
CALENDAR = {"calendar_therms": "therms", "calendar_margin": "margin"}

# Annual steps that do something, with their labels in the workpaper.
WRITTEN_OFF, SHARED, EARNINGS_DEFERRED = "written_off", "shared", "earnings_deferred"
CAP, FLOOR, RATE = "cap", "floor", "rate"
TESTS = (WRITTEN_OFF, SHARED, EARNINGS_DEFERRED)
ACTING = (*TESTS, CAP, FLOOR, RATE)
# What annual steps can read of the filing, each with the steps that it must come below.
OF_THE_FILING: dict[str, tuple[str, ...]] = {
    "year_balance": (),
    "carried_in": (),
    "residual": (),
    "present_rate": (),
    "forecast_therms": (),
    "annual_therms": (),
    "requested": (WRITTEN_OFF, SHARED),
    "to_amortize": (*TESTS, CAP, FLOOR),
}
OUR_NAMES = (*SALES_COLUMNS, *CALENDAR, *OF_THE_FILING)

_unit = plain.one_of(*UNITS)


@dataclass(frozen=True, eq=False)
class Formula:
    text: str
    unit: Unit
    in_our_names: Node | None = None

    @cached_property
    def tree(self) -> Node:
        tree = self.in_our_names or parse(self.text).tree
        assert tree is not None, "book.toml is refused before any formula is worked"
        return tree

    def __eq__(self, other: object) -> bool:
        """Spaces, capitals and the unit change no figure."""
        return isinstance(other, Formula) and self.tree.written == other.tree.written

    def __hash__(self) -> int:
        return hash(self.tree.written)

    def __str__(self) -> str:
        return f'"{" ".join(self.text.split())}"'


def formula_text(raw: Any) -> str:
    if isinstance(raw, Decimal | int) and not isinstance(raw, bool):
        return str(raw)
    if not isinstance(raw, str):
        raise NotAllowed(f"{plain.shown(raw)} is not allowed.", 'Give a formula in quotes, such as "cost - collected".')
    return raw


def _step(raw: Any) -> Setting[Formula]:
    def as_dated(item: Any) -> dict[str, Any]:
        item = item if isinstance(item, dict) else {"formula": item}
        # Every other dated list calls it value.
        item = {"formula" if key == "value" and "formula" not in item else key: each for key, each in item.items()}
        dates = {"from": plain.day, "until": plain.day}
        parts = plain.table(item, {"formula": formula_text}, {"unit": _unit, "cite": plain.text, **dates})
        text, unit = parts.pop("formula"), UNITS.get(parts.pop("unit", ""), "money")
        return parts | {"value": text if text == plain.BLANK else Formula(text, unit)}

    items = raw if isinstance(raw, list) and raw else [raw]
    return read_dated([as_dated(item) for item in items], lambda formula: formula)


Steps = dict[str, Annotated[Setting[Formula], _step]]


class Input(Section):
    by: Annotated[str, plain.one_of(*SOURCES)]
    unit: Annotated[str, _unit] = "money"
    cite: plain.Text = ""
    each_group: Annotated[bool, plain.yes_or_no] = False

    def check(self) -> None:
        if self.each_group and self.by != "filing":
            raise NotAllowed('each_group is only for an input by "filing".', "Take it out.")

    @property
    def shown_as(self) -> Unit:
        return UNITS.get(self.unit, "money")


def spelled(name: str, among: Mapping[str, object]) -> str | None:
    """Names are the same in any letter case, as Excel's are."""
    return name if name in among else next((each for each in among if each.lower() == name), None)


def is_ours_declared(name: str, by: str, unit: GasUnit) -> bool:
    """To declare billed_ccf in a Ccf book is to declare billed_therms."""
    meant = names_by_unit(SALES_COLUMNS, (), unit).get(name.lower())
    return by == "schedule" and meant is not None and meant.unit in unit.kin and unit != THERMS


def summed_in(trees: Iterable[Node]) -> set[str]:
    """The argument of each YTD and YTD_BEFORE, as it is written."""
    return {node.parts[0].unbracketed.written for tree in trees for node in tree.walk() if node.is_year_to_date}


class WithFormulas(Terms):
    """Every kind may have annual steps, and the inputs and values that they read."""

    inputs: dict[str, Input] = {}
    values: dict[str, ValueSetting] = {}
    annual: Steps = {}

    # The annual steps that the kind works out itself, and so an analyst may not.
    GIVES: ClassVar[tuple[str, ...]] = ()

    def belongs_to(self, name: str, book_begins: Month, unit: GasUnit = THERMS) -> None:
        super().belongs_to(name, book_begins, unit)
        self.inputs = {key: each for key, each in self.inputs.items() if not is_ours_declared(key, each.by, unit)}
        for step in self.all_steps():
            step.dated = [
                replace(item, value=replace(item.value, in_our_names=self._in_our_names(item.value.tree)))
                for item in step.dated
            ]

    @cached_property
    def _names_by_unit(self) -> dict[str, Meant]:
        tables = (self.inputs, self.monthly_steps, self.annual, *self.value_tables())
        own = {name.lower() for names in tables for name in names}
        return names_by_unit(OUR_NAMES, own, self.unit)

    def _in_our_names(self, tree: Node) -> Node:
        return in_our_names(tree, self._names_by_unit, self.unit)

    def as_summed(self, key: str) -> str:
        """A key of `year_so_far`, as YTD's argument is written."""
        tree = parse(key).tree
        return self._in_our_names(tree).unbracketed.written if tree else key

    @property
    def monthly_steps(self) -> Mapping[str, Setting[Formula]]:
        return {}

    def all_steps(self) -> list[Setting[Formula]]:
        return [*self.monthly_steps.values(), *self.annual.values()]

    def value_tables(self) -> list[Mapping[str, Setting[Any]]]:
        """The mechanism's values, and each group's."""
        return [self.values, *(group.values for group in self.all_groups.values())]

    def has_annual(self, *names: str) -> bool:
        return any(spelled(name, self.annual) for name in names)

    @property
    def is_tested(self) -> bool:
        return self.has_annual(*TESTS)

    def inputs_by(self, source: str) -> dict[str, Input]:
        return {name: each for name, each in self.inputs.items() if each.by == source}

    def value_of(self, group: str, name: str) -> Setting[Any] | None:
        """A group's own come first."""
        for values in (self.all_groups[group].values, self.values):
            if key := spelled(name, values):
                return values[key]
        return None

    def defines(self, name: str) -> bool:
        """Whether a step or a value has the name, which then comes before a column of the sales table."""
        return bool(spelled(name, self.monthly_steps)) or any(self.value_of(group, name) for group in self.all_groups)

    def monthly_trees(self, month: Month) -> Iterator[Node]:
        if self.works_in(month):
            yield from (formula.tree for step in self.monthly_steps.values() if (formula := step.value(month)))

    def all_trees(self) -> list[Node]:
        """Of every formula, on any date."""
        return [item.value.tree for step in self.all_steps() for item in step.dated]

    @cached_property
    def names_read(self) -> set[str]:
        return {name for tree in self.all_trees() for name in tree.names()}

    def never_summed(self, year_so_far: Iterable[str], heading: str) -> list[Problem]:
        summed = summed_in(self.all_trees())
        return [
            Problem.about(f"{heading}.year_so_far.{key}", "is not in any YTD.", suggest(key, summed))
            for key in year_so_far
            if self.as_summed(key) not in summed
        ]

"""A month that was recomputed in part. The rest of it stays with the close that stored it, and it reads as a whole."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cache, cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar

from ledger.figures import LEAVES, Figure, Formula
from ledger.months import Month
from ledger.workings import Move, Step, Working

T = TypeVar("T")


class Over(NamedTuple):
    """What a part is laid over."""

    record: int  # the close that has the rest of the month
    since: Month  # the first month that was recomputed with it
    names: Sequence[str]  # the part has every step and move under these, and perhaps some other steps
    without: Sequence[Sequence[str]]  # the subject and label of each other step that no longer belongs to the month


class Layer(NamedTuple):
    """What one record holds of a month."""

    working: Working
    over: Over | None

    @classmethod
    def from_json(cls, month: str, record: int, stored: dict[str, Any]) -> "Layer":
        return cls(Working.from_json(month, record, stored), Over(**stored["over"]) if "over" in stored else None)


def is_under(names: Iterable[str]) -> Callable[[str], bool]:
    """A test of a subject or an account: whether it is one of the names, or goes on from one with a dot or a space."""
    return _begins_with(tuple(name + mark for name in names for mark in ". "))


@lru_cache(32)
def _begins_with(starts: tuple[str, ...]) -> Callable[[str], bool]:
    """Every month asks of the same subjects."""
    return cache(lambda subject: f"{subject} ".startswith(starts))


class InPart(Working):
    """It answers from its part where it can, and reads the whole month only when it is asked about the rest."""

    def __init__(
        self, part: Working, names: Sequence[str], whole: Callable[[], Working], over: Over | None = None
    ) -> None:
        self.month, self.record = part.month, part.record
        self.part, self._holds, self._read_whole, self._over = part, is_under(names), whole, over

    @cached_property
    def _whole(self) -> Working:
        return self._read_whole()

    @cached_property
    def steps(self) -> dict[tuple[str, str], Step]:  # type: ignore[override]
        return self._whole.steps

    @cached_property
    def moves(self) -> list[Move]:  # type: ignore[override]
        return self._whole.moves

    def get(self, subject: str, label: str) -> Figure | None:
        is_known = (subject, label) in self.part.steps or self._holds(subject)
        return (self.part if is_known else self._whole).get(subject, label)

    def __getitem__(self, name: tuple[str, str]) -> Figure:
        return (self.part if name in self.part.steps else self._whole)[name]

    def has_steps(self, subject_begins: str = "") -> bool:
        return self.part.has_steps(subject_begins) or self._whole.has_steps(subject_begins)

    def moves_of(self, account: str) -> list[Move]:
        return (self.part if self._holds(account) else self._whole).moves_of(account)

    def to_json(self) -> dict[str, Any]:
        return self.part.to_json() | {"over": self._over._asdict()} if self._over else super().to_json()


def part_of(working: Working) -> Working:
    return working.part if isinstance(working, InPart) else working


def stacked(layers: Sequence[Layer]) -> Working:
    """The values and moves of the month, from its layers, the newest first. Only `whole` has formulas to follow."""
    found = layers[-1].working
    for part, over in reversed(layers[:-1]):
        assert over is not None
        found = _laid_over(found, part, over)
    return found


def _laid_over(old: Working, part: Working, over: Over) -> Working:
    holds = is_under(over.names)
    own = [step for step in part.steps.values() if holds(step.subject)]
    in_place = _in_place(old.steps.values(), own, lambda step: holds(step.subject))
    steps = {(step.subject, step.label): step for step in in_place} | part.steps
    for subject, label in over.without:
        del steps[subject, label]
    return Working(part.month, part.record, steps, _in_place(old.moves, part.moves, lambda move: holds(move.account)))


def _in_place(old: Iterable[T], new: list[T], is_replaced: Callable[[T], bool]) -> list[T]:
    """The new items take, in their own order, the places of those that they replace."""
    left = iter(new)
    placed = [next(left, None) if is_replaced(each) else each for each in old]
    return [*(each for each in placed if each is not None), *left]


def whole(layers: Sequence[Layer], closes: Collection[int]) -> Working:
    """As if each layer's record had recomputed all of its months, and so held every step that refers to them."""
    if len(layers) == 1:
        return layers[0].working
    found, oldest = stacked(layers), layers[-1].working.record
    recomputed = [(over.since, part.record) for part, over in layers if over]
    newest = found.record  # `moved` is in a cycle, so it would keep `found` in memory

    def moved(formula: Formula) -> Formula:
        if formula[0] not in LEAVES:
            return [formula[0], *map(moved, formula[1:])]
        if formula[0] != "step" or (formula[5] and formula[5] not in closes):  # a filing's step stays with it
            return formula
        holder = next((record for since, record in recomputed if since <= formula[4]), formula[5] or oldest)
        holder = None if holder == newest else holder
        return formula if holder == formula[5] else [*formula[:5], holder]

    steps = {name: Step(*step[:-1], moved(step.formula)) for name, step in found.steps.items()}
    return Working(found.month, found.record, steps, found.moves)

"""The arithmetic that a month is computed by. A closed month keeps its own when a later release changes a rule."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from ledger.release import ARITHMETIC

Rule = TypeVar("Rule", bound=Callable[..., Any])


@dataclass(frozen=True, eq=False)
class Arithmetic:
    number: int
    # For each of today's rules that was another then, the one that it superseded.
    superseded: Mapping[Callable[..., Any], Callable[..., Any]] = field(default_factory=dict)

    def rule(self, todays: Rule) -> Rule:
        return cast(Rule, self.superseded.get(todays, todays))


TODAYS = Arithmetic(ARITHMETIC)

"""How far a long piece of work has come."""

from collections.abc import Callable, Collection, Iterator
from typing import TypeVar

Progress = Callable[[int, int], None]  # is told what is done, and of how much
Item = TypeVar("Item")
_WHOLE = 1000


def part_of(progress: Progress | None, start: int, end: int) -> Progress | None:
    """For a part of the work that runs from one percentage of it to another."""
    if progress is None:
        return None
    return lambda done, size: progress((start * size + (end - start) * done) * _WHOLE // (100 * size), _WHOLE)


def paced(items: Collection[Item], progress: Progress | None, start: int = 0, end: int = 100) -> Iterator[Item]:
    """The items, with each reported once it is dealt with."""
    tell = part_of(progress, start, end)
    for done, item in enumerate(items, 1):
        yield item
        if tell:
            tell(done, len(items))

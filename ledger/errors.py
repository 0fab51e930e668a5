"""The one error that users see, and a way to gather all of its causes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, Self

MOST_LISTED = 50
_SHOWN = 66  # characters of a line that a caret points into


@dataclass(frozen=True)
class NextStep:
    """A remedy that is one of Trueup's own actions.

    `words` give it as a command. A front with no commands words it from `action`, a method of `Book`, and `options`.
    An option whose value the user has yet to give is True.
    """

    words: str
    action: str
    options: Mapping[str, object] = field(default_factory=dict)

    def __str__(self) -> str:
        return self.words


Remedy = str | NextStep


class Cells(NamedTuple):
    """Where in a user's file a problem is. Rows and columns are numbered from 1, as a spreadsheet shows them."""

    file: str
    sheet: str = ""  # empty for a text file
    rows: tuple[int, ...] = ()  # none, for whole columns or the whole sheet
    columns: tuple[int, ...] = ()  # none, for whole rows


class Answer(NamedTuple):
    """One way to settle a question about a file for good: a key of `[import]` in book.toml, and its whole value."""

    when: str  # "If they are credits"
    key: tuple[str, ...]
    value: object
    line: str  # the two as TOML


class Problem(str):
    """What is wrong, what to do, and where. It is text, so it prints as one message, and it keeps the three apart.

    Only a `NextStep` may name a command or a flag.
    """

    cause: str
    remedy: Remedy
    place: str
    cells: Cells | None = None
    answers: tuple[Answer, ...] = ()
    otherwise: str = ""  # what to do where none of its answers fits
    in_formula: tuple[str, int] | None = None  # a formula's text, and how far into it the mistake is
    fault: str = ""  # the cause without its subject, where that is the place

    def __new__(cls, cause: str, remedy: Remedy = "", place: str = "") -> Self:
        located = f"{place}: {cause}" if place else cause
        problem = super().__new__(cls, f"{located} {remedy}" if remedy else located)
        problem.cause, problem.remedy, problem.place = cause, remedy, place
        return problem

    @classmethod
    def about(cls, place: str, fault: str, remedy: Remedy = "") -> Self:
        """One whose cause has its place for its subject, as in "groups.small is missing." The place is said once."""
        problem = cls(f"{place} {fault}", remedy)
        problem.place, problem.fault = place, fault
        return problem

    def within(self, formula: str, at: int) -> "Problem":
        """With the formula shown, and a caret under that character."""
        problem = str.__new__(Problem, f"{self}\n{with_caret(formula, at)}")
        vars(problem).update(vars(self), in_formula=(formula, at))
        return problem

    def at(self, cells: Cells) -> Self:
        self.cells = cells
        return self


def with_caret(text: str, at: int) -> str:
    """Two indented lines: the text about that character, and a caret under it."""
    start = max(at - _SHOWN // 2, 0) if len(text) > _SHOWN else 0
    before, after = "..." if start else "", "..." if start + _SHOWN < len(text) else ""
    shown = "".join(each if each.isprintable() else " " for each in text[start : start + _SHOWN])
    return f"      {before}{shown}{after}".rstrip() + f"\n      {' ' * (len(before) + at - start)}^"


class NotAllowed(ValueError):
    """A value that cannot be used. Whoever knows where it stands makes a `Problem` of it."""

    def __init__(self, cause: str, remedy: Remedy = "") -> None:
        super().__init__(Problem(cause, remedy))
        self.cause, self.remedy = cause, remedy


class Refused(Exception):
    """Nothing was done. Each of `problems` says where, what is wrong and what to do."""

    def __init__(self, heading: str, problems: Iterable[str] = (), *, remedy: Remedy = "", place: str = "") -> None:
        """With no problems, the heading is the one cause, and `remedy` and `place` are its own."""
        self.heading = heading if isinstance(heading, Problem) else Problem(heading, remedy, place)
        listed = [each if isinstance(each, Problem) else Problem(each) for each in dict.fromkeys(problems)]
        lines = [self.heading, *(f"  - {problem}" for problem in listed[:MOST_LISTED])]
        if len(listed) > MOST_LISTED:
            lines.append(f"  ... and {len(listed) - MOST_LISTED:,} more")
        super().__init__("\n".join(lines))
        self.problems: list[Problem] = listed or [self.heading]

    @property
    def listed(self) -> list[Problem]:
        """Those under its heading. There are none where that is its one cause."""
        return [] if self.problems == [self.heading] else self.problems

    def at(self, cells: Cells) -> Self:
        """For one whose heading is its one cause."""
        self.heading.at(cells)
        return self


class Unusable(Refused):
    """The database failed, which whoever keeps it needs to know."""


def refuse_if(problems: Sequence[str], heading: str) -> None:
    if problems:
        raise Refused(heading, problems)


def suggest(found: str, known: Iterable[str]) -> str:
    """The advice that ends a message about an unknown name. It never offers that name itself."""
    from difflib import get_close_matches  # every command loads this module, and few have a name to suggest

    names = sorted(set(known) - {found})
    if not names:
        return "There are none."
    by_look = {_as_it_looks(name): name for name in reversed(names)}
    nearest = get_close_matches(_as_it_looks(found), by_look, n=1, cutoff=0.6)
    guess = f"Did you mean {by_look[nearest[0]]}? " if nearest else ""
    if same := by_look.get(_as_it_looks(found)):
        differs = "Capitals count" if same.lower() == found.lower() else "It has a space or a hidden character"
        guess = f"{differs}: type it as {same}. "
    return f"{guess}Allowed: {', '.join(names[:20])}{' and others' if len(names) > 20 else ''}."


def _as_it_looks(name: str) -> str:
    return "".join(filter(str.isprintable, " ".join(name.lower().split())))


def first_few(names: Sequence[object], most: int) -> str:
    listed = ", ".join(map(str, names[:most]))
    return f"{listed} and {len(names) - most:,} more" if len(names) > most else listed


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"

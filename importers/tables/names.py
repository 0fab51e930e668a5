"""From the names in a file to the book's schedules, categories, accounts and facilities. None is guessed."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from difflib import SequenceMatcher

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.chart.ferc_accounts import as_a_number
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from accounts.tariff.company import ImportMap
from importers.files.cells import Cell, Number
from importers.questions import answer, question
from importers.tables.heading_forms import squashed
from ledger.errors import Answer, Cells, NotAllowed, Problem, refuse_if, suggest

IGNORED = "(ignored)"
_SCHEDULE = re.compile(
    r"(rate[\s_-]*)?((schedule|sched|sch)\b\.?|schedule|sched|sch)?[\s_-]*(no\.?|#)?\s*", re.IGNORECASE
)


class Unsettled(NotAllowed):
    """A name that a line of `[import]` could settle. `meanings` are what it may be, where that is known."""

    def __init__(self, cause: str, remedy: str, meanings: Iterable[str] = ()) -> None:
        super().__init__(cause, remedy)
        self.meanings = sorted(meanings)


def _without_the_word_schedule(name: str) -> str:
    return as_a_number(_SCHEDULE.sub("", name, count=1).lower())


def _without_punctuation(name: str) -> str:
    """Digits keep theirs: 50.3 is not 503."""
    return name if re.search(r"\d[\W_]+\d|^\W", name) else squashed(name)


class Finder:
    """Called with a name, it gives ours, or raises `NotAllowed`."""

    def __init__(
        self, what: str, known: Iterable[str], theirs: Mapping[str, str] | None = None, advice: str = ""
    ) -> None:
        self.known, self._what, self._advice = list(known), what, advice
        self._names = {name: name for name in self.known} | dict(theirs or {})
        self._mapping, self._maps, self._ignores = ImportMap(), "", ""
        forms: list[Callable[[str], str]] = [str, str.lower, as_a_number]
        forms += [_without_the_word_schedule, _without_punctuation] if what == "schedule" else [_without_punctuation]
        self._written: dict[Callable[[str], str], dict[str, list[str]]] = {}
        for form in forms:
            self._written[form] = defaultdict(list)
            for name in self._names:
                self._written[form][form(name)].append(name)

    def settled_by(self, mapping: ImportMap, maps: str, ignores: str = "") -> "Finder":
        """Names the keys of `[import]` that map a name, and that pass over one."""
        self._mapping, self._maps, self._ignores = mapping, maps, ignores
        return self

    def alike(self, name: str) -> list[str]:
        """The names that it could be, by the strictest reading that gives any."""
        return next(filter(None, (written.get(form(name)) for form, written in self._written.items())), [])

    def _meanings(self, names: Iterable[str]) -> set[str]:
        return {self._names[name] for name in names}

    def __call__(self, name: str) -> str:
        alike = self.alike(name)
        meanings = self._meanings(alike)
        if len(meanings) > 1:
            raise Unsettled(f"could be {' or '.join(alike)}.", "Write the one that is meant.", meanings - {IGNORED})
        if not meanings:
            raise self.unknown(name)
        return meanings.pop()

    def unknown(self, name: str) -> Unsettled:
        allowed = [written for written, ours in self._names.items() if ours != IGNORED]
        return Unsettled(f"is not a known {self._what}.", f"{suggest(name, allowed)}{self._advice}")

    def in_cell(self, name: str, cell: Cell) -> str:
        """A number has lost the zeros that tell 921.10 from 921.1, or 0101 from 101."""
        alike = self._written[as_a_number].get(as_a_number(name), []) if isinstance(cell, Number) else []
        if len(self._meanings(alike)) > 1:
            cause = f"is stored as a number, so it could be {' or '.join(alike)}."
            raise NotAllowed(cause, "Format the column as text, and type or export its codes again.")
        return self(name)

    def problem(self, name: str, error: NotAllowed, subject: str, place: str, cells: Cells) -> Problem:
        """The message shows the likeliest answers, and `answers` holds them all."""
        cause = f"{subject} {error.cause}"
        if not (isinstance(error, Unsettled) and self._maps and self.known):
            return Problem(cause, error.remedy, place).at(cells)
        by_likeness = sorted(self.known, key=lambda ours: -SequenceMatcher(None, name.lower(), ours.lower()).ratio())
        maps = [self._mapping_to(name, ours) for ours in error.meanings or by_likeness]
        ignores = []
        if self._ignores:
            listed = [*getattr(self._mapping, self._ignores), name]
            ignores.append(answer("If the book does not keep it", [self._ignores], listed))
        shown = maps if error.meanings else maps[:1]
        problem = question(cause, place, cells, *shown, *ignores, otherwise=str(error.remedy))
        problem.answers = (*maps, *ignores)
        return problem

    def _mapping_to(self, name: str, ours: str) -> Answer:
        return answer(f"If it is {ours}", [self._maps], getattr(self._mapping, self._maps) | {name: ours})


def schedule_finder(tariff: Tariff) -> Finder:
    theirs = tariff.mapping.schedules | dict.fromkeys(tariff.mapping.ignore_schedules, IGNORED)
    advice = " In book.toml, [import.schedules] maps a code to one of these, and ignore_schedules passes over it."
    find = Finder("schedule", tariff.schedules(), theirs, advice)
    return find.settled_by(tariff.mapping, "schedules", "ignore_schedules")


def balancing_account_finder(tariff: Tariff) -> Finder:
    known = tariff.balancing_accounts()
    theirs = {name: ours for name, ours in tariff.mapping.accounts.items() if ours in known}
    return Finder("balancing account", known, theirs).settled_by(tariff.mapping, "accounts")


def own_name_finder(tariff: Tariff, mechanisms: Sequence[Mechanism], column: str) -> Finder:
    """For a column of a table that those mechanisms declare."""
    names = list(dict.fromkeys(name for each in mechanisms for name in each.names_in(column)[0]))
    advice = mechanisms[0].names_in(column)[1]
    if column != "category":
        return Finder(column, names, advice=f" {advice}")
    readers = [each for each in tariff.mechanisms.values() if GAS_COSTS in each.tables]
    find = Finder(column, dict.fromkeys(name for each in readers for name in each.names_in(column)[0]))
    theirs, problems = {}, []
    for name, ours in tariff.mapping.categories.items():
        try:
            theirs[name] = find(ours)
        except NotAllowed as error:
            problems.append(Problem(f"{ours} {error.cause}", error.remedy, place=f'import.categories."{name}"'))
    refuse_if(problems, "book.toml has errors:")
    theirs = {name: ours for name, ours in theirs.items() if ours in names}
    return Finder(column, names, theirs, advice=f" {advice}").settled_by(tariff.mapping, "categories")

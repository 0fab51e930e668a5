"""From the names in a file to the book's schedules, categories, accounts and facilities."""

import re
from collections.abc import Callable, Iterable, Mapping

from accounts.chart.ferc_accounts import as_a_number
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from importers.tables.headings import squashed
from ledger.errors import NotAllowed, Problem, refuse_if, suggest

IGNORED = "(ignored)"
_SCHEDULE = re.compile(
    r"(rate[\s_-]*)?((schedule|sched|sch)\b\.?|schedule|sched|sch)?[\s_-]*(no\.?|#)?\s*", re.IGNORECASE
)


def finder(
    what: str, known: Iterable[str], theirs: Mapping[str, str] | None = None, advice: str = ""
) -> Callable[[str], str]:
    """Raises `NotAllowed`, with the nearest name, for one that it does not know."""
    names = {name: name for name in known} | dict(theirs or {})
    forms: list[Callable[[str], str]] = [str, str.lower, as_a_number]
    if what == "schedule":
        forms.append(lambda name: as_a_number(name[len(_SCHEDULE.match(name)[0]) :].lower()))  # type: ignore[index]
    # Digits keep their punctuation: 50.3 is not 503.
    forms.append(lambda name: squashed(name) if not re.search(r"\d\W+\d|^\W", name) else name)

    def find(name: str) -> str:
        for form in forms:
            meanings = {ours for written, ours in names.items() if form(written) == form(name)}
            if len(meanings) == 1:
                return meanings.pop()
        allowed = [name for name, ours in names.items() if ours != IGNORED]
        raise NotAllowed(f"is not a known {what}.", f"{suggest(name, allowed)}{advice}")

    return find


def schedule_finder(tariff: Tariff) -> Callable[[str], str]:
    theirs = tariff.mapping.schedules | dict.fromkeys(tariff.mapping.ignore_schedules, IGNORED)
    advice = " In book.toml, [import.schedules] maps a code to one of these, and ignore_schedules passes over it."
    return finder("schedule", tariff.schedules(), theirs, advice)


def own_name_finder(tariff: Tariff, mechanism: Mechanism, column: str) -> Callable[[str], str]:
    """For a column of a table that the mechanism's kind declares."""
    names, advice = mechanism.names_in(column)
    mapped = tariff.mapping.categories if column == "category" else {}
    find, theirs, problems = finder(column, names), {}, []
    for name, ours in mapped.items():
        try:
            theirs[name] = find(ours)
        except NotAllowed as error:
            problems.append(Problem(f"{ours} {error.cause}", error.remedy, place=f'import.categories."{name}"'))
    refuse_if(problems, "book.toml has errors:")
    return finder(column, names, theirs, advice=f" {advice}")

"""Warnings on formulas that can be worked, but may not say what was meant."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from accounts.formulas.declared import ACTING, DEFERRED, WithFormulas
from accounts.formulas.percents import divided_by_100, made_a_fraction_twice, percent_names, without_their_sign
from accounts.settings.dated import Setting
from accounts.settings.percents import doubtful_percents

_WITH_SEPARATORS = re.compile(r"(?<![\w.])[1-9][0-9]{0,2}(,[0-9]{3})+(?![0-9])")


def doubts(terms: WithFormulas, part: str = "") -> list[str]:
    """Each begins with its key. `part` keeps only those of monthly or of annual."""
    # A monthly step may be there only to be shown, which is no news at every close.
    unread = () if part == "monthly" else _read_by_nothing(terms)
    found = [*unread, *_of_percents(terms), *_of_commas(terms)]
    return [each for each in dict.fromkeys(found) if each.startswith(f"mechanisms.{terms.name}.{part}")]


def _of_percents(terms: WithFormulas) -> Iterator[str]:
    for key, node in without_their_sign(terms):
        yield (
            f"{key}, character {node.at + 1}: {node.text} is a percent, and has no % after it, so 8.25 counts as "
            f"8.25 and not as 0.0825. Write {node.text}%."
        )
    for key, node in made_a_fraction_twice(terms):
        yield (
            f"{key}, character {node.at + 1}: {node.text} has been made a fraction, but the figure beside it treats it "
            "as a percent. Write both as percents, or both as fractions."
        )
    yield from (warning for setting in percent_values(terms) for _, warning in doubtful_percents(setting))


def percent_values(terms: WithFormulas) -> list[Setting[Any]]:
    percents = percent_names(terms) | divided_by_100(terms)
    return [setting for values in terms.value_tables() for name, setting in values.items() if name.lower() in percents]


def _of_commas(terms: WithFormulas) -> Iterator[str]:
    for step in terms.all_steps():
        for found in (found for item in step.dated for found in _WITH_SEPARATORS.finditer(item.value.text)):
            yield (
                f"{step.key}, character {found.start(1) + 1}: {found[0]} is read as separate numbers. If it is one, "
                f"write {found[0].replace(',', '')}. If not, put a space after the comma."
            )


def _read_by_nothing(terms: WithFormulas) -> Iterator[str]:
    tables: dict[str, Iterable[str]] = {"inputs": terms.inputs, "values": terms.values}
    tables |= {f"groups.{name}.values": group.values for name, group in terms.all_groups.items()}
    keys = [(f"{table}.{name}", name) for table, names in tables.items() for name in names]
    keys += [(f"monthly.{name}", name) for name in terms.monthly_steps if name.lower() != DEFERRED]
    keys += [(f"annual.{name}", name) for name in terms.annual if name.lower() not in ACTING]
    for key, name in keys:
        if name.lower() not in terms.names_read:
            acting = f" Only these act on a filing: {', '.join(ACTING)}." if key.startswith("annual.") else ""
            yield f"mechanisms.{terms.name}.{key} is in no formula, so it changes no figure.{acting}"

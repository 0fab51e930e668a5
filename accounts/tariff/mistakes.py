"""All of book.toml's mistakes at once, each with its line and a caret."""

import re
from collections.abc import Iterator
from copy import deepcopy
from typing import Any

from accounts.chart.ferc_accounts import FERC_CHART
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.toml_places import Places, Spot
from accounts.settings.toml_tables import KeyPath, parse_toml, read_section, wrong_keys
from accounts.tariff import cross_checks
from ledger.errors import Problem, Refused
from ledger.months import Month

# What is required, where the file lacks it. No cross-check depends on these.
_STAND_INS = {"cite": "-", "year_ends": 12}
_ANY_MONTH = Month("2000-01")


def all_mistakes(text: str, found: list[Problem]) -> list[Problem]:
    """`found` are those that stopped the reading. Faults between keys are only looked for after that."""
    try:
        behind = list(_behind_them(parse_toml("book.toml", text), found))
    except Refused:
        behind = []
    return located(text, list(dict.fromkeys([*found, *behind])))


def located(text: str, problems: list[Problem]) -> list[Problem]:
    """In the file's order."""
    places = Places(text)
    spots = [_spot(places, problem) for problem in problems]
    in_order = sorted(zip(problems, spots, strict=True), key=lambda pair: pair[1].line if pair[1] else 0)
    return [_shown_at(problem, spot) if spot else problem for problem, spot in in_order]


def _spot(places: Places, problem: Problem) -> Spot | None:
    if problem.place != "book.toml":
        return places.of(problem.place.partition(", character ")[0])
    if at := re.search(r"line (\d+), column (\d+)", problem.cause):
        return Spot(int(at[1]), places.lines[int(at[1]) - 1], int(at[2]) - 1)
    return places.of(problem.cause.split()[0])


def _shown_at(problem: Problem, spot: Spot) -> Problem:
    place = f"line {spot.line}" + ("" if problem.fault or problem.place == "book.toml" else f", {problem.place}")
    return Problem(problem.cause, problem.remedy, place).within(*problem.in_formula or (spot.text, spot.at))


def _behind_them(raw: dict[str, Any], found: list[Problem]) -> Iterator[Problem]:
    interest, accounts, mechanisms = (_table(raw, key) for key in ("interest", "accounts", "mechanisms"))
    for name, table in mechanisms.items():
        key = f"mechanisms.{name}"
        if mechanism := _without_its_mistakes(table):
            mechanism.belongs_to(name, mechanism.first_month or _ANY_MONTH)
            for problem in cross_checks.of_mechanism(mechanism, interest, {*FERC_CHART, *accounts}):
                under = cross_checks.under(key, problem)
                # Taking a wrong key out can make it look missing.
                if ".year_so_far" not in under.place and not any(each.place.startswith(under.place) for each in found):
                    yield under


def _table(raw: dict[str, Any], key: str) -> dict[str, Any]:
    return raw[key] if isinstance(raw.get(key), dict) else {}


def _without_its_mistakes(table: Any) -> Mechanism | None:
    kind = KINDS.get(str(table.get("kind"))) if isinstance(table, dict) else None
    if kind is None:
        return None
    # Formulas have been checked already.
    table = _STAND_INS | deepcopy(table)
    for part in {"monthly", "annual"} & table.keys():
        table[part] = dict.fromkeys(_table(table, part), "0")
    for _ in range(2):
        if mechanism := read_section(kind, table, "", []):
            return mechanism
        for path in wrong_keys(kind, table):
            _take_out(table, path)
        table = _STAND_INS | table
    return None


def _take_out(table: Any, path: KeyPath) -> None:
    if isinstance(table, dict) and path:
        if len(path) == 1 or path[0] == "inputs":
            table.pop(path[0], None)
        else:
            _take_out(table.get(path[0]), path[1:])

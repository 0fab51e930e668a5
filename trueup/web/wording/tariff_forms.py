"""The tariff's mistakes, hints and values, for someone who sees its forms and never its text."""

import re
from decimal import Decimal

from accounts.chart.titles import as_a_title
from accounts.mechanisms.lost_margin import Band
from accounts.settings.dated import describe
from accounts.settings.toml_tables import parse_toml
from accounts.settings.units import GasUnit
from accounts.tariff.rate_schedules import Block, Minimum
from ledger.errors import Problem, Refused
from trueup.web.wording.labels import as_typed

_LINE = re.compile(r"^(line \d+(, |$)|book\.toml$)")
_KEY = r'(?:mechanisms|interest|rate_schedules|riders|taxes|accounts|presentation|import)(?:\.(?:[\w-]+|"[^"]*"))+'
# What is in quotes was typed, and stays as it is.
_NAMES = re.compile(rf'(?P<key>\b{_KEY})|"[^"]*"|(?P<word>\b[a-z]+(?:_[a-z]+)+\b)')
_SYNTAX = (
    (r", without quotes( or separators)?| in quotes", ""),
    (r'\[("?[\w.-]+"?(?:, "?[\w.-]+"?)+)\]', lambda found: found[1].replace('"', "")),
    (r'such as "([^"]*)"', r"such as \1"),
    (r"\b(from|until) = (?=\d)", lambda found: f"“{found[1].capitalize()}” "),
    (r"\bbefore first_month\b", "before the first month"),
)


def without_syntax(message: str) -> str:
    """Each key goes by its label."""
    for pattern, words in _SYNTAX:
        message = re.sub(pattern, words, message)
    return _NAMES.sub(
        lambda found: _label(found[0]) if found["key"] else found[0].replace("_", " ") if found["word"] else found[0],
        message,
    )


def for_the_forms(refusal: Refused) -> Refused:
    if not refusal.listed:
        return Refused(_reworded(refusal.heading))
    is_a_count = re.fullmatch(r"book\.toml has \d+ mistakes?:", refusal.heading)
    return Refused("Nothing was saved:" if is_a_count else refusal.heading, map(_reworded, refusal.problems))


def _label(key: str) -> str:
    return "“{}”".format(as_a_title(key.replace('"', "")))


def _reworded(problem: Problem) -> Problem:
    key, in_a_formula, _ = _LINE.sub("", problem.place).partition(", character ")
    if in_a_formula and problem.in_formula:  # its names are the formula's own
        return Problem(problem.cause, problem.remedy, _label(key)).within(*problem.in_formula)
    remedy = without_syntax(str(problem.remedy))
    if problem.fault:
        return Problem.about(_label(key), without_syntax(problem.fault), remedy)
    return Problem(without_syntax(problem.cause), remedy, _label(key) if key else "")


def in_lines(value: object, unit: GasUnit) -> list[str]:
    """A value to read. Bands, blocks and rates by schedule have a line each."""
    if isinstance(value, Minimum):
        return [describe(value.fixed) + (f", plus {describe(value.rate)} a {unit.one}" if value.rate else "")]
    if isinstance(value, dict):
        return [f"Schedule {code}: {describe(rate)}" for code, rate in value.items()]
    if isinstance(value, tuple) and value and isinstance(value[0], Band):
        return [f"Savings from {each.at_least:f}% of the target: {each.percent:f}% of lost margin" for each in value]
    if isinstance(value, tuple) and value and isinstance(value[0], Block):
        return _blocks(value, unit)
    return [as_typed(value)]


def terms_in_words(offered: str) -> list[str]:
    """`offered` is one [interest] table, as a recheck offers it. Its comments say what is not certain."""
    (terms,) = parse_toml("The terms", offered)["interest"].values()
    lines = []
    for key, value in terms.items():
        dated = [f"{each['value']} from {each['from']}" for each in value] if isinstance(value, list) else [str(value)]
        lines.append(f"{as_a_title(key)}: {', '.join(dated).replace('ferc', 'FERC')}")
    comments = " ".join(line.lstrip("# ") for line in offered.splitlines() if line.startswith("#"))
    return [*lines, without_syntax(comments)] if comments else lines


def _blocks(blocks: tuple[Block, ...], unit: GasUnit) -> list[str]:
    lines, so_far = [], Decimal()
    for block in blocks:
        if block.therms:
            lines.append(f"{'Next' if so_far else 'First'} {block.therms:,f} {unit.name}: {describe(block.rate)}")
            so_far += block.therms
        else:
            lines.append((f"Over {so_far:,f} {unit.name}: " if so_far else "") + describe(block.rate))
    return lines

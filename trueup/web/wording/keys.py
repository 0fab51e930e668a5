"""The keys of book.toml and of a filing's file, where a message names them, by the labels that their forms have."""

import re
from collections.abc import Iterator
from functools import cache

from accounts.chart.titles import as_a_title
from accounts.mechanisms.kinds import KINDS
from accounts.settings.section import Section
from importers.tables.known import COMMAND_FOR
from ledger.errors import Refused
from trueup.forms.filing_form import Part
from trueup.web.wording.labels import TYPICAL_USE, filing_field, filing_part

_IN_THE_TARIFF = r"(?:mechanisms|interest|rate_schedules|riders|taxes)(?:\.[\w-]+){2,}"
# What is in quotes is the user's own, and a name with an ending is a file's.
_KEY = re.compile(
    rf'"[^"]*"|(?<![\w./\\[-])(?:(?P<whole>{_IN_THE_TARIFF})|(?P<last>[a-z]+(?:_[a-z]+)+|wacog))(?![\w-]|\.\w| = )'
)
_OF_A_GROUP = re.compile(
    r'"[^"]*"|(?<![\w./\\[-])(?P<table>groups\.[\w-]+(?:\.ordered)?)\.(?P<name>\w+)(?![\w-]|\.\w| = )(?P<goes_on> ?)'
)
_ITS_FILE = r"^[\w -]+\.toml(, line \d+)?"
_FILE = re.compile(r"\.(csv|tsv|txt|xls[xmb]?|ods|toml|html?)$")
_SYNTAX = (
    # A form's fields reach an action as a file, which its user never sees.
    (r"^([\w-]+) (\d{4}-\d\d)\.toml\b(, line \d+)?", r"The \1 filing for \2"),
    (r"(?<![\w./\\-])([\w-]+) (\d{4}-\d\d)\.toml\b(, line \d+)?", r"the \1 filing for \2"),
    (r"\[(earnings|dsm)\] is missing\. Add it, with ", lambda found: f"Under “{as_a_title(found[1])}”, fill in "),
    (r"\[(earnings|dsm)\](?= would not be used)", lambda found: f"“{as_a_title(found[1])}”"),
    (r"(groups\.\S+ is missing, and [^.]+\.) Add it\.", r"\1 Fill it in."),
    (r'with balance_as_of = "([\d-]+)"', r"out of cycle, on the balances of \1"),
    (r'with year_ended = "([\d-]+)"', r"for the year ended \1"),
    (r"\b(give|with) a later balance_as_of", r"\1 later balances"),
    (r"\buse balance_as_of", "file out of cycle"),
    (r"Give year_ended for an annual filing, or balance_as_of", "Give the year for an annual filing, or the month"),
    (r" and an empty \[earnings_refund\]", ", with [earnings_refund] ticked"),
    (r"in a file with only \[earnings_refund\]", "in a filing with only [earnings_refund] ticked"),
    (r"\badd \[earnings_refund\]", "tick [earnings_refund]"),
    (r"\[earnings_refund\]", "earnings_refund"),
    (r"\bgive replace_rate = true", "tick replace_rate"),
    (r"\bgive (\w+) = (\S+) under ordered", r"give \1 as \2, under “As ordered”"),
    (r"(Unless it has that in it, give \S+) = ", r"\1 as "),
    (r"under \[figures\],? or (under )?\[groups\.\S+\.figures\]", "under “Figures”, or under a group's own figures"),
    (r"under \[groups\.(\S+)\.figures\]", lambda found: f"under “{as_a_title(found[1])}, figures”"),
    (r"\b(\w+)(?= is not given for )", lambda found: f"“{as_a_title(found[1])}”"),
    (r'\bunless (\w+) = "?([\w-]+)"?', r"unless \1 is \2"),
    (r"\bBut annual_percent = 0", "But a rate of 0"),
    (r"\[rate_schedules\.(\S+?)\](?! to book)", r"rate schedule \1"),
    (r"\[interest\.(\S+?)\]", r"table of interest terms named \1"),
    (r"Rename it, or map it under \[import\.columns\] in book\.toml; .*", "Rename it, or take it out of the file."),
    (r"or map the file's own heading under \[import\.columns\] in book\.toml", "or say below what each heading is"),
    (r"A file's own headings are mapped under \[import\.columns\] in book\.toml", "A file may keep its own headings"),
    (r" ?In book\.toml, \[import\.\w+\] maps a (code|name) to one of these[^.]*\.", ""),
    (r"Under today's \[import\] in book\.toml", "With the answers that are saved today"),
    (r" of ignore_schedules\b", " of schedules that are left out"),
    (r"\[groups\.(\S+)\] in the filing's file", r"the group \1"),
    (r"(To pass over (it|the column)), list it in ignore_columns under \[import\]", r"\1, take it out of the file"),
)


def _kinds_of(model: type[Section]) -> Iterator[type[Section]]:
    for each in model.__subclasses__():
        yield each
        yield from _kinds_of(each)


@cache
def _keys() -> set[str]:
    """Not those that are also a column's heading, which a file must have to the letter."""
    tables = (*COMMAND_FOR, *(table for kind in KINDS.values() for table in kind.TABLES))
    keys = {key for model in _kinds_of(Section) for key in model.KEYS}
    return keys - {column for table in tables for column in table.columns}


def _label(found: re.Match[str]) -> str:
    if found["whole"] and not _FILE.search(found[0]):
        return f"“{as_a_title(found[0])}”"
    return f"“{filing_field(found[0])[0]}”" if found["last"] in _keys() else found[0]


def _without_syntax(text: str) -> str:
    for pattern, words in _SYNTAX:
        text = re.sub(pattern, words, text)
    return text


def _of_a_group(found: re.Match[str]) -> str:
    if found["name"] is None or found["name"] not in _keys():
        return found[0]
    label, part = filing_field(found["name"])[0], filing_part(Part(found["table"], []))
    return f"“{label}”, under {part}{', ' if found['goes_on'] else ''}"


def by_their_labels(text: str) -> str:
    return _KEY.sub(_label, _OF_A_GROUP.sub(_of_a_group, _without_syntax(text)))


def about_the_typical_use(refusal: Refused | None) -> Refused | None:
    """A bill impact's refusal, where it is about that field. On one bill's page, the same flag is a field Therms."""
    if refusal is None or "--therms" not in refusal.heading:
        return None
    problem = refusal.heading
    return Refused(problem.cause, remedy=problem.remedy, place=problem.place and f"“{TYPICAL_USE}”")


def in_the_forms_words(refusal: Refused, parts: list[Part]) -> Refused:
    """A filing's mistakes are worded for its file. On its form, each key goes by its label."""
    labels = {key: f"“{filing_field(key)[0]}”" for part in parts for key in part.keys}
    for part in (part for part in parts if part.path):
        labels |= {key: f"{labels[key]}, under {filing_part(part)}," for key in part.keys}
    # A key that is a plain word counts only as a sentence's subject.
    keys = "|".join(re.escape(key) if re.search("[._]", key) else f"^{key}" for key in labels)

    def reworded(message: str) -> str:
        message = _without_syntax(re.sub(_ITS_FILE, "The form", re.sub(rf"{_ITS_FILE}: ", "", message)))
        message = re.sub(rf"(?<![\w.])({keys})(?![\w]|\.\w)", lambda key: labels[key[0]], message)
        return re.sub(",([.:])", r"\1", message)

    return Refused(reworded(refusal.heading), (each if each.in_formula else reworded(each) for each in refusal.listed))

"""The keys of book.toml in a review, by the names that the Tariff page has for them. Programs get the keys."""

import re
from dataclasses import replace

from accounts.chart.titles import as_a_title
from reports.model import Table, Text

TARIFF_CHANGES = "tariff"
_AN_EDIT = re.compile(r"(?<=^Changed the tariff: )[^\s,]+(, [^\s,]+)*(?=$| and \d)")
_A_CHANGE = re.compile(r"^\S+(?= was .*, and is now )", re.DOTALL)


def with_settings_named(part: Table | Text) -> Table | Text:
    if isinstance(part, Table) and part.name == TARIFF_CHANGES:
        return replace(part, rows=[(as_a_title(str(key)), *values) for key, *values in part.rows])
    return part


def edit_in_words(summary: str) -> str:
    return _AN_EDIT.sub(lambda keys: "; ".join(map(as_a_title, keys[0].split(", "))), summary)


def finding_in_words(finding: str) -> str:
    return _A_CHANGE.sub(lambda key: f'"{as_a_title(key[0])}"', finding)

"""What book.toml has yet to say, as fields to fill in."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from accounts.settings.plain import BLANK
from accounts.settings.toml_places import Places
from accounts.settings.toml_tables import blanks, parse_toml
from accounts.tariff.book_toml import Tariff


class Blank(NamedTuple):
    key: str
    hint: str


def blanks_in(text: str) -> list[Blank]:
    places, said = Places(text), dict(_hints(text))
    spots = ((key, places.of(key)) for key in blanks(parse_toml("book.toml", text)))
    return [Blank(key, said.get(spot.line, "") if spot else "") for key, spot in spots]


def left_out(tariff: Tariff) -> list[Blank]:
    """What no close needs, but a projection or a report may ask for."""
    found = []
    if not tariff.income_tax_percent:
        found.append(Blank("income_tax_percent", "For deferred tax: 21 for 21%."))
    if tariff.fiscal_year_ends is None:
        found.append(Blank("fiscal_year_ends", "The company's last month, such as December."))
    hint = "The month in which its new rates begin, for a projection before its first filing, such as November."
    lacking = (name for name, mechanism in tariff.mechanisms.items() if not mechanism.rates_change)
    return found + [Blank(f"mechanisms.{name}.rates_change", hint) for name in lacking]


def _hints(text: str) -> Iterator[tuple[int, str]]:
    """For each line with a blank, what the comments above it and beside it say."""
    above: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        if line.lstrip().startswith("#"):
            above += [] if re.match(r"\s*#\s*(\[|[\w.\"]+ = )", line) else [line.strip(" #")]
            continue
        if f'"{BLANK}"' in line:
            beside = line.rpartition(f'"{BLANK}"')[2].partition("#")[2].strip()
            yield number, " ".join([*above, beside[:1].upper() + beside[1:]]).strip()
        above = []

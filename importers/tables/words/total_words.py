"""The words by which a row says that it is a total. A supplier's name may have them too."""

import re
from collections.abc import Iterable, Sequence

from importers.files.cells import Cell, text_of

_TOTAL = r"((grand|sub|report|control|page|running|cumulative|overall)[- ]?)?totals?"
_ABROAD = (
    r"(zwischen|gesamt|end|monats)?(summe|ergebnis)|gesamt(betrag)?|insgesamt|(sous[- ]|sub)?tota(ux|le|les|al)|somme"
    r"|suma|soma|summa|итого|合计|小计|合計|小計"
)
_FORWARD = (
    r"((balance|amount|(sub)?total) )?((carried|brought) (forward|fwd|over)|[bc]/f(wd)?|[bc]fwd)\.?"
    r"( (to|from) (the )?(\w+ )?page( \d+)?)?|übertrag|[àa] reporter"
)
_LABEL = re.compile(
    rf"[-*=>< ]*(({_TOTAL}|{_ABROAD})\b.*|.*\b((sub)?totals?|{_ABROAD})( \(.*\)| (for|of) .*)?|sum( of .*)?"
    rf"|(overall )?result|(.* )?(ttl|subtot)\.?|{_FORWARD})[-*=>< :]*|\*+",
    re.IGNORECASE,
)
# Looking for these is many times faster than the pattern.
_STEMS = "tot|sum|som|result|gesamt|ergebnis|*|ttl|fwd|/f|carried|brought|übertrag|reporter|итого|计|計"
_STEM = re.compile("|".join(map(re.escape, _STEMS.split("|"))))
_COMPANY = re.compile(
    r"total(?! (for|of) ) ?(energies\b.*|"
    r"(.* )?(inc|llc|l\.?p|ltd|limited|corp|corporation|co|company|s\.?a|se|plc|gmbh|usa|america"
    r"|gas|energy|power|petroleum|marketing|trading|services|solutions|safety|e&p)\.?)|(summa|soma|suma) .*",
    re.IGNORECASE,
)
_ITS_OWN_WORDS = re.compile(r"\b(grand |sub[- ]?)?totals?\b( for\b| of\b)?")


def may_say_total(cells: Iterable[Cell]) -> bool:
    """False only where none of them does."""
    text = "\n".join([cell for cell in cells if isinstance(cell, str)]).lower()
    return any(stem in text for stem in _STEMS.split("|"))


def says_total(cell: Cell) -> bool:
    if not isinstance(cell, str) or len(cell) >= 120 or (cell.isascii() and not _STEM.search(cell.lower())):
        return False
    return _LABEL.fullmatch(cell) is not None


def may_be_a_company(cell: Cell) -> bool:
    return bool(_COMPANY.fullmatch(text_of(cell)))


def says_subtotal(cells: Sequence[Cell]) -> bool:
    """For a row that is otherwise complete: `Subtotal`, or `Total supply` beside supply, but not `Total Gas Inc`."""
    labels = [text_of(cell).lower() for cell in cells if says_total(cell)]
    others = {"", *(text_of(cell).lower() for cell in cells)} if labels else set()
    return any(_ITS_OWN_WORDS.sub("", label).strip(" :") in others for label in labels if "total" in label)

"""The words by which a title, a heading or a footnote could change a figure's scale, sign or standing."""

import re
from functools import lru_cache
from typing import NamedTuple

from accounts.settings.units import UNITS, GasUnit
from importers.tables.words.code_words import UNIT_OF


def _any(*forms: str) -> re.Pattern[str]:
    return re.compile("|".join(forms))


def _spellings(*names: str) -> str:
    return "|".join(word for word, unit in UNIT_OF.items() if unit.name in names)


def _naming(unit: GasUnit) -> re.Pattern[str]:
    """Alone, therms is only the name of a figure, and two letters may be anything: Dt is also a date."""
    words = _spellings(unit.name)
    forms = [
        rf"\b(in|(thousands?|millions?|000s?)( of)?|(units?|uom) ?[:=]) ?\b({words})\b",
        rf"[(\[]({words})[)\]]",
    ]
    if unit.name != "therms":
        long = "|".join(word for word in words.split("|") if len(word) > 2)
        forms += [rf"\b({long})\b", rf"\b((un)?billed|volumes?|usage|sales|forecast|qty)[ ,-]+({words})$"]
    if unit.name == "dekatherms":
        forms.append(r"\b(mm?(dths?|dkts?)|mdt|mdk|bbtu)\b")
    return _any(*forms)


_GAS, _NOT_THERMS = _spellings(*UNITS), _spellings(*UNITS.keys() - {"therms"})
_MONEY = r"(?:\$|\busd|\bdollars)"
_THOUSANDS = _any(
    rf"\bthousands\b|(\bin|\$) ?thous(and)?\b|\bthousand (us )?(dollars|usd|{_GAS})\b",
    r"(\$ ?['’,]?|usd ?['’]?|(?<!\d)['’]|\(|\bin )000(?![\d,.]?\d|\) ?\d)|(?<![\d,.])000(['’]?s\b| omitted)",
    r"(\bx|×|\bin|\bunits of) ?\$?1[,. ]?000(?![,. ]?\d)|(?<![\d,.])1,?000['’]?s\b|\((\$1,?000|thousand|k)\)",
    rf"{_MONEY} ?k\b|(?<![\d.])\bk ?(\$|usd\b|therms)|\b(in k|tusd|teur|tsd|tausend|milliers|en miles|miles de)\b",
    r"\bm ?(dth|dkt|dk|dt|therm)s?\b|\bbbtu\b|\b(scal(e|ing)( factor)?|divisor)[:= ]+1,?000(?![,\d])|^000( 000)*$",
)
_MILLIONS = _any(
    rf"\bmillions\b|(\bin|\$|\busd) ?million\b|\bmillion (us )?(dollars|usd|{_GAS})\b",
    r"\(million\)",
    r"(?<![\d.])\b(mm ?\$|musd\b|mio\b|millionen|millones|in mm\b(?!/))|\$ ?(mm|mn|mil)\b|\bmm ?(dth|dkt|therm)s?\b",
)
_EITHER = _any(rf"{_MONEY} ?m\b|(?<![\d.])\bm ?\$")  # M is a thousand to some, and a million to others
_OTHER_SCALES = {"billions": "billions", "in hundreds": "hundreds", "in cents": "cents"}
_UNITS = {name: _naming(unit) for name, unit in UNITS.items()}
_PER = re.compile(r"(?:\bper|/) ?([a-z]+)")
_IN_CENTS = _any(r"\b(cents|mills)\b|¢")
_OTHER_UNITS = _any(r"\b(mmcf|bcf|gj|gigajoules?|[km]wh|m3|cubic (feet|met(er|re)s))\b")
_OTHER_MONEY = _any(
    r"\b(cad|cdn|eur|teur|euros?|gbp|mxn|pesos|aud|chf|jpy|sterling)\b|\b(c|ca|can)\$|[€£¥]",
    r"\bcanadian (dollars?|funds|currency|\$)|\b(foreign|local|transaction) currency",
)
_SIDE = r"(credits?|debits?|cr|dr|costs?|expenses?|revenues?|refunds?|income|sales|payments?|charges?|collections?)"
_SIGN = _any(
    rf"\b{_SIDE}\b[a-z ]{{0,30}}\b(brackets?|bracketed|parenthes[ei]s|in red|(as|are|is|shown) (a )?(posi|nega)tive)",
    rf"\b(brackets?|parenthes[ei]s|negatives?|positives?|minus|red)\b[a-z =]{{0,30}}\b{_SIDE}\b",
    rf"\b{_SIDE} (posi|nega)tive|\bsigns? (is |are )?(reversed|flipped|inverted|convention|omitted)",
    r"\b(reversed?|opposite) signs?\b|\babsolute (values?|amounts?)|\bunsigned\b",
    r"\((over|under|un ?favou?rable|favou?rable|credits?|debits?|cr|dr|income|expense)\)",
)
_AHEAD = _any(
    r"\bbudget(s|ed)?\b(?! (billing|bill|pay))|\b(re)?forecast(s|ed)?\b|\bfcst\b|\bproject(ed|ions?)\b|\boutlook\b",
    r"^plan(ned)?$|\b(annual|operating|business|financial) plan\b|\b(presupuesto|prognose|prévisions?|haushalt)\b",
    r"^estimate[sd]?$",
)
_NOT_FINAL = _any(
    r"(?<!bank )(?<!sight )\bdraft\b|\bpro[- ]?forma\b|\bscenario\b(?!:? actual)|\bwhat[- ]if\b|\bsimulat(ed|ion)\b",
    r"\b(unposted|not (yet )?posted|superseded|obsolete|do not (use|post|import|book)|test (data|run)|entwurf)\b",
    r"^(void(ed)?|cancell?ed|rejected|deleted|parked|proposed)( (invoices|items|entries|lines|bills))?$",
    r"^(prior|previous|last) (year|version)( actuals?)?$",
)
_RUNNING = _any(r"\bcumulative\b|\brunning totals?\b")
SO_FAR = _any(r"\b[yq]td\b|\b(year|quarter)[- ]to[- ]date\b|\b(twelve|12|three|3|six|nine) months end")
SUMMARY = _any(r"\b(summary|summarized|recap(itulation)?|pivot|zusammenfassung|resumen|sommaire)\b|^totals? by\b")
# A quantity or a price in a sentence says nothing of the table.
_IN_PASSING = _any(
    rf"(\bper |/ ?)(thousand|million|mm?dth|{_NOT_THERMS}|gj)\b",
    r"\bdkt\b\.? ?(nos?\b|#|[a-z]{1,4}[- ]?\d+-\d|[a-z]{1,2}[- ]?\d{3}|(?!(19|20)\d\d\b)\d{2,}-\w)",  # a docket
    r"(?<![-/\d,.a-z])(?!(19|20)\d\d\b|1,?000\b)[1-9][\d,.]* "
    rf"(thousand|million|mdths?|{_NOT_THERMS}|gj)\b",
)
_OF_MONEY, _OF_GAS = (
    _any(r"\$|\b[kmt]?usd|dollars|in cents"),
    _any(rf"therms?\b|dth|btu|[cm]cf\b|\bm?({_NOT_THERMS})\b|volumes?\b"),
)

# "Gas volumes and costs, in thousands" names gas, but is not about gas alone.
_OF_GAS_ALONE = _any(rf"(thousands?|millions?|000s?) (of )?({_GAS})\b|\bm+ ?(dt|dk|therm)|bbtu")


class Said(NamedTuple):
    """What a text may say of the figures near it."""

    scales: tuple[str, ...]  # each that it may mean
    of_money: bool  # whether the scale may be that of dollars
    of_gas: bool
    units: tuple[GasUnit, ...]
    other_unit: bool
    other_money: bool
    sign: bool
    ahead: bool  # a budget or a forecast
    not_final: bool
    running: bool


@lru_cache(maxsize=4096)
def said_by(text: str) -> Said:
    text = _IN_PASSING.sub(" ", text[:1000].casefold().replace("_", " ")).strip(" *:-")
    scales = [scale for words, scale in _OTHER_SCALES.items() if words in text]
    if _THOUSANDS.search(text) or _EITHER.search(text):
        scales.append("thousands")
    if _MILLIONS.search(text) or _EITHER.search(text):
        scales.append("millions")
    money, gas = bool(_OF_MONEY.search(text)), bool(_OF_GAS.search(text))
    units = tuple(UNITS[name] for name, words in _UNITS.items() if words.search(text))
    return Said(
        scales=tuple(scales),
        of_money=money or not _OF_GAS_ALONE.search(text),
        of_gas=gas or not money,
        units=units,
        other_unit=bool(_OTHER_UNITS.search(text)),
        other_money=bool(_OTHER_MONEY.search(text)),
        sign=bool(_SIGN.search(text)),
        ahead=bool(_AHEAD.search(text)),
        not_final=bool(_NOT_FINAL.search(text)),
        running=bool(_RUNNING.search(text)),
    )


def prices_otherwise(text: str, book: GasUnit) -> bool:
    """Whether it may say that rates are not in dollars for one of the book's unit."""
    text = text[:1000].casefold().replace("_", " ")
    return bool(_IN_CENTS.search(text)) or any(UNIT_OF.get(word, book) != book for word in _PER.findall(text))

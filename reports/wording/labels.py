"""A step's stored label, as a line of a workpaper."""

import re
from functools import lru_cache

from accounts.chart.sub_accounts import balancing, is_liability, is_sub_account
from accounts.settings.units import GasUnit
from reports.wording.own_names import own_in_words

# Each is matched against a whole label, and the first that fits is used.
_REWORDED = {
    r"(ordered )?rate as rounded": r"rounded \1rate",
    r"(ordered )?rate as rounded, times therms": r"revenue at the rounded \1rate",
    r"ordered (allowed|disallowed)": r"\1 by the order",
    r"ordered disallowed of the residual": "residual disallowed by the order",
    r"ordered (rate(, schedule .+)?)": r"ordered \1",
    r"interest on that": "interest on the write-off for corrected years",
    r"interest on what is shared": "interest on the sharing for corrected years",
    r"residual, after that": "residual, without what that write-off takes from it",
    r"interest that customers forgo": "memo: interest that customers forgo",
    r"let through as corrected, (.+)": r"memo: corrected balance of the \1 filing, before its disallowance",
    r"disallowed as corrected, (.+)": r"memo: disallowance of the \1 filing, after the correction",
    r"benefit of release (\d+)": r"benefit of the month's capacity release no. \1",
    r"cap less interest": "cap less projected interest",
    r"stage adjustment(.*)": r"move between stages\1",
    r"off system (cost|revenue)": r"off-system \1",
    r"carried in that moves from deferral": "carried in from deferral",
    r"(.+) of corrections": r"corrections to \1",
    r"(.+) of the last twelve months": r"\1 over the last twelve months",
    r"(.+) of those months": r"\1 over the same months",
    r"(amortization|pending) (before|after) the move": r"\1 balance \2 the move into rates",
    r"rate that leaves zero": "rate that brings the balance to zero",
    r"a dollar with interest(.*)": r"one dollar with interest\1",
    r"a dollar, interest not yet compounded(.*)": r"uncompounded interest on one dollar\1",
    r"(therms|other revenue), interest not yet compounded(.*)": r"uncompounded interest on \1\2",
    r"(.+ (?:correction|adjustment) against) (\d.*)": r"\1 account \2",
    r"(.+), (present|proposed)": r"\2 \1",
    r"(.+), change": r"change in \1",
    r"(.+) a therm": r"\1 per therm",
}
_OF_AN_ANALYST = re.compile(r"\S+(, as ordered| \(own\))?|[A-Z_]+\(.*")
# By the end of a step's label: a constant in its formula, and why it is there.
_CONSTANTS = {
    "room under the cap": ("0.005", "half a cent is taken off so as to round down"),
    "cap less interest": (
        "0.01",
        "a cent is held back, since interest after the balance date goes into rates only with the whole request",
    ),
}
_ITS_UNIT = re.compile(r", percent(age points| of .+)?$")


def is_an_analysts(label: str) -> bool:
    """Or might be: a name has no spaces, and a call such as YTD(cost) is stored as it was typed."""
    return bool(_OF_AN_ANALYST.fullmatch(label))


def is_of_the_order(subject: str, label: str) -> bool:
    """Of a filing's step: the commission's figure, or one that follows from it."""
    return label.startswith("ordered ") or label.endswith(" as ordered") or subject.endswith(" as ordered")


def for_its_account(subject: str, label: str) -> str:
    """What a group shares is stored as the same kind of entry as the earnings account's deferral."""
    if "earnings deferral" not in label or is_liability(balancing(code := subject.partition(" ")[0])):
        return label
    return label.replace("earnings deferral", "sharing") if is_sub_account(code) else label


@lru_cache(4096)
def label_in_words(label: str, unit: GasUnit) -> str:
    if label == "lugf":
        return "lost and unaccounted-for gas"
    if is_an_analysts(label) and ("_" in label or label.startswith(("YTD(", "PRIOR("))):
        return own_in_words(label, unit)
    return unit.label(label if is_an_analysts(label) else _reworded(label))


@lru_cache(4096)
def without_its_unit(words: str) -> str:
    """Inside a formula, "band, percentage points" would read as two terms."""
    return _ITS_UNIT.sub("", words)


def with_its_constant_explained(label: str, arithmetic: str) -> str:
    for ending, (constant, why) in _CONSTANTS.items():
        if label.endswith(ending) and re.search(rf" - {re.escape(constant)}(?![\d…])", arithmetic):
            return f"{arithmetic}; {why}"
    return arithmetic


def _reworded(label: str) -> str:
    for stored, words in _REWORDED.items():
        if found := re.fullmatch(stored, label):
            return found.expand(words)
    return f"{_reworded(label.removeprefix('ordered '))} as ordered" if label.startswith("ordered ") else label

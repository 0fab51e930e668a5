"""The forms in which two spellings of a heading are the same."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache

_OTHER_NAMES = {"startdate": "start", "enddate": "end", "rateschedule": "schedule", "accountnumber": "account"}
_BALANCE = re.compile(
    r"(?:balance|bal)?(?:(?P<opening>opening|beginning|begin|beg|starting|prior|previous)|closing|ending|end)"
    r"(?:balance|bal|ofmonth|ofperiod)?"
)


@lru_cache(maxsize=4096)
def squashed(text: str) -> str:
    """A name without its capitals, spaces and punctuation."""
    return re.sub(r"[\W_]+", "", text.lower())


@lru_cache(maxsize=4096)
def key_of(heading: str) -> str:
    """What book.toml's headings are matched by. One such as +/- is nothing but punctuation, and stays as it is."""
    return squashed(heading) or heading.strip()


def in_any_order(text: str) -> str:
    return " ".join(sorted(re.findall(r"[^\W_]+", text.lower())))


def balance_named(key: str) -> str | None:
    """A roll-forward's column, for a heading such as Beginning Balance."""
    found = _BALANCE.fullmatch(key) if "bal" in key or key.endswith("ing") else None
    return found and ("opening" if found["opening"] else "closing")


def by_form(columns: Collection[str]) -> dict[str, str]:
    """Each column under every form of its name that is no other's."""
    meanings: defaultdict[str, set[str]] = defaultdict(set)
    for column in columns:
        for form in (squashed, in_any_order):
            meanings[form(column)].add(column)
    plain = {form: next(iter(each)) for form, each in meanings.items() if len(each) == 1}
    return _OTHER_NAMES | plain | {column: column for column in columns}

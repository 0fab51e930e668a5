"""The words by which a row's description says that it is no ordinary cost. A mention in passing says nothing."""

import re
from functools import lru_cache
from typing import NamedTuple

from importers.tables.words.notes import wording

BALANCE = "may be a balance, and not a figure of the month"
VOID = "may say that its row is void"
PART = "may be part of another row, which counts already"
CREDIT = "may be a credit, but has no minus sign"

_WHEN = r"(beginning|begin|beg|opening|starting|ending|end|closing|prior|previous|forward|running|period|month end)"
_BALANCE = re.compile(
    rf"({_WHEN} (\w+ )?bal(ance)?|bal(ance)? ((brought|carried) )?(forward|fwd|over|down|[bc] ?[fd](wd)?)|balance"
    r"|(brought|carried) (forward|fwd)|(fiscal )?(year|quarter|month|period|inception) to date|[yqmp]td|cumulative"
    r"|net (change|activity)|saldo( \w+)?|solde( \w+)?|(anfangs|end|eröffnungs)(saldo|bestand)|saldovortrag)"
    r"( (balance|total|amount|activity|costs?|forward))?( (as of|as at|at|on|for|from|through|account|acct)\b.*|[ \d]*)"
)
_DOCUMENT = r"(invoice|inv|check|cheque|bill|entry|voucher|payment|line|duplicate|dup)"
_VOID = re.compile(
    rf"(void|voided)\b.*|.* (void|voided)( (on|by|per)\b.*|[ \d]*)"
    rf"|(({_DOCUMENT} )?[ \d]*)cancell?ed( {_DOCUMENT})?( (on|by|per)\b.*|[ \d]*)|do not (pay|post|book|count)"
)
_PART = re.compile(r"(of which|o w|thereof|whereof|davon|included above|memo only|(for )?info(rmation)? only)\b.*")
_CREDIT = re.compile(r"(.* )?((credit|cr) (memo|note|memorandum|invoice)|(vendor|bill) credit|gutschrift)\b.*|credit")
_NAMED = re.compile(r"void(ed)?|cancell?ed|(credit|cr) (memo|note|memorandum|invoice)|(vendor|bill) credit|gutschrift")
# After these, the words are about another document.
_OF_ANOTHER = re.compile(
    r"\b(replac\w+|re ?issue\w*|re ?bill\w*|revers\w+|correct\w+|net of|less|after|before|incl\w*|excl\w*|see|not|no"
    r"|await\w+|instead|original|prior|previous|for)\b"
)
_NOT_YET = re.compile(r"\b(revers\w+|applied|expected|pending|requested|to follow|to come|due)\b")
_CLAUSES = re.compile(r"[:;,()\[\]*|]|\s[-–—/]+\s|[-–—](?=[^\W\d])")
# Looking for these is many times faster than the patterns.
_STEMS = re.compile(
    "bal|forward|fwd|date|td|cumul|net |sald|solde|bestand|void|cancel|do not|of|o/w|davon|above|only|cr|guts"
)


class Telling(NamedTuple):
    doubt: str
    words: str  # those that will be the same next month


@lru_cache(maxsize=4096)
def told_by(label: str) -> Telling | None:
    text = label[:200].casefold()
    if not _STEMS.search(text):
        return None
    before = ""
    for clause in map(wording, _CLAUSES.split(re.sub(r"-(to|end)-?", r" \1 ", text))):
        if not before and (found := _PART.fullmatch(clause)):
            return Telling(PART, found[1])
        # "Balance" alone is one; "Invoice 7, balance" is what was left to pay.
        if (found := _BALANCE.fullmatch(clause)) and (found[1] != "balance" or wording(text) == clause):
            is_bare = " " not in found[1] and wording(text) != clause
            if not is_bare or found[1].startswith(("sald", "solde")):
                return Telling(BALANCE, found[1])
        named = _NAMED.search(clause)
        if not _OF_ANOTHER.search(before + clause[: named.start() if named else 0]):
            if _VOID.fullmatch(clause):
                return Telling(VOID, "void")
            if _CREDIT.fullmatch(clause) and not _NOT_YET.search(text):
                return Telling(CREDIT, named[0] if named else clause)
        before += f"{clause} " if clause else ""
    return None

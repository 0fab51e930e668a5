"""What every record must pass: the balance check and the period guard."""

from collections.abc import Iterator, Sequence

from ledger.errors import Problem
from ledger.money import LIMIT, money
from ledger.months import Month
from ledger.records import Entry

_MOST_CENTS = LIMIT * 100


def problems_of(entries: Sequence[Entry], open_month: Month, last_closed: Month | None) -> list[Problem]:
    if last_closed and open_month != last_closed.plus(1):
        return [Problem(f"{open_month} is not the open month, which is {last_closed.plus(1)}.")]
    problems = []
    for entry in entries:
        for fault, remedy in _faults(entry, open_month, last_closed):
            name = f"entry {entry.reference or repr(entry.memo)}" if entry.source else entry.memo
            problems.append(Problem(f"{name} {fault}", remedy, entry.source))
    return problems


def _faults(entry: Entry, open_month: Month, last_closed: Month | None) -> Iterator[tuple[str, str]]:
    """What is wrong with the entry, and what to do."""
    off = largest = 0
    for posting in entry.postings:
        off += posting.cents
        if abs(posting.cents) > largest:
            largest = abs(posting.cents)
    if off:
        side = "debits exceed its credits" if off > 0 else "credits exceed its debits"
        yield f"does not balance: its {side} by {money(abs(off))}.", "Correct an amount or add a line."
    elif not largest:
        yield "has no amounts.", "Give it a debit and a credit, or take it out."
    elif largest >= _MOST_CENTS:
        yield f"has an amount of {LIMIT:,} or more.", "Check the figures behind it."
    opens_the_book = entry.kind == "opening" and not last_closed and entry.month == open_month.plus(-1)
    if entry.date[:7] != open_month and not opens_the_book:
        state = "is closed" if entry.month < open_month else "is not open yet"
        yield f"is dated {entry.date}, but {entry.month} {state}.", f"Date it in {open_month}, the open month."

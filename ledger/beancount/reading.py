"""Reading a user's beancount file without running anything in it.

Beancount's loader runs plugins and unpickles a cache, so its parser, booking and validation are called directly.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from beancount.core import data
from beancount.core.amount import Amount
from beancount.ops import validation
from beancount.parser import booking

from ledger.beancount.parsing import line_of, parse, place_of, problem_at, reported
from ledger.errors import Cells, Problem
from ledger.money import LIMIT, to_cents, to_decimal
from ledger.records import Entry, Posting


@dataclass
class BeancountFile:
    """Entries still carry beancount's account names."""

    included: dict[str, str]
    problems: list[Problem]
    notices: list[str]
    entries: list[Entry] = field(default_factory=list)
    lines: list[Cells] = field(default_factory=list)  # for each entry: its own line, then each posting's


def read(path: Path, text_of: Callable[[Path], str]) -> BeancountFile:
    parsed = parse(path.resolve(), text_of)
    result, options = BeancountFile(parsed.included, parsed.problems, parsed.notices), parsed.options
    for directive in parsed.directives:
        result.problems += _unsupported(directive)
    if result.problems:
        return result
    directives = sorted(map(_filled_in, parsed.directives), key=data.entry_sortkey)
    booked, errors = booking.book(directives, options)  # type: ignore[no-untyped-call]
    # A file of a few entries need not open its accounts: the book's chart decides which exist.
    if any(isinstance(directive, data.Open) for directive in booked):
        errors += validation.validate_open_close(booked, options)  # type: ignore[no-untyped-call]
        errors += validation.validate_active_accounts(booked, options)  # type: ignore[no-untyped-call]
    result.problems += [reported(error, path.name) for error in errors]
    balances: defaultdict[str, Fraction] = defaultdict(Fraction)
    for directive in booked:
        if isinstance(directive, data.Transaction):
            result.entries.append(_entry(directive, balances, result.problems))
            metas = [directive.meta, *(posting.meta or directive.meta for posting in directive.postings)]
            result.lines.append(Cells(directive.meta["filename"], rows=tuple(meta["lineno"] for meta in metas)))
        elif isinstance(directive, data.Balance):
            result.problems += _failed_assertion(directive, balances)
    return result


def _number(posting: data.Posting) -> Decimal | None:
    number = getattr(posting.units, "number", None)
    return number if isinstance(number, Decimal) else None


def _filled_in(directive: Any) -> Any:
    """With its omitted amount exact. Beancount would round it to the fewest decimals that any other has."""
    if not isinstance(directive, data.Transaction):
        return directive
    postings, numbers = list(directive.postings), list(map(_number, directive.postings))
    if numbers.count(None) == 1 and (rest := sum(filter(None, numbers), Decimal())):
        at = numbers.index(None)
        postings[at] = postings[at]._replace(units=Amount(-rest, "USD"))
    return directive._replace(postings=postings)


def _failed_assertion(asserted: data.Balance, balances: dict[str, Fraction]) -> list[Problem]:
    under_it = (amount for name, amount in balances.items() if f"{name}:".startswith(f"{asserted.account}:"))
    held = sum(under_it, Fraction())
    if held == asserted.amount.number:
        return []
    cause = (
        f"{asserted.account} is asserted to be {asserted.amount.number:,f}, "
        f"but the file's entries before {asserted.date} add up to {to_decimal(held, 2):,f}."
    )
    return [problem_at(line_of(asserted.meta), cause, "Correct one of them.")]


def _unsupported(directive: Any) -> Iterator[Problem]:
    line = line_of(directive.meta)
    if isinstance(directive, data.Price):
        yield problem_at(line, "a price cannot be posted.", "Take the line out.")
    elif isinstance(directive, data.Pad):
        yield problem_at(line, "pad would make up an entry.", "Write the entry out.")
    elif isinstance(directive, data.Balance) and directive.amount.currency != "USD":
        yield problem_at(line, f"the book is kept in USD, not {directive.amount.currency}.", "Take the line out.")
    elif isinstance(directive, data.Transaction):
        for posting in directive.postings:
            currency, line = getattr(posting.units, "currency", None), line_of(posting.meta or directive.meta)
            if posting.cost is not None or posting.price is not None:
                yield problem_at(line, "a cost or a price cannot be posted.", "Write the amount in USD.")
            elif isinstance(currency, str) and currency != "USD":
                yield problem_at(line, f"the book is kept in USD, not {currency}.", "Write the amount in USD.")
            elif abs(_number(posting) or Decimal()) >= LIMIT:
                yield problem_at(line, f"the amount is past the limit of {LIMIT:,}.", "Check the figure.")


def _entry(transaction: data.Transaction, balances: defaultdict[str, Fraction], problems: list[Problem]) -> Entry:
    postings = []
    for posting in transaction.postings:
        amount = _number(posting) or Decimal()
        if (Fraction(amount) * 100).denominator != 1:
            line = line_of(posting.meta or transaction.meta)
            problems.append(problem_at(line, f"{amount:f} has a fraction of a cent.", "Round it."))
        balances[posting.account] += Fraction(amount)
        postings.append(Posting(posting.account, to_cents(amount), str((posting.meta or {}).get("memo") or "")))
    meta = transaction.meta
    return Entry(
        date=transaction.date.isoformat(),
        kind="manual",
        column="adjusted",
        memo=": ".join(filter(None, [transaction.payee, transaction.narration])),
        postings=tuple(postings),
        cite=str(meta.get("cite") or ""),
        reference=str(meta.get("reference") or meta.get("entry") or ""),
        source=place_of(line_of(meta)),
    )

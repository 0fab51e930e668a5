"""Reading a user's beancount file without running anything in it.

Beancount's loader runs plugins and unpickles a cache, so its parser, booking and validation are called directly.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

from beancount.core import data
from beancount.ops import validation
from beancount.parser import booking, parser

from ledger.errors import Problem
from ledger.money import to_cents, to_decimal
from ledger.records import Entry, Posting

_NOT_ARITHMETIC = re.compile(r'^\*[^\n]*|"(?:[^"\\]|\\.)*"|;[^\n]*|[#^][\w/.-]+', re.DOTALL | re.MULTILINE)
_RISKY_DIVISION = re.compile(r"[\d.)][ \t]*/(?![ \t+-]*[0.,]*[1-9])")


@dataclass
class BeancountFile:
    """Entries still carry beancount's account names."""

    entries: list[Entry] = field(default_factory=list)
    included: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def _place(meta: dict[str, Any] | None) -> str:
    return f"{Path(meta['filename']).name}, line {meta['lineno']}" if meta else "The file"


def _reported(error: Any) -> Problem:
    return Problem(f"{error.message}.", "Correct it there.", _place(error.source))


def read(path: Path, text_of: Callable[[Path], str]) -> BeancountFile:
    result = BeancountFile()
    directives, options = _parse(path.resolve(), text_of, result)
    for directive in directives:
        result.problems += _unsupported(directive)
    if result.problems:
        return result
    directives.sort(key=data.entry_sortkey)
    booked, errors = booking.book(directives, options)  # type: ignore[no-untyped-call]
    # A file of a few entries need not open its accounts: the book's chart decides which exist.
    if any(isinstance(directive, data.Open) for directive in booked):
        errors += validation.validate_open_close(booked, options)  # type: ignore[no-untyped-call]
        errors += validation.validate_active_accounts(booked, options)  # type: ignore[no-untyped-call]
    result.problems += map(_reported, errors)
    balances: defaultdict[str, Fraction] = defaultdict(Fraction)
    for directive in booked:
        if isinstance(directive, data.Transaction):
            result.entries.append(_entry(directive, balances, result.problems))
        elif isinstance(directive, data.Balance):
            result.problems += _failed_assertion(directive, balances)
    return result


def _failed_assertion(asserted: data.Balance, balances: dict[str, Fraction]) -> list[Problem]:
    under_it = (amount for name, amount in balances.items() if f"{name}:".startswith(f"{asserted.account}:"))
    held = sum(under_it, Fraction())
    if held == asserted.amount.number:
        return []
    cause = (
        f"{asserted.account} is asserted to be {asserted.amount.number:,f}, "
        f"but the file's entries before {asserted.date} add up to {to_decimal(held, 2):,f}."
    )
    return [Problem(cause, "Correct one of them.", _place(asserted.meta))]


def _parse(first: Path, text_of: Callable[[Path], str], result: BeancountFile) -> tuple[list[Any], dict[str, Any]]:
    directives: list[Any] = []
    all_options = []
    waiting = [first]
    for path in waiting:
        text = text_of(path).replace("\r\n", "\n")
        if path != first:
            result.included[str(path.relative_to(first.parent))] = text
        # Beancount's parser crashes the process on a division by zero, so it never sees one that could be.
        bare = _NOT_ARITHMETIC.sub(lambda found: "\n" * found[0].count("\n"), text)
        if risky := _RISKY_DIVISION.search(bare):
            line = bare.count("\n", 0, risky.start()) + 1
            place = f"{path.name}, line {line}"
            result.problems.append(Problem("this division cannot be used.", "Write the amount itself.", place))
            continue
        found, errors, options = parser.parse_string(text, report_filename=str(path))
        directives += found
        all_options.append(options)
        result.problems += map(_reported, errors)
        result.notices += [f"{path.name}: the plugin {name} was not run." for name, _ in options["plugin"]]
        for pattern in options["include"]:
            inside = (path.parent / pattern).resolve()
            matches = []
            if inside.is_relative_to(first.parent) and inside != first.parent:
                matches = sorted(match.resolve() for match in first.parent.glob(str(inside.relative_to(first.parent))))
            if not matches or not all(match.is_relative_to(first.parent) for match in matches):
                cause = f'include "{pattern}" names no file inside the folder of {first.name}.'
                result.problems.append(Problem(cause, "Put it there.", path.name))
            else:
                waiting += [match for match in matches if match not in waiting]
    return directives, all_options[0] if all_options else {}


def _unsupported(directive: Any) -> Iterator[Problem]:
    place = _place(directive.meta)
    if isinstance(directive, data.Price):
        yield Problem("a price cannot be posted.", "Take the line out.", place)
    elif isinstance(directive, data.Pad):
        yield Problem("pad would make up an entry.", "Write the entry out.", place)
    elif isinstance(directive, data.Balance) and directive.amount.currency != "USD":
        yield Problem(f"the book is kept in USD, not {directive.amount.currency}.", "Take the line out.", place)
    elif isinstance(directive, data.Transaction):
        for posting in directive.postings:
            currency, place = getattr(posting.units, "currency", None), _place(posting.meta)
            if posting.cost is not None or posting.price is not None:
                yield Problem("a cost or a price cannot be posted.", "Write the amount in USD.", place)
            elif isinstance(currency, str) and currency != "USD":
                yield Problem(f"the book is kept in USD, not {currency}.", "Write the amount in USD.", place)


def _entry(transaction: data.Transaction, balances: defaultdict[str, Fraction], problems: list[Problem]) -> Entry:
    postings = []
    for posting in transaction.postings:
        amount = posting.units.number if posting.units and posting.units.number else Decimal()
        if (Fraction(amount) * 100).denominator != 1:
            problems.append(Problem(f"{amount:f} has a fraction of a cent.", "Round it.", _place(posting.meta)))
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
        source=_place(meta),
    )

"""Manual entries, from a table or a beancount file."""

import re
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

from accounts.tariff.book_toml import Tariff
from importers.files.cells import Findings
from importers.files.content import content_of, decode_lines, name_of
from importers.posting_accounts import PostingAccounts
from importers.tables.found import Found
from importers.tables.headings import Headings
from importers.tables.known import ENTRIES
from importers.tables.named_columns import find_names
from importers.tables.reading import read_table
from ledger.errors import Cells, NotAllowed, Problem, refuse_if
from ledger.months import Month
from ledger.records import Entry, Posting, SourceFile

_BEANCOUNT_LINE = re.compile(rb'^\d{4}-\d\d-\d\d +(\*|!|txn|open) +["A-Z]', re.MULTILINE)


@dataclass
class GivenEntries:
    source: SourceFile
    entries: list[Entry] = field(default_factory=list)
    included: dict[str, str] = field(default_factory=dict)  # the text of any files that it includes
    # Each table's entries by their `source`, with their rows. They are worked out only if there is a problem.
    places: list[Callable[[], dict[str, Cells]]] = field(default_factory=list)

    def located(self, problems: list[Problem]) -> list[Problem]:
        """Gives their cells to the problems that the book finds with an entry."""
        cells = {source: rows for table in self.places for source, rows in table().items()} if problems else {}
        return [each.at(cells[each.place]) if each.place in cells else each for each in problems]


def read_entries(path: Path, tariff: Tariff, month: Month, findings: Findings) -> GivenEntries:
    """Problems are left in `findings`. Accounts go by their numbers in that month."""
    accounts = PostingAccounts(tariff, month)
    if _is_beancount(path):
        return _from_beancount(path, accounts, findings)
    source, tables = read_table(path, ENTRIES, Headings.of(tariff), findings)
    given = GivenEntries(source)
    for found in tables:
        _add_table(given, found, accounts)
    return given


def included_files(path: Path) -> list[Path]:
    """The other files that reading this one would read."""
    if not (path.is_file() and _is_beancount(path)):
        return []
    from ledger.beancount import reading  # beancount is slow to load

    included = reading.read(path, lambda each: decode_lines(each.name, content_of(each))).included
    return [path.resolve().parent / name for name in included]


def _is_beancount(path: Path) -> bool:
    if path.suffix.lower() in (".beancount", ".bean"):
        return True
    is_table = path.suffix.lower() in (".csv", ".tsv", ".xlsx")
    return not is_table and path.is_file() and bool(_BEANCOUNT_LINE.search(content_of(path, 2**16)))


def _add_table(given: GivenEntries, found: Found, find: PostingAccounts) -> None:
    labels, days = found.values["entry"], found.values["date"]
    if None in labels:
        # A label that is written only on an entry's first line holds for the lines under it.
        for index in range(1, len(labels)):
            if labels[index] is None and days[index] in (None, days[index - 1]):
                labels[index] = labels[index - 1]
    found.require("entry", "account")
    find_names(found, "account", find)
    values = found.values
    cents = _signed_cents(found)
    by_label: defaultdict[str, list[int]] = defaultdict(list)
    for index, label in enumerate(labels):
        by_label[label].append(index)
    sound = {index for index, _ in found.rows()} if found.findings.problems else None
    accounts, memos = values["account"], values.get("memo") or [None] * len(labels)
    # Without its rows, which would be kept in memory for as long as `places` is.
    sheet, lines = replace(found.block.sheet, rows=[]), found.block.lines
    written = {day: day.isoformat() for day in set(days) if isinstance(day, date)}

    def cells_of(rows: list[int]) -> Cells:
        return sheet.cells(lines[index] for index in rows)

    given.places.append(lambda: {sheet.row(lines[rows[0]]): cells_of(rows) for rows in by_label.values()})
    for label, rows in by_label.items():
        if sound is not None and not sound.issuperset(rows):
            continue
        dated, memo, postings = set(), "", []
        for index in rows:
            if days[index]:
                dated.add(days[index])
            own = memos[index] or ""
            memo = memo or own
            postings.append(Posting(accounts[index], cents[index], "" if own == memo else own))
        source = sheet.row(lines[rows[0]])
        if len(dated) != 1:
            what = f"has the dates {' and '.join(map(str, sorted(dated)))}" if dated else "has no date"
            remedy = "Give each entry one date and a label of its own."
            found.findings.problems.append(Problem(f"entry {label} {what}.", remedy, source).at(cells_of(rows)))
            continue
        day = written[dated.pop()]
        given.entries.append(Entry(day, "manual", "adjusted", memo, tuple(postings), reference=label, source=source))


def _signed_cents(found: Found) -> list[int]:
    """Each row's amount: signed, or its debit less its credit."""
    count = len(found.block.lines)
    names = found.block.table.one_of
    columns = [name for name in names if name in found.values]
    for name in columns:
        found.values[name] = [int(v.scaleb(2)) if isinstance(v, Decimal) else v for v in found.values[name]]
    amounts, debits, credits = (found.values.get(name) or [None] * count for name in names)
    if columns == [names[0]]:
        found.require(names[0])
        return amounts
    cents = []
    for index, row in enumerate(zip(amounts, debits, credits, strict=True)):
        amount, debit, credit = row
        given: list[Any] = [value for value in row if value is not None]
        if not given:
            found.refuse(index, columns[0], "is not allowed.", "Give the line an amount, a debit or a credit.")
        elif not all(type(value) is int for value in given):
            pass  # already refused
        elif (debit or 0) < 0 or (credit or 0) < 0:
            side = "debit" if (debit or 0) < 0 else "credit"
            cause = "is negative, which could mean either side."
            found.refuse(index, side, cause, "Give it as a positive debit or credit.")
        elif debit and credit:
            found.refuse(index, "credit", "stands beside a debit.", "Give each its own row.")
        elif amount is not None and len(given) > 1 and amount != (debit or 0) - (credit or 0):
            found.refuse(index, names[0], "differs from the row's debit and credit.", "Give one or the other.")
        else:
            cents.append((debit or 0) - (credit or 0) if amount is None else amount)
            continue
        cents.append(0)
    return cents


def _from_beancount(path: Path, accounts: PostingAccounts, findings: Findings) -> GivenEntries:
    from ledger.beancount import parsing, reading  # beancount is slow to load

    content = content_of(path)
    file = reading.read(
        path, lambda each: decode_lines(each.name, content if each == path.resolve() else content_of(each))
    )
    refuse_if(file.problems, "Nothing was posted:")
    findings.notices += file.notices
    given = GivenEntries(SourceFile.of(name_of(path), content), included=file.included)
    codes: dict[str, str] = {}  # empty for a name that is refused
    places: dict[str, Cells] = {}
    for entry, lines in zip(file.entries, file.lines, strict=True):
        for (name, *_), number in zip(entry.postings, lines.rows[1:], strict=True):
            try:
                if name not in codes:
                    codes[name] = accounts.from_beancount(name)
            except NotAllowed as error:
                codes[name], line = "", lines._replace(rows=(number,))
                findings.problems.append(accounts.problem(name, error, name, parsing.place_of(line), line))
        postings = tuple(posting._replace(account=codes[posting.account]) for posting in entry.postings)
        if all(posting.account for posting in postings):
            given.entries.append(entry._replace(postings=postings))
            places[entry.source] = lines
    given.places.append(lambda: places)
    if not file.entries:
        findings.problems.append(Problem.about(name_of(path), "has no transactions.", "Add them.").at(Cells(path.name)))
    return given

"""Manual entries, from a table or a beancount file."""

import re
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import Any

from accounts.chart.sub_accounts import is_sub_account
from accounts.close.manual_entries import AccountNames
from accounts.tariff.book_toml import Tariff
from importers.files.cells import Findings, content_of, name_of
from importers.files.text import decode
from importers.tables.headings import Headings
from importers.tables.known import ENTRIES
from importers.tables.typed_columns import Found, read_table
from ledger.beancount.writing import account_name
from ledger.errors import NotAllowed, Problem, refuse_if
from ledger.months import Month
from ledger.records import Account, Entry, Posting, SourceFile

_BEANCOUNT_LINE = re.compile(rb'^\d{4}-\d\d-\d\d +(\*|!|txn|open) +["A-Z]', re.MULTILINE)


def read_entries(
    path: Path, tariff: Tariff, month: Month, findings: Findings
) -> tuple[SourceFile, list[Entry], dict[str, str]]:
    """The file, its entries, and the text of any files that it includes. Problems are left in `findings`.

    Accounts go by their numbers in that month.
    """
    names = AccountNames(tariff, month)
    if _is_beancount(path):
        return _from_beancount(path, tariff.chart(month), names.find, findings)
    source, tables = read_table(path, ENTRIES, Headings(tariff.mapping), findings)
    return source, [entry for found in tables for entry in _from_table(found, names.find)], {}


def included_files(path: Path) -> list[Path]:
    """The other files that reading this one would read."""
    if not (path.is_file() and _is_beancount(path)):
        return []
    from ledger.beancount import reading  # beancount is slow to load

    included = reading.read(path, lambda each: decode(each.name, content_of(each))).included
    return [path.resolve().parent / name for name in included]


def _is_beancount(path: Path) -> bool:
    if path.suffix.lower() in (".beancount", ".bean"):
        return True
    is_table = path.suffix.lower() in (".csv", ".tsv", ".xlsx")
    return not is_table and path.is_file() and bool(_BEANCOUNT_LINE.search(content_of(path, 2**16)))


def _from_table(found: Found, find: Callable[[str], str]) -> list[Entry]:
    labels, days = found.values["entry"], found.values["date"]
    if None in labels:
        # A label that is written only on an entry's first line holds for the lines under it.
        for index in range(1, len(labels)):
            if labels[index] is None and days[index] in (None, days[index - 1]):
                labels[index] = labels[index - 1]
    found.require("entry", "account")
    found.convert("account", find)
    values = found.values
    cents = signed_cents(found)
    by_label: dict[str, list[int]] = {}
    for index, label in enumerate(labels):
        by_label.setdefault(label, []).append(index)
    sound = {index for index, _ in found.rows()} if found.findings.problems else None
    accounts, memos = values["account"], values.get("memo") or [None] * len(labels)
    entries, place, lines = [], found.block.sheet.place, found.block.lines
    for label, rows in by_label.items():
        if sound is not None and not sound.issuperset(rows):
            continue
        dated = {days[index] for index in rows} - {None}
        source = f"{place}, row {lines[rows[0]]}"
        if len(dated) != 1:
            what = f"has the dates {' and '.join(map(str, sorted(dated)))}" if dated else "has no date"
            remedy = "Give each entry one date and a label of its own."
            found.findings.problems.append(Problem(f"entry {label} {what}.", remedy, source))
            continue
        memo = next((memos[index] for index in rows if memos[index]), "")
        postings = tuple(
            [Posting(accounts[i], cents[i], memos[i] if memos[i] and memos[i] != memo else "") for i in rows]
        )
        day = dated.pop().isoformat()
        entries.append(Entry(day, "manual", "adjusted", memo, postings, reference=label, source=source))
    return entries


def signed_cents(found: Found) -> list[int]:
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


def _from_beancount(
    path: Path, chart: dict[str, Account], find: Callable[[str], str], findings: Findings
) -> tuple[SourceFile, list[Entry], dict[str, str]]:
    from ledger.beancount import reading  # beancount is slow to load

    content = content_of(path)
    file = reading.read(path, lambda each: decode(each.name, content if each == path.resolve() else content_of(each)))
    refuse_if(file.problems, "Nothing was posted:")
    findings.notices += file.notices
    codes = {account_name(account, is_sub_account(code)).lower(): code for code, account in chart.items()}

    def code_of(name: str) -> str:
        """An export's own name, or one that ends in a sub-account or has a FERC or ledger number after its root."""
        parts = name.split(":")
        if name.lower() in codes:
            return codes[name.lower()]
        for guess in (".".join(parts[-3:]), parts[-1]):
            try:
                return find(guess)
            except NotAllowed:
                continue
        return find(parts[1].replace("-", "."))

    entries = []
    for entry in file.entries:
        postings = []
        for posting in entry.postings:
            try:
                postings.append(posting._replace(account=code_of(posting.account)))
            except NotAllowed as error:
                findings.problems.append(Problem(f"{posting.account} {error.cause}", error.remedy, entry.source))
        if len(postings) == len(entry.postings):
            entries.append(entry._replace(postings=tuple(postings)))
    if not file.entries:
        findings.problems.append(Problem.about(name_of(path), "has no transactions.", "Add them."))
    return SourceFile.of(name_of(path), content), entries, file.included

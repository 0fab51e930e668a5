"""An act as the rows that are stored for it, sealed, and stored rows as values again."""

import json
from collections import defaultdict
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import NamedTuple

from ledger import release
from ledger.months import Month
from ledger.people import Person
from ledger.records import Account, Act, Entry, InputRow, Posting, Record
from ledger.storage import chain, schema
from ledger.storage.chain import Row

Rows = dict[str, list[Row]]  # by the table's name, with values in the order of its columns

_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


class Held(NamedTuple):
    """What a book holds already, as far as the next record depends on it."""

    last_record: Record | None
    last_entry: int
    last_input: int
    accounts: dict[str, Account]
    has_the_file: bool


def rows_for(act: Act, held: Held) -> Rows:
    record = held.last_record.number + 1 if held.last_record else 1
    rows: Rows = {
        "records": [_unsealed(act, record)],
        "files": [],
        "inputs": [
            (id_, record, row.table, str(row.month), row.key, _json(row.cells), row.sheet, row.line)
            for id_, row in enumerate(act.inputs, held.last_input + 1)
        ],
        "superseded": [(id_, record) for id_ in sorted(act.superseded)],
        "workings": [(record, at, str(each.month), _json(each.to_json())) for at, each in enumerate(act.workings)],
        "accounts": [
            (record, at, *account)
            for at, account in enumerate(act.accounts)
            if held.accounts.get(account.code) != account
        ],
        **_journal(act.entries, record, held.last_entry + 1),
    }
    if act.file and act.file.content is not None and not held.has_the_file:
        rows["files"] = [(record, act.file.sha256, act.file.content)]
    previous = held.last_record.seal if held.last_record else ""
    seal = chain.seal(chain.RECIPE, previous, lambda table, _: rows[table])
    return rows | {"records": [(*rows["records"][0], seal)]}


def _unsealed(act: Act, number: int) -> Row:
    values = {
        "number": number,
        "kind": act.kind,
        "month": str(act.month),
        "at": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
        "who": act.who or Person.at_this_computer().name,
        "summary": act.summary,
        "reason": act.reason,
        "detail": _json(act.detail | _made_by()),
        "file_name": act.file.name if act.file else "",
        "file_sha256": act.file.sha256 if act.file else "",
        "recipe": chain.RECIPE,
    }
    return tuple(values[column.name] for column in schema.records.c if column.name != "seal")


def _made_by() -> dict[str, object]:
    return {"trueup": release.VERSION, "arithmetic": release.ARITHMETIC}


def _journal(given: Sequence[Entry], record: int, first_number: int) -> Rows:
    entries: list[Row] = []
    postings: list[Row] = []
    sums: defaultdict[tuple[str, str, str], int] = defaultdict(int)
    for number, entry in enumerate(given, first_number):
        date, kind, column, memo, lines, cite, reference, source, subject, label, reverses, _, _ = entry
        entries.append((number, record, date, kind, column, memo, cite, reference, source, subject, label, reverses))
        month = date[:7]
        for line, posting in enumerate(lines, 1):
            postings.append((number, line, posting.account, posting.cents, posting.memo))
            sums[month, posting.account, column] += posting.cents
    totals: list[Row] = [(record, at, *key, cents) for at, (key, cents) in enumerate(sorted(sums.items()))]
    return {"entries": entries, "postings": postings, "totals": totals}


def record_from(row: Row) -> Record:
    number, kind, month, at, who, summary, reason, detail, file_name, file_sha256, _recipe, seal = row
    parsed = json.loads(str(detail))
    return Record(number, kind, Month(month), at, who, summary, reason, parsed, file_name, file_sha256, seal)


def input_from(row: Row) -> InputRow:
    id_, record, table, month, key, cells, sheet, line = row
    return InputRow(table, Month(month), key, json.loads(cells), sheet, line, id_, record)


def entry_from(lines: Sequence[Row]) -> Entry:
    """Each line is the entry's row, followed by the account, cents and memo of one posting."""
    number, record, date, kind, column, memo, cite, reference, source, subject, label, reverses = lines[0][:-3]
    postings = tuple(Posting(*line[-3:]) for line in lines)
    return Entry(date, kind, column, memo, postings, cite, reference, source, subject, label, reverses, number, record)

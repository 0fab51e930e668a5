"""The one way into a book: the balance check, the period guard and the next link of the chain."""

import getpass
import json
import os
from collections import Counter
from collections.abc import Sequence
from datetime import UTC, datetime

from sqlalchemy import Connection, Table, func, select

from ledger import release
from ledger.errors import refuse_if
from ledger.money import LIMIT, money
from ledger.months import Month
from ledger.records import Act, Entry, Record
from ledger.storage import chain, schema
from ledger.storage.reader import Reader

_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
_MOST_CENTS = LIMIT * 100


def _who() -> str:
    try:
        return os.environ.get("TRUEUP_USER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


def insert(connection: Connection, table: Table, rows: Sequence[chain.Row]) -> None:
    """Rows go to the driver as tuples, which is twice as fast as binding them by name."""
    if rows:
        mark = "?" if connection.dialect.name == "sqlite" else "%s"
        statement = (
            f"INSERT INTO {table.name} ({', '.join(table.c.keys())}) VALUES ({', '.join([mark] * len(table.c))})"
        )
        connection.exec_driver_sql(statement, list(rows))


class Writer(Reader):
    def append(self, act: Act) -> Record:
        refuse_if(self.problems(act.month, act.entries), "Nothing was posted:")
        previous = self.latest()
        number = previous.number + 1 if previous else 1
        rows = self._rows_of(act, number)
        detail = {**act.detail, "trueup": release.VERSION, "arithmetic": release.ARITHMETIC}
        rows["records"] = [(
            number, act.kind, act.month, datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"), _who(), act.summary,
            act.reason, _json(detail), *(act.file[:2] if act.file else ("", "")), chain.RECIPE,
        )]  # fmt: skip
        seal = chain.seal(chain.RECIPE, previous.seal if previous else "", lambda table, _: rows[table])
        rows["records"] = [(*rows["records"][0], seal)]
        for table in schema.WRITE_ORDER:
            insert(self.connection, table, rows[table.name])
        return self.record(number)

    def problems(self, open_month: Month, entries: Sequence[Entry]) -> list[str]:
        closed = self.latest("close")
        if closed and open_month != closed.month.plus(1):
            return [f"{open_month} is not the open month, which is {closed.month.plus(1)}."]
        problems = []
        for entry in entries:
            faults = []
            amounts = [posting.cents for posting in entry.postings]
            if off := sum(amounts):
                side = "debits exceed its credits" if off > 0 else "credits exceed its debits"
                faults.append(f"does not balance: its {side} by {money(abs(off))}. Correct an amount or add a line")
            elif not any(amounts):
                faults.append("has no amounts. Give it a debit and a credit, or take it out")
            elif max(map(abs, amounts)) >= _MOST_CENTS:
                faults.append(f"has an amount of {LIMIT:,} or more. Check the figures behind it")
            opens_the_book = entry.kind == "opening" and not closed and entry.month == open_month.plus(-1)
            if entry.date[:7] != open_month and not opens_the_book:
                state = "is closed" if entry.month < open_month else "is not open yet"
                faults.append(
                    f"is dated {entry.date}, but {entry.month} {state}. Date it in {open_month}, the open month"
                )
            if faults:
                name = f"{entry.source}: entry {entry.reference or repr(entry.memo)}" if entry.source else entry.memo
                problems += [f"{name} {fault}." for fault in faults]
        return problems

    def _rows_of(self, act: Act, record: int) -> dict[str, list[chain.Row]]:
        entries: list[chain.Row] = []
        postings: list[chain.Row] = []
        sums: Counter[tuple[str, str, str]] = Counter()
        for number, e in enumerate(act.entries, self.last_entry() + 1):
            entries.append(
                (
                    number,
                    record,
                    e.date,
                    e.kind,
                    e.column,
                    e.memo,
                    e.cite,
                    e.reference,
                    e.source,
                    e.subject,
                    e.label,
                    e.reverses,
                )
            )
            for line, (account, cents, memo) in enumerate(e.postings, 1):
                postings.append((number, line, account, cents, memo))
                sums[e.date[:7], account, e.column] += cents
        last_input = self.connection.scalar(select(func.max(schema.inputs.c.id))) or 0
        known = self.accounts() if act.accounts else {}
        is_new_file = act.file is not None and act.file.content is not None and self.file(act.file.sha256) is None
        return {
            "files": [(record, act.file.sha256, act.file.content)] if act.file and is_new_file else [],
            "inputs": [
                (id_, record, row.table, str(row.month), row.key, _json(row.cells), row.sheet, row.line)
                for id_, row in enumerate(act.inputs, last_input + 1)
            ],
            "superseded": [(id_, record) for id_ in sorted(act.superseded)],
            "workings": [(record, at, str(w.month), _json(w.to_json())) for at, w in enumerate(act.workings)],
            "accounts": [(record, at, *a) for at, a in enumerate(act.accounts) if known.get(a.code) != a],
            "entries": entries,
            "postings": postings,
            "totals": [(record, at, *key, cents) for at, (key, cents) in enumerate(sorted(sums.items()))],
        }

"""A draft reads exactly as the book would, had its records been stored, and it only reads the book."""

import random
from collections.abc import Iterator
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest

from ledger.errors import Refused
from ledger.figures import leaf
from ledger.months import Month
from ledger.records import Account, Act, Entry, InputRow, Posting, SourceFile
from ledger.storage.database import Database
from ledger.storage.draft import Draft
from ledger.storage.reader import Reader
from ledger.workings import Move, Working
from tests.support.books import entries_file, new_book

FIRST = Month("2025-01")
ACCOUNTS = ["fee", "rider", "232", "928"]
FILES = [SourceFile.of(f"{number}.csv", bytes(number)) for number in range(5)]
SQL_ONLY = {"connection", "batches"}


def open_month(reader):
    close = reader.latest("close")
    return close.month.plus(1) if close else FIRST


def some_entry(dice, month, kind):
    cents = dice.randint(1, 3)
    postings = (Posting(dice.choice(ACCOUNTS), cents, "line"), Posting(dice.choice(ACCOUNTS), -cents))
    date, column = f"{month}-{dice.randint(1, 28):02}", dice.choice(["adjusted", "deferred"])
    return Entry(date, kind, column, f"memo {cents}", postings, "cite", f"JE-{cents}", "file", "subject", "label")


def some_working(dice, month):
    working = Working(month)
    working.step("fee", "deferred", leaf("input", str(dice.randint(1, 999)), 1, "deferred"))
    working.moves.append(Move("deferral", "fee", "232", 5, "fee", "deferred", "memo", "cite"))
    return working


def some_act(dice, reader):
    month = open_month(reader)
    kind = dice.choice(["close", "close", "import", "import", "post", "reverse", "approve"])
    parts = {}
    if kind == "import":
        parts["inputs"] = [
            InputRow(dice.choice(["sales", "storage"]), month.plus(dice.randint(-2, 1)), "503", {"therms": None}, "", n)
            for n in range(3)
        ]
        parts["superseded"] = [row.id for row in reader.inputs() if dice.random() < 0.3]
    if kind in ("close", "approve"):
        parts["workings"] = [some_working(dice, each) for each in month.plus(-dice.randint(0, 2)).through(month)]
    if kind in ("close", "post"):
        entry_kind = "deferral" if kind == "close" else "manual"
        parts["entries"] = [some_entry(dice, month, entry_kind) for _ in range(dice.randint(0, 3))]
        parts["accounts"] = [Account(code, dice.choice("ab"), "asset", "191", "") for code in dice.sample(ACCOUNTS, 2)]
    if kind == "reverse":
        undone = {entry.reverses for entry in reader.entries()}
        standing = [entry.number for entry in reader.entries() if entry.number not in undone]
        chosen = dice.sample(standing, min(len(standing), 1))
        parts["entries"] = [some_entry(dice, month, "reversal")._replace(reverses=number) for number in chosen]
    return Act(kind, month, "summary", "reason", {"pair": (1, 2)}, dice.choice([None, *FILES]), **parts)


def questions(dice, book):
    """For each method of a reader, ways to call it: its arguments, and its named arguments."""
    months = dice.sample(FIRST.plus(-2).through(open_month(book).plus(1)), 4)
    spans = [(first, first.plus(dice.randint(0, 4))) for first in months]
    ranges = [(None, None), (months[0], None), (None, months[1]), *spans]
    records = [record.number for record in book.records()]
    entries = range(book.last_entry() + 2)
    kinds = [(), ("close",), ("import", "post")]
    positional = {
        "records": kinds,
        "record": [(number,) for number in records],
        "latest": kinds,
        "file": [(file.sha256,) for file in FILES],
        "inputs": [*ranges, (None, None, "sales"), (*spans[0], "storage")],
        "inputs_by_id": [(range(0, 60, 2),), ([],)],
        "changed_inputs": [(after, dice.choice(months)) for after in [0, *records]],
        "superseded_inputs": [(month,) for month in months],
        "records_after": [(after,) for after in [0, *records]],
        "last_input": [()],
        "working": [(month, record) for month in months for record in [None, *records[-6:]]],
        "layer": [(month, record) for month in months for record in [None, *records[-2:]]],
        "layers": [(month,) for month in months],
        "close_numbers": [()],
        "recomputed_by": [(close,) for close in book.records("close")],
        "accounts": [()],
        "account_versions": [()],
        "totals": [*ranges, (None, None, "adjusted")],
        "posted_by_hand": [(month,) for month in months],
        "balances": [(month,) for month in [None, *months]],
        "entries": ranges,
        "by_hand": [(*span, dice.sample(ACCOUNTS, 2)) for span in spans],
        "reversals": [(month,) for month in months],
        "labels": [(month, kind) for month in months for kind in ("manual", "deferral")],
        "last_entry": [()],
        "entry": [(number,) for number in entries],
    }
    asked = {name: [(arguments, {}) for arguments in calls] for name, calls in positional.items()}
    asked["latest"] += [(kind, {"month": month}) for kind in kinds for month in months]
    asked["entries"] += [((), {name: number}) for name in ("record", "number", "reverses") for number in entries]
    return asked


def answer(reader, name, arguments, named):
    found = getattr(reader, name)(*arguments, **named)
    if name == "labels":
        return sorted(found)
    return list(found) if isinstance(found, Iterator) else found


@pytest.mark.parametrize("seed", range(4))
def test_every_reading_of_a_draft_equals_that_of_the_stored_book(tmp_path, database, seed, monkeypatch):
    clock = SimpleNamespace(now=lambda _: datetime(2026, 1, 1, tzinfo=UTC))
    monkeypatch.setattr("ledger.storage.rows.datetime", clock)
    dice, book, stored = random.Random(seed), Database(database or tmp_path / "book.db"), seed * 5
    book.write(lambda writer: [writer.append(some_act(dice, writer)) for _ in range(stored)])

    def compare(writer):
        # Under the writer's lock, and cut off from what the writer goes on to store.
        draft = Draft(writer.before(stored + 1))
        for number in range(18):
            if number == 12:
                draft = Draft(draft)
            act = some_act(dice, writer)
            assert draft.append(act) == writer.append(act)
        views = [(draft, writer), (draft.before(1).before(stored + 15), writer.before(stored + 15))]
        views += [(draft.before(cut), writer.before(cut)) for cut in (stored, stored + dice.randint(1, 12))]
        for drafted, real in views:
            asked = questions(dice, real)
            assert {*asked, "before", *SQL_ONLY} == {name for name in dir(Reader) if not name.startswith("_")}
            for name, calls in asked.items():
                for call in calls:
                    assert answer(drafted, name, *call) == answer(real, name, *call), (name, call)

    book.write(compare)


def test_a_draft_has_the_writers_guards_and_no_sql(tmp_path):
    dice, february = random.Random(0), FIRST.plus(1)
    lopsided = some_entry(dice, february, "manual")._replace(postings=(Posting("fee", 2), Posting("232", -1)))
    with Database(tmp_path / "book.db").reading() as reader:
        draft = Draft(reader)
        draft.append(Act("close", FIRST, ""))
        for act, said in [
            (Act("close", FIRST, ""), "2025-01 is not the open month"),
            (Act("post", february, "", entries=[some_entry(dice, FIRST, "manual")]), "2025-01 is closed"),
            (Act("post", february, "", entries=[lopsided]), "debits exceed its credits by 0.01"),
        ]:
            with pytest.raises(Refused, match=said):
                draft.append(act)
        assert len(draft.records()) == 1 and reader.records() == []
        with pytest.raises(TypeError):
            draft.connection.close()


def test_a_preview_does_not_wait_for_a_writer(book, database):
    preview = Database(database or book.path / "book.db").write(lambda _: book.close("2025-02", dry_run=True))
    assert preview.render("csv") == book.close("2025-02").render("csv")


def test_a_preview_can_be_read_after_others_have_written(book, database):
    held = Database(database or book.path / "book.db")

    def drafted(draft):
        draft.append(Act("post", FIRST.plus(1), "", entries=[some_entry(random.Random(0), FIRST.plus(1), "manual")]))
        return draft, list(draft.entries()), draft.balances()

    draft, entries, balances = held.write(drafted, dry_run=True)
    preview = book.close("2025-02", dry_run=True)
    printed = str(book.close("2025-02", dry_run=True))
    book.post(entries_file(book, "2025-02-01", ("fee.all.deferral", 5), ("232", -5)))
    with held.again():
        assert (list(draft.entries()), draft.balances()) == (entries, balances)
    assert str(preview) == printed


def test_a_preview_of_a_new_book_leaves_no_file(tmp_path):
    assert "1,010.00" in str(new_book(tmp_path).close("2025-01", dry_run=True))
    assert [path.name for path in tmp_path.iterdir()] == ["book.toml"]

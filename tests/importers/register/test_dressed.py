"""However a register is dressed, it gives its known totals, or a refusal that names the cause."""

import os
import random
from collections import Counter
from decimal import Decimal as D

import pytest

from tests.importers.register.dressing import dressed
from tests.support.books import write
from tests.support.importing import follow
from tests.support.registers import register_book
from tests.support.results import as_json
from trueup import Refused

CASES = int(os.environ.get("TRUEUP_DRESSED_REGISTERS", 80))


def outcome(book, report, file):
    """Follow each true answer, until the file is read or nothing can settle it."""
    for questions in range(6):
        try:
            receipt = as_json(book.import_files(file, dry_run=True))
        except Refused as refusal:
            assert all(problem.cells for problem in refusal.problems), refusal
            named = [
                (each, report.causes[words]) for each in refusal.problems for words in report.causes if words in each
            ]
            assert named, refusal
            if any(is_true is None for _, is_true in named):
                return "refused"
            problem, is_true = named[0]
            follow(book, next(filter(is_true, problem.answers)))
        else:
            assert {
                name: D(row["total"]) for row in receipt["control_totals"] if (name := row["column"]) in report.totals
            } == report.totals
            (count,) = receipt["file_rows"]
            kinds = ("data", "headings", "totals", "notes", "blank", "left_out")
            assert int(count["data"]) - int(report.totals["bills"]) in (0, 2)  # a wrong bill and its cancellation
            assert sum(int(count[kind]) for kind in kinds) == int(count["rows"])
            return "read once answered" if questions else "read"
    pytest.fail("An answer did not settle its question.")


def test_a_dressed_register_gives_its_totals_or_names_the_cause(tmp_path, monkeypatch):
    book = register_book(tmp_path, sales="month,schedule,billed_therms\n2026-02,503,1\n")
    toml, outcomes = (tmp_path / "book.toml").read_bytes(), Counter()
    for seed in range(CASES):
        chance = random.Random(seed)
        report, content = dressed(chance)
        # Small limits put a small file through all that a large one meets.
        for limit, sizes in {
            "_FIRST_ROWS": [3, 3, 9, 2000],
            "_ROWS_A_BATCH": [16, 1000],
            "_BYTES_A_PIECE": [601, 2**20],
        }.items():
            monkeypatch.setattr(f"importers.register.streaming.{limit}", chance.choice(sizes))
        write(book, "book.toml", toml)
        try:
            outcomes[outcome(book, report, write(book, "register", content))] += 1
        except BaseException as error:
            error.add_note(f"Seed {seed}: {', '.join(report.dress)}")
            raise
    print(dict(outcomes))
    assert outcomes["read"] > CASES * 0.35 and outcomes["refused"] < CASES * 0.25

"""Seeded random histories, against the naive model and against a book that was right from the start."""

import random
from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.cases import copy_case
from tests.support.results import balances, rows, table
from tests.whole_product import model
from tests.whole_product.histories import TERMS, Machine
from tests.whole_product.model import STAGES


@pytest.mark.parametrize("seed", range(len(TERMS)), ids=lambda seed: "-".join(TERMS[seed]))
def test_a_random_history_follows_the_model(tmp_path, seed):
    machine = Machine(tmp_path, seed)
    machine.run(45 if seed % 6 == 0 else 22)
    assert machine.model.orders and machine.book.verify().ok
    assert {row["difference"] for row in table(machine.book, "earnings-test")} == {"", "0.00"}
    # Every dollar deferred, with its interest, is amortized, written off or still on the books.
    sums, found = machine.model.play(machine.open - 1)[1], balances(machine.book)
    on_the_books = sum(found.get(f"d.all.{stage}", 0) for stage in STAGES)
    assert (
        model.OPENING + sums["deferred"] + sums["interest"] + sums["manual"]
        == sums["amortized"] + sums["written off"] + on_the_books
    )
    assert -found.get("419", 0) - found.get("431", 0) == sums["interest"]
    assert sum(D(row["written_off"]) for row in table(machine.book, "rollforward")) == -sums["written off"]


def test_a_random_history_on_each_database(tmp_path, database):
    machine = Machine(tmp_path, 9)
    machine.run(20)
    assert machine.book.verify().ok


ORDER = "".join(
    f"[groups.{group}]\nresidual = 0\nordered = {{ rate = 0.01, to_amortize = 500000 }}\n"
    for group in ("commodity", "non-commodity")
)


@pytest.mark.parametrize("seed", range(0, len(TERMS), 5))
def test_corrected_gas_costs_and_storage_end_as_if_right_from_the_start(tmp_path, seed):
    chance = random.Random(seed)
    books = [copy_case("schedule-177", tmp_path / each) for each in ("right", "corrected")]
    tables = ["sales.csv", "gas-costs.csv", "storage.csv", "capacity-releases.csv", "forecast.csv"]
    for book in books:
        text = (book.path / "book.toml").read_text()
        for old, new in zip(("average", "twelfths", "monthly"), TERMS[seed], strict=True):
            text = text.replace(f'"{old}"', f'"{new}"')
        write(book, "book.toml", text)
        edit(book, 'docket = "UG-000000"', ORDER, "filings/2024-06.toml")
    right, wrong = books
    for file, column in zip(tables, ("unbilled_therms", "amount", "injected_gas_cost", "revenue"), strict=False):
        given = rows((wrong.path / "inputs" / file).read_text())
        for row in chance.sample(given[:9], 2):
            row[column] = str(chance.randrange(1, 900_000))
        write(wrong, f"inputs/{file}", "\n".join(map(",".join, [given[0], *(row.values() for row in given)])))
    edit(wrong, "0.29217", "0.31")
    edit(wrong, "1561200.00", "1500000.00")
    edit(wrong, "-120455.10", "0")
    for book in books:
        book.import_files(*(book.path / "inputs" / file for file in tables))
        book.close(through="2024-06")
        book.approve(book.path / "filings/2024-06.toml")
    month = chance.choice(["2024-07", "2024-10", "2024-11", "2025-06"])
    wrong.close(through=month)
    wrong.import_files(*(right.path / "inputs" / file for file in tables), replace=True, reason="Audit")
    write(wrong, "book.toml", (right.path / "book.toml").read_text())
    for book in books:
        book.close(through="2025-08", restate="Audit")
    assert balances(wrong) == balances(right)
    later = [
        [row for row in table(book, "rollforward") if row["month"] > month and D(row["closing"])] for book in books
    ]
    assert [row["closing"] for row in later[0]] == [row["closing"] for row in later[1]]
    assert wrong.verify().ok

"""A gas cost book with wrong figures, once corrected, against one that was right from the start."""

import random
from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.cases import copy_case
from tests.support.results import balances, rows, table
from tests.whole_product.histories.invented import TERMS

ORDER = """\
[groups.commodity]
residual = 0
ordered = { rate = 0.01, to_amortize = 500000 }
[groups.non-commodity]
residual = 0
ordered = { rate = 0.01, to_amortize = 500000 }
"""


SPOILED_COLUMNS = {
    "sales.csv": "unbilled_therms",
    "gas-costs.csv": "amount",
    "storage.csv": "injected_gas_cost",
    "capacity-releases.csv": "revenue",
}
INPUTS = [*SPOILED_COLUMNS, "forecast.csv"]


def gas_book(folder, terms):
    """Schedule 177 with other interest terms, and with an order that does not depend on the balances."""
    book = copy_case("schedule-177", folder)
    text = (book.path / "book.toml").read_text()
    for old, new in zip(("average", "twelfths", "monthly"), terms, strict=True):
        text = text.replace(f'"{old}"', f'"{new}"')
    write(book, "book.toml", text)
    edit(book, 'docket = "UG-000000"', ORDER, name="filings/2024-06.toml")
    return book


def spoil(book, chance):
    """Put two wrong figures in each input file, and three in book.toml."""
    for file, column in SPOILED_COLUMNS.items():
        given = rows((book.path / "inputs" / file).read_text())
        for row in chance.sample(given[:9], 2):
            row[column] = str(chance.randrange(1, 900_000))
        lines = [given[0].keys(), *(row.values() for row in given)]
        write(book, f"inputs/{file}", "\n".join(",".join(line) for line in lines))
    edit(book, "0.29217", "0.31")
    edit(book, "1561200.00", "1500000.00")
    edit(book, "-120455.10", "0")


def closings_after(book, month):
    return [row["closing"] for row in table(book, "rollforward") if row["month"] > month and D(row["closing"])]


@pytest.mark.parametrize("seed", range(0, len(TERMS), 5))
def test_corrected_gas_costs_and_storage_end_as_if_right_from_the_start(tmp_path, seed):
    chance = random.Random(seed)
    right = gas_book(tmp_path / "right", TERMS[seed])
    wrong = gas_book(tmp_path / "corrected", TERMS[seed])
    spoil(wrong, chance)
    for book in (right, wrong):
        book.import_files(*(book.path / "inputs" / file for file in INPUTS))
        book.close(through="2024-06")
        book.approve(book.path / "filings/2024-06.toml")
    month = chance.choice(["2024-07", "2024-10", "2024-11", "2025-06"])
    wrong.close(through=month)
    wrong.import_files(*(right.path / "inputs" / file for file in INPUTS), replace=True, reason="Audit")
    write(wrong, "book.toml", (right.path / "book.toml").read_text())
    for book in (right, wrong):
        book.close(through="2025-08", restate="Audit")
    assert balances(wrong) == balances(right)
    assert closings_after(wrong, month) == closings_after(right, month)
    assert wrong.verify().ok

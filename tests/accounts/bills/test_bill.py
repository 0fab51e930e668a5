"""Single bills, against the tariff sheets."""

from decimal import Decimal as D

import pytest

from tests.support.books import edit
from tests.support.command import run
from tests.support.rate_sheets import PERIODS, SHEETS, by_the_sheet, cent, charges, over_blocks
from tests.support.results import as_json


def around(tops):
    """Each block's top, and one therm to either side of it."""
    return [top + step for top in tops for step in (-1, 0, 1)]


@pytest.mark.parametrize("schedule", SHEETS)
def test_every_block_edge_at_both_dates_and_across_them(fresh, schedule):
    for therms in (0, 80, *around(SHEETS[schedule].tops)):
        for start, end, old_days in PERIODS:
            bill = fresh["cascade"].bill(schedule, therms=therms, start=start, end=end, contract_demand=1000)
            expected = by_the_sheet(schedule, therms, old_days)
            assert charges(bill) == expected
            assert D(as_json(bill)["margin"]) == expected["delivery"]
            assert D(as_json(bill)["total"]) == sum(expected.values())


@pytest.mark.parametrize("therms", [0, 100, *around([500, 1000, 10000, 25000])])
def test_schedule_122_bills_the_greater_of_its_blocks_and_its_minimum(fresh, therms):
    rates = [D("1.15416"), D("1.10540"), D("1.03702"), D("0.99225"), D("0.98027")]
    blocks = over_blocks(therms, [500, 1000, 10000, 25000], rates)
    minimum = D("348.02") + D("0.45812") * therms
    for contract in (None, 2000):
        bill = fresh["avista"].bill("122", therms=therms, start="2025-01-01", end="2025-02-01", minimum=contract)
        assert D(as_json(bill)["total"]) == cent(max(blocks, minimum, contract or 0))
        assert as_json(bill)["margin"] is None


def test_a_fresh_book_says_what_the_total_leaves_out(fresh):
    text = " ".join(run(fresh["cascade"], "bill 503 --therms 80 --from 2026-02-15 --to 2026-03-17").stdout.split())
    assert "The total leaves out the gas cost and rider 594 and Schedule 500," in text and "Sheet 503" in text
    bill = fresh["cascade"].bill("Sch 663", therms="100,000", start="2026-03-01", end="2026-04-01", contract_demand=0)
    assert as_json(bill)["fuel_in_kind_therms"] == "323.7"
    assert not (fresh["cascade"].path / "book.db").exists()


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("5O3 --therms 1 --from 2026-01-01 --to 2026-02-01", "Did you mean 503?"),
        ("503 --therms 1 --from 2026-02-01 --to 2026-01-01", "is not after the start"),
        ("503 --therms 1 --from 2025-02-20 --to 2025-03-20", "no rates for 2025-02-20"),
        ("503 --therms NaN --from 2026-01-01 --to 2026-02-01", "is not a number"),
        ("663 --therms 1 --from 2026-01-01 --to 2026-02-01", "--contract-demand"),
    ],
)
def test_a_bill_that_cannot_be_rated(fresh, command, said):
    assert said in run(fresh["cascade"], f"bill {command}", 1).stderr


def test_gas_cost_an_expiring_rider_and_a_tax(cascade):
    tax = """\
[taxes.500]
cite = "Schedule 500"
percent = 6
"""
    edit(cascade, "[riders.555]", tax + "[riders.555]")
    assert charges(cascade.bill("503", therms=100, start="2027-02-14", end="2027-03-16")) == {
        "basic": D("11.50"),
        "delivery": D("44.50"),
        "gas cost": 50,
        "rider 555": D("0.16"),
        "rider 556": D("1.32"),
        "rider 594": 0,
        "tax 500": D("6.45"),
    }

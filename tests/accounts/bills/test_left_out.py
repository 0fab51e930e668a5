"""A total says which of its sheet's adjustment schedules it leaves out. Their rates here are illustrative."""

import pytest

from tests.support.books import edit, write
from tests.support.results import as_json
from trueup import Book


@pytest.fixture
def avista(tmp_path):
    return Book.init(tmp_path, "avista-wa", first_month="2010-07")


def july(book):
    return book.bill("122", therms=30000, start="2010-07-01", end="2010-07-31")


def test_the_templates_name_what_their_sheets_do(avista, fresh):
    text = " ".join(july(avista).render("table").decode().split())
    assert "30,248.06" in text
    assert "The total leaves out Schedules 150, 155, 156, 158 and 191," in text
    bill = fresh["cascade"].bill("663", therms=1000, contract_demand=0, start="2026-03-01", end="2026-04-01")
    # The book has Schedule 594, which Rule 21 does not apply to 663.
    assert as_json(bill)["left_out"] == [f"Schedule {code}" for code in (500, 581, 582, 590, 593, 595, 596, 597)]


@pytest.mark.parametrize(
    ("section", "is_lacking"),
    [
        ('[riders.191]\ncite = "Order 1"\nrate = 0.01', False),
        ('[taxes.191]\ncite = "Order 1"\npercent = 0', False),
        ('[riders.efficiency]\ncite = "Avista, Schedule 191"\nrate = 0.01', False),
        ('[riders.191]\ncite = "Order 1"\nrate = [{ until = 2009-12-31, value = 0.01 }]', False),
        ('[riders.efficiency]\ncite = "Avista, Schedule 191A"\nrate = 0.01', True),
        ('[riders.191]\ncite = "Order 1"\nrate = [{ from = 2010-07-15, value = 0.01 }]', True),
        ('[riders.191]\ncite = "Order 1"\nrate = { 101 = 0.01 }', True),
        ('[riders.191]\ncite = "Order 1"\nrate = 0.01\nschedules = ["101"]', True),
    ],
)
def test_an_adjustment_is_lacking_until_the_book_gives_it_for_those_days(avista, section, is_lacking):
    edit(avista, "[riders.159]", f"{section}\n[riders.159]")
    assert ("Schedule 191" in as_json(july(avista))["left_out"]) == is_lacking


def test_a_deficiency_bill_lists_them_too(cascade):
    firsts = [f"2025-{month:02}-01" for month in range(6, 13)] + [f"2026-{month:02}-01" for month in range(1, 7)]
    bills = "".join(f"511,{firsts[at]},{firsts[at + 1]},1000\n" for at in range(12))
    found = as_json(cascade.deficiency(write(cascade, "year.csv", "schedule,start,end,therms\n" + bills)))
    assert found["remarks"] == ["The total leaves out Schedule 500, which book.toml does not give yet."]


def test_a_bill_impact_lists_them_and_keeps_its_percent(case):
    book = case("rule-21")
    sheet = '[rate_schedules.503]\ncite = "Sheet 503"\ndelivery = 0.44\ngas_cost = 0.5\nsubject_to = ["500"]\n'
    write(book, "book.toml", (book.path / "book.toml").read_text() + sheet)
    found = as_json(book.document("bill-impact", schedule="503", therms=100))
    assert found["left_out"] == {"503": ["Schedule 500"]}
    assert found["rows"][-1]["percent"] is not None

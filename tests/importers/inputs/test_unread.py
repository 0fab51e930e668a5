"""An import names the columns whose figures no mechanism reads."""

import pytest

from tests.support.books import edit, write
from tests.support.cases import copy_case
from tests.support.registers import register_book
from tests.support.results import as_json

USUAL = "month,schedule,customers,billed_therms,billed_margin"


def notes(book, text):
    return as_json(book.import_files(write(book, "file.csv", text), dry_run=True))["notes"][:-1]


@pytest.mark.parametrize("column", ["weather_adjustment_therms", "shifted_in_therms", "unbilled_therms"])
def test_a_column_of_another_kind_is_named_if_it_has_figures(tmp_path, column):
    book = register_book(tmp_path)
    (note,) = notes(book, f"{USUAL},{column}\n2026-01,503,10,1000,400,55\n")
    assert note == f"file.csv: no mechanism reads these columns, so their figures change no balance: {column}."
    assert notes(book, f"{USUAL},{column}\n2026-01,503,10,1000,400,0\n2026-02,503,10,1000,400,\n") == []


def test_amortizing_on_calendar_therms_reads_the_estimate(tmp_path):
    book = register_book(tmp_path)
    edit(book, "year_ends = 12", 'year_ends = 12\namortize_on = "calendar"')
    assert notes(book, f"{USUAL},unbilled_therms\n2026-01,503,10,1000,400,55\n2026-01,504,1,9,3,5\n") == []


def test_an_adjustment_is_named_for_the_schedules_that_do_not_use_it(tmp_path):
    book = copy_case("schedule-159", tmp_path)
    write(book, "book.toml", (book.path / "book.toml").read_text() + '[rate_schedules.9]\ncite = "9"\ndelivery = 1\n')
    text = "month,schedule,billed_therms,weather_adjustment_therms\n2010-01,101,1000,55\n2010-01,9,1000,55\n"
    assert notes(book, text) == ["file.csv: no mechanism reads weather_adjustment_therms for schedule 9."]


def test_a_registers_contract_demand_is_named(tmp_path):
    text = "account,schedule,start,end,therms,contract_demand\n1,503,2026-01-01,2026-01-31,100,40\n"
    assert "the column contract_demand" in notes(register_book(tmp_path), text)[0]

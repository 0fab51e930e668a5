"""The annual deficiency bill."""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import edit, write
from tests.support.rate_sheets import HEAD
from tests.support.results import as_json
from trueup import Book, Refused


def year_of_bills(schedule, therms, first="2025-11"):
    text = HEAD
    for month, used in zip(Month(first).through(Month(first).plus(11)), therms, strict=True):
        text += f"A,{schedule},{month.first_day},{month.plus(1).first_day},{used}\n"
    return text


def steps(book, text, **options):
    result = book.deficiency(write(book, "year.csv", text), **options)
    return {row["step"]: D(row["value"]) for row in as_json(result)["rows"]}


@pytest.mark.parametrize(("schedule", "total"), [("511", "450.34"), ("570", "294.34")])
def test_the_deficiency_bill_of_511_and_570(fresh, schedule, total):
    # 2,000 therms short, at the first block's rate and the two riders
    assert steps(fresh["cascade"], year_of_bills(schedule, [4000] * 12))["total"] == D(total)
    assert steps(fresh["cascade"], year_of_bills(schedule, [4000] * 11 + [6000]))["total"] == 0
    assert steps(fresh["cascade"], year_of_bills(schedule, [5000] * 12), minimum_therms=62000)["total"] == D(total)


def test_the_deficiency_bill_of_122_and_its_other_choice(tmp_path):
    book = Book.init(tmp_path, "avista-wa")
    assert steps(book, year_of_bills("122", [4000] * 12))["total"] == D("2878.80")  # 12,000 × 0.23990
    # February's 14,000 in 28 days is 15,000 in 30. April's is larger, but is not in the winter.
    peaky = year_of_bills("122", [1000, 1000, 1000, 14000, 1000, 20000, *[1000] * 6])
    found = steps(book, peaky)
    assert (found["annual minimum"], found["deficiency"], found["total"]) == (105_000, 61_000, D("14633.90"))
    schedule_112 = """\
[rate_schedules.112]
cite = "Illustrative"
includes_gas_cost = true
delivery = 1.2
"""
    edit(book, "[riders.159]", schedule_112 + "[riders.159]")
    assert steps(book, year_of_bills("122", [500] * 12))["to pay on moving to Schedule 112"] == 12 * (600 - D("577.08"))
    with pytest.raises(Refused, match="Add the missing bill"):
        steps(book, peaky.replace("A,122,2026-01-01,2026-02-01,1000\n", ""))
    with pytest.raises(Refused, match="November to October"):
        steps(book, year_of_bills("122", [1] * 12, first="2025-01"))


def test_the_bills_of_an_ignored_schedule_are_passed_over(tmp_path):
    book = Book.init(tmp_path, "avista-wa")
    write(book, "book.toml", (book.path / "book.toml").read_text("utf-8") + '\n[import]\nignore_schedules = ["999"]\n')
    ignored = year_of_bills("999", [10] * 12)
    result = book.deficiency(write(book, "year.csv", year_of_bills("122", [4000] * 12) + ignored.removeprefix(HEAD)))
    assert [D(row["value"]) for row in as_json(result)["rows"] if row["step"] == "total"] == [D("2878.80")]
    assert "year.csv: passed over 12 bills of ignore_schedules." in result.warnings
    with pytest.raises(Refused, match="has only bills of ignore_schedules"):
        steps(book, ignored)

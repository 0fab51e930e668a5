"""Titles, headings and footnotes that could change a figure. All figures are illustrative."""

from decimal import Decimal as D

import pytest

from ledger.errors import Cells
from tests.support.books import write
from tests.support.importing import asked, follow
from tests.support.rows import answer, questions, receipt, sample, total
from tests.support.workbooks import workbook
from trueup import Book

HEAD = "month,category,amount\n"
TABLE = HEAD + "2026-03,supply,1.2345\n"
SALES = "month,schedule,billed_therms,billed_margin\n2026-03,101,7,3\n"


def test_a_scale_is_asked_once(book):
    text = sample("in-thousands-amounts.csv")
    problem = answer(book, text, 'titles."Deferred costs (in thousands of dollars)" = {dollars = "thousands"}')
    assert problem.cells == Cells("a.csv", "", (1,))
    assert total(book, text, column="amortized") == -120_000
    assert any('titles: row 1 ("Deferred costs (in' in note for note in receipt(book, text)["notes"])
    assert questions(book, text.replace("thousands", "millions"))[0].answers


def test_next_months_title_needs_no_answer_and_nothing_is_rounded_first(book):
    answer(book, f"Costs March 2026 $000\n{TABLE}", 'titles."Costs March 2026 $000" = {dollars = "thousands"}')
    assert total(book, f"Costs April 2026 $000\n{TABLE}Total,,1.2345\n") == D("1234.50")
    assert total(book, f"Costs April 2026\n{HEAD}2026-04,supply,5\n") == 5


@pytest.mark.parametrize(
    ("title", "meaning", "therms", "dollars"),
    [
        ("Dth", '{gas = "dekatherms"}', 70, 3),
        ("MDth", '{gas = "thousands of dekatherms"}', 70_000, 3),
        ("thousands", '{dollars = "thousands", gas = "thousands"}', 7000, 3000),
        ("thousands", '{gas = "thousands"}', 7000, 3),
        ("millions", '"as written"', 7, 3),
        ("CAD", '"as written"', 7, 3),
    ],
)
def test_therms_and_dollars_each_have_their_scale(book, title, meaning, therms, dollars):
    text = f"{SALES}{title}\n"
    answer(book, text, f"titles.{title} = {meaning}")
    assert [total(book, text, column=name) for name in ("billed_therms", "billed_margin")] == [therms, dollars]


def test_dekatherms_are_converted_once(book):
    text = "Volumes in Dth\nmonth,schedule,billed_therms,Unit\n2026-03,101,7,DTH\n"
    assert total(book, text, column="billed_therms") == 70


def test_words_that_do_not_bear_on_the_table_are_not_asked_about(book):
    assert total(book, f"Volumes in Dth\n{HEAD}2026-03,supply,5\n") == 5
    forecast = "Budget 2027\nmonth,schedule,forecast_therms\n2027-03,101,7\n"
    assert total(book, forecast, column="forecast_therms") == 7


def test_a_heading_with_a_scale_is_asked_about_after_it_is_mapped(book):
    with (book.path / "book.toml").open("a") as file:
        file.write('\n[import]\ncolumns = { "Cost ($000)" = "amount" }\n')
    text = TABLE.replace("amount", "Cost ($000)")
    answer(book, text, 'titles."Cost ($000)" = {dollars = "thousands"}')
    assert total(book, text) == D("1234.50")


@pytest.mark.parametrize("text", [TABLE.replace(HEAD, f"{HEAD},,$000\n"), f"Scale:,1000\n{TABLE}"])
def test_a_scale_in_a_cell_of_its_own(book, text):
    follow(book, questions(book, text)[0].answers[0])
    assert total(book, text) == D("1234.50")


def test_signs(book):
    text = f"Costs shown as negative\n{HEAD}2026-03,supply,(5.00)\n"
    answer(book, text, 'titles."Costs shown as negative" = {signs = "reversed"}')
    assert total(book, text) == 5


def test_a_sheets_name_and_a_cover_sheet_are_titles(book):
    rows = [["month", "category", "amount"], ["2026-03", "supply", 5]]
    assert "actual ones" in questions(book, workbook(Draft=rows), "a.xlsx")[0]
    covered = workbook(Cover=[["In thousands"]], Costs=rows)
    answer(book, covered, 'titles."In thousands" = {dollars = "thousands"}', "a.xlsx")
    assert total(book, covered, "a.xlsx") == 5000


def test_a_scale_holds_on_every_page_but_is_asked_of_another_table(book):
    pages = f"$000\n{TABLE}Page 1\n{HEAD}2026-03,fuel,2\n"
    answer(book, pages, 'titles."$000" = {dollars = "thousands"}')
    assert total(book, pages) == D("3234.50")
    text = f"{pages}\nReleases\nmonth,revenue,full_rate_revenue\n2026-03,4,5\n"
    answer(book, text, 'titles."$000 > Releases" = "as written"')
    assert (total(book, text), total(book, text, column="revenue")) == (D("3234.50"), 4)


def test_a_marker_on_a_figure(book):
    text = f"{HEAD}2026-03,supply,5.00*\n2026-03,fuel,(2.00)\n* Accrued\n"
    assert answer(book, text, 'titles."* Accrued" = "as written"').cells == Cells("a.csv", "", (2,), (3,))
    assert total(book, text) == 3
    (problem,) = questions(book, text.replace("Accrued", "In thousands"))
    assert [each.value for each in problem.answers] == ["as written"]  # it does not speak of the other row


def test_entries_and_balances_have_titles_too(book):
    text = "$000\nentry,date,account,amount\nJE-1,2023-11-30,804,1.5\nJE-1,2023-11-30,232,-1.5\n"
    follow(book, asked(book.post, write(book, "a.csv", text))[0].answers[0])
    assert "credits of 1,500.00 each" in str(book.post(book.path / "a.csv"))
    assert (
        "actual ones" in asked(book.tieout, write(book, "b.csv", "Budget\nmonth,account,balance\n2023-11,191,5\n"))[0]
    )


def test_a_roll_forward_is_rechecked_in_its_own_units(tmp_path):
    text = """\
In thousands
month,opening,activity,interest,closing,annual_percent
-----,-------,--------,--------,-------,--------------
2025-01,1000.00,0,10.00,1010.00,12
04/02/2026 09:05,Page,1
2025-02,1010.00,0,10.10,1020.10,12
Summe,,0,20.10,,
"""
    result = Book.recheck(write(tmp_path, "a.csv", text))
    assert "2 of 2" in str(result) and 'titles: row 1 ("In thousands")' in result.warnings[0]

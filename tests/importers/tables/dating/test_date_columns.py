"""The order of a table's dates, and fiscal periods. The figures are illustrative."""

import pytest

from tests.support.books import edit
from tests.support.columns import sample
from tests.support.importing import read, refused


def costs(*months, headings="month"):
    return f"{headings},category,amount\n" + "".join(f"{month},fuel,{7**n}\n" for n, month in enumerate(months))


def test_one_date_does_not_turn_a_file(reader):
    text = sample("one-day-first.csv")
    problem = reader.question(text)
    assert '"03/04/2026" could have' in problem and '"13/04/2026"' in problem and problem.cells.rows == (2,)
    assert reader.values(text.replace("13/04", "04/13"), "month") == ["2026-03", "2026-03", "2026-04"]
    reader.answer(text, "day first")
    assert reader.values(text, "month") == ["2026-04", "2026-05", "2026-04"]


@pytest.mark.parametrize(("order", "stray"), [("month first", "13/04/2026"), ("day first", "04/13/2026")])
def test_a_date_against_the_books_order(reader, order, stray):
    reader.mapping = {"date_order": order}
    assert reader.question(costs("03/04/2026", stray)).startswith(f'file.csv, row 3, column month: "{stray}" is not')
    assert reader.values(costs(stray), "month") == ["2026-04"]


@pytest.mark.parametrize(
    "days", [("31/03/2026", "04/04/2026"), ("13.03.2026", "03.04.2026"), ("3/4/2026", "4/13/2026")]
)
def test_dates_that_are_in_no_doubt(reader, days):
    assert reader.values(costs(*days), "month") == ["2026-03", "2026-04"]


@pytest.mark.parametrize(("order", "months"), [("month", ["2026-01"] * 2), ("day", ["2026-02", "2026-03"])])
def test_firsts_of_the_month_or_days_of_january(reader, order, months):
    text = costs("1/2/2026", "1/3/2026")
    reader.answer(text, f"{order} first")
    assert reader.values(text, "month") == months


@pytest.mark.parametrize(("year_ends", "month"), [(12, "2026-03"), (9, "2025-12"), (6, "2025-09"), (1, "2025-04")])
def test_periods(reader, year_ends, month):
    reader.year_ends = year_ends
    assert reader.values(sample("periods.csv"), "month") == [month] * 3
    assert reader.values(costs("003/2026", "FY26 P3", "P03-2026", "FY2026-03"), "month") == [month] * 4
    assert reader.values(costs("2026,3", "FY26,003", headings="Fiscal Year,Period"), "month") == [month] * 2
    assert reader.values("category,2026/003\nfuel,5\n", "month") == [month]
    assert ("year in which it ends" in reader.notices) == (year_ends != 12)


def test_a_year_and_a_month(reader):
    reader.year_ends = 9
    assert reader.values(costs("2026,11", "2026,Nov", headings="Year,Month"), "month") == ["2026-11"] * 2
    assert reader.values(costs("2026,Nov", "2026,Sep", headings="FY,Month"), "month") == ["2025-11", "2026-09"]
    assert reader.values(costs("2026,2,2025-11", headings="FY,Period,Month"), "month") == ["2025-11"]
    assert "not a month" in reader.question(costs("2026,11", headings="FY,Month"))


@pytest.mark.parametrize("period", ["2026/000", "2026/013", "016.2026"])
def test_special_periods_are_not_guessed(reader, period):
    reader.year_ends = 12
    assert "no month of the year" in reader.question(costs(period))


def test_a_month_among_periods_could_be_either(reader):
    reader.year_ends = 9
    assert "month or a fiscal period" in reader.question(costs("2026/003", "2026/04"))
    assert reader.values(costs("2026/003", "Apr 2026"), "month") == ["2025-12", "2026-04"]


def test_the_book_must_say_when_its_year_ends(book):
    assert "fiscal_year_ends" in refused(book, costs("2024/004"))
    edit(book, "first_month", "fiscal_year_ends = 9\nfirst_month")
    assert read(book, costs("2024/004"))[0][0] == "2024-01"


@pytest.mark.parametrize(
    "text",
    [
        "Purchases 01/02/2026 to 28/02/2026\n" + costs("03/02/2026"),
        "Purchases 01/02/26-28/02/26\n" + costs("03/02/2026"),
        costs("03/02/2026") + "\nPrinted 28/02/2026 10:15\n",
        costs("03/02/2026,25/02/2026", headings="month,Due Date"),
    ],
)
def test_the_day_is_first_elsewhere_in_the_file(reader, text):
    assert "has the day first" in reader.question(text)
    reader.answer(text, "day first")
    assert reader.values(text, "month") == ["2026-02"]


@pytest.mark.parametrize(
    "text",
    [
        "Printed 28.03.2026\n" + costs("03/02/2026"),
        "Printed 28/03/2026\n" + costs("03/02/2026", "03/20/2026"),
        costs("03/02/2026,03/25/2026", "03/04/2026,03/26/2026", "03/05/2026,27/03/2026", headings="month,Due Date"),
    ],
)
def test_other_dates_that_do_not_tell(reader, text):
    assert set(reader.values(text, "month")) == {"2026-03"}


@pytest.mark.parametrize("days", ["05/09/2026,05/10/2026", "07/09/2026,06/10/2026", "12/09/2026,01/10/2026"])
def test_days_of_service_show_the_order(reader, days):
    text = f"account,schedule,start,end,therms\n1,503,{days},80\n"
    assert reader.values(text.replace(days, "09/05/2026,10/05/2026"), "end")[0].month == 10
    reader.answer(text, "day first")
    assert reader.values(text, "end")[0].month == 10

"""A summary or a budget beside the detail, and pages that only look like one. All figures are illustrative."""

import pytest

from tests.support.rows import answer, questions, receipt, sample, total
from tests.support.workbooks import workbook

HEAD = "month,category,amount\n"
DETAIL = "2026-03,supply,12\n2026-03,fuel,3\n2026-03,supply,8\n"
SUMS = "2026-03,supply,20\n2026-03,fuel,3\n"


@pytest.mark.parametrize(("name", "title"), [("costs", "Summary"), ("budget", "Budget")])
def test_the_second_is_left_out_once_that_is_said(book, name, title):
    text = sample(f"second-table-{name}.csv")
    answer(book, text, f'titles.{title} = "leave out"')
    assert total(book, text) == total(book, text.replace("2026-03", "2026-04")) == 2_900_000
    assert receipt(book, text)["file_rows"][0]["left_out"] == "1"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (f"{HEAD}{DETAIL}\nTavoite\n{HEAD}2026-03,supply,25\n", "Tavoite"),
        (f"Yhteenveto\n{HEAD}{SUMS}\nRivit\n{HEAD}{DETAIL}", "Yhteenveto"),
        (f"{HEAD}{DETAIL}Yhteenveto\n{SUMS}", "Yhteenveto"),
        (f"{HEAD}{DETAIL}{HEAD}{SUMS}", '"table 2 of gas costs"'),
        (f"{HEAD}{SUMS}\n{HEAD}{DETAIL}", '"table 1 of gas costs"'),
        (f"{HEAD}{DETAIL}\n{SUMS}", '"table 2 of gas costs"'),
        (f"{HEAD}{DETAIL}\nPivot\ncategory,Mar-26\nsupply,20\n", "Pivot"),
        ("category,Mar-26\nsupply,23\nTavoite\nsupply,25\n", "Tavoite"),
    ],
)
def test_in_any_language_or_with_no_title(book, text, name):
    answer(book, text, f'titles.{name} = "leave out"')
    assert total(book, text) == 23


def test_what_follows_a_budget_is_not_dropped_with_it_unasked(book):
    text = f"{HEAD}Budget\n2026-03,supply,25\nBooked\n{DETAIL}"
    answer(book, text, 'titles.Budget = "leave out"')
    answer(book, text, 'titles."Budget > Booked" = "as written"')
    assert total(book, text) == 23


def test_sheets_that_both_count_are_asked_about_again_when_one_sums_the_other(book):
    def sheets(amount):
        head = HEAD.strip().split(",")
        return workbook(Acme=[head, ["2026-03", "supply", 12]], Birch=[head, ["2026-03", "supply", amount]])

    answer(book, sheets(8), 'titles.Birch = "as written"', "a.xlsx")
    assert total(book, sheets(8), "a.xlsx") == 20
    assert "come to the same" in questions(book, sheets(12), "a.xlsx")[0]


@pytest.mark.parametrize(
    "between",
    [
        HEAD,
        f"\n{HEAD}",
        f"Page 1 of 2\n\nValley Gas\nGas costs (continued)\n{HEAD}",
        f"Confidential\n04/02/2026 09:05,GLR100,jsmith\nValley Gas\nGas costs,,Page 2\n{HEAD}",
        f"Vendor: Birch\n{HEAD}",
        "Birch\n",
    ],
)
def test_a_new_page_or_group_is_the_same_table(book, between):
    assert total(book, f"Valley Gas\nGas costs\n{HEAD}{DETAIL}{between}2026-03,supply,8\n") == 31


def test_tables_of_other_months_or_categories_need_no_answer(book):
    assert total(book, f"Commodity\n{HEAD}{DETAIL}\nCapacity\n{HEAD}2026-03,demand,23\n2026-04,supply,20\n") == 66


def test_months_across_on_two_pages(book):
    head = "category,Jan-26,Feb-26\n"
    assert total(book, f"Costs\n{head}supply,1,2\nPage,1\nCosts\n{head}supply,10,20\nTotal,11,22\n") == 33


def test_a_budget_that_stands_alone_above_the_next_pages_title_is_that_pages(book):
    title = "Gas costs by invoice\n"
    text = f"{title}{HEAD}{DETAIL}\nBudget\n\n{title}{HEAD}2026-03,supply,25\n"
    answer(book, text, 'titles.Budget = "leave out"')
    assert total(book, text) == 23

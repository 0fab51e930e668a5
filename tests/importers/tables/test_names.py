"""Codes and headings as people and their systems write them."""

import pytest

from importers.tables.names import Finder
from ledger.errors import Cells, NotAllowed, suggest
from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.importing import COSTS, SALES, asked, follow, read, stored
from tests.support.workbooks import workbook


@pytest.mark.parametrize(
    "written", ["101", "101.0", "Sch 101", "Schedule 101", "sch. 101", "Rate Schedule No. 101", '="101"', "0101"]
)
def test_codes(book, written):
    assert read(book, f"{SALES}2025-03,{written},5\n")[0][1] == "101"


def test_headings_and_names_in_any_case_order_or_spacing(book):
    sales = """\
Billed Therms , SCHEDULE,Month,unbilled-therms
5,101,2025-03,6
"""
    assert read(book, sales)[0][2] == {"billed_therms": "5", "unbilled_therms": "6"}
    costs = """\
Amount ($),Category,Month
5,Off-System Revenue,2025-03
"""
    assert read(book, costs)[1][2]["category"] == "off_system_revenue"


def test_a_companys_own_export_imports_untouched(book):
    mapping = """\
[import]
ignore_schedules = ["999"]
ignore_columns = ["Billed Therm Adj"]
schedules = { RES = "101" }
categories = { "Pipeline capacity" = "demand" }

[import.columns]
Period = "month"
"Rate Code" = "schedule"
Dth = { column = "billed_therms", unit = "dekatherms" }
"Cost type" = "category"
"""
    edit(book, "[interest.amortizing]", mapping + "[interest.amortizing]")
    sales = """\
Period,Rate Code,Dth,Billed Therm Adj
202401,res,12.5,0
202401,999,1,0
Total,,13.5,
"""
    assert read(book, sales) == [("2024-01", "101", {"billed_therms": "125"})]
    costs = """\
Period,Cost Type,Amount
202401,Pipeline Capacity,5
"""
    assert read(book, costs)[1][2]["category"] == "demand"


@pytest.mark.parametrize("other", ['ignore_schedules = ["0101"]', 'ignore_schedules = ["101.0"]'])
def test_a_number_cell_that_could_be_two_schedules_is_refused_and_text_is_read(book, other):
    edit(book, "[interest.amortizing]", f"[import]\n{other}\n[interest.amortizing]")
    headings = ["month", "schedule", "billed_therms"]
    (problem,) = asked(book.import_files, write(book, "a.xlsx", workbook(S=[headings, ["2025-03", 101, 5]])))
    assert "is stored as a number, so it could be 101 or " in problem.cause
    assert read(book, workbook(S=[headings, ["2025-03", "101", 5]]), "a.xlsx")[0][1] == "101"


@pytest.mark.parametrize(
    ("written", "cause"),
    [("00101", "could be 101 or 0101."), ("Sch 101", "could be 101 or 0101."), ("10_1", "is not a known schedule.")],
)
def test_a_code_that_is_not_exactly_one_says_why(written, cause):
    with pytest.raises(NotAllowed) as refused:
        Finder("schedule", ["101", "0101"])(written)
    assert refused.value.cause == cause


@pytest.mark.parametrize(
    ("text", "when", "then"),
    [
        (SALES + "{0},RES,5\n{1},RES,6\n", "If it is 101", ["101", "101"]),
        (SALES + "{0},RES,5\n{1},RES,6\n", "If the book does not keep it", []),
        (COSTS + "{0},Pipe,5\n{1},Pipe,6\n", "If it is demand", ["demand", "demand"]),
        ("month,account,amortized\n{0},1911,5\n{1},1911,6\n", "If it is pga.commodity", ["pga.commodity"] * 2),
    ],
)
def test_an_unknown_name_is_asked_about_once_with_all_its_cells(book, text, when, then):
    file = write(book, "a.csv", text.format("2025-03", "2025-04"))
    (problem,) = asked(book.import_files, file)
    assert problem.cells == Cells("a.csv", "", (2, 3), (2,))
    follow(book, next(each for each in problem.answers if each.when == when))
    book.import_files(file)
    assert [key or cells["category"] for _, key, cells in stored(book)] == then


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('checking = { name = "Checking", type = "asset" }', "is an account of your own, which goes by a number."),
        ('"131" = { type = "asset" }', "has no name."),
    ],
)
def test_an_account_of_ones_own_is_refused_for_its_true_cause(tmp_path, line, cause):
    (problem,) = asked(lambda: new_book(tmp_path, f"{FEE_BOOK}[accounts]\n{line}\n").status())
    assert problem.fault == cause and "Did you mean" not in problem


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("checking", "Allowed: RES."),
        ("Checking", "Capitals count: type it as checking. Allowed: RES, checking."),
        ("checking\u200b ", "It has a space or a hidden character: type it as checking. Allowed: RES, checking."),
        ("RESS", "Did you mean RES? Allowed: RES, checking."),
    ],
)
def test_a_suggestion_never_repeats_what_was_typed(typed, said):
    assert suggest(typed, ["checking", "RES"]) == said

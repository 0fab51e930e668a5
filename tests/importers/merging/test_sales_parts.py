"""Billed and unbilled figures that come apart. They must close as the worked case's one table does."""

import csv
import io
from decimal import Decimal as D

import pytest

from ledger.errors import Cells
from tests.support.books import write
from tests.support.cases import DATA, copy_case
from tests.support.importing import asked
from tests.support.results import as_json, line, nodes, refusal, rows
from tests.support.workbooks import workbook

CASE = DATA / "cases/rule-21"
SALES = [row for row in rows((CASE / "inputs/sales.csv").read_text()) if row["month"] <= "2025-01"]
BILLED, UNBILLED = ["customers", "billed_therms", "billed_margin"], ["unbilled_therms", "unbilled_margin"]
SMALL = "decoupling.small.deferral"
(DEFERRED,) = (
    D(row["deferred"])
    for row in rows((CASE / "expected/rollforward.csv").read_text())
    if (row["month"], f"{row['account']}.{row['stage']}") == ("2025-01", SMALL)
)


@pytest.fixture
def book(tmp_path):
    return copy_case("rule-21", tmp_path)


def grid(columns, empty=(), sales=SALES):
    names = ["month", "schedule", *columns]
    return [[*names, *empty], *([*(row[name] for name in names), *[""] * len(empty)] for row in sales)]


def file(book, name, *arguments, **options):
    text = io.StringIO()
    csv.writer(text).writerows(grid(*arguments, **options))
    return write(book, name, text.getvalue())


def with_more(column, dollars):
    """The sales, with one of January's figures for schedule 503 raised."""
    return [
        row | {column: D(row[column]) + dollars} if (row["month"], row["schedule"]) == ("2025-01", "503") else row
        for row in SALES
    ]


def deferred(book):
    book.close("2025-01")
    assert book.verify().ok
    return line(book, "2025-01", SMALL)["deferred"]


def origins(book):
    """Where January's figures for schedule 503 came from."""
    found = nodes(as_json(book.explain(SMALL, "2025-01"))["tree"])
    inputs = (node for node in found if node["kind"] == "input" and "2025-01, 503" in node["what"])
    return {node["column"]: (node["file"], int(node["row"])) for node in inputs}


def row_of_503(sales):
    return 2 + [(row["month"], row["schedule"]) for row in sales].index(("2025-01", "503"))


@pytest.mark.parametrize(("order", "together", "is_a_form"), [(1, True, False), (-1, False, False), (-1, True, True)])
def test_they_merge_in_any_order_and_each_figure_keeps_its_file_and_row(book, order, together, is_a_form):
    billed = file(book, "billed.csv", BILLED, UNBILLED * is_a_form)
    unbilled = file(book, "unbilled.csv", UNBILLED, BILLED * is_a_form, sales=SALES[::-1])
    files = [billed, unbilled][::order]
    for some in [files] if together else [files[:1], files[1:]]:
        book.import_files(*some)
    assert "Nothing was new" in book.import_files(*files, replace=True).render("table").decode()
    assert deferred(book) == DEFERRED
    assert origins(book)["billed_margin"] == ("billed.csv", row_of_503(SALES))
    assert origins(book)["unbilled_margin"] == ("unbilled.csv", row_of_503(SALES[::-1]))


def test_two_sheets_merge_and_both_may_give_the_customers(book):
    book.import_files(write(book, "a.xlsx", workbook(Billed=grid(BILLED), Unbilled=grid([*UNBILLED, "customers"]))))
    assert deferred(book) == DEFERRED


def test_estimates_that_have_not_come_are_not_zero(book):
    zeros = [row | dict.fromkeys(UNBILLED, 0) for row in SALES if row["month"] == "2024-12"]
    book.import_files(file(book, "billed.csv", BILLED), file(book, "december.csv", UNBILLED, sales=zeros))
    assert "unbilled_margin is not given" in refusal(book, book.close, "2025-01")


def test_a_schedule_that_the_estimates_leave_out_is_not_zero(book):
    others = [row for row in SALES if row["schedule"] != "503"]
    book.import_files(file(book, "billed.csv", BILLED), file(book, "unbilled.csv", UNBILLED, sales=others))
    assert "2025-01, 503 (row" in refusal(book, book.close, "2025-01")


def test_estimates_alone_are_not_a_month(book):
    book.import_files(file(book, "unbilled.csv", UNBILLED))
    assert "billed_margin is not given" in refusal(book, book.close, "2025-01")


@pytest.mark.parametrize("is_a_form", [False, True])
def test_replacing_one_leaves_the_other(book, is_a_form):
    wrong = file(book, "wrong.csv", BILLED, UNBILLED * is_a_form, sales=with_more("billed_margin", 100))
    book.import_files(wrong, file(book, "unbilled.csv", UNBILLED))
    right = file(book, "billed.csv", BILLED, UNBILLED * is_a_form)
    (problem,) = asked(book.import_files, right)
    assert problem.cells == Cells("billed.csv", "", (row_of_503(SALES),))
    book.import_files(right, replace=True)
    assert deferred(book) == DEFERRED


def test_replacing_a_part_of_one_row_keeps_the_rest_under_its_own_file(book):
    book.import_files(file(book, "all.csv", BILLED + UNBILLED, sales=with_more("unbilled_margin", 100)))
    assert deferred(book) == DEFERRED - 100
    result = book.import_files(file(book, "unbilled.csv", UNBILLED), replace=True, reason="A better estimate")
    assert any("billed_margin (2025-01)" in each and "the book keeps" in each for each in result.warnings)
    (effect,) = (row for row in as_json(result)["effect"] if row["account"] == SMALL)
    assert D(effect["difference"]) == 100 + D("0.34")  # with half a month's interest at 8.04%
    february = [row | {"month": "2025-02"} for row in SALES if row["month"] == "2025-01"]
    book.import_files(file(book, "february.csv", BILLED + UNBILLED, sales=february))
    book.close("2025-02")
    assert book.verify().ok
    found = nodes(as_json(book.explain(SMALL, "2025-02"))["tree"])
    margins = {(node["column"], node["file"]) for node in found if "2025-01, 503: " in node["what"]}
    assert {("billed_margin", "all.csv"), ("unbilled_margin", "unbilled.csv")} <= margins
    assert ("billed_margin", "unbilled.csv") not in margins


def test_a_figure_that_a_replaced_row_loses_is_named(book):
    book.import_files(file(book, "all.csv", BILLED + UNBILLED))
    warnings = book.import_files(file(book, "billed.csv", BILLED[1:]), replace=True).warnings
    assert any("also had customers" in each for each in warnings)
    assert "customers is not given" in refusal(book, book.close, "2025-01")


def test_two_files_that_disagree_are_refused_even_when_replacing(book):
    files = file(book, "a.csv", BILLED), file(book, "b.csv", [*UNBILLED, "customers"], sales=with_more("customers", 1))
    (problem,) = asked(book.import_files, *files, replace=True)
    assert "differ in customers" in problem.cause and problem.cells == Cells("b.csv", "", (row_of_503(SALES),))


def test_a_part_is_not_stale_under_a_mapping_that_reads_it_the_same(book):
    book.import_files(file(book, "a.csv", BILLED), file(book, "b.csv", [*UNBILLED, "customers"]))
    write(book, "book.toml", (book.path / "book.toml").read_text() + '[import]\nignore_schedules = ["999"]\n')
    assert deferred(book) == DEFERRED

"""The projection's page and workbook. Small defers 1,000 a month through 2025, and amortizes it from March 2026."""

import io
import re

import openpyxl
import pytest

from tests.support.books import edit
from tests.support.command import run
from tests.support.formula_books import book_of_2025


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    made = book_of_2025(tmp_path_factory.mktemp("charts"))
    edit(made, '"Formulas"', '"<script>alert(1)</script>"')
    return made


def test_the_page_draws_booked_then_projected_with_the_rates_change_and_the_what_if(book):
    run(book, "project --through 2026-04 --volumes-percent -50 -o ahead.html")
    page = (book.path / "ahead.html").read_text()
    assert "<script" not in page and "style=" not in page and "http" not in page.partition("<body>")[2]
    assert "Assumed: What if therms and margin are 50% lower" in page and "11,000.00" in page
    _, small = re.findall("<svg.*?</svg>", page, re.DOTALL)
    booked, what_if, projected = (
        [tuple(map(int, point.split(","))) for point in points.split()]
        for points in re.findall('<polyline[^>]*points="(.*?)"', small)[:3]
    )
    assert (len(booked), len(projected)) == (12, 5) and booked[-1] == projected[0] == what_if[0]
    # Half the therms collect half as much, so the what-if ends at March's height.
    assert what_if[-1] == (projected[-1][0], projected[-2][1])
    assert re.findall("The rate changes in (.*?)<", small) == ["March 2026"]


def test_every_sheet_says_projected_and_each_balance_has_its_chart(book):
    excel = openpyxl.load_workbook(io.BytesIO(book.project(through="2026-04").render("xlsx")))
    assert [sheet.title for sheet in excel if "projected" not in f"{sheet['A2'].value} {sheet['A4'].value}"] == []
    above, small = excel["Charts"]._charts
    assert above.anchor.to.row < small.anchor._from.row  # or the one would hide the other's legend
    assert [each.graphicalProperties.line.dashStyle for each in small.series[:2]] == ["solid", "dash"]
    drawn = [[row[0].value for row in excel["Chart figures"][each.val.numRef.f.split("!")[1]]] for each in small.series]
    assert drawn == [
        [*range(1000, 13_000, 1000), *[None] * 4],
        [*[None] * 11, 12_000, 12_000, 12_000, 11_000, 10_000],
        [*[None] * 14, 11_000, None],
    ]


def test_the_charts_figures_are_headed_as_balances_and_are_not_printed(book):
    sheet = openpyxl.load_workbook(io.BytesIO(book.project(through="2026-04").render("xlsx")))["Chart figures"]
    assert sheet["F6"].value == "Balance at a rate change" and sheet.print_area.endswith("$A$1:$F$4")


def test_a_book_with_no_close_has_no_booked_line(tmp_path):
    page = book_of_2025(tmp_path, through=None).project(through="2025-01").render("html").decode()
    assert page.count("<svg") == 2 and ">Booked<" not in page


def test_only_the_projection_and_the_classification_have_a_page(book):
    assert "36,000.00" in book.document("classification").render("html").decode()
    assert "has no HTML page" in run(book, "report rollforward -o r.html", 1).stderr
    assert "names no format" in run(book, "close 2026-01 -o r.html", 2).stderr


def test_a_sheets_period_follows_the_reports_title_and_not_its_own_words(book):
    excel = openpyxl.load_workbook(io.BytesIO(book.document("classification").render("xlsx")))
    assert excel["Years"]["A2"].value.startswith("Classification, at the end of December 2025: Each fiscal year's")

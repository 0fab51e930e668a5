"""Figures that a number format shows as something else than the cell holds."""

from datetime import date

import pytest

from accounts.tariff.input_tables import INPUTS
from importers.files.cells import Findings
from importers.tables.headings import Headings
from importers.tables.reading import read_blocks
from importers.tables.titles.title_effects import Titles
from importers.tables.words.notes import Note
from tests.support.books import write
from tests.support.formats import WORKBOOKS, Styled, as_xlsx
from tests.support.importing import asked, costs_in, follow, read, refused, stored
from tests.support.sections import import_map

HEAD = ["month", "category", "amount"]
CR, DR = '#,##0.00" Cr"', '#,##0.00" Dr"'


def costs(*amounts):
    return [HEAD, *(["2026-03", "supply", amount] for amount in amounts)]


@pytest.mark.parametrize("name", WORKBOOKS)
def test_cr_is_a_credit_in_each_format_and_in_a_total(book, name):
    rows = [*costs(Styled(100, DR), Styled(250, CR)), ["Total", None, Styled(150, CR)]]
    assert [amount for *_, amount in costs_in(book, WORKBOOKS[name](rows), name)] == ["100.00", "-250.00"]


def test_cr_with_months_across_the_top(book):
    content = as_xlsx([["category", "Feb-26", "Mar-26"], ["supply", 100, Styled(250, CR)]])
    assert costs_in(book, content, "a.xlsx") == [("2026-02", "supply", "100.00"), ("2026-03", "supply", "-250.00")]


def test_cr_is_the_usual_side_of_revenue(book):
    head, first = ["month", "schedule", "billed_therms", "billed_margin"], ["2026-03", 101, 9, Styled(100, CR)]
    assert "either add or take away" in refused(book, as_xlsx([head, first, ["2026-03", 104, 9, 7]]), "a.xlsx")
    assert read(book, as_xlsx([head, first]), "a.xlsx") == [
        ("2026-03", "101", {"billed_therms": "9", "billed_margin": "100.00"})
    ]


def test_a_figure_shown_in_thousands_is_read_in_full(book):
    content = as_xlsx(costs(Styled(2900000.25, "#,##0,"), Styled(1265000, '$0.0,,"M"')))
    assert "shown in thousands" in " ".join(book.import_files(write(book, "a.xlsx", content)).notes)
    assert [cells["amount"] for *_, cells in stored(book)] == ["2900000.25", "1265000.00"]


@pytest.mark.parametrize("code", ['0" K"', '0",000"', "[$€-407] 0", '"C$"0', "[$CAD] 0", '0" Tsd"', '0" Dth"', '0,"B"'])
def test_words_beside_an_amount_are_asked_about(book, code):
    assert "by its number format" in refused(book, as_xlsx(costs(Styled(12, code))), "a.xlsx")


@pytest.mark.parametrize(
    ("code", "choice", "amounts"),
    [
        ("(0);0", 0, ["-12.00", "5.00"]),
        ("(0);0", 1, ["12.00", "-5.00"]),
        ('0" H"', 0, ["-12.00", "5.00"]),
        ('0" est."', 0, ["12.00", "-5.00"]),
    ],
)
def test_each_answer_gives_its_figure_and_a_new_word_is_asked_again(book, code, choice, amounts):
    content = as_xlsx(costs(Styled(12, code), Styled(-5, code)))
    (problem,) = asked(book.import_files, write(book, "a.xlsx", content))
    assert (problem.cells.rows, problem.cells.columns) == ((2,), (3,))
    follow(book, problem.answers[choice])
    assert [amount for *_, amount in costs_in(book, content, "a.xlsx")] == amounts
    assert '"CAD"' in refused(book, as_xlsx(costs(Styled(12, '0" CAD"'))), "b.xlsx")


def test_a_unit_beside_therms(book):
    def sales(code):
        return as_xlsx([["month", "schedule", "billed_therms"], ["2026-03", Styled(101, '"Sch "0'), Styled(12, code)]])

    assert '"Mcf"' in refused(book, sales('0" Mcf"'), "a.xlsx")
    book.import_files(write(book, "a.xlsx", sales('0" therms"')), dry_run=True)
    (problem,) = asked(book.import_files, write(book, "a.xlsx", sales('0" Dth"')))
    follow(book, problem.answers[0])
    assert read(book, sales('0" Dth"'), "a.xlsx") == [("2026-03", "101", {"billed_therms": "120"})]


def test_a_minus_beside_cr_could_mean_either(book):
    assert "in doubt" in refused(book, as_xlsx(costs(Styled(-5, CR))), "a.xlsx")


@pytest.mark.parametrize("name", WORKBOOKS)
def test_a_date_without_its_year_is_refused_beside_the_same_date_with_it(book, name):
    day = date(2026, 12, 25)
    rows = [HEAD, [day, "supply", 1], [Styled(day, "mmm\\-dd"), "fuel", 2]]
    assert "row 3, column month" in refused(book, WORKBOOKS[name](rows), name)


def test_entries(book):
    def entries(day):
        head = ["entry", "date", "account", "debit", "credit"]
        rows = [head, ["A", day, "804", Styled(5, DR)], ["A", day, "232", None, Styled(5, CR)]]
        return write(book, "entries.xlsx", as_xlsx(rows))

    assert "without its year" in asked(book.post, entries(Styled(date(2023, 11, 5), "m/d")))[0]
    assert "5.00" in str(book.post(entries(date(2023, 11, 5))))


def test_revenue_among_the_costs_is_positive_as_a_credit(book):
    def refund(amount):
        return as_xlsx([*costs(Styled(3, CR)), ["2026-03", "pipeline refund", amount]])

    assert "either add or take away" in refused(book, refund(Styled(-5, "0;0 CR")), "a.xlsx")
    assert [amount for *_, amount in costs_in(book, refund(Styled(5, CR)), "a.xlsx")] == ["-3.00", "5.00"]


def test_cr_in_columns_of_debits_and_credits(book):
    head = ["month", "category", "debit", "credit"]
    rows = [head, ["2026-03", "supply", Styled(9, DR)], ["2026-03", "supply", None, Styled(5, CR)]]
    assert [amount for *_, amount in costs_in(book, as_xlsx(rows), "a.xlsx")] == ["9.00", "-5.00"]


def test_a_title_does_not_scale_figures_that_are_only_shown_in_thousands(book):
    def under_the_title(content, **answers):
        headings, findings = Headings(import_map(answers)), Findings()
        _, (block,) = read_blocks(write(book, "a.xls", content), INPUTS, headings, findings)
        reading = Titles(block, headings, findings).read([(Note(1, "In thousands"), "In thousands")])
        return reading.factors, " ".join(findings.problems)

    scaled, answer = Styled(2900000, "#,##0,"), {"In thousands": {"dollars": "thousands"}}
    page = "<table><tr><td>month<td>category<td>amount<tr><td>2026-03<td>fuel<td x:num=2900400>2,900</table>"
    for content in (as_xlsx(costs(scaled)), page):
        assert under_the_title(content) == under_the_title(content, titles=answer) == ({}, "")
    assert under_the_title(as_xlsx(costs(2900)), titles=answer) == ({"amount": 1000}, "")
    assert "held in full" in under_the_title(as_xlsx(costs(scaled, 2900)), titles=answer)[1]

"""A merged label holds for each row or column that it spans, and a merged figure is counted once."""

import pytest

from tests.support.formats import WITH_MERGED_CELLS, Styled, as_xlsx, edited
from tests.support.importing import costs_in, read, refused

HEAD = ["month", "category", "amount"]


def down(value, rows=2):
    return Styled(value, down=rows)


def across(value, columns=2):
    return Styled(value, across=columns)


@pytest.mark.parametrize("name", WITH_MERGED_CELLS)
def test_labels_hold_for_their_rows_and_a_figure_counts_once(book, name):
    rows = [
        [across("March 2026", 4)],
        [*HEAD, "description"],
        [down(202603, 4), down("supply"), 100],
        [None, None, 250],
        [None, down("demand"), down(40), "North"],
        [None, None, None, "South"],
        [across("Total"), None, 390],
    ]
    assert [(month, *cells.values()) for month, _, cells in read(book, WITH_MERGED_CELLS[name](rows), name)] == [
        ("2026-03", "supply", "100.00", None),
        ("2026-03", "supply", "250.00", None),
        ("2026-03", "demand", "40.00", "North\nSouth"),
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [[across("month"), None, "category", across("amount")], [across("2026-03"), None, "fuel", across(7)]],
        [["month", "category", across("amount")], ["2026-03", "fuel", None, 7]],
        [[down("month"), down("category"), across("Invoice")], [None, None, "amount", "No"], ["2026-03", "fuel", 7]],
        [[*map(down, HEAD), across("Invoice")], [None, None, None, "No", "Payee"], ["2026-03", "fuel", 7]],
        [[down("month"), down("category"), "amount"], [None, None, "in full"], ["2026-03", "fuel", 7]],
        [[down("category"), across("amount")], [None, "Mar-26", "Apr-26"], ["fuel", 7]],
    ],
)
def test_merged_headings(book, rows):
    assert costs_in(book, as_xlsx(rows), "a.xlsx") == [("2026-03", "fuel", "7.00")]


def test_a_schedule_and_a_figures_name_merged_with_months_across(book):
    rows = [["figure", "schedule", "Mar-26"], [down("billed_therms"), 101, 5], [None, 104, 7]]
    assert [(key, cells["billed_therms"]) for _, key, cells in read(book, as_xlsx(rows), "a.xlsx")] == [
        ("101", "5"),
        ("104", "7"),
    ]


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([HEAD, ["2026-03", "supply", down(7)], ["2026-03", "fuel"]], "merged over rows that differ"),
        ([["month", "category", across("amount")], ["2026-03", "fuel", 7, 9]], "both mean amount"),
        ([["category", across("Mar-26")], ["fuel", 7, 9]], "heads two columns"),
    ],
)
def test_what_a_merge_leaves_unclear_is_refused(book, rows, said):
    assert said in refused(book, as_xlsx(rows), "a.xlsx")


def test_a_figure_out_of_sight_under_a_merged_one(book):
    def merged(under):
        merge = '</sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells>'
        return edited(as_xlsx([HEAD, ["2026-03", "fuel", 7], ["2026-03", "fuel", under]]), "</sheetData>", merge)

    assert '"9" is out of sight' in refused(book, merged(9), "a.xlsx")
    assert costs_in(book, merged(7), "a.xlsx") == [("2026-03", "fuel", "7.00")]

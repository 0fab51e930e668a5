"""A workbook has what people are shown, and prints whole."""

import io
import re
import zipfile
from itertools import pairwise

import openpyxl
import pytest

from reports.model import Heading, Masthead, Report, Table
from reports.render.excel.printing import breaks
from reports.render.formats import render
from tests.support.books import entries_file, new_book, write
from tests.support.results import balances
from tests.support.round_books import gas_book, gas_filing, per_customer_book, true_up


def opened(result):
    return openpyxl.load_workbook(io.BytesIO(result.render("xlsx")), data_only=True)


def rows(sheet):
    return list(sheet.iter_rows(min_row=6, values_only=True))


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    """Each month defers 90% of 3,000, and May 90% of 500 more, which July posts."""
    book = gas_book(tmp_path_factory.mktemp("gas"), supply=33_000)
    book.import_files(write(book, "late.csv", "month,category,amount\n2025-05,supply,500\n"), add=True, reason="Late")
    book.close("2025-07")
    book.approve(gas_filing(book))
    book.close(through="2026-01")
    return book


def test_a_given_figure_says_whether_it_is_as_booked_or_as_corrected(book):
    given = rows(opened(book.document("rollforward", start="2025-06"))["Given"])
    assert [row[1:] for row in given if row[0] == "PGA, commodity: deferral"] == [
        (2700, "2025-05", "the ledger, as booked"),
        (3150, "2025-05", "the month as corrected in 2025-07"),
    ]
    assert len({(figure, month, source) for figure, _, month, source in given}) == len(given)
    untouched = [row[3] for row in given if row[0] == "PGA, non-commodity, deferral: closing balance"]
    assert untouched == ["the ledger, as booked"]


def test_the_close_package_has_names_totals_and_codes_that_are_not_printed(book):
    excel = opened(book.document("close-package", end="2025-07"))
    assert excel.sheetnames == ["Entries", "Roll-forward", "Changes", "Warnings"]
    debit, credit = (row for row in rows(excel["Entries"]) if 450 in row[3:5] and "the deferral of" in row[5])
    assert (*debit[2:5], debit[-1]) == ("PGA, commodity: deferral", 450, None, "pga.commodity.deferral")
    assert (*credit[2:5], credit[-1]) == ("805.1 Purchased gas cost adjustments", None, 450, "805.1")
    assert debit[5].startswith("PGA, commodity: Corrects")
    headings, first, *others = rows(excel["Roll-forward"])
    assert (first[0], first[-1]) == ("PGA, commodity: deferral", "pga.commodity.deferral")
    assert next(row for row in others if row[0] == "Total")[headings.index("Deferred")] == 2700
    assert (
        excel["Roll-forward"].print_area.split("$")[-2] == excel["Roll-forward"].cell(1, len(first) - 1).column_letter
    )


def test_a_journals_workbook_can_be_posted_to_another_book(tmp_path):
    one, other = new_book(tmp_path / "one"), new_book(tmp_path / "other")
    one.post(entries_file(one, "2025-01-05", ("fee.all.deferral", "-42.10"), ("928", "42.10")))
    one.document("journal", start="2025-01").write(tmp_path / "journal.xlsx")
    other.post(tmp_path / "journal.xlsx")
    assert {code: str(amount) for code, amount in balances(other).items()} == {
        "fee.all.deferral": "-42.10",
        "928": "42.10",
    }


def test_the_corrections_say_what_was_corrected(book):
    _, (posted,), (cause,) = rows(opened(book.document("corrections"))["What was corrected"])
    assert posted.startswith("Posted in 2025-07, as entries") and "late.csv" in cause and cause.endswith("Late")


def test_a_filing_has_bold_results_on_a_narrow_sheet_and_its_inputs_say_whose_they_are(book):
    excel = opened(book.document("filings"))
    bold = {row[0].value.strip() for row in excel["Filing"].iter_rows(min_row=7) if row[1].value and row[1].font.b}
    assert bold == {"Requested", "To amortize", "Rate"}
    assert sum(each.width * (each.max - each.min + 1) for each in excel["Filing"].column_dimensions.values()) < 165
    assert [excel[name]["B6"].value for name in ("Forecast", "Gas costs")] == ["Schedule", "Mechanism"]


def test_the_rates_stand_side_by_side_and_each_filings_tab_names_its_mechanism(case):
    excel = opened(case("schedule-177").document("filings"))
    assert all(name.startswith("PGA 20") for name in excel.sheetnames[:2])
    headings, *parts = rows(next(sheet for sheet in excel if sheet.title.startswith("Rates, PGA")))
    assert headings[:4] == ("Component", "Present", "Proposed", "Change")
    assert [row[0] for row in parts[:3]] == ["WACOG", "Non-commodity cost", "Cost of gas"]
    assert all(row[2] - row[1] == pytest.approx(row[3]) for row in parts)


def test_a_month_is_printed_beside_its_correction_under_a_whole_title(book):
    sheet = opened(book.document("rollforward", start="2024-10"))["Calculation"]
    months = [str(cell.value)[:7] for cell in sheet[6]]
    ends = [each.id for each in sheet.col_breaks.brk]
    assert ends and all(months[end - 1] != months[end] for end in ends)
    assert any(one == other for one, other in pairwise(months))
    assert all(sheet[cell].alignment.wrap_text for cell in ("A2", "A3", "A4")) and not sheet.merged_cells.ranges
    labels = [str(cell.value).strip() for cell in sheet["A"]]
    own = labels[labels.index("PGA, commodity: deferral") :]
    assert own.index("Deferral correction") < own.index("Closing balance")


@pytest.mark.parametrize(
    ("starts", "joined", "expected"),
    [((), (), [10, 19]), ((7,), (), [7, 16]), ((3,), (), [10, 19]), ((), (9, 10), [8, 17])],
)
def test_a_page_ends_before_a_part_and_never_between_joined_rows(starts, joined, expected):
    assert list(breaks(range(22), lambda _: 1, 10, 1, starts, joined)) == expected


def test_no_page_ends_with_a_heading_and_a_long_note_wraps():
    lines = [row for part in range(60) for row in (Heading(f"Part {part}"), *[("line", "x")] * (part % 4 + 1))]
    report = Report("Parts", Masthead("Gas"), [Table("rows", ("one", "two"), lines)], ["word " * 60])
    sheet = openpyxl.load_workbook(io.BytesIO(render(report, "xlsx"))).active
    ends = [each.id for each in sheet.row_breaks.brk]
    assert len(ends) > 4 and {sheet.cell(end, 1).value for end in ends} == {"line"}
    assert [each.min_row for each in sheet.merged_cells.ranges] == [sheet.max_row]


def test_account_191_has_the_embedded_rate_and_no_block_of_zeros(book):
    result = book.document("account-191", start="2025-01", end="2025-01")
    costs = rows(opened(result)["Costs"])
    at = costs.index(("  Embedded cost per therm", 0.3))
    assert costs[at - 1 : at + 2 : 2] == [("  Calendar therms", 100_000), ("  Embedded cost", 30_000)]
    assert "capacity releases" not in str(result) + str(costs)
    assert "capacity releases" in (csv := result.render("csv").decode()) and "a therm" not in csv


def test_a_roll_forward_too_wide_for_the_terminal_runs_down_the_page(book):
    result = book.document("close-package", end="2025-07")
    assert "Sub-account" in result.render(width=140).decode()
    text = " ".join(result.render(width=70).decode().split())
    assert "Sub-account" not in text and "Deferred 2,700.00 0.00 2,700.00" in text


def test_an_explanation_opens_with_its_words(book):
    words, tree = opened(book.explain("pga.commodity", "2025-01", depth=1))
    assert "PGA, commodity" in words["A7"].value and tree["C7"].value.startswith("pga.commodity")


def test_the_same_rates_are_totals_on_a_page_and_in_a_workbook(book):
    result = book.document("filings")
    sheet = opened(result)["Adjustment to rates"]
    bold = [cell.value for cell in sheet["A"][6:] if cell.font.b]
    assert bold == ["Cost of gas", "Firm service", "Interruptible service"]
    lines = str(result).partition("Adjustment to rates")[2].splitlines()
    ruled = [line.partition("  ")[0] for above, line in pairwise(lines) if above.startswith(" ") and "--" in above]
    assert ruled[:3] == bold


def test_a_year_of_the_calculation_runs_on_to_another_page_and_is_not_shrunk(tmp_path):
    book = per_customer_book(tmp_path)
    sheet = opened(book.filing(true_up(book)))["Calculation"]
    assert sheet.page_setup.scale == 80 and len(sheet.col_breaks.brk) == 1


def test_the_roll_forward_prints_every_column_at_eight_points(case):
    sheet = opened(case("schedule-177").document("rollforward"))["Roll-forward"]
    digits = sum(each.width * (each.max - each.min + 1) for each in sheet.column_dimensions.values())
    points = 72 * (11 - sheet.page_margins.left - sheet.page_margins.right)
    assert sheet.max_column == 13 and not sheet.print_area
    assert 10 * points / (digits * 5.56) >= 8  # a digit of Arial at 10 points is 5.56 wide


def test_a_part_that_runs_on_has_its_name_over_each_later_page():
    lines = [Heading("Short"), ("one", 1), Heading("R&D <long>"), *[("line", 2)] * 80, Heading("Last"), ("one", 3)]
    file = io.BytesIO(render(Report("Parts", Masthead("Gas"), [Table("rows", ("one", "two"), lines)]), "xlsx"))
    sheet, drawn = openpyxl.load_workbook(file).active, zipfile.ZipFile(file).read("xl/drawings/drawing1.xml").decode()
    tops = [each.id for each in sheet.row_breaks.brk if sheet.cell(each.id + 1, 1).value == "line"]
    assert len(tops) == drawn.count("R&amp;D &lt;long&gt; (continued)") == drawn.count("(continued)") == 2
    assert re.findall(r"<xdr:from>.*?<xdr:row>(\d+)", drawn) == list(map(str, tops))
    assert all(sheet.row_dimensions[top + 1].height > 27 for top in tops)

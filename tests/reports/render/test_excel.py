"""Workbooks, recalculated by LibreOffice. They are in one file so that it runs once."""

import io
import shutil
from decimal import Decimal as D
from typing import NamedTuple

import openpyxl
import pytest

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.capped_books import capped_book, capped_filing
from tests.support.cases import CASES, corrected_book, expected_rollforward, play
from tests.support.formula_books import filing, formula_book
from tests.support.programs import recalculate
from tests.support.results import balances, table
from tests.support.round_books import WITH_INTEREST, gas_book, gas_filing, post
from trueup import Book

FILED = ("rule-21", "schedule-159", "schedule-177")


def long_book(folder):
    """Its correction sums more months than one formula holds."""
    book = new_book(folder, FEE_BOOK)
    book.close(through="2028-06")
    edit(book, "= 12", "= 7")
    book.close("2028-07", restate="Wrong rate")
    return book


class Recalculated(NamedTuple):
    books: dict
    saved: dict  # each workbook as Trueup saved it
    computed: dict  # and as LibreOffice computes it from its formulas alone


def unrecorded_filing(folder):
    """A filing that counts on a correction that no close has posted yet."""
    book = play("schedule-159", folder, 2)
    amounts = """\
month,account,amortized
2010-03,decoupling.general,-5
"""
    book.import_files(write(book, "a.csv", amounts), reason="Received")
    return book.filing(book.path / "filings/2010-06.toml")


def disallowed_classification(folder):
    book = capped_book(folder, "2025-12")
    return book.document("classification", filing=capped_filing(book, more="ordered.disallowed = 24000"))


def eventful_book(folder):
    """A filing and a close both recompute a corrected year, and interest follows a disallowance and a reversal."""
    book = gas_book(folder, through="2025-02", supply=33_000)
    entry = post(book, "2025-03-15", "pga.commodity.deferral", "805.1", 1_200)
    book.close(through="2025-06")
    book.import_files(write(book, "late.csv", "month,category,amount\n2025-05,supply,500\n"), add=True, reason="Late")
    book.approve(gas_filing(book, commodity="ordered = { disallowed = 9000 }"))
    book.close(through="2025-11")
    book.reverse(entry, reason="Posted in error")
    book.close("2025-12")
    book.approve(gas_filing(book, "2025-12", "2026-03"))
    return book


def formulas_book(folder):
    """Every operation of the language, with a branch that divides by zero and one that lacks its input."""
    monthly = """
    use = { formula = "customers * per_customer", unit = "therms" }
    over = "IF(AND(use > billed_therms, OR(0, customers <> 3)), ABS(billed_therms - use), -(use <= billed_therms))"
    spare = "IF(customers = 10, 1, 1 / (customers - 10)) + IF(customers >= 0, ROUND(use, -2), billed_margin)"
    deferred = "MIN(YTD(over), 2500.005) - YTD_BEFORE(over)% + PRIOR(spare, 1) / 7 * use / ALL_GROUPS(use)"
    """
    annual = """
    written_off = "MAX(0, year_balance - PRIOR(requested, 15000))"
    shared = "excess * YTD(use) / ALL_GROUPS(YTD(use))"
    cap = "(present_rate + 0.3) * forecast_therms"
    floor = "-cap"
    """
    values = "per_customer = [118, 197, 80, 55, 33, 21, 16, 15, 18, 41, 184, 121]"
    book = formula_book(folder, monthly=monthly, annual=annual, values=values, inputs='excess = { by = "filing" }')
    for year in (2025, 2026):
        book.close(through=f"{year}-12")
        book.approve(filing(book, "[figures]\nexcess = 1000", f"{year}-12", f"{year + 1}-02"))
    book.close(through="2027-03")
    return book


def wide_book(folder):
    """Its formulas would be too long for Excel's cells, written out whole."""
    many = f"MAX({','.join(['v'] * 200)},customers)"
    monthly = f'a = "YTD({many})"\ndeferred = "a + IF({many} + {many} > 30, {many}, 1) + {many}"'
    return formula_book(folder, "2025-04", monthly=monthly, values=f"v = {list(range(12, 24))}")


def interest_book(folder):
    """Simple interest with a credit rate and a floor, and capped rates that project it."""
    settings = f"{WITH_INTEREST}\nproject_interest = true\ncap_percent = 3"
    terms = {"compounding": '"none"', "interest": "credit_annual_percent = 2\nat_least_percent = 5"}
    openings = {"small": "amortization_rate = 0.1", "large": "opening.pending = -50000"}
    parts = {"settings": settings, "annual": 'written_off = "100"', "balance": "average"}
    book = formula_book(folder, "2025-12", **parts, **terms, **openings)
    more = "[groups.small]\noverall_rate = 10\nordered = { disallowed = 500, until = 2026-05-20 }"
    book.approve(filing(book, more, effective="2026-03"))
    book.close(through="2026-07")
    return book


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory, played):
    folder = tmp_path_factory.mktemp("workbooks")
    books = {name: Book(shutil.copytree(played(name), folder / name)) for name in CASES}
    books["corrected"] = corrected_book(folder / "corrected")
    books["long"] = long_book(folder / "long")
    books["wide"] = wide_book(folder / "wide")
    books["formulas"] = formulas_book(folder / "formulas")
    books["interest"] = interest_book(folder / "interest")

    books["easton-2025"].approve(books["easton-2025"].path / "filings/2025-11.toml")

    results = {f"{name} rollforward": book.document("rollforward") for name, book in books.items()}
    for name in (*FILED, "formulas", "easton-2025", "interest"):
        results[f"{name} earnings-test"] = books[name].document("earnings-test")
        results[f"{name} filings"] = books[name].document("filings")
    results["part rollforward"] = books["corrected"].document("rollforward", start="2024-08", by="quarter")
    results["changed rollforward"] = books["schedule-177"].document("rollforward", end="2024-10")
    eventful = eventful_book(folder / "eventful")
    for name in ("rollforward", "filings", "earnings-test"):
        results[f"eventful {name}"] = eventful.document(name, start="2024-07", end="2025-12")
    for name in ("rule-21", "schedule-177"):
        results[f"{name} classification"] = books[name].document("classification")
    capped = capped_book(folder / "capped", "2025-12")
    capped.approve(capped_filing(capped))
    results["changed classification"] = capped.document("classification")
    capped.close(through="2026-12")
    results["reserved classification"] = capped.document("classification")
    results["disallowed classification"] = disallowed_classification(folder / "disallowed")
    results["unrecorded filing"] = unrecorded_filing(folder / "unrecorded")

    (folder / "bare").mkdir()
    for name, result in results.items():
        result.write(folder / f"{name}.xlsx")
        excel = openpyxl.load_workbook(folder / f"{name}.xlsx")  # which saves formulas without their values
        if name == "changed rollforward":
            supply = next(row[3] for row in excel["Gas costs"] if row[2].value == "supply")
            supply.value += 1000
        if name == "changed classification":
            excel["Ledger"]["B7"].value += 1000
            excel["Run-off"]["C9"].value -= 500
        excel.save(folder / "bare" / f"{name}.xlsx")
    recalculate((folder / "bare").iterdir(), folder / "done")

    def values_in(place):
        return {name: openpyxl.load_workbook(place / f"{name}.xlsx", data_only=True) for name in results}

    return Recalculated(books, saved=values_in(folder), computed=values_in(folder / "done"))


def letters(account):
    """Which an account's code shares with the name that is made from it."""
    return "".join(filter(str.isalnum, account.lower()))


def closings(excel):
    """The figures of each line of a roll-forward that has any, by month, account and stage."""
    found = {}
    for row in excel["Roll-forward"].iter_rows(min_row=7, values_only=True):
        figures = row[3:11]
        if row[1] and row[0] != "Total" and any(figures):
            found[row[0], letters(row[1]), row[2]] = [round(D(str(value)), 2) for value in figures]
    return found


def test_libreoffice_recalculates_every_cell_to_its_saved_value(recalculated):
    for name, saved in recalculated.saved.items():
        if name.startswith("changed"):
            continue
        figures = [cell for sheet in saved for row in sheet for cell in row if isinstance(cell.value, int | float)]
        for cell in figures:
            sheet = cell.parent.title
            computed = recalculated.computed[name][sheet][cell.coordinate].value
            assert computed == pytest.approx(cell.value, abs=1e-6, rel=1e-14), (name, sheet, cell.coordinate)
        assert len(figures) > 40


def test_no_formula_is_longer_than_excel_allows(recalculated):
    excel = openpyxl.load_workbook(io.BytesIO(recalculated.books["wide"].document("rollforward").render("xlsx")))
    assert 1000 < max(len(str(cell.value)) for sheet in excel for row in sheet for cell in row) <= 8192


def test_the_recalculated_rollforward_is_the_ledgers_to_the_cent(recalculated):
    for name, book in recalculated.books.items():
        lines = expected_rollforward(book) if name in CASES else table(book, "rollforward")
        figures = {tuple(row.values())[:3]: [D(value) for value in list(row.values())[3:]] for row in lines}
        expected = {
            (month, letters(code.removesuffix(".all")), stage): values
            for (month, code, stage), values in figures.items()
            if any(values)
        }
        assert closings(recalculated.computed[f"{name} rollforward"]) == expected


def test_a_changed_input_flows_through_to_the_last_month(recalculated, case):
    book = case("schedule-177", 1)
    more = """\
month,category,amount
2023-11,supply,1000
"""
    book.import_files(write(book, "more.csv", more), add=True)
    book.close(through="2024-10")
    last_line = ("2024-10", "pgacommodity", "pending")
    saved = closings(recalculated.saved["changed rollforward"])[last_line][-1]
    computed = closings(recalculated.computed["changed rollforward"])[last_line][-1]
    assert computed == balances(book)["pga.commodity.pending"] > saved + 900


def test_the_classification_follows_its_inputs_and_its_tie_shows_a_change(recalculated):
    """1,000 more is owed than the ledger has, and 500 more is collected in March."""
    saved, computed = (each["changed classification"]["Classification"][7][2:] for each in recalculated[1:])
    assert [cell.value for cell in saved] == [120_000, 30_000, 90_000, -24_000, -20_160, 21, 120_000, 0]
    assert [cell.value for cell in computed] == [121_000, 30_500, 90_500, -24_500, -20_265, 21, 120_000, 1000]


def test_results_are_formulas_and_inputs_stand_apart(case):
    book = case("schedule-177")
    book.document("rollforward").write(book.path / "r.xlsx")
    excel = openpyxl.load_workbook(book.path / "r.xlsx")
    assert excel.sheetnames == [
        "Roll-forward",
        "Calculation",
        "Capacity releases",
        "Gas costs",
        "Sales",
        "Storage",
        "Tariff",
        "Given",
        "Our choices",
    ]
    for name, results in (("Roll-forward", slice(3, 11)), ("Calculation", slice(1, None))):
        cells = [cell for row in excel[name].iter_rows(min_row=7) for cell in row[results]]
        assert all(cell.data_type == "f" for cell in cells if cell.value)
    sheet = excel["Roll-forward"]
    assert sheet.freeze_panes == "D7"
    assert book.verify().seal in sheet["A3"].value
    assert sheet.page_setup.orientation == "landscape"
    assert excel["Sales"]["C7"].font.color.rgb == "FF0000FF"

"""Workbooks, recalculated by LibreOffice. They are in one file so that it runs once."""

import shutil
import subprocess
from decimal import Decimal as D

import openpyxl
import pytest

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.cases import CASES, corrected_book, play
from tests.support.programs import require
from tests.support.results import balances, rows, table

FILED = ("rule-21", "schedule-159", "schedule-177")


def long_book(folder):
    """Its correction sums more months than one formula holds."""
    book = new_book(folder, FEE_BOOK)
    book.close(through="2028-06")
    edit(book, "= 12", "= 7")
    book.close("2028-07", restate="Wrong rate")
    return book


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """Each workbook as Trueup saved it and as LibreOffice computes it from its formulas alone, with its book."""
    soffice, folder = require(shutil.which("soffice"), "LibreOffice"), tmp_path_factory.mktemp("workbooks")
    books = {name: play(name, folder / name) for name in CASES} | {
        "corrected": corrected_book(folder / "corrected"),
        "long": long_book(folder / "long"),
    }
    wanted = {f"{name} rollforward": (book, "rollforward", {}) for name, book in books.items()}
    wanted |= {
        f"{name} {report}": (books[name], report, {}) for name in FILED for report in ("earnings-test", "filings")
    }
    wanted["part rollforward"] = (books["corrected"], "rollforward", {"start": "2024-08", "by": "quarter"})
    wanted["changed rollforward"] = (books["schedule-177"], "rollforward", {"end": "2024-10"})
    unrecorded = play("schedule-159", folder / "unrecorded", 2)
    unrecorded.import_files(
        write(unrecorded, "a.csv", "month,account,amortized\n2010-03,decoupling.general,-5\n"), reason="Received"
    )
    results = {name: book.document(report, **options) for name, (book, report, options) in wanted.items()}
    results["unrecorded filing"] = unrecorded.filing(unrecorded.path / "filings/2010-06.toml")
    (folder / "bare").mkdir()
    for name, result in results.items():
        result.write(folder / f"{name}.xlsx")
        excel = openpyxl.load_workbook(folder / f"{name}.xlsx")  # which saves formulas without their values
        if name == "changed rollforward":
            next(row[3] for row in excel["Gas costs"] if row[2].value == "supply").value += 1000
        excel.save(folder / "bare" / f"{name}.xlsx")
    command = [
        soffice,
        f"-env:UserInstallation={(folder / 'profile').as_uri()}",
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        folder / "done",
    ]
    subprocess.run([*command, *(folder / "bare").iterdir()], check=True, capture_output=True, timeout=300)
    return {
        name: [openpyxl.load_workbook(place / f"{name}.xlsx", data_only=True) for place in (folder, folder / "done")]
        for name in results
    }, books


def closings(excel):
    found = (
        row for row in excel["Roll-forward"].iter_rows(min_row=7, values_only=True) if row[1] and row[0] != "Total"
    )
    return {row[:3]: [round(D(str(value)), 2) for value in row[3:11]] for row in found if any(row[3:11])}


def test_libreoffice_recalculates_every_cell_to_its_saved_value(recalculated):
    for name, (saved, computed) in recalculated[0].items():
        figures = 0
        for sheet in saved if name != "changed rollforward" else ():
            for cell in (cell for row in sheet for cell in row if isinstance(cell.value, int | float)):
                assert computed[sheet.title][cell.coordinate].value == pytest.approx(cell.value, abs=1e-6, rel=1e-14), (
                    name,
                    sheet.title,
                    cell.coordinate,
                )
                figures += 1
        assert figures > 50 or name == "changed rollforward"


def test_the_recalculated_rollforward_is_the_ledgers_to_the_cent(recalculated):
    workbooks, books = recalculated
    for name, book in books.items():
        expected = (
            rows((book.path / "expected/rollforward.csv").read_text()) if name in CASES else table(book, "rollforward")
        )
        figures = {tuple(row.values())[:3]: [D(value) for value in list(row.values())[3:]] for row in expected}
        assert closings(workbooks[f"{name} rollforward"][1]) == {
            key: values for key, values in figures.items() if any(values)
        }


def test_a_changed_input_flows_through_to_the_last_month(recalculated, case):
    book = case("schedule-177", 1)
    book.import_files(write(book, "more.csv", "month,category,amount\n2023-11,supply,1000\n"), add=True)
    book.close(through="2024-10")
    saved, computed = (
        closings(each)["2024-10", "pga.commodity", "pending"][-1] for each in recalculated[0]["changed rollforward"]
    )
    assert computed == balances(book)["pga.commodity.pending"] > saved + 900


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
    ]
    for name, first in (("Roll-forward", 3), ("Calculation", 1)):
        cells = [cell for row in excel[name].iter_rows(min_row=7) for cell in row[first : 11 if first > 1 else None]]
        assert all(cell.data_type == "f" for cell in cells if cell.value)
    sheet = excel["Roll-forward"]
    assert (
        sheet.freeze_panes == "D7"
        and book.verify().seal in sheet["A3"].value
        and sheet.page_setup.orientation == "landscape"
    )
    assert excel["Sales"]["C7"].font.color.rgb == "FF0000FF"

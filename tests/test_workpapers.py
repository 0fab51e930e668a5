"""Workbooks recalculated by LibreOffice, and the binder in Chromium."""

import re
import shutil
import subprocess
from decimal import Decimal as D

import openpyxl
import pytest

from tests.helpers import (
    AWKWARD_TEXT,
    CASES,
    FEE_BOOK,
    balances,
    edit,
    entries_file,
    new_book,
    play,
    require,
    rows,
    table,
    write,
)

FILED = ("rule-21", "schedule-159", "schedule-177")


def corrected_book(folder):
    book = play("schedule-177", folder, 3)
    book.post(
        entries_file(
            book, "2024-07-09", ("pga.commodity.pending", "-42.10"), ("805.1", "42.10"), memo="\n".join(AWKWARD_TEXT)
        )
    )
    book.close(through="2024-10")
    book.import_files(
        write(book, "late.csv", "month,category,amount\n2024-02,supply,1234.55\n"), add=True, reason="Late invoice"
    )
    edit(book, "0.16942", "0.17")
    book.close(through="2025-01", restate="Wrong rate")
    return book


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


@pytest.fixture(scope="module")
def binder(tmp_path_factory):
    from playwright.sync_api import sync_playwright

    chromium = require(shutil.which("chromium") or shutil.which("chromium-browser"), "Chromium")
    book = corrected_book(tmp_path_factory.mktemp("binder"))
    book.export_binder(book.path / "binder.html")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium), book


@pytest.fixture
def page(binder):
    browser, book = binder
    opened, address, troubles = browser.new_page(), (book.path / "binder.html").as_uri(), []
    for event in ("console", "pageerror", "dialog"):
        opened.on(event, lambda happened: troubles.append(happened))
    opened.on("request", lambda request: request.url.partition("#")[0] == address or troubles.append(request.url))
    opened.goto(address)
    yield opened
    assert troubles == []
    opened.close()


def shown(page):
    return page.locator("main > section:visible")


def test_three_clicks_lead_from_a_closing_balance_to_its_input_row_and_tariff_clause(page, binder):
    assert "the company owes customers" in shown(page).inner_text().lower() and shown(page).locator("svg").count() == 2
    page.get_by_role("link", name="Roll-forward", exact=True).click()
    closing = table(binder[1], "rollforward", start="2024-01", account="pga.commodity.deferral")[0]["closing"]
    shown(page).locator("tr", has_text="2024-01").first.get_by_role("link", name=f"{abs(D(closing)):,}").click()
    shown(page).get_by_role("link", name=": Deferral for January 2024").click()
    assert "× 90%)" in shown(page).inner_text()
    shown(page).get_by_role("link", name="sales, 2024-01, 101: billed_therms").click()
    number, _, _, therms = page.locator(":target > *").all_inner_texts()[:4]
    assert (
        (binder[1].path / "inputs/sales.csv")
        .read_text()
        .splitlines()[int(number) - 1]
        .startswith(f"2024-01,101,{therms.replace(',', '')},")
    )
    page.go_back()
    shown(page).get_by_role("link", name="mechanisms.pga.wacog").click()
    assert page.locator(":target > *").all_inner_texts()[1:] == ["0.29217", "2023-11-01", "Oregon Schedule 177"]


def test_the_binder_works_by_keyboard(page):
    for wanted in (r"^#month-.*deferral$", "^#entry-", "^#input-"):
        for _ in range(40):
            page.keyboard.press("Tab")
            if re.search(wanted, page.evaluate("document.activeElement.getAttribute('href') || ''")):
                break
        page.keyboard.press("Enter")
    assert "Input:" in shown(page).inner_text() and page.locator("tr:target").is_visible()


@pytest.mark.parametrize("name", CASES)
def test_every_link_has_its_target(case, name):
    book = case(name)
    book.export_binder(book.path / "binder.html")
    html = (book.path / "binder.html").read_text("utf-8")
    assert set(re.findall('href="#(.*?)"', html)) - set(re.findall(' id="(.*?)"', html)) == set()


def test_text_stays_text(page):
    assert page.locator("script").count() == 0
    assert "\n".join(AWKWARD_TEXT) in page.locator("main").text_content()


def test_the_whole_binder_prints_within_the_page(page, binder):
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 710, "height": 950})
    assert page.locator("main > section:visible > h2").all_inner_texts()[1:] == [
        "Roll-forward",
        "Filings",
        "Earnings-test reconciliation",
        "Corrections",
        "Tariff values, and our choices",
        "Log",
        "Seal",
    ]
    assert page.evaluate("document.documentElement.scrollWidth") <= 710
    assert all(words in page.locator("main").inner_text() for words in ("Late invoice", binder[1].verify().seal))

"""Each user's work in Chromium. Each ends in the figures that the same work gives without the browser."""

import csv
import io
import re
from pathlib import Path

import openpyxl

from tests.support import filings as lost_margin
from tests.support.books import edit, write
from tests.support.cases import DATA
from tests.support.formula_books import formula_book
from tests.support.results import balances, rows, table
from tests.support.workbench import assert_fit_to_show, in_browser
from trueup import Book

LOOKED_AT = set()


def press(page, name, role="button"):
    """Every page on the way is fit to show."""
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()
    settle(page)


def follow(page, name):
    press(page, name, role="link")


def drop(page, name, text):
    with page.expect_navigation():
        page.locator("input[type=file]").set_input_files(
            {"name": name, "mimeType": "text/csv", "buffer": text.encode()}
        )
    settle(page)


def settle(page):
    page.locator("[data-working]").wait_for(state="detached", timeout=120_000)
    page.wait_for_load_state()
    # Axe takes a second, so a page is looked at once for each set of headings that it shows.
    headings = re.sub(r"\w+ \d{4}|\d", "", " ".join(page.locator("h1, h2, [role=alert] strong").all_inner_texts()))
    if headings not in LOOKED_AT:
        LOOKED_AT.add(headings)
        assert_fit_to_show(page)


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("link", name=name).first.click()
    return Path(download.value.path()).read_bytes()


def said(page):
    return page.locator("main").inner_text()


SPREADSHEET = """month,opening,activity,interest,closing,annual_percent
2024-10,100000.00,20000.00,509.59,120509.59,6
2024-11,120509.59,-5000.00,594.29,116103.88,6
2024-12,116103.88,7000.00,591.65,123695.53,6
"""


def test_from_an_empty_folder_to_a_tie_out(browser, tmp_path):
    with in_browser(browser, tmp_path) as page:
        settle(page)
        follow(page, "Start a book")
        page.get_by_label("The book's name").fill("North <b>Gas</b>")
        page.get_by_label("Its first month").fill("2025-01")
        page.get_by_label("Avista").check()
        press(page, "Start the book")
        page.get_by_label("base therms").fill("\t".join(["1,100,000"] * 12))
        for stage, amount in (("deferral", "0"), ("pending", "0"), ("amortization", "$123,695.53")):
            page.get_by_label(f"opening, {stage}").fill(amount)
        press(page, "Save")
        follow(page, "Interest terms from a spreadsheet")
        drop(page, "old.csv", SPREADSHEET)
        page.get_by_label("Take its rates too").check()
        press(page, "Use these terms")
        follow(page, "Month")
        drop(page, "january.csv", 'Billing summary\n\nMonth,Tariff code,Sendout\n2025-01,RES,"1,000,000"\n')
        assert page.locator("td.fault").all_inner_texts() == ["Tariff code", "Sendout"]
        for heading, column in (("Tariff code", "Schedule"), ("Sendout", "Billed therms")):
            page.get_by_role("group", name=heading).get_by_role("combobox").select_option(label=column)
        press(page, "Save and read again")
        assert page.locator("td.fault").all_inner_texts() == ["RES"]
        page.get_by_label("101").check()
        press(page, "Save and read again")
        press(page, "Import")
        press(page, "Close January 2025")
        follow(page, "Upload file")
        upload = downloaded(page, "CSV").decode()
        book = Book(tmp_path / "north-b-gas-b")
        # 45% of 100,000 therms at 0.24216; and 31 days at 6%, less 0.00499 a therm.
        assert [str(balances(book)[f"decoupling.general.{stage}"]) for stage in ("deferral", "amortization")] == [
            "10897.20",
            "119335.87",
        ]
        assert upload == book.export_gl("2025-01").render("csv").decode()
        follow(page, "Month")
        follow(page, "Tie out")
        page.get_by_role("combobox").select_option("decoupling.general")
        drop(page, "ledger.csv", "month,account,balance\n2025-01,182.3,130233.07\n")
        assert "The general ledger agrees." in said(page)
        follow(page, "Month")
        drop(page, "february.csv", 'Billing summary\n\nMonth,Tariff code,Sendout\n2025-02,RES,"900,000"\n')
        press(page, "Import")
        assert "Ready to close" in said(page)
    assert "# The tariff fixes only the rate." in (book.path / "book.toml").read_text()


def test_a_late_invoice_for_a_closed_month(browser, case):
    book, twin = case("schedule-177", 2), case("schedule-177", 2, into="twin")
    late = "month,category,amount\n2024-02,supply,1234.55\n"
    with in_browser(browser, book) as page:
        drop(page, "late.csv", late)
        follow(page, "Add")
        assert "Effect on the balances at the end of 2024-06" in said(page)
        page.get_by_label("Why").fill("<i>Late</i> invoice")
        press(page, "Import")
        assert "<i>Late</i> invoice" in said(page)
        press(page, "Close July 2024")
    twin.import_files(write(twin, "late.csv", late), add=True, reason="<i>Late</i> invoice")
    twin.close("2024-07")
    assert table(book, "journal") == table(twin, "journal")


def test_a_years_end(browser, tmp_path):
    book, twin = (lost_margin.small_book(tmp_path / name) for name in ("book", "twin"))
    fields = {
        "The new rate begins in": "2025-08",
        "Rate base": "1,000,000",
        "Net operating income": "70000",
        "Authorized return": "8%",
        "Conversion factor": ".5",
        "Achieved therms": "800",
        "Target therms": "1000",
        "Normalized revenue": "10,000,000",
    }
    with in_browser(browser, book) as page:
        follow(page, "Filings")
        follow(page, "File for Decoupling")
        for label, value in fields.items():
            page.get_by_label(label).fill(value)
        press(page, "Workpaper")
        assert "The DSM test binds: it holds back 24,000.00" in said(page)
        press(page, "Accrue")
        follow(page, "Month")
        press(page, "Close July 2025")
        follow(page, "Filings")
        follow(page, "Decoupling, June 2025")
        page.get_by_text("As ordered: All").click()
        page.get_by_label("Disallowed", exact=True).fill("6,000")
        page.get_by_label("Disallowed", exact=True).blur()
        page.get_by_text("Disallowed by the order").wait_for()
        press(page, "Approve")
        follow(page, "Tariff")
        follow(page, "Margin rate")
        page.get_by_label("Value").fill("1.10")
        page.get_by_label("From").fill("2025-08-01")
        press(page, "Save")
        follow(page, "Month")
        press(page, "Close August 2025")
    twin.accrue(lost_margin.filing(twin, achieved=800, effective="2025-08"))
    twin.close("2025-07")
    twin.approve(lost_margin.filing(twin, achieved=800, effective="2025-08", more="ordered.disallowed = 6000"))
    edit(twin, "margin_rate = 1", "margin_rate = [{ value = 1 }, { from = 2025-08-01, value = 1.10 }]")
    twin.close("2025-08")
    assert table(book, "rollforward") == table(twin, "rollforward")
    assert balances(book)["decoupling.all.amortization"] == 22_000


def test_the_auditor(browser, case):
    book = case("schedule-177", 2)
    with in_browser(browser, book) as page:
        follow(page, "Balances")
        closing = balances(book)["pga.commodity.deferral"]
        follow(page, f"{abs(closing):,}")
        follow(page, "Deferral for June 2024")
        assert "gas-costs.csv, row" in said(page) and "Cited: " in said(page)
        assert (
            downloaded(page, "Download gas-costs.csv")
            == (DATA / "cases/schedule-177/inputs/gas-costs.csv").read_bytes()
        )
        follow(page, "Log")
        page.get_by_label("A seal").fill(table(book, "log")[-2]["seal"])
        press(page, "Verify")
        assert "The book verifies." in said(page)
        follow(page, "Reports")
        book.export_binder(book.path / "binder.html")
        assert downloaded(page, "The auditor's binder") == (book.path / "binder.html").read_bytes()


def test_finance(browser, case):
    book = case("rule-21")
    with in_browser(browser, book) as page:
        follow(page, "Reports")
        follow(page, "Roll-forward")
        assert "Roll-forward" in openpyxl.load_workbook(io.BytesIO(downloaded(page, "Excel"))).sheetnames
        assert list(csv.DictReader(io.StringIO(downloaded(page, "CSV").decode("utf-8-sig")))) == table(
            book, "rollforward"
        )
        follow(page, "Reports")
        follow(page, "Projection")
        page.get_by_label("Through").fill("2027-06")
        page.get_by_label("Months with no inputs").select_option("last-year")
        page.get_by_label("Volumes").fill("-8")
        press(page, "Project")
        assert "without and with the what-if" in said(page)
        projected = book.project(through="2027-06", assume="last-year", volumes_percent=-8)
        assert rows(downloaded(page, "CSV").decode("utf-8-sig")) == rows(projected.render("csv").decode())


def test_a_mistake_in_a_formula_is_shown_at_its_place(browser, tmp_path):
    book = formula_book(tmp_path, "2025-01")
    with in_browser(browser, book) as page:
        follow(page, "Tariff")
        follow(page, "Deferred")
        page.get_by_label("Value").fill("ROUND(biled_therms * 90%, 2)")
        page.get_by_label("From").fill("2025-02-01")
        press(page, "Save")
        assert page.locator(".formula mark").inner_text() == "b" and "Did you mean billed_therms?" in said(page)
        assert page.get_by_label("Value").input_value() == "ROUND(biled_therms * 90%, 2)"
        page.get_by_label("Value").fill("ROUND(billed_therms * 90%, 2)")
        press(page, "Save")
        follow(page, "Month")
        press(page, "Close February 2025")
    assert balances(book)["m.small.deferral"] == 1900

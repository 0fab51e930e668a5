"""The binder, in Chromium. These tests are in one file so that it starts once."""

import re
from decimal import Decimal as D

import pytest

from tests.support.books import AWKWARD_TEXT
from tests.support.cases import CASES, corrected_book
from tests.support.results import table


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    made = corrected_book(tmp_path_factory.mktemp("binder"))
    made.export_binder(made.path / "binder.html")
    return made


@pytest.fixture
def page(browser, book):
    """The binder, which must raise no error, open no dialog and ask for no other file."""
    address = (book.path / "binder.html").as_uri()
    troubles = []

    def note_if_elsewhere(request):
        if request.url.partition("#")[0] != address:
            troubles.append(request.url)

    opened = browser.new_page()
    for event in ("console", "pageerror", "dialog"):
        opened.on(event, lambda happened: troubles.append(happened))
    opened.on("request", note_if_elsewhere)
    opened.goto(address)
    yield opened
    assert troubles == []
    opened.close()


def shown(page):
    return page.locator("main > section:visible")


def test_three_clicks_lead_from_a_closing_balance_to_its_input_row_and_tariff_clause(page, book):
    assert "the company owes customers" in shown(page).inner_text().lower() and shown(page).locator("svg").count() == 2
    page.get_by_role("link", name="Roll-forward", exact=True).click()
    closing = table(book, "rollforward", start="2024-01", account="pga.commodity.deferral")[0]["closing"]
    shown(page).locator("tr", has_text="2024-01").first.get_by_role("link", name=f"{abs(D(closing)):,}").click()
    shown(page).get_by_role("link", name=": Deferral for January 2024").click()
    assert "× 90%)" in shown(page).inner_text()
    shown(page).get_by_role("link", name="Sales, 2024-01, Schedule 101: billed therms").click()
    number, _, _, therms = page.locator(":target > *").all_inner_texts()[:4]
    sales = (book.path / "inputs/sales.csv").read_text().splitlines()
    assert sales[int(number) - 1].startswith(f"2024-01,101,{therms.replace(',', '')},")
    page.go_back()
    shown(page).get_by_role("link", name="PGA: WACOG").click()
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


def test_the_whole_binder_prints_within_the_page(page, book):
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
    assert all(words in page.locator("main").inner_text() for words in ("Late invoice", book.verify().seal))

"""Where one feature meets another in the workbench."""

import html
import re
from decimal import Decimal as D
from urllib.parse import urlencode

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.formula_books import formula_book
from tests.support.results import as_json, balances
from tests.support.review import amounts, reviewed_book
from tests.support.round_books import INTEREST, gas_book
from tests.support.workbench import Visitor, hidden_fields, in_browser, words
from tests.trueup.web.test_journeys import press, said

HOME = "/books/book"


def test_all_the_notes_that_were_typed_are_kept(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + "[mechanisms.fee.groups.other]\n")
    book.close(through="2025-12")
    write(book, "book.toml", FEE_BOOK + "[mechanisms.fee.groups.other]\n[review]\nexplain_over = 1\n")
    book.import_files(write(book, "a.csv", "month,account,deferred\n2026-01,fee.all,5\n2026-01,fee.other,7\n"))
    visitor = Visitor(book)
    assert visitor.get(f"{HOME}/review").text.count('name="note on fee.') == 2
    form = hidden_fields(visitor.get(f"{HOME}/"), "/review/notes") | {"note on fee.all": "One"}
    assert "says nothing" in words(visitor.post(f"{HOME}/review/notes", form | {"note on fee.other": "?", "once": "1"}))
    page = words(visitor.post(f"{HOME}/review/notes", form | {"note on fee.other": "Two"}))
    assert "Wrote a note on fee.all for 2026-01. Wrote a note on fee.other for 2026-01." in page
    assert "Submit January 2026" in page and "still needs" not in page
    assert [row["note"] for row in as_json(book.document("review"))["notes_on_accounts"]] == ["One", "Two"]


def test_booked_balances_say_that_a_correction_waits(tmp_path):
    book = reviewed_book(tmp_path, review="")
    visitor, said = Visitor(book), "A correction of closed months waits for the close of 2026-01"
    assert said not in words(visitor.get(f"{HOME}/balances"))
    amounts(book, m2025_03=5, replace=True, reason="Late")
    assert said in words(visitor.get(f"{HOME}/balances"))


def test_the_filing_form_asks_for_a_figure_of_each_group_under_that_group(tmp_path):
    inputs = 'revenue = { by = "filing", each_group = true }'
    page = Visitor(formula_book(tmp_path, inputs=inputs, annual='cap = "3% * revenue"')).get(
        f"{HOME}/filing?mechanism=m"
    )
    in_sight = page.text.partition("<details")[0]
    assert 'name="groups.small.figures.revenue"' in in_sight and 'name="figures.revenue"' not in page.text
    assert "<legend>Small, figures<" in in_sight and "<summary>Small, figures<" not in page.text


def test_the_filing_form_takes_a_typical_use_for_its_bill_impact(browser, case):
    with in_browser(browser, case("schedule-177", 2)) as page:
        page.goto(f"{HOME}/filing?mechanism=pga&year_ended=2024-06&effective=2024-11")
        use = page.get_by_label("A typical month's use")
        assert use.is_visible()
        press(page, "Bill impact")
        assert "Fill in “A typical month's use”" in said(page)
        page.wait_for_selector("[name=typical]:focus")
        page.keyboard.type("55")
        for field in (use, page.get_by_label("Docket")):
            with page.expect_navigation():
                field.press("Enter")
            assert page.locator("#workpaper h2").inner_text() == "Bill impact"
        press(page, "Workpaper")
        assert use.input_value() == "55"
        use.fill("many")
        press(page, "Bill impact")
        assert "“A typical month's use”: many is not a number" in said(page)


def test_a_report_of_balancing_accounts_offers_no_others(tmp_path):
    visitor = Visitor(gas_book(tmp_path, "2024-07"))
    offered = re.findall(r'<option value="([^"]+)"', visitor.get(f"{HOME}/reports/bill-impact").text)
    assert offered == ["pga", "pga.commodity", "pga.non-commodity"]
    assert '<option value="805.1"' in visitor.get(f"{HOME}/reports/journal").text


def link(page, words):
    return html.unescape(re.search(rf'href="([^"]*)">{re.escape(words)}<', page.text)[1])


def shown_fields(page):
    found = re.findall(r'name="(\w+)" value="([^"]*)"|<textarea name="(\w+)"[^>]*>([^<]*)<', page.text)
    return {one or other: html.unescape(value or text) for one, value, other, text in found}


def approve_new_costs(visitor, demand_cost):
    """On 1,200,000 therms a year."""
    estimate = {"contracts.1.therms": 1, "contracts.1.price": "0.40", "lost_gas_percent": 0, "fuel_in_kind_percent": 0}
    estimate |= {"demand_cost": demand_cost, "release_benefits": 0}
    fields = {"mechanism": "pga", "year_ended": "2025-06", "effective": "2025-11", "docket": "UG 1 & <2>"}
    fields |= {f"estimate.{key}": value for key, value in estimate.items()}
    form = hidden_fields(visitor.get(f"{HOME}/filing?view=&{urlencode(fields)}"), "/filing")
    return visitor.post(f"{HOME}/filing", form | fields | {"act": "approve"})


def save(visitor, address, **changed):
    form = shown_fields(visitor.get(address)) | changed
    return visitor.post(address.partition("?")[0], form)


def test_each_filed_rate_is_asked_for_until_the_tariff_has_it(tmp_path):
    book = gas_book(tmp_path)
    visitor = Visitor(book)
    approve_new_costs(visitor, 180_000)
    assert "Ready to close" in words(visitor.get(f"{HOME}/"))  # July does not use them
    tariff = save(visitor, link(visitor.get(f"{HOME}/tariff"), "Enter 0.40000"))
    assert "Enter 0.15000" in words(tariff) and "Enter 0.40000" not in words(tariff)
    book.close(through="2025-10")
    month = visitor.get(f"{HOME}/")
    assert "Enter the filed rate before you close" in words(month) and "all that it needs" not in words(month)
    save(visitor, link(month, "Enter 0.15000"), value="0.51")
    month = visitor.get(f"{HOME}/")
    assert "Check what is above, then close" in words(month) and "all that it needs" not in words(month)
    assert "not in the tariff yet" not in words(save(visitor, link(month, "Enter 0.15000")))
    assert "Ready to close It has all that it needs" in words(visitor.get(f"{HOME}/"))


def test_after_its_month_is_closed_a_filed_rate_is_asked_for_only_if_none_was_entered(tmp_path):
    book = gas_book(tmp_path)
    visitor = Visitor(book)
    approve_new_costs(visitor, 180_000)
    save(visitor, link(visitor.get(f"{HOME}/tariff"), "Enter 0.40000"), value="0.39")
    book.close(through="2025-11")
    month = words(visitor.get(f"{HOME}/"))
    assert "Enter 0.15000" in month and "Enter 0.40000" not in month


def test_an_approved_filing_leads_to_the_form_for_its_new_cost_of_gas(tmp_path):
    visitor = Visitor(gas_book(tmp_path))
    approved = approve_new_costs(visitor, 120_000)
    assert "Closes take “WACOG” from the tariff" in words(approved) and " = " not in words(approved)
    address = link(approved, "enter 0.40000 from 2025-11-01 on the Tariff page")
    assert "The tariff is saved" in words(save(visitor, address))
    assert '{ from = 2025-11-01, value = 0.40000, cite = "UG 1 & <2>" }' in (tmp_path / "book.toml").read_text()


def test_the_interest_in_an_opening_balance_can_be_given_where_the_close_asks_for_it(tmp_path):
    quarterly = INTEREST.replace('"monthly"', '"quarterly"')
    book = gas_book(tmp_path, None, first_month="2024-08", interest=quarterly, more="opening.deferral = 1010")
    visitor = Visitor(book)
    tariff = visitor.get(link(visitor.get(f"{HOME}/"), "the Tariff page"))
    address = link(tariff, "Opening, uncompounded, deferral")
    visitor.post(address, shown_fields(visitor.get(address)) | {"value": "10"})
    assert not book.close("2024-08").warnings
    assert balances(book)["pga.commodity.deferral"] == D("1020.00")  # 1% of 1,000


def test_a_formula_books_pages_read_as_a_person_would_write_them(tmp_path):
    monthly = 'third = "billed_therms * share / 3"\ndeferred = "ROUND(third + 0 * YTD(third), 2)"'
    book = formula_book(tmp_path, "2025-02", monthly=monthly, values="share = 1", settings='filing_due = "02-01"')
    visitor = Visitor(book)
    assert "Filing due February 1" in words(visitor.get("/books/book/tariff"))
    assert "third (2025-01) 333.33 =" in words(visitor.get("/books/book/accounts/m.small/2025-01"))
    edit(book, "share = 1", "share = 2")
    month = words(visitor.get("/books/book/"))
    assert "(the reason, once it is given)" in month
    assert "What was corrected M: share was 1" in words(visitor.get("/books/book/review"))


def test_a_trace_leads_to_the_workbook_of_a_recomputed_month(tmp_path):
    book = formula_book(tmp_path, "2025-02", settings='deferral_interest = "flat"')
    book.import_files(
        write(book, "fix.csv", "month,schedule,billed_therms\n2025-01,1,5\n"), replace=True, reason="Late"
    )
    book.close("2025-03")
    page = Visitor(book).get("/books/book/accounts/m.small/2025-03").text
    assert re.search(r'href="[^"]*/rollforward\?start=2025-0[12]&amp;end=2025-03&amp;download=xlsx">the roll-f', page)

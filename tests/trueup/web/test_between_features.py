"""Where one feature meets another in the workbench."""

import html
import re
from decimal import Decimal as D
from urllib.parse import urlencode

from tests.support.books import FEE_BOOK, new_book, write
from tests.support.formula_books import formula_book
from tests.support.results import as_json, balances
from tests.support.review import amounts, reviewed_book
from tests.support.round_books import INTEREST, gas_book
from tests.support.workbench import Visitor, hidden_fields, words

HOME = "/books/book"


def test_all_the_notes_that_were_typed_are_kept(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + "[mechanisms.fee.groups.other]\n")
    book.close(through="2025-12")
    write(book, "book.toml", FEE_BOOK + "[mechanisms.fee.groups.other]\n[review]\nexplain_over = 1\n")
    book.import_files(write(book, "a.csv", "month,account,deferred\n2026-01,fee.all,5\n2026-01,fee.other,7\n"))
    visitor = Visitor(book)
    form = hidden_fields(visitor.get(f"{HOME}/"), "/review/notes")
    page = visitor.post(f"{HOME}/review/notes", form | {"note on fee.all": "One", "note on fee.other": "Two"})
    assert "Ready to submit" in words(page)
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


def test_the_filing_form_takes_a_typical_use_for_its_bill_impact(case):
    book = case("schedule-177", 2)
    address = f"{HOME}/filing?mechanism=pga&year_ended=2024-06&effective=2024-11&view=bill-impact"
    visitor = Visitor(book)
    assert 'name="typical"' in visitor.get(address).text and "data-refusal" in visitor.get(address).text
    assert "data-refusal" not in visitor.get(f"{address}&typical=55").text


def link(page, words):
    return html.unescape(re.search(rf'href="([^"]*)">{re.escape(words)}<', page.text)[1])


def shown_fields(page):
    found = re.findall(r'name="(\w+)" value="([^"]*)"|<textarea name="(\w+)"[^>]*>([^<]*)<', page.text)
    return {one or other: html.unescape(value or text) for one, value, other, text in found}


def test_an_approved_filing_leads_to_the_form_for_its_new_cost_of_gas(tmp_path):
    book = gas_book(tmp_path)
    estimate = {"contracts.1.therms": 1, "contracts.1.price": "0.40", "lost_gas_percent": 0, "fuel_in_kind_percent": 0}
    estimate |= {"demand_cost": 120_000, "release_benefits": 0}
    fields = {"mechanism": "pga", "year_ended": "2025-06", "effective": "2025-11", "docket": "UG 1 & <2>"}
    fields |= {f"estimate.{key}": value for key, value in estimate.items()}
    visitor = Visitor(book)
    form = hidden_fields(visitor.get(f"{HOME}/filing?view=&{urlencode(fields)}"), "/filing")
    approved = visitor.post(f"{HOME}/filing", form | fields | {"act": "approve"})
    assert "Closes take “WACOG” from the tariff" in words(approved) and " = " not in words(approved)
    address = link(approved, "enter 0.40000 from 2025-11-01 on the Tariff page")
    assert "The tariff is saved" in words(visitor.post(address.partition("?")[0], shown_fields(visitor.get(address))))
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

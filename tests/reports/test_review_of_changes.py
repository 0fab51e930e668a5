"""What a review shows of a changed tariff and of corrected inputs: each as it was, and as it is now."""

from accounts.tariff.edited_keys import edited_keys
from tests.support.books import edit, write
from tests.support.formula_books import formula_book
from tests.support.results import as_json


def test_a_formula_that_gains_a_later_one_is_one_change_by_its_name(tmp_path):
    first = '{ formula = "billed_therms", cite = "A" }'
    book = formula_book(tmp_path, "2025-01", monthly=f"deferred = {first}")
    edit(book, first, f'[{first}, {{ from = 2025-02-01, formula = "customers", cite = "B" }}]')
    review, was = book.document("review"), "billed_therms, cite A"
    now = f"{was}; customers, from 2025-02-01, cite B"
    assert as_json(review)["tariff"] == [{"setting": "mechanisms.m.monthly.deferred", "was": was, "now": now}]
    assert "M, monthly, deferred" in str(review) and "mechanisms.m" not in str(review)


def test_any_table_that_becomes_a_dated_list_is_one_change():
    dated = "[mechanisms.formula]\nrate = [{ value = { 1 = 5 } }, { from = 2025-02-01, value = 6 }]"
    (change,) = edited_keys("[mechanisms.formula]\nrate = { 1 = 5 }", dated)
    assert change == ("mechanisms.formula.rate", "1 5", "1 5; 6, from 2025-02-01")


def corrected(book, month):
    found = as_json(book.document("review", end=month)).get("corrected_figures", [])
    return [tuple(row[name] for name in ("month", "of", "column", "was", "now")) for row in found]


def test_a_corrected_figure_is_shown_as_the_last_close_had_it(tmp_path):
    book = formula_book(tmp_path, "2025-02")
    for therms in (1100, 1200):
        rows = f"month,schedule,billed_therms,customers\n2025-01,1,{therms},10\n2025-03,1,{therms},10\n"
        book.import_files(write(book, "fix.csv", rows), replace=True, reason="Rebilled")
    expected = [("2025-01", "Schedule 1", "Billed therms", "1000", "1200")]
    assert corrected(book, "2025-03") == expected
    book.close("2025-03")
    assert corrected(book, "2025-03") == expected and corrected(book, "2025-04") == []


def test_invoice_lines_that_come_and_go_are_shown_by_their_reference(tmp_path):
    book = formula_book(tmp_path, inputs='supply = { by = "invoice" }', monthly='deferred = "supply"')
    lines = "month,category,reference,amount\n2025-01,supply,A,10\n2025-01,supply,{},{}\n2025-02,supply,D,1\n"
    book.import_files(write(book, "costs.csv", lines.format("B", 20)))
    book.close("2025-01")
    book.import_files(write(book, "costs.csv", lines.format("C", 25)), replace=True, reason="Reissued")
    assert corrected(book, "2025-02") == [
        ("2025-01", "M, supply, B", "Amount", "20.00", None),
        ("2025-01", "M, supply, C", "Amount", None, "25.00"),
    ]

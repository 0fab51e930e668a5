"""Where one feature meets another in the workbench."""

from tests.support.books import FEE_BOOK, new_book, write
from tests.support.formula_books import formula_book
from tests.support.results import as_json
from tests.support.review import amounts, reviewed_book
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

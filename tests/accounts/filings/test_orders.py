"""Approving, accruing, replacing and withdrawing a filing."""

from tests.support.books import write
from tests.support.filings import figures, filing, small_book
from tests.support.results import as_json, balances, line, refusal, table


def test_an_approval_is_replaced_or_withdrawn_but_never_applied_twice(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book))
    assert "already approved" in refusal(book, book.approve, filing(book))
    book.withdraw(filing(book))
    assert "nothing to withdraw" in refusal(book, book.withdraw, filing(book))
    book.approve(filing(book))
    book.approve(filing(book, achieved=700), replace=True)
    book.close(through="2025-11")
    pending = line(book, "2025-11", "decoupling.all.pending")
    assert (pending["written_off"], pending["transferred"]) == (-36_000, -18_000)
    assert line(book, "2025-11", "decoupling.all.amortization")["amortized"] == -1_500
    assert "cannot be withdrawn" in refusal(book, book.withdraw, filing(book))
    assert "never applied twice" in refusal(book, book.approve, filing(book), replace=True)


def test_a_replacement_does_not_count_on_the_rate_that_it_replaces(tmp_path):
    book = small_book(tmp_path)
    book.approve(filing(book, effective="2025-09"))
    assert figures(book.approve(filing(book), replace=True), "present_rate", "residual") == [0, 0]


def test_an_accrual_posts_early_and_the_approval_posts_only_what_differs(tmp_path):
    book = small_book(tmp_path)
    book.accrue(filing(book, achieved=800))
    book.close(through="2025-08")
    book.approve(filing(book, achieved=900))
    book.close(through="2025-11")
    assert line(book, "2025-07", "decoupling.all.pending")["written_off"] == -24_000
    assert line(book, "2025-08", "decoupling.all.pending")["written_off"] == 0
    assert line(book, "2025-11", "decoupling.all.pending")["written_off"] == 12_000
    ties = [row for row in table(book, "earnings-test") if row["ledger"]]
    assert [(row["ledger"], row["difference"]) for row in ties] == [
        ("54000.00", "0.00"),
        ("-12000.00", "0.00"),
        ("42000.00", "0.00"),
    ]


def test_a_withdrawn_accrual_is_reversed(tmp_path):
    book = small_book(tmp_path)
    book.accrue(filing(book, achieved=800))
    book.close("2025-07")
    book.withdraw(filing(book))
    book.close("2025-08")
    assert balances(book)["decoupling.all.pending"] == 54_000


def test_the_order_is_booked_and_the_computed_figures_stay_beside_it(tmp_path):
    book = small_book(tmp_path)
    ordered = "ordered = { rate = 0.03, to_amortize = 36000, disallowed = 4000, until = 2025-12-31 }"
    group = as_json(book.approve(filing(book, more=ordered)))["groups"]["all"]
    assert group["rate"] == "0.04500"
    assert group["ordered"]["rate"] == "0.03000"
    assert group["ordered"]["carried_over"] == "14000.00"
    book.close(through="2026-01")
    held = balances(book)
    assert held["426.5"] == 4_000
    assert held["decoupling.all.pending"] == 14_000
    assert held["decoupling.all.amortization"] == 30_000
    assert {row["difference"] for row in table(book, "earnings-test")} == {"", "0.00"}


def test_only_a_whole_year_is_accrued(tmp_path):
    book = small_book(tmp_path, through="2025-03")
    assert "whole year" in refusal(book, book.accrue, filing(book, period="balance_as_of", year="2025-03"))


def test_a_filing_in_effect_is_recognised_by_its_values(tmp_path):
    book = small_book(tmp_path)
    text = filing(book).read_text()
    book.approve(filing(book))
    book.close(through="2025-11")
    resaved = write(book, "copy.toml", f"# As ordered\n{text}".replace("\n", "\r\n").replace("= 70000", "= 70000.00"))
    result = book.filing(resaved)
    assert "as they were approved" in result.warnings[0]
    assert figures(result, "to_amortize") == [54_000]
    assert "already closed" in refusal(book, book.filing, filing(book, income=70_001))

"""The deferral that a review compares with last year's. The figures are illustrative."""

from tests.support.books import write
from tests.support.results import as_json, line
from tests.support.round_books import per_customer_book, said, true_up


def test_what_a_filing_shares_is_no_part_of_the_months_deferral(tmp_path):
    book = per_customer_book(tmp_path, settings='annual.shared = "5000"')
    book.approve(true_up(book))
    book.close(through="2026-02")
    (change,) = as_json(book.document("review"))["changes"]
    assert (change["deferred"], change["change"]) == ("10000.00", "0.00")
    book.close("2026-03")
    assert line(book, "2026-03", "decoupling.all.pending")["deferred"] == -5000


def deferrals(book, month, figure="deferred"):
    changes = as_json(book.document("close-package", end=month))["changes"]
    return {each["account"]: each for each in changes if each["figure"] == figure}


def test_the_close_package_has_the_same_change_and_both_say_what_is_shared(tmp_path):
    book = per_customer_book(tmp_path, settings='annual.shared = "5000"')
    book.approve(true_up(book))
    book.close(through="2027-03")
    for month, shared in (("2026-03", "this_month"), ("2026-04", "last_month"), ("2027-03", "a_year_before")):
        row = deferrals(book, month)["decoupling.all"]
        assert (row["this_month"], row["change_on_month"], row["change_on_year"]) == ("10000.00", "0.00", "0.00")
        assert deferrals(book, month, "shared")["decoupling.all"][shared] == "-5000.00"
    assert deferrals(book, "2026-05", "shared") == {}
    assert as_json(book.document("review", end="2026-03"))["changes"][0]["shared"] == "-5000.00"
    for name in ("review", "close-package"):
        assert "The roll-forward has both under Deferred." in said(book.document(name, end="2026-03"))
        assert "has both" not in said(book.document(name, end="2026-05"))


def test_neither_compares_with_a_month_before_the_mechanism_began(tmp_path):
    fee = '[mechanisms.fee]\nkind = "deferred-cost"\ncite = "Order 1"\nfirst_month = "2025-06"\ngroups.all = {}'
    book = per_customer_book(tmp_path, through=None, more=fee)
    amounts = "".join(f"{month},fee.all,700\n" for month in ("2025-07", "2026-05", "2026-06"))
    book.import_files(write(book, "fee.csv", f"month,account,deferred\n{amounts}"))
    book.close(through="2026-06")
    for month, change in (("2026-05", None), ("2026-06", "700.00")):
        assert as_json(book.document("review", end=month))["changes"][-1]["change"] == change
        assert deferrals(book, month)["fee.all"]["change_on_year"] == change

"""The close package."""

from decimal import Decimal as D

from tests.support.books import FEE_BOOK, new_book
from tests.support.cases import expected_rollforward
from tests.support.results import as_json, table
from tests.support.round_books import said


def test_the_close_package_compares_with_last_month_and_last_year(case):
    book = case("schedule-159")

    def closing(month):
        return sum(D(row["closing"]) for row in expected_rollforward(book) if row["month"] == month)

    package = as_json(book.document("close-package", end="2012-03"))
    changes = package["changes"][0]
    assert D(changes["this_month"]) == closing("2012-03")
    assert D(changes["change_on_month"]) == closing("2012-03") - closing("2012-02")
    assert D(changes["change_on_year"]) == closing("2012-03") - closing("2011-03")
    close = next(row for row in table(book, "log") if row["what"].startswith("Closed 2012-03"))
    assert package["seal"] == close["seal"]
    assert as_json(book.document("close-package", end="2009-08"))["changes"][0]["a_year_before"] is None


def test_an_opening_balance_that_stands_for_an_earlier_month_is_said_to_be_one(tmp_path):
    late = '[mechanisms.late]\nkind = "deferred-cost"\ncite = "Order"\nfirst_month = "2025-04"\n'
    book = new_book(tmp_path, f"{FEE_BOOK}{late}[mechanisms.late.groups.all]\nopening = {{ deferral = 777 }}\n")
    book.close(through="2026-04")
    note = "Late joined the book in April 2025. Its balance for March 2025 is the opening balance that it brought in."
    packages = {end: book.document("close-package", end=end) for end in ("2025-04", "2025-05", "2026-03", "2026-04")}
    assert [end for end, package in packages.items() if note in said(package)] == ["2025-04", "2026-03"]
    assert as_json(packages["2026-03"])["changes"][1]["a_year_before"] == "777.00"

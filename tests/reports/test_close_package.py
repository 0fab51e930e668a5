"""The close package."""

from decimal import Decimal as D

from tests.support.cases import expected_rollforward
from tests.support.results import as_json, table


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

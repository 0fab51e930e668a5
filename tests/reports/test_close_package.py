"""The close package."""

from decimal import Decimal as D

from tests.support.results import as_json, rows, table


def test_the_close_package_compares_with_last_month_and_last_year(case):
    book = case("schedule-159")
    expected = rows((book.path / "expected/rollforward.csv").read_text())
    now, before, last_year = (
        sum(D(r["closing"]) for r in expected if r["month"] == month) for month in ("2012-03", "2012-02", "2011-03")
    )
    package = as_json(book.document("close-package", end="2012-03"))
    assert [D(package["changes"][0][name]) for name in ("this_month", "change_on_month", "change_on_year")] == [
        now,
        now - before,
        now - last_year,
    ]
    assert package["seal"] == next(
        row["seal"] for row in table(book, "log") if row["what"].startswith("Closed 2012-03")
    )
    assert as_json(book.document("close-package", end="2009-08"))["changes"][0]["a_year_before"] is None

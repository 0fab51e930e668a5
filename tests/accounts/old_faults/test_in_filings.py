"""A new filing says when its balances hold a wrong figure of release 1.0."""

from accounts.old_faults import in_filings
from tests.support.books import entries_file, write
from tests.support.results import as_json
from tests.support.round_books import said

HOLDS = "hold a wrong figure that release 1.0"
# All of the year was disallowed. Four months' interest at 1%, 45,753.61, stayed, and grew for eight more.
DISALLOWED, LEFT = "06-interest-on-disallowed-cost-goes-into-rates", "49,544.60"


def test_the_preview_the_approval_and_the_stored_workpaper_give_the_amount(old_book):
    book = old_book(DISALLOWED)
    for result in (book.filing(book.path / "f2.toml"), book.approve(book.path / "f2.toml")):
        (warning,) = (each for each in result.warnings if HOLDS in each)
        assert f"{LEFT} too much in debit" in warning and "--new-rules" in warning
        assert f"it would request 0.00, not {LEFT}" in warning
    stored = said(book.document("filings"))
    assert HOLDS in stored and LEFT in stored and "A restatement under the new rules corrects it" in stored
    book.close("2026-07", restate="Upgrade", new_rules=True)
    assert any(f"0.00 to amortize, not the approved {LEFT}" in each for each in book.status().warnings)
    assert HOLDS not in said(book.approve(book.path / "f2.toml", replace=True))


def test_an_entry_that_may_have_put_it_right_is_named_with_its_memo(old_book):
    book = old_book(DISALLOWED)
    book.post(entries_file(book, "2026-07-05", ("pga.commodity.deferral", -2500), ("805.1", 2500), memo="Refund"))
    assert "(a credit of 2,500.00: Refund) put any of this right" in as_json(book.status())["faults"][0]
    book.approve(book.path / "f2.toml")
    assert "2,500.00: Refund), and is wrong if that put any of this right" in said(book.document("filings"))
    assert "2026-06, which takes effect in 2026-11, was computed on those" in as_json(book.status())["faults"][0]


def test_a_filing_names_a_misread_file_until_it_is_said_to_be_right(old_book):
    book = old_book("misread-files")
    book.close("2025-03")
    forecast = "".join(f"{year}-{month:02},101,1000\n" for year in (2025, 2026) for month in range(1, 13))
    book.import_files(write(book, "forecast.csv", f"month,schedule,forecast_therms\n{forecast}"))
    file = write(book, "f.toml", 'mechanism = "pga"\nbalance_as_of = "2025-03"\neffective = "2025-06"')
    assert [each.split()[3] for each in book.filing(file).warnings if "1.0 imported" in each] == ["january.csv"]
    book.approve(file)
    assert "may have been misread. Release 1.0 imported january.csv" in said(book.document("filings"))
    book.note("pga.commodity", "2025-01", "Record 2 needs no correction: checked")
    assert "january.csv" not in said(book.filing(file))


def test_an_entry_that_mended_part_does_not_hide_the_effect_on_the_request(old_book):
    book = old_book(DISALLOWED)
    book.post(entries_file(book, "2026-07-15", ("pga.commodity.amortization", "-45753.61"), ("805.1", "45753.61")))
    book.close("2026-07")
    (warning,) = (each for each in book.filing(book.path / "f2.toml").warnings if HOLDS in each)
    assert f"it would request 0.00, not {LEFT}" in warning and "It is with manual entry" in warning


def test_where_the_request_cannot_be_known_the_amount_is_of_the_balance_date(old_book, monkeypatch):
    book = old_book(DISALLOWED)
    book.close("2026-07")
    monkeypatch.setattr(in_filings, "_under_todays_rules", lambda *_: None)
    (warning,) = (each for each in book.filing(book.path / "f2.toml").warnings if HOLDS in each)
    assert f"At the end of 2026-06, the filing's balance date, it is {LEFT} too much in debit" in warning

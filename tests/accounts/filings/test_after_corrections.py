"""A filing whose year is corrected, before or after its approval."""

import pytest

from ledger.months import Month
from tests.support.books import edit, write
from tests.support.filings import BOOK, figures, filing, small_book, ties
from tests.support.round_books import INTEREST, WITH_INTEREST, held, per_customer_book, said, true_up


def test_a_correction_cannot_slip_past_the_tests_and_an_approved_filing_keeps_its_figures(tmp_path):
    book = small_book(tmp_path)
    fix = """\
month,schedule,billed_therms
2025-03,101,90000
"""
    book.import_files(write(book, "fix.csv", fix), replace=True, reason="Meter")
    assert figures(book.approve(filing(book, achieved=700)), "year_balance", "written_off") == [58_500, 39_000]
    book.close(through="2025-11")
    book.import_files(write(book, "fix.csv", fix.replace("90000", "100000")), replace=True, reason="Back")
    warnings = " ".join(book.close("2025-12").warnings)
    assert "a write-off of 36,000.00, not 39,000.00: a difference of 3,000.00" in warnings
    assert book.verify().ok


@pytest.mark.parametrize(
    ("sold", "written_off", "words"), [(90_000, 4_500, "writes off"), (105_000, -2_250, "writes back")]
)
def test_the_next_filing_tests_a_year_that_was_corrected_after_its_approval(tmp_path, sold, written_off, words):
    book = small_book(tmp_path)
    book.approve(filing(book, achieved=600))  # under 70%, nothing is recovered
    book.close(through="2025-08")
    # 45% of the change in therms, at $1
    book.import_files(
        write(book, "fix.csv", f"month,schedule,billed_therms\n2025-03,101,{sold}\n"), replace=True, reason="Meter"
    )
    book.close(through="2026-06")
    result = book.approve(filing(book, year="2026-06", effective="2026-11", achieved=600))
    assert figures(result, "written_off_for_corrected_years", "requested", "rate") == [written_off, 0, 0]
    assert f"this filing {words} {abs(written_off):,}.00" in said(result)
    book.close(through="2026-11")
    assert held(book, "decoupling.all") == {"deferral": 5 * 4_500}
    assert ties(book) == {"0.00"}


@pytest.mark.parametrize(("key", "as_of"), [("year_ended", "2025-12"), ("balance_as_of", "2025-10")])
def test_both_groups_are_corrected_after_an_approval(tmp_path, key, as_of):
    second_group = f'[mechanisms.decoupling.groups.large]\nschedules = ["505"]\nauthorized_margin = {[10] * 12}'
    book = per_customer_book(tmp_path, through=None, more=second_group)
    months = [f"{year}-{month:02}" for year in (2025, 2026, 2027, 2028) for month in range(1, 13)]
    sales = "month,schedule,billed_therms,customers,billed_margin\n"
    forecast = "month,schedule,forecast_therms\n" + "".join(f"{month},505,1000\n" for month in months)
    as_authorized = sales + "".join(f"{month},505,1000,100,1000\n" for month in months)
    book.import_files(write(book, "large.csv", as_authorized), write(book, "forecast.csv", forecast))
    large = "[groups.large]\noverall_rate = 10"

    book.close(through=as_of)
    book.approve(edit(book, "year_ended", key, name=true_up(book, as_of, "2026-01", more=large).name))
    next_year = "2026-12" if key == "year_ended" else "2025-12"
    book.close(through=next_year)
    fix = write(book, "fix.csv", sales + "2025-03,503,100000,10000,89000\n2025-03,505,1000,100,700\n")
    before = book.filing(true_up(book, next_year, f"{int(next_year[:4]) + 1}-03", more=large))
    book.import_files(fix, replace=True, reason="Meter")
    after = book.filing(book.path / f"{next_year}.toml")
    for group, less_margin in (("all", 1_000), ("large", 300)):
        assert figures(after, "requested", group=group)[0] - figures(before, "requested", group=group)[0] == less_margin


@pytest.mark.parametrize(
    ("interest", "corrected_in", "sold"),
    [
        (WITH_INTEREST, "2025-01", 0),
        (WITH_INTEREST, "2025-04", 105_000),
        (WITH_INTEREST, "2025-08", 0),
        ('amortization_interest = "flat"', "2025-04", 0),
    ],
)
def test_a_correction_to_an_out_of_cycle_filings_months_is_tested_once(tmp_path, interest, corrected_in, sold):
    """Savings are under 70% throughout, so whatever the correction, nothing is charged and nothing is rebated."""
    book = small_book(tmp_path, BOOK.replace("cap_percent", f"{interest}\ncap_percent") + INTEREST, through="2024-12")
    filings = {
        "2025-01": {"period": "balance_as_of", "year": "2024-12", "effective": "2025-02"},
        "2025-03": {"period": "balance_as_of", "year": "2025-02", "effective": "2025-05"},
        "2025-07": {"year": "2025-06", "effective": "2025-09"},
        "2025-10": {"period": "balance_as_of", "year": "2025-09", "effective": "2025-10"},
    }
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n2024-10,101,{sold}\n")
    for month in Month("2025-01").through(Month("2025-10")):
        if month in filings:
            assert figures(book.approve(filing(book, achieved=0, **filings[month])), "requested") == [0]
        if month == corrected_in:
            book.import_files(fix, replace=True, reason="Meter")
        book.close(month)
    assert held(book, "decoupling.all") == {"deferral": 4_500}  # October's own
    assert ties(book) == {"0.00"}


def begun_in_february(folder, through):
    """The opening has seven months of the year, so a filing gives its 120,000. Savings of 85% allow 25% of that."""
    book = small_book(folder, BOOK.replace("2024-07", "2025-02") + "opening.deferral = 31500\n", through=through)
    return book, filing(book, achieved=850, more="lost_margin = 120000")


def correct(book, month, sold):
    fix = write(book, "fix.csv", f"month,schedule,billed_therms\n{month},101,{sold}\n")
    book.import_files(fix, replace=True, reason="Meter")


@pytest.mark.parametrize("is_corrected_before_too", [False, True])
def test_a_given_lost_margin_moves_with_a_later_correction(tmp_path, is_corrected_before_too):
    book, file = begun_in_february(tmp_path, "2025-06")
    if is_corrected_before_too:  # the file's figure has this one in it, although no close has posted it
        correct(book, "2025-04", 95_000)
    book.approve(file)
    correct(book, "2025-03", 90_000)
    # 10,000 more is lost: 4,500 is deferred, and 2,500 is allowed.
    assert "a difference of 2,000.00" in said(book.close("2025-07"))
    book.close(through="2026-06")
    result = book.filing(filing(book, year="2026-06", effective="2026-11"))
    assert figures(result, "written_off_for_corrected_years") == [2_000]


@pytest.mark.parametrize("through", ["2025-05", "2025-06"])
def test_an_accruals_given_lost_margin_is_asked_for_again_after_a_correction(tmp_path, through):
    book, file = begun_in_february(tmp_path, through)
    book.accrue(file)
    book.close(through="2025-07")
    correct(book, "2025-03", 90_000)
    assert "writes off 24,000.00, and on today's figures would write off 26,000.00" in said(book.close("2025-08"))
    assert "give lost_margin = 130000.00" in said(book.filing(file))
    result = book.approve(filing(book, achieved=850, more="lost_margin = 130000"))
    assert figures(result, "written_off") == [26_000] and not result.warnings

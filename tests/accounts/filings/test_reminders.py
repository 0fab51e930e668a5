"""What is coming due."""

from datetime import date

import pytest

from accounts.filings.reminders import reminders
from ledger.months import Month
from tests.support.books import new_book
from tests.support.command import run
from tests.support.filings import BOOK, small_book
from tests.support.round_books import gas_book
from trueup.folder import Folder


def coming(book, today):
    folder = Folder(book.path, None)
    with folder.reading() as reader:
        return "\n".join(reminders(folder.history(reader), today))


def test_status_says_what_is_coming(case, tmp_path):
    surcharge = """\
amortization_rate = 0.01
opening.amortization = 5000
"""
    said = coming(small_book(tmp_path / "small", BOOK + surcharge), date(2025, 8, 22))
    assert "due by 2025-09-01, in 10 days" in said
    assert "past its 12-month recovery period" in said
    assert "amortized through zero, to (7,000.00)" in said
    assert "due by 2024-09-02" in coming(case("schedule-177", 2, into="gas"), date(2024, 7, 1))
    assert "expires after 2027-02-28" in run(case("riders", 1, into="riders"), "status").stdout


def test_a_filing_is_not_overdue_before_the_book_has_closed_its_year(tmp_path):
    book = gas_book(tmp_path, "2025-05")
    said = coming(book, date(2026, 1, 1))
    assert "ending 2025-06 comes next, once that month is closed. Its due date is 2025-09-02." in said
    book.close("2025-06")
    assert "ended 2025-06 was due by 2025-09-02" in coming(book, date(2026, 1, 1))


GAS_BOOK = """\
name = "Gas"
first_month = "2025-01"

[mechanisms.pga]
kind = "purchased-gas"
cite = "177"
year_ends = 6
wacog = 0.6
non_commodity_rate = 0.4
commodity_percent = 90
non_commodity_percent = 100
release_excess_percent = 80
groups.commodity.schedules = ["1"]
groups.non-commodity.schedules = ["1"]
"""


@pytest.mark.parametrize(("cost", "said"), [("1099.99", "opens at 10%"), ("1100.00", "reaches the 10% threshold")])
def test_the_out_of_cycle_threshold(tmp_path, cost, said):
    months = Month("2025-01").through(Month("2025-12"))
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},1,1000\n" for month in months)
    costs = "month,category,amount\n" + "".join(f"{month},supply,{cost}\n" for month in months)
    book = new_book(tmp_path, GAS_BOOK, sales=sales, costs=costs)
    book.close(through="2025-12")
    assert said in coming(book, date(2026, 1, 5))

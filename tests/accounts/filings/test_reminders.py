"""What is coming due."""

from datetime import date

import pytest

from accounts.filings.reminders import reminders
from ledger.months import Month
from tests.support.books import new_book
from tests.support.command import run
from tests.support.filings import BOOK, small_book
from trueup.folder import Folder


def coming(book, today):
    folder = Folder(book.path, None)
    with folder.reading() as reader:
        return "\n".join(reminders(folder.history(reader), today))


def test_status_says_what_is_coming(case, tmp_path):
    book = small_book(tmp_path / "small", BOOK + "amortization_rate = 0.01\nopening.amortization = 5000\n")
    said = coming(book, date(2025, 8, 22))
    for reminder in (
        "due by 2025-09-01, in 10 day(s)",
        "past its 12-month recovery period",
        "amortized through zero, to (7,000.00)",
    ):
        assert reminder in said
    assert "due by 2024-09-02" in coming(case("schedule-177", 2, "gas"), date(2024, 7, 1))
    assert "expires after 2027-02-28" in run(case("riders", 1, "riders"), "status").stdout


@pytest.mark.parametrize(("cost", "said"), [("1099.99", "opens at 10%"), ("1100.00", "reaches the 10% threshold")])
def test_the_out_of_cycle_threshold(tmp_path, cost, said):
    months = Month("2025-01").through(Month("2025-12"))
    toml = (
        'name = "Gas"\nfirst_month = "2025-01"\n[mechanisms.pga]\nkind = "purchased-gas"\ncite = "177"\nyear_ends = '
        "6\nwacog = 0.6\n"
        "non_commodity_rate = 0.4\ncommodity_percent = 90\nnon_commodity_percent = 100\nrelease_excess_percent = 80\n"
        'groups.commodity.schedules = ["1"]\ngroups.non-commodity.schedules = ["1"]\n'
    )
    sales = "month,schedule,billed_therms\n" + "".join(f"{month},1,1000\n" for month in months)
    book = new_book(
        tmp_path,
        toml,
        sales=sales,
        costs="month,category,amount\n" + "".join(f"{month},supply,{cost}\n" for month in months),
    )
    book.close(through="2025-12")
    assert said in coming(book, date(2026, 1, 5))

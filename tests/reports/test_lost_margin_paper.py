"""The monthly work paper of a lost-margin mechanism."""

from decimal import Decimal as D

from tests.support.books import new_book, write
from tests.support.filings import BOOK
from tests.support.results import table

SALES = """\
month,schedule,billed_therms,weather_adjustment_therms,new_customer_therms,shifted_in_therms,shifted_out_therms
2024-07,101,100000,-2000,3000,500,40
2024-08,101,120000,0,0,0,0
"""


def test_each_month_leads_from_the_therms_sold_to_the_deferral_as_corrected(tmp_path):
    rate = "margin_rate = [{ value = 0.25 }, { from = 2024-08-01, value = 0.3 }]"
    book = new_book(tmp_path, BOOK.replace("margin_rate = 1", rate), sales=SALES)
    book.close("2024-07")
    book.import_files(write(book, "fix.csv", SALES.replace(",40", ",100")), replace=True, reason="Late")
    book.close("2024-08")
    july, august = (row for row in table(book, "decoupling") if row["section"] == "lost_margin")
    names = [
        "new_customer_therms",
        "adjusted_therms",
        "base_therms",
        "therms_short",
        "margin_rate",
        "lost_margin",
        "deferred",
    ]
    # 100,000 - 2,000 - 3,000 - 500 + 100 is 15,400 short of 110,000. At 0.25 that is 3,850, of which 45% is deferred.
    assert [D(july[name]) for name in names] == [3000, 94_600, 110_000, 15_400, D("0.25"), 3850, D("1732.50")]
    assert [D(august[name]) for name in names] == [0, 120_000, 110_000, -10_000, D("0.3"), -3000, -1350]
    shown = " ".join(book.document("decoupling").render(width=250).decode().split())
    assert "5,400 850.00 382.50" in shown and "customers and deferrals" not in shown

"""Bill registers as people save them. Each is read like the clean one, or refused with its rows."""

from datetime import date
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.importing import proved, refused
from tests.support.workbooks import workbook

REPORT = """\
Billing register

Account,Schedule,Start,End,Therms,Name
A,Sch 503,5/14/2025,6/13/2025,"1,200.5",Café

B,503,5/14/2025,6/13/2025, 40 ,
Total,,,,1240.5,
End of report
"""
CONTINENTAL = """\
sep=;
account;schedule;start;end;therms
A;503;14.05.2025;13.06.2025;1200,5
B;503;14.05.2025;13.06.2025;40"""
PAGED = """\
schedule,start,end,therms,month
503,2025-06-01,2025-07-01,1200.5,Jun-25
schedule,start,end,therms,month
503,2025-05-14,2025-06-13,40,
"""
SHEET = [
    ["account", "schedule", "start", "end", "therms"],
    ["A", 503, date(2025, 5, 14), date(2025, 6, 13), 1200.5],
    [2, 503, date(2025, 5, 14), date(2025, 6, 13), 40],
    ["Total", "", "", "", 1240.5],
]


@pytest.mark.parametrize(
    "content",
    [
        pytest.param(REPORT.replace("\n", "\r\n").encode("cp1252"), id="report"),
        pytest.param(CONTINENTAL.replace("\n", "\r").encode("utf-16"), id="continental"),
        pytest.param(PAGED.replace(",", "\t"), id="tabs"),
        pytest.param(workbook(Bills=SHEET), id="workbook"),
    ],
)
def test_a_register_as_people_save_it(cascade, content):
    cascade.import_files(write(cascade, "register", content))
    assert list(proved(cascade).values())[:3] == [2, D("1240.5"), D("546.40")]  # 528.78 and 17.62


def test_a_bad_register_names_its_rows_and_stores_nothing(cascade):
    bills = """\
account,schedule,start,end,therms
A,5O3,2025-05-01,2025-06-01,1
B,503,2025-06-01,2025-05-01,1
C,503,2024-05-01,2024-06-01,1
D,503,2025-05-01,2025-06-01,
E,503,May,2025-06-01,1
,503,2025-05-01,2025-06-01,1.2.3"""
    said = refused(cascade, bills)
    for fault in (
        'row 2, column schedule: "5O3"',
        "row 3: The end",
        "row 4: Schedule 503 has no rates",
        "row 5, column therms",
        "row 6, column start",
        "row 7, column therms",
        "row 7, column account",
    ):
        assert fault in said
    long_first_row = """\
account,schedule,start,end,therms
A,503,2025-05-01,2025-06-01,1,200
"""
    assert "row 2 has 6 cells" in refused(cascade, long_first_row)
    long_later_row = """\
account,schedule,start,end,therms
A,503,2025-05-01,2025-06-01,1
A,503,2025-05-01,2025-06-01,1,2,3
"""
    assert "row 3 has 7 cells" in refused(cascade, long_later_row)
    wrong_total = """\
account,schedule,start,end,therms
A,503,2025-05-01,2025-06-01,1
Total,,,,2
"""
    assert "the rows add up to 1" in refused(cascade, wrong_total)


UNCLOSED = """\
account,schedule,start,end,therms,note
1,503,2025-05-01,2025-06-01,9,"Joe's
2,503,2025-05-01,2025-06-01,1,
3,503,2025-05-01,2025-06-01,1,"Al's"
"""
SCIENTIFIC = """\
account,schedule,start,end,therms,note
1.23457E+11,503,2025-05-01,2025-06-01,9,
"""
CANCELLED = """\
account,schedule,start,end,therms,note
1,503,2025-05-01,2025-06-01,9,Cancelled
"""


@pytest.mark.parametrize(
    ("text", "said"),
    [(UNCLOSED, "quotation mark"), (SCIENTIFIC, "scientific"), (CANCELLED, "minus sign")],
    ids=["unclosed", "scientific", "cancelled"],
)
def test_a_register_that_would_be_misread(cascade, text, said):
    assert said in refused(cascade, text)


def test_a_row_that_is_cut_by_the_look_at_a_registers_start_is_no_fault(cascade):
    # The title is of just the length that has the look end inside a figure.
    text = """\
Billsxxxxxxxxxxxxxxxxxxxxxxxxxxx
account,schedule,start,end,therms,contract_demand
"""
    text += "".join(f"{account:06},663,2026-03-01,2026-04-01,800,500\n" for account in range(4000))
    assert text[: 2**17].endswith(",80")
    cascade.import_files(write(cascade, "r.csv", text))
    assert proved(cascade)["2026-04", "663", "billed_therms"] == 4000 * 800

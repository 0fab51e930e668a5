"""Bill registers as people save them. Each is read like the clean one, or refused with its rows."""

from datetime import date
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.importing import proved
from tests.support.rate_sheets import HEAD
from tests.support.results import refusal
from tests.support.workbooks import workbook


@pytest.mark.parametrize(
    "content",
    [
        (
            "Billing register\r\n\r\nAccount,Schedule,Start,End,Therms,Name\r\nA,Sch "
            '503,5/14/2025,6/13/2025,"1,200.5",Café\r\n\r\nB,503,5/14/2025,6/13/2025, 40 '
            ",\r\nTotal,,,,1240.5,\r\nEnd of report\r\n"
        ).encode("cp1252"),
        (
            "sep=;\raccount;schedule;start;end;therms\rA;503;14.05.2025;13.06.2025;1200,5\rB;503;14.05.2025;13.06.2025;40"
        ).encode("utf-16"),
        b"schedule\tstart\tend\ttherms\tmonth\n503\t2025-06-01\t2025-07-01\t1200.5\tJun-25\nschedule\tstart\tend\ttherms\tmonth\n503\t2025-05-14\t2025-06-13\t40\t\n",
        workbook(
            Bills=[
                HEAD.strip().split(","),
                *([name, 503, date(2025, 5, 14), date(2025, 6, 13), used] for name, used in (("A", 1200.5), (2, 40))),
                ["Total", "", "", "", 1240.5],
            ]
        ),
    ],
    ids=["report", "continental", "tabs", "workbook"],
)
def test_a_register_as_people_save_it(cascade, content):
    cascade.import_files(write(cascade, "register", content))
    assert list(proved(cascade).values())[:3] == [2, D("1240.5"), D("546.40")]  # 528.78 and 17.62


def test_a_bad_register_names_its_rows_and_stores_nothing(cascade):
    bills = [
        "A,5O3,2025-05-01,2025-06-01,1",
        "B,503,2025-06-01,2025-05-01,1",
        "C,503,2024-05-01,2024-06-01,1",
        "D,503,2025-05-01,2025-06-01,",
        "E,503,May,2025-06-01,1",
        ",503,2025-05-01,2025-06-01,1.2.3",
    ]
    said = refusal(cascade, cascade.import_files, write(cascade, "r.csv", HEAD + "\n".join(bills)))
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
    good = "A,503,2025-05-01,2025-06-01,1"
    for text, fault in (
        (f"{good},200\n", "row 2 has more cells"),
        (f"{good}\n{good},2,3\n", "row 3 has more cells"),
        (f"{good}\nTotal,,,,2\n", "the rows add up to 1"),
    ):
        assert fault in refusal(cascade, cascade.import_files, write(cascade, "r.csv", HEAD + text))


@pytest.mark.parametrize(
    ("first", "said"),
    [
        ('1,{},9,"Joe\'s\n2,{},1,\n3,{},1,"Al\'s"', "quotation mark"),
        ("1.23457E+11,{},9,", "scientific"),
        ("1,{},9,Cancelled", "minus sign"),
    ],
)
def test_a_register_that_would_be_misread(cascade, first, said):
    text = HEAD.replace("\n", ",note\n") + first.replace("{}", "503,2025-05-01,2025-06-01") + "\n"
    assert said in refusal(cascade, cascade.import_files, write(cascade, "r.csv", text))


def test_a_row_that_is_cut_by_the_look_at_a_registers_start_is_no_fault(cascade):
    bills = "".join(f"{n:06},663,2026-03-01,2026-04-01,800,500\n" for n in range(4000))
    text = "Bills" + "x" * 27 + "\n" + HEAD.replace("\n", ",contract_demand\n") + bills
    assert text[: 2**17].endswith(",80")
    cascade.import_files(write(cascade, "r.csv", text))
    assert proved(cascade)["2026-04", "663", "billed_therms"] == 4000 * 800

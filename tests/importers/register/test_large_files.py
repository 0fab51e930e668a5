"""What stands deep in a large register is found as it would be at the top. The bills are illustrative.

The limits are made small, so that a few hundred bills go the way of millions.
"""

from decimal import Decimal as D
from pathlib import Path

import pandas as pd
import pytest

from tests.support.books import edit, write
from tests.support.importing import asked, follow
from tests.support.registers import register_book
from tests.support.results import as_json

HEAD, DATES = "account,schedule,start,end,therms", "2025-12-15,2026-01-15"


@pytest.fixture(autouse=True)
def small_limits(monkeypatch):
    for limit, size in {"_FIRST_ROWS": 5, "_ROWS_A_BATCH": 90, "_BYTES_A_PIECE": 8000}.items():
        monkeypatch.setattr(f"importers.register.streaming.{limit}", size)


@pytest.fixture(scope="module")
def one_book(tmp_path_factory):
    book = register_book(tmp_path_factory.mktemp("book"), sales="month,schedule,billed_therms\n2026-02,503,1\n")
    return book, (book.path / "book.toml").read_bytes()


@pytest.fixture
def book(one_book):
    write(one_book[0], "book.toml", one_book[1])
    return one_book[0]


def bills(first=0, last=300, more="", schedule="503"):
    """Each is for 50 therms. `more` may hold {} for its number."""
    return [f"A{number},{schedule},{DATES},50{more.format(number)}" for number in range(first, last)]


def receipt(book, *lines, end="\n"):
    content = end.join(lines).encode(errors="surrogateescape")
    return as_json(book.import_files(write(book, "r.csv", content), dry_run=True))


def totals(book, *lines, **options):
    found = {row["column"]: D(row["total"]) for row in receipt(book, *lines, **options)["control_totals"]}
    return found["customers"], found["billed_therms"]


def problem(book, *lines):
    first, *_ = problems = asked(receipt, book, *lines)
    assert all(each.cells.file == "r.csv" for each in problems)
    return first


def test_an_empty_first_column_under_a_title_that_ends_in_a_comma(book):
    lines = (Path(__file__).parents[2] / "data/registers/title-ends-in-a-comma.csv").read_text().splitlines()
    assert totals(book, *lines) == (12, 11 * 50 + 1250)


@pytest.mark.parametrize("title", [',"Example Gas,",,', ',"Example\nGas"', ',The 12" main', "\n\n", ',"a""\n\n,"'])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_no_title_loses_a_bill(book, title, end):
    rows = [f",{line}" for line in (HEAD, *bills(), f'B,503,{DATES},"1,250"', *bills(300, 400))]
    assert totals(book, title, *rows, end=end) == (401, 400 * 50 + 1250)


def test_every_row_is_in_the_receipt(book):
    lines = []
    for page in range(12):
        lines += ["Example Gas", HEAD, *bills(page * 30, page * 30 + 30), "", f"Page {page + 1}"]
    (count,) = receipt(book, *lines, "Total,,,,18000")["file_rows"]
    counts = [int(count[kind]) for kind in ("rows", "data", "headings", "totals", "notes", "blank")]
    assert counts == [len(lines) + 1, 360, 12, 1, 24, 12]


@pytest.mark.parametrize("lost", [slice(1, None), slice(None, -1)])
def test_a_row_that_pandas_loses_is_missed_by_the_second_count(book, monkeypatch, lost):
    read_csv = pd.read_csv
    monkeypatch.setattr(pd, "read_csv", lambda *arguments, **options: read_csv(*arguments, **options)[lost])
    assert "89 rows were read where a second count has 90" in problem(book, HEAD, *bills())


@pytest.mark.parametrize(
    ("row", "said", "columns"),
    [
        (f"B,503,{DATES},50,Cancelled", "would be passed over", (6,)),
        (f"B,503,{DATES},4,500", "a comma has split", (5,)),
        (f"B,503,{DATES},4,500,x", "has 7 cells", ()),
        (f"B,503,{DATES},5O,", "is not a number", (5,)),
        (f"B,503,{DATES},,", "Give the bill's therms", (5,)),
        (f",503,{DATES},51,", "Give every bill its account", (1,)),
        (f"1.2E+11,503,{DATES},50,", "scientific", (1,)),
        (f"B,599,{DATES},50,", "not a known schedule", (2,)),
        ("B,503,2026-01-15,2025-12-15,50,", "The end", ()),
        ("B,503,2025-12-15,2026-01-35,50,", "is not a date", (4,)),
        (f'B,503,{DATES},50,"\nC,503,{DATES},50,"', "look like bills", (6,)),
        (f"B,503,{DATES},50,".replace(",", ";"), "stands in one cell", ()),
        (f'"B,503,{DATES},50,"', "stands in one cell", ()),
        (f'B,503,{DATES},50,"Joe', "does not close", ()),
        (f"Total,503,{DATES},10001,", "add up to 10,000", (5,)),
    ],
)
def test_a_fault_is_found_anywhere_with_its_cells(book, row, said, columns):
    found = problem(book, f"{HEAD},note", *bills(0, 5), *bills(5, 200, ",Home {}"), row, *bills(200, 400))
    assert said in found and (found.cells.rows, found.cells.columns) == ((202,), columns)


def test_files_that_were_joined_may_differ_in_their_marks_bytes_and_columns(book):
    other = [f"50,{DATES},504,B{number}" for number in range(200)]
    lines = [HEAD, *bills(), f"\ufeff{HEAD}", *bills(300, 500), f"\ufeffCaf\udce9,503,{DATES},50", *bills(500, 600)]
    assert totals(book, *lines, "\x1a\ufefftherms,start,end,schedule,account", *other) == (801, 801 * 50)


def test_an_account_is_one_customer_however_it_is_padded(book):
    again = [f'="A1",503,{DATES},1', f" A200 ,503,{DATES},1", f"A201\u00a0,503,{DATES},1", f"'A202,503,{DATES},1"]
    assert totals(book, HEAD, *bills(), *again, *bills(300, 400)) == (400, 400 * 50 + 4)


def test_a_late_unit_is_converted_and_a_late_status_is_asked_about(book):
    lines = [f"{HEAD},UOM,Status", *bills(0, 200, ",THM,Billed"), *bills(200, 230, ",DTH,Billed")]
    lines += [*bills(230, 260, ",THM,Void"), *bills(260, 300, ",THM,Billed")]
    follow(book, problem(book, *lines).answers[0])
    assert totals(book, *lines) == (270, 240 * 50 + 30 * 500)
    said = receipt(book, *lines)
    assert int(said["file_rows"][0]["left_out"]) == 30 and '30 rows with "Void"' in " ".join(said["notes"])


def test_a_late_date_with_the_day_first_is_asked_about(book):
    early = [line.replace(DATES, "01/12/2025,01/02/2026") for line in bills()]
    lines = [HEAD, *early, "B,503,15/01/2026,15/02/2026,50"]
    follow(book, *problem(book, *lines).answers)
    assert receipt(book, *lines)["tables"][0]["months"] == "2026-02"


def test_a_month_may_have_its_year_in_another_column(book):
    lines = [f"{HEAD},Year,month", *bills(0, 200, ",2026,1"), *bills(200, 300, ",2027,1")]
    assert receipt(book, *lines)["tables"][0]["months"] == "2026-01, 2027-01"


def test_each_accounts_own_total_is_checked_and_a_star_is_no_total(book):
    lines = [f"{HEAD},note", *bills(0, 200, ",Home {}"), f"A199,503,{DATES},7,*", f"A199,503,{DATES},57,Account total"]
    assert totals(book, *lines, *bills(200, 300, ",*")) == (300, 300 * 50 + 7)


def test_a_total_with_no_label_and_no_account_to_miss(book):
    rows = [line.partition(",")[2] for line in (HEAD, *bills(), f",503,{DATES},15000")]
    found = problem(book, *rows)
    assert "may be their total" in found and found.cells.rows == (302,)
    follow(book, *found.answers)
    assert totals(book, *rows) == (301, 30000)


def test_a_second_block_of_the_same_accounts_is_asked_about(book):
    lines = [HEAD, *bills(), HEAD, *(line + "1" for line in bills())]
    follow(book, problem(book, *lines).answers[0])
    assert totals(book, *lines) == (300, 15000)


def test_a_summary_under_the_bills_is_asked_about(book):
    head, *rows = (line.partition(",")[2] for line in (HEAD, *bills(), *bills(0, 100, schedule="504")))
    lines = [head, *rows, "", head, f"503,{DATES},15000", f"504,{DATES},5000"]
    follow(book, problem(book, *lines).answers[0])
    assert totals(book, *lines) == (400, 20000)


def test_bills_above_the_headings_are_no_titles(book):
    assert "above its headings" in problem(book, *bills(0, 3), HEAD, *bills(3))


def test_a_file_of_faulty_bills_is_not_read_to_its_end(book, monkeypatch):
    monkeypatch.setattr("importers.register.streaming._MOST_FAULTY_BILLS", 20)
    assert "read as far as row" in problem(book, HEAD, *bills(0, 2000, "x"))
    assert "read as far as row" in problem(book, HEAD, *(line.replace(DATES, "46006,46037") for line in bills(0, 2000)))


def test_a_mapped_heading_in_dekatherms(book):
    edit(
        book, "[mechanisms.dec]", '[import.columns]\nUse = { column = "therms", unit = "dekatherms" }\n[mechanisms.dec]'
    )
    assert totals(book, HEAD.replace("therms", "Use"), *bills(), "Total,,,,15000") == (300, 150000)


def test_bills_that_add_up_by_chance_raise_no_question(book):
    therms = [1 + number % 3 for number in range(300)]
    months = [f"{number},503,{DATES},{each},{'2026-01' * (number % 2)}" for number, each in enumerate(therms)]
    assert totals(book, f"{HEAD},month", *months) == (300, 600)
    names = [
        f"{'abc'[number % 3] * (number // 3 + 1)}{'7' * (each < 3)},503,{DATES},{each}"
        for number, each in enumerate(therms[:9])
    ]
    assert totals(book, HEAD, *names, *(f"{name},503,{DATES},9" for name in ("Ann", "Bob", "Cy"))) == (12, 45)


def test_a_customer_may_be_called_total_unless_its_therms_are_one(book):
    head, *rows = (line.partition(",")[2] for line in (f"{HEAD},Name", *bills(more=",Home {}")))
    assert totals(book, head, *rows[:200], f"503,{DATES},7,Total Wine", *rows[200:]) == (301, 15007)
    lines = [head, *rows[:200], f"503,{DATES},10000,Total residential", *rows[200:]]
    follow(book, problem(book, *lines).answers[0])
    assert totals(book, *lines) == (300, 15000)


@pytest.mark.parametrize(
    ("head", "last", "rows"),
    [
        (f"{HEAD},Therms", "", (1,)),
        (HEAD.replace("therms", "thermz"), "", (1,)),
        (HEAD[:-7], "", (1,)),
        (HEAD, "\0", ()),
    ],
)
def test_a_fault_of_the_whole_file_has_its_cells_too(book, head, last, rows):
    assert problem(book, head, *bills(), last).cells.rows == rows


@pytest.mark.parametrize("separator", [";", "\t"])
def test_the_first_decimal_comma_may_come_late(book, separator):
    lines = [line.replace(",", separator) for line in (HEAD, *bills(0, 400))]
    assert totals(book, *lines[:301], *(f"{line},5" for line in lines[301:])) == (400, 400 * 50 + 50)

"""Every row of a file is in the receipt."""

from tests.support.rows import questions, receipt
from tests.support.workbooks import workbook

HEAD = "month,category,amount\n"


def test_the_counts_add_up_to_the_files_rows(book):
    text = f"Costs\n\n{HEAD}---,---,---\n2026-03,supply,12\n{HEAD}2026-03,fuel,3\nTotal,,15\nLate invoice,40.00\n"
    given = receipt(book, text)
    assert given["file_rows"] == [
        {"file": "a.csv", "sheet": "", "rows": "9"}
        | {"data": "2", "headings": "2", "totals": "1", "notes": "3", "blank": "1", "left_out": "0"}
    ]
    assert 'a.csv: passed over as notes: row 9 ("Late invoice 40.00").' in given["notes"]


def test_months_across_and_a_sheet_with_no_table(book):
    rows = [["category", "Jan-26", "Feb-26"], ["supply", 1, 2], ["Total", 1, 2]]
    costs, other = receipt(book, workbook(Costs=rows, Other=[["a"], ["b"]]), "a.xlsx")["file_rows"]
    assert [costs[name] for name in ("rows", "headings", "data", "totals")] == ["3", "1", "1", "1"]
    assert (other["rows"], other["left_out"]) == ("2", "2")


def test_a_note_with_a_figure_is_named_however_many_come_before_it(book):
    remarks = "".join(f"Remark {letter}\n" for letter in "abcdefghijkl")
    assert "Owed 40.00" in " ".join(receipt(book, f"{HEAD}2026-03,supply,12\n{remarks}Owed,40.00\n")["notes"])


def test_a_row_that_lacks_its_figure_is_no_footer(book):
    assert "is not a number" in questions(book, f"{HEAD}2026-03,supply,12\n2026-03,fuel,see page 2\n")[0]
    for last, data in (("2026-03-05 09:05,fuel,", "2"), ("Record count,,1", "1"), ("4/2/2026,Page,1", "1")):
        assert receipt(book, f"{HEAD}2026-03,supply,12\n{last}\n")["file_rows"][0]["data"] == data


def test_a_ruled_line_may_have_words_beside_it(book):
    text = "month,category,amount,Source\n-----,-----,-----,GL\n2026-03,supply,12,GL\n"
    assert receipt(book, text)["file_rows"][0]["notes"] == "1"


def test_a_row_of_data_out_of_its_place_is_no_note(book):
    assert "stands above its headings" in questions(book, f"2026-03,fuel,3.00\n{HEAD}2026-03,supply,12\n")[0]
    shifted = "month,category,amount,reference\n2026-03,supply,12,\n,2026-03,fuel,3.00\n"
    assert all("row 3" in problem for problem in questions(book, shifted))

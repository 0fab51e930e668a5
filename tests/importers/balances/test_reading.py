"""Trial balances, against a book whose 182.3 goes from 1,000.00 to 1,010.00, with 10.00 of interest in 419."""

from decimal import Decimal as D

import pytest

from ledger.errors import Cells
from tests.support.books import FEE_BOOK, new_book, write
from tests.support.cases import DATA
from tests.support.importing import asked, follow
from tests.support.results import as_json
from tests.support.workbooks import workbook
from trueup import Book


@pytest.fixture(scope="module")
def closed(tmp_path_factory):
    book = new_book(tmp_path_factory.mktemp("closed"))
    book.close("2025-01")
    return book


@pytest.fixture
def book(closed):
    return Book(write(closed, "book.toml", FEE_BOOK).parent)


def ledger(book, headings, *rows):
    return write(book, "tb.csv", f"month,account,{headings}\n" + "".join(f"2025-01,{row}\n" for row in rows))


def theirs(result):
    return {row["account"]: D(row["general_ledger"]) for row in as_json(result)["rows"] if row["general_ledger"]}


@pytest.mark.parametrize("name", ["tb.csv", "tb2.csv"])
def test_the_ending_balance_is_taken(book, name):
    text = (DATA / "trial-balances" / name).read_text().replace("2025-12", "2025-01")
    assert theirs(book.tieout(write(book, name, text))) == {"191": D("-1799426.63")}


@pytest.mark.parametrize(
    ("headings", "row"),
    [
        ("Beg. Bal.,Debits,Credits,End. Bal.", "1000,30,20,1010"),
        ("Balance Forward,Period Dr,Period Cr,Closing Balance", "1000,30,-20,1010"),
        ("Opening,Net Change,Ending", "1000,10,1010"),
        ("Opening,Debit,Credit,Adjustments,Closing", "1000,30,25,5,1010"),
        ("Opening Debit,Opening Credit,Debit,Credit,Ending Debit,Ending Credit", "1000,,30,20,1010,"),
        ("Period Debit,Period Credit,Debit Balance,Credit Balance", "30,20,1010,"),
        ("Period Debit,Period Credit,Debit,Credit", "30,20,1010,"),
        ("Beginning Balance,Debit,Credit", "1000,30,20"),
        ("Debit,Credit,Balance", "30,20,1010"),
        ("Prior Balance,Debit,Credit,Balance", "1000,1010,,1010"),
        ("Debit,Credit,Budget", "1010,,900"),
        ("Period Ending,Activity,Balance", "1/31/2025,Regulatory,1010"),
        ("Beginning,Balance", "n/a,1010"),
    ],
)
def test_the_forms_of_a_trial_balance(book, headings, row):
    assert book.tieout(ledger(book, headings, f"182.3,{row}")).ok


def test_a_credit_in_a_pair_and_a_blank_that_is_shown_to_be_zero(book):
    headings = "Opening,Debit,Credit,Ending Dr,Ending Cr"
    result = book.tieout(ledger(book, headings, "182.3,1000,10,,1010,", "419,0,,10,,10", "232,-5,5,,,"))
    assert result.ok and theirs(result) == {"182.3": 1010, "419": -10, "232": 0}


@pytest.mark.parametrize(
    ("headings", "row", "said", "where"),
    [
        ("Opening,Debit,Credit,Ending", "1000,30,21,1010", "come to 1,009.00", ((2,), (6,))),
        ("Opening,Debit,Credit,Ending", "1000,20,30,1010", "a credit, shown with no sign", ((2,), (6,))),
        ("Opening,Debit,Credit,Ending", "1000,30,20,", "an empty cell", ((2,), (6,))),
        ("Opening,Debit,Credit", ",30,20", "an empty cell", ((2,), (3,))),
        ("Debit,Credit,Balance", ",1010,1010", "a credit, shown with no sign", ((2,), (5,))),
        ("Period Debit,Period Credit", "10,", "is not a balance", ((), (3, 4))),
        ("Net Change", "10", "is not a balance", ((), (3,))),
        ("Debit,Credit", "30,20", "a period's activity", ((2,), (3,))),
        ("Debit,Credit", "-1010,", "could mean either side", ((2,), (3,))),
    ],
)
def test_what_is_no_balance_is_refused_at_its_cells(book, headings, row, said, where):
    (problem,) = asked(book.tieout, ledger(book, headings, f"182.3,{row}"))
    assert said in problem.cause and problem.cells == Cells("tb.csv", "", *where)


@pytest.mark.parametrize(
    ("headings", "row"),
    [("Anfang,Debit,Credit,Ende", "1000,10,,1010"), ("Balance,Debit,Credit,Ending Balance", "1000,10,,1010")],
)
def test_a_column_that_may_be_the_balance_is_asked_about(book, headings, row):
    file = ledger(book, headings, f"182.3,{row}")
    (problem,) = asked(book.tieout, file)
    follow(book, problem.answers[0])
    assert book.tieout(file).ok


def test_unrelated_accounts_are_counted_and_their_rows_need_not_foot(book):
    others = [f"{number},5,1,,9" for number in (131, 182.1, 182.2, 219, 236, 282.3, 920, 921, 923, 924, 925, "Cash")]
    result = book.tieout(ledger(book, "Opening,Debit,Credit,Ending", "182.3,1000,10,,1010", *others))
    assert result.ok
    assert any("passed over 12 accounts" in each and "131, 182.1" in each for each in result.warnings)


@pytest.mark.parametrize("written", ["491", "418", "4199", "4l9", "419-000", "419 Interest income", "41900"])
def test_a_mistyped_account_of_ours_is_not_passed_over(book, written):
    file = ledger(book, "balance", "182.3,1010", "131,7", f"{written},-11")
    (problem,) = asked(book.tieout, file)
    assert "is much like 419" in problem.cause and problem.cells == Cells("tb.csv", "", (4,), (2,))
    follow(book, problem.answers[0])
    assert theirs(book.tieout(file)) == {"182.3": 1010, "419": -11}


@pytest.mark.parametrize(("written", "balance"), [("7150", -10), ("fee.all.pendng", 3), ("418", 0)])
def test_the_other_answer_passes_over_that_account_and_no_other(book, written, balance):
    file = ledger(book, "balance", "182.3,1010", f"{written},{balance}")
    (problem,) = asked(book.tieout, file)
    follow(book, problem.answers[-1])
    assert book.tieout(file).ok
    assert len(asked(book.tieout, ledger(book, "balance", "182.3,1010", f"{written},{balance}", "491,1"))) == 1


def test_a_month_with_none_of_our_accounts_is_not_passed_over(book):
    file = write(book, "tb.csv", "month,account,balance\n2024-12,182.3,1000\n2025-01,1300,77\n")
    (problem,) = asked(book.tieout, file)
    assert problem.cells.rows == (3,)


def test_accounts_that_are_mapped_to_one_are_added_up(book):
    write(book, "book.toml", FEE_BOOK + '[import]\naccounts = { "1301" = "fee", "1302" = "fee" }\n')
    assert book.tieout(ledger(book, "balance", "1301,1000", "1302,10")).ok
    assert "given twice" in asked(book.tieout, ledger(book, "balance", "1301,1000", "1301,10"))[0]


def test_a_number_cell_that_could_be_two_accounts_is_refused(book):
    write(book, "book.toml", FEE_BOOK + '[accounts]\n"182.30" = { name = "Other", type = "asset" }\n')
    file = write(book, "tb.xlsx", workbook(TB=[["month", "account", "balance"], ["2025-01", 182.3, 1010]]))
    assert "could be 182.3 or 182.30" in asked(book.tieout, file)[0]

"""A file that cannot be trusted is refused with its place, and nothing is stored."""

import pytest

from tests.support.books import write
from tests.support.command import run
from tests.support.importing import COSTS, SALES, refused


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (COSTS + "03/14/2024,fuel,1\n13/04/2024,fuel,1\n", 'row 3, column month: "13/04/2024" is not in the order'),
        (COSTS + "01/02/2024,fuel,1\n01/03/2024,fuel,1\n", "could have the month or the day first"),
        (COSTS + "2024-13,fuel,1\n", "is not a month"),
        (COSTS + ",fuel,1\n", "column month: an empty cell"),
        (COSTS + "2024-01,demand,4,500\n", "row 2 has 4 cells, but there are 3 headings"),
        (COSTS + '2024-01,"fuel,1\n2024-01,fuel,2\n', "quotation mark"),
        (COSTS + "2024-01,demand,5.00\n,,5.00\n", "row 3, column month: an empty cell"),
        ("month,category,amount,reference\n2024-01,demand,610,000.00\n", "a comma has split"),
        ("month,category,amount,vendor\n2024-01,fuel,1\n2024-01,demand,4,500\n", "a comma has split"),
        (
            "month,category,amount,Dr/Cr\n2024-01,fuel,9,DR\n2024-01,fuel,4,CR\n",
            'row 3, column Dr/Cr: "CR" would be passed over',
        ),
        ("category,Nov-23,Nov-23\nsupply,100,110\n", "heads two columns"),
        ("category,Nov-23\nsupply,100\nBudget\nsupply,110\n", "row 4 gives again"),
        ("schedule,Nov-23,Dec-23\n101,1,2\n", "name each row's figure"),
        ("month,schedule,billed_therms,Unbilled Volume\n2024-01,101,1,1\n", "is nearly unbilled_therms"),
        (COSTS + "2024-01,suply,1\n", "Did you mean supply?"),
        ("month;category;amount\n2024-01;fuel;4,500\n", "two ways"),
        (SALES + "2024-01,1O1,1\n", "Did you mean 101?"),
        (SALES + "2024-01,101,1\nJan-24,Sch 101,1\n", "row 3: sales for 101 in 2024-01 is given twice, first in row 2"),
        ("month,account,amortized\n2024-01,pga.comodity,1\n", "Did you mean pga.commodity?"),
        ("month,account,deferred\n2024-01,pga.commodity,1\n", "deferral is computed"),
        (
            "month,schedule,billed_therms,unbiled_therms\n2024-01,101,1,1\n",
            '"unbiled_therms" is not known, but is nearly unbilled_therms',
        ),
        ("month,schedule,billed_therms,Unbilled Dth\n2024-01,101,1,1\n", "is nearly unbilled_therms"),
        ("month,category,amont\n2024-01,fuel,1\n", "is nearly amount"),
        ("month,category,amount,Amount\n2024-01,fuel,1,2\n", "two headings both mean amount"),
        ("month,schedule\n2024-01,101\n", "has no "),
        ("entry,date,account,amount\n1,2024-01-01,928,1\n", "Give that to `trueup post`"),
        ("", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "is not text"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (COSTS + "2024-01,fuel," + "9" * 200_000, "10,000 characters"),
        (COSTS + "\n" * 1_000_001, "1,000,000 rows"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_file_that_cannot_be_trusted(book, text, said):
    assert said in refused(book, text)


def test_all_problems_of_all_files_are_listed_and_nothing_is_stored(book):
    files = [
        book.path / "inputs/sales.csv",
        write(book, "bad.csv", COSTS + "2024-01,fuel,x\n" * 60),
        book.path / "absent.csv",
    ]
    lines = run(book, ["import", *files], 1).stderr.splitlines()
    assert (len(lines), lines[-1]) == (52, "  ... and 11 more")
    assert not (book.path / "book.db").exists()

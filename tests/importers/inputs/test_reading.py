"""A file that cannot be trusted is refused with its place, and nothing is stored."""

from textwrap import dedent

import pytest

from tests.support.books import write
from tests.support.command import run
from tests.support.importing import COSTS, refused

# What the refusal says, then the file. A blank line ends each.
UNTRUSTED = """\
row 3, column month: "13/04/2024" is not in the order
    month,category,amount
    03/14/2024,fuel,1
    13/04/2024,fuel,1

could have the month or the day first
    month,category,amount
    01/02/2024,fuel,1
    01/03/2024,fuel,1

is not a month
    month,category,amount
    2024-13,fuel,1

column month: an empty cell
    month,category,amount
    ,fuel,1

row 2 has 4 cells, but there are 3 headings
    month,category,amount
    2024-01,demand,4,500

quotation mark
    month,category,amount
    2024-01,"fuel,1
    2024-01,fuel,2

row 3, column month: an empty cell
    month,category,amount
    2024-01,demand,5.00
    ,,5.00

a comma has split
    month,category,amount,reference
    2024-01,demand,610,000.00

a comma has split
    month,category,amount,vendor
    2024-01,fuel,1
    2024-01,demand,4,500

heads two columns
    category,Nov-23,Nov-23
    supply,100,110

row 4: "Next year" gives gas costs that
    category,Nov-23
    supply,100
    Next year
    supply,110

name each row's figure
    schedule,Nov-23,Dec-23
    101,1,2

is nearly unbilled_therms
    month,schedule,billed_therms,Unbilled Volume
    2024-01,101,1,1

Did you mean supply?
    month,category,amount
    2024-01,suply,1

two ways
    month;category;amount
    2024-01;fuel;4,500

Did you mean 101?
    month,schedule,billed_therms
    2024-01,1O1,1

row 3: sales for 101 in 2024-01 is given twice, first in row 2
    month,schedule,billed_therms
    2024-01,101,1
    Jan-24,Sch 101,1

Did you mean pga.commodity?
    month,account,amortized
    2024-01,pga.comodity,1

deferral is computed
    month,account,deferred
    2024-01,pga.commodity,1

"unbiled_therms" is not known, but is nearly unbilled_therms
    month,schedule,billed_therms,unbiled_therms
    2024-01,101,1,1

is nearly unbilled_therms
    month,schedule,billed_therms,Unbilled Dth
    2024-01,101,1,1

is nearly amount
    month,category,amont
    2024-01,fuel,1

two headings both mean amount
    month,category,amount,Amount
    2024-01,fuel,1,2

but has no billed_therms
    month,schedule
    2024-01,101

Give that to `trueup post`
    entry,date,account,amount
    1,2024-01-01,928,1
"""


def untrusted_files():
    for each in UNTRUSTED.split("\n\n"):
        said, _, text = each.partition("\n")
        yield pytest.param(dedent(text).rstrip() + "\n", said, id=said)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        *untrusted_files(),
        pytest.param("", "is empty", id="empty"),
        pytest.param(b"\x89PNG\r\n\x1a\n\0\0\0", "is a picture", id="a picture"),
        pytest.param(b"PK\x03\x04 cut short", "is damaged", id="a damaged workbook"),
        pytest.param(COSTS + "2024-01,fuel," + "9" * 200_000, "10,000 characters", id="a long cell"),
        pytest.param(COSTS + "\n" * 1_000_001, "1,000,000 rows", id="many rows"),
    ],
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

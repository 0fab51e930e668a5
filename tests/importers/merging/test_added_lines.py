"""Lines that are added to a month. The figures are illustrative."""

from decimal import Decimal as D

import pytest

from ledger.errors import Cells
from tests.support.books import write
from tests.support.importing import asked, stored

MONTH = ["supply,1000,A-1", "fuel,40,A-2", "demand,250,A-3", "demand,60,A-4"]
CHANGED = ["supply,1100,A-1", *MONTH[1:]]


def bare(lines):
    return [line.rpartition(",")[0] + "," for line in lines]


def costs(book, name, lines):
    return write(book, name, "month,category,amount,reference\n" + "".join(f"2024-01,{line}\n" for line in lines))


def total(book):
    return sum(D(cells["amount"]) for *_, cells in stored(book))


@pytest.mark.parametrize(
    ("held", "added", "said"),
    [
        (MONTH, CHANGED, "One reference has two amounts"),
        (MONTH, ["supply,1100,a-1"], "One reference has two amounts"),
        (["supply,1000,0042"], ["supply,1100,42"], "One reference has two amounts"),
        (["supply,1000,A-1", "supply,7,A-1"], ["supply,1000,A-1", "supply,8,A-1"], "One reference has two amounts"),
        (["supply,-90,CM-1"], ["supply,-95,CM-1"], "One reference has two amounts"),
        (MONTH, ["lugf,40,A-2"], "It would count in both categories"),
        (MONTH, ["supply,-1000,A-1", *MONTH[1:]], "count them twice"),
        (MONTH, ["fuel,40,A-2", "lugf,3,A-5"], "count them twice"),
        (MONTH, [line.replace("A-", "B-") for line in CHANGED], "count them twice"),
        (bare(MONTH), bare(CHANGED), "count them twice"),
        (bare(MONTH), CHANGED, "count them twice"),
        (MONTH, bare(CHANGED), "count them twice"),
        (bare(MONTH[:2]), bare(CHANGED[:2]), "count them twice"),
        (bare(MONTH[:1]), bare(MONTH), "count them twice"),
    ],
)
def test_lines_that_come_again_are_refused_and_replacing_gives_the_files_total(book, held, added, said):
    book.import_files(costs(book, "a.csv", held))
    file = costs(book, "b.csv", added)
    problem = asked(book.import_files, file, add=True)[0]
    assert said in problem.cause and problem.cells.file == "b.csv" and problem.cells.rows
    assert problem.remedy.options == ({"replace": True} if len(added) >= len(held) else {})
    book.import_files(file, replace=True)
    assert total(book) == sum(D(line.split(",")[1]) for line in added)


@pytest.mark.parametrize(
    ("held", "added", "then", "warns"),
    [
        (MONTH, ["supply,5,A-5"], 1355, ""),
        (MONTH, ["fuel,5,A-1"], 1355, ""),
        (MONTH, ["supply,5,A-1/2"], 1355, ""),
        (MONTH, ["supply,5,A-5", "supply,6,A-5"], 1361, ""),
        (MONTH, ["demand,250,A-5", "demand,60,A-6"], 1660, ""),
        (MONTH, ["supply,-100,A-1"], 1250, "added as a credit"),
        (MONTH, ["supply,-1000,A-1", "supply,1100,A-1"], 1450, ""),
        ([*MONTH, "supply,-1000,A-1"], ["supply,1100,A-1"], 1450, ""),
        (MONTH, ["demand,60,A-4"], 1410, "adds again"),
        (bare(MONTH), ["demand,60,", "lugf,1,"], 1411, "adds again"),
        (["supply,1000,N/A"], ["supply,5,N/A"], 1005, ""),
    ],
)
def test_late_lines_credits_rebills_and_twins_are_added(book, held, added, then, warns):
    book.import_files(costs(book, "a.csv", held))
    warnings = [each for each in book.import_files(costs(book, "b.csv", added), add=True).warnings if "b.csv" in each]
    assert total(book) == then
    assert [warns in each for each in warnings] == [True] * bool(warns)


def test_two_files_of_one_command_are_held_against_each_other(book):
    problems = asked(book.import_files, costs(book, "a.csv", MONTH), costs(book, "b.csv", CHANGED), add=True)
    assert [each.cells for each in problems] == [Cells("b.csv", "", (2,)), Cells("b.csv", "", (3, 4, 5))]
    assert stored(book) == []


def test_a_file_of_late_lines_that_has_grown_is_refused(book):
    book.import_files(costs(book, "a.csv", bare(MONTH)), costs(book, "late.csv", ["lugf,3,"]), add=True)
    (problem,) = asked(book.import_files, costs(book, "late.csv", ["lugf,3,", "propane,4,"]), add=True)
    assert problem.cells.rows == (2,)


def test_a_release_with_another_figure_is_refused(book):
    text = "month,revenue,full_rate_revenue,reference\n2024-01,{},900,R-1\n"
    book.import_files(write(book, "a.csv", text.format(500)))
    (problem,) = asked(book.import_files, write(book, "b.csv", text.format(550)), add=True)
    assert "R-1 is 500.00 against 900.00 in 2024-01 already, and 550.00 against 900.00 here" in problem.cause

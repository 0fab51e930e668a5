"""A month's register in several files. The bills are illustrative, and schedule 503's margin is 0.40 a therm."""

import random
import re
from itertools import permutations

import pytest

from tests.support.books import edit, write
from tests.support.command import run
from tests.support.importing import asked, follow, proved
from tests.support.registers import register_book
from tests.support.results import as_json, balances, refusal, table
from tests.support.workbooks import workbook

HEAD = "account,schedule,start,end,therms\n"


def cycle(day, accounts, therms=100, schedule="503"):
    return HEAD + "".join(f"{each},{schedule},2025-12-{day:02},2026-01-{day:02},{therms}\n" for each in accounts)


FIRST, SECOND, THIRD = cycle(5, range(10)), cycle(12, range(10, 15)), cycle(19, range(14, 20))  # 14 is in two
ALL_THREE = (20, 2100, 840)


@pytest.fixture
def book(tmp_path):
    return register_book(tmp_path)


def january(book, schedule="503"):
    found = proved(book)
    return tuple(found.get(("2026-01", schedule, name)) for name in ("customers", "billed_therms", "billed_margin"))


def take(book, add=False, replace=False, reason=None, **files):
    paths = [write(book, f"{name}.csv", text) for name, text in files.items()]
    return book.import_files(*paths, add=add, replace=replace, reason=reason)


def not_taken(book, **files):
    return refusal(book, take, book, **files)


@pytest.mark.parametrize("flag", [{}, {"add": True}, {"replace": True}])
def test_cycles_in_one_command(book, flag):
    receipt = as_json(take(book, c1=FIRST, c2=SECOND, c3=THIRD, **flag))
    assert january(book) == ALL_THREE
    bills = {row["file"]: int(row["total"]) for row in receipt["control_totals"] if row["column"] == "bills"}
    assert bills == {"c1.csv": 10, "c2.csv": 5, "c3.csv": 6}
    assert "Together they have 21 bills and 20 customers." in " ".join(receipt["notes"])
    assert all(name in str(table(book, "log")) for name in bills)
    book.close("2026-01")
    assert balances(book)["dec.small.deferral"] == 20 * 50 - 840
    assert "bills in 2 other files" in run(book, "explain dec.small.deferral 2026-01").stdout


def test_cycle_by_cycle_and_each_of_them_twice(book):
    files = {"c1": FIRST, "c2": SECOND, "c3": THIRD}
    for name, text in files.items():
        take(book, add=True, **{name: text})
    log = table(book, "log")
    for name, text in files.items():
        take(book, add=True, **{name: text})
        take(book, **{name: text})
    take(book, add=True, copy=SECOND)
    take(book, c1=FIRST, copy=FIRST, c2=SECOND, c3=THIRD)
    assert (january(book), table(book, "log")) == (ALL_THREE, log)
    run(book, "verify")


def test_a_sheet_for_each_cycle(book):
    sheets = {
        name: [row.split(",") for row in text.split()] for name, text in zip("ABC", (FIRST, SECOND, THIRD), strict=True)
    }
    book.import_files(write(book, "cycles.xlsx", workbook(**sheets)))
    assert january(book) == ALL_THREE


def test_however_bills_are_shared_among_files_the_totals_are_those_of_one_file(tmp_path):
    chance = random.Random(13)
    rows = []
    for account in range(60):
        for day in chance.sample(range(1, 28), chance.choice([1, 1, 2])):
            bill = f"{account},{chance.choice(['503', '504'])},2025-12-{day:02},2026-01-{day:02}"
            rows += [f"{bill},{therms}\n" for therms in chance.choice([[80], [80], [80], [80, -80], [80, -80, 60]])]
    whole = proved(register_book(tmp_path / "whole", all=HEAD + "".join(rows)))
    chance.shuffle(rows)
    for number, order in enumerate(list(permutations(range(3)))[::2]):
        book = register_book(tmp_path / str(number))
        for part in order:
            take(book, add=True, **{f"c{part}": HEAD + "".join(rows[part::3])})
        assert proved(book) == whole


def test_a_customer_who_moves_is_taken_from_the_earlier_cycles_schedule(book):
    take(book, c1=FIRST)
    take(book, c2=cycle(20, [0, 30], schedule="504"))
    assert (january(book), january(book, "504")) == ((9, 1000, 400), (2, 200, 60))


def test_another_cycle_is_asked_about_even_if_its_totals_are_the_same(book):
    take(book, c1=FIRST)
    (problem,) = asked(take, book, c2=cycle(5, range(10, 20)))
    assert "other bills for 2026-01 already, from c1.csv" in problem and problem.cells.file == "c2.csv"
    book.import_files(book.path / "c2.csv", **problem.remedy.options)
    assert january(book) == (20, 2000, 800)


@pytest.mark.parametrize(
    "again",
    [FIRST.replace("\n", "\r\n"), cycle(5, range(10), 90), FIRST + SECOND[len(HEAD) :], cycle(5, [3, 40, 41])],
    ids=["saved again", "corrected", "so far", "overlapping"],
)
def test_the_same_bills_in_another_file_never_double(book, again):
    assert re.search("count twice|same account", not_taken(book, c1=FIRST, again=again))
    take(book, c1=FIRST)
    assert re.search("count twice|same account", not_taken(book, add=True, again=again))


@pytest.mark.parametrize("reason", [None, "Misread"])
def test_one_corrected_cycle_does_not_replace_the_others(book, reason):
    take(book, c1=FIRST, c2=SECOND, c3=THIRD)
    corrected = cycle(12, range(10, 15), 90)
    assert "import c1.csv, c3.csv in the same command" in not_taken(book, replace=True, reason=reason, c2=corrected)
    assert take(book, replace=True, c1=FIRST, c2=corrected, c3=THIRD).warnings == []
    assert january(book) == (20, 2050, 820)


def test_the_whole_month_replaces_its_cycles_and_a_cycle_can_be_dropped(book):
    take(book, c1=FIRST, c2=SECOND, c3=THIRD)
    assert "--reason" in not_taken(book, replace=True, c1=FIRST, c2=SECOND)
    (warning,) = take(book, replace=True, reason="Another company's", c1=FIRST, c2=SECOND).warnings
    assert "c3.csv" in warning and january(book) == (15, 1500, 600)
    assert take(book, replace=True, month=cycle(5, range(10), 90) + SECOND[len(HEAD) :]).warnings == []
    assert january(book) == (15, 1400, 560)


def test_replacing_the_only_file_with_other_bills_draws_a_warning(book):
    take(book, c1=FIRST)
    (warning,) = take(book, replace=True, c2=SECOND).warnings
    assert "c1.csv gave for 2026-01 are not here" in warning
    take(book, replace=True, c1=FIRST, c2=SECOND)
    assert january(book) == (15, 1500, 600)


@pytest.mark.parametrize("as_advised", [True, False])
def test_all_the_cycles_are_rated_again(book, as_advised):
    take(book, c1=FIRST)
    take(book, add=True, c2=SECOND, c3=THIRD)
    edit(book, "delivery = 0.40", "delivery = 0.50")
    (command,) = re.findall(r"`trueup (import [^`]*)`", refusal(book, book.close, "2026-01"))
    assert command == "import c1.csv c2.csv c3.csv"
    run(book, command if as_advised else "import c2.csv")
    assert january(book) == (20, 2100, 1050)
    assert book.close("2026-01").warnings == []


def test_an_earlier_cycle_that_is_not_at_hand_is_asked_for(book):
    take(book, c1=SECOND)
    elsewhere = (book.path / "c1.csv").rename(write(book, "kept/old.csv", ""))
    assert "from c1.csv too" in not_taken(book, add=True, c2=THIRD)
    book.import_files(elsewhere, book.path / "c2.csv", add=True)
    assert january(book) == (10, 1100, 440)
    assert "in the book already" in " ".join(as_json(take(book, c2=THIRD))["notes"])
    edit(book, "delivery = 0.40", "delivery = 0.50")
    assert "all the month's files in one command" in not_taken(book, c2=THIRD)


def test_an_export_that_overwrites_the_last_is_added_once_the_book_says_that_cycles_share_no_accounts(book):
    take(book, export=FIRST)
    (problem,) = asked(take, book, add=True, export=SECOND)
    follow(book, *problem.answers)
    take(book, add=True, export=SECOND)
    take(book, add=True, export=cycle(19, range(15, 20), 0.5))
    assert "count twice" in not_taken(book, add=True, export=FIRST + "\n")
    take(book, add=True, export=SECOND)
    assert january(book) == (20, 1502.5, 601)
    book.close("2026-01", dry_run=True)
    edit(book, "cycles_share_accounts = false", "")
    assert "taken to share no account" in refusal(book, book.close, "2026-01")


def test_files_with_and_without_accounts_are_not_mixed(book):
    without = "".join(line.partition(",")[2] for line in SECOND.splitlines(keepends=True))
    assert "c2.csv has no account column" in not_taken(book, c1=FIRST, c2=without)


def test_an_import_in_between_is_not_lost(book):
    take(book, c1=FIRST)
    paths = [write(book, "c2.csv", SECOND), write(book, "c3.csv", THIRD)]
    original = book.import_files

    def meanwhile(self, *arguments):
        patch.undo()
        original(paths[1], add=True)
        return self.write(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("ledger.storage.database.Database.write", meanwhile)
        assert "another import" in asked(original, paths[0], add=True)[0]
    original(paths[0], add=True)
    assert january(book) == ALL_THREE

"""Warnings and reminders have names on a page, and codes in the terminal."""

import pytest

from accounts.settings.units import THERMS
from reports.wording.names import Names
from tests.support.books import edit
from tests.support.command import run
from tests.support.round_books import per_customer_book, true_up
from tests.support.workbench import Visitor, words

NAMES = Names({"m": "Rider", "m.all": "Homes", "m.all.pending": "Homes: pending", "805": "Gas"}, THERMS)


@pytest.mark.parametrize(
    ("stored", "named"),
    [
        ("m: the filing is due.", "Rider: the filing is due."),
        ("m has no filing yet.", "Rider has no filing yet."),
        ("m.all.pending went from 191 to 254.", "Homes, pending went from 191 to 254."),
        ("Assumed: m.all has no rate.", "Assumed: Homes has no rate."),
        ("This includes m.all, which is in credit.", "This includes Homes, which is in credit."),
        ("m.all: the m filing for 2025-12 stands.", "Homes: the Rider filing for 2025-12 stands."),
        ("m.all: entry 4 (5.00 to pending: Move m.all)", "Homes: entry 4 (5.00 to pending: Move m.all)"),
        ("m.all.csv: row 2 is blank.", "m.all.csv: row 2 is blank."),
        ("m costs.csv has a total.", "m costs.csv has a total."),
        ("805 has a balance.", "805 has a balance."),
    ],
)
def test_a_code_of_ours_is_named_and_a_users_text_is_not(stored, named):
    assert NAMES.message(stored) == named


@pytest.fixture
def book(tmp_path):
    book = per_customer_book(tmp_path)
    edit(book, "[mechanisms.", '[accounts."decoupling.all"]\nname = "Homes"\n\n[mechanisms.')
    return book


def test_the_terminal_keeps_the_code_that_a_command_takes(book):
    assert "- decoupling: the filing for the year ended 2025-12" in run(book, "status").stdout
    file = true_up(book, more="[groups.all.ordered]\ndisallowed = 130000")
    assert "Warning: decoupling.all: more is disallowed" in run(book, ["filing", file]).stderr


def test_the_workbench_names_a_reminder(book):
    assert "Decoupling: the filing for the year ended" in words(Visitor(book).get("/"))

"""A close that went round the write path's control is well sealed, and still does not verify."""

from contextlib import contextmanager
from dataclasses import replace
from unittest import mock

import pytest

from accounts.review import control
from tests.support.books import edit, entries_file
from tests.support.results import table
from tests.support.review import REVIEW, acting, reviewed_book, submitted_book
from trueup.actions.close import close_in
from trueup.folder import Folder


@contextmanager
def uncontrolled(book):
    submissions = [int(row["record"]) for row in table(book, "log") if row["action"] == "submit"]
    claim = {"submission": submissions[-1]} if submissions else {}
    with mock.patch.object(control, "admitted", lambda _, act, __: replace(act, detail=act.detail | claim)):
        yield


def forged_close(book, who):
    with acting(who), uncontrolled(book):
        folder = Folder(book.path)
        month = folder.tariff.first_month.plus(12)
        folder.database.write(lambda writer: close_in(folder, writer, month, reason="", new_rules=False, dry_run=False))
    return " ".join(book.verify().to_frame()["problem"])


def test_a_close_that_keeps_the_rule_verifies_however_it_was_stored(tmp_path):
    assert forged_close(submitted_book(tmp_path), "reviewer") == ""


@pytest.mark.parametrize("is_taken_out", [False, True])
def test_a_close_with_no_submission(tmp_path, database, is_taken_out):
    book = reviewed_book(tmp_path)
    if is_taken_out:
        edit(book, REVIEW, "")
    assert "(the close of 2026-01) lacks its review. 2026-01 takes two people" in forged_close(book, "preparer")


def test_a_close_by_its_submitter(tmp_path):
    assert "preparer submitted it" in forged_close(submitted_book(tmp_path), "preparer")


def test_a_close_by_the_author_of_its_inputs(tmp_path):
    book = reviewed_book(tmp_path)
    with acting("colleague"):
        book.submit("2026-01")
    assert "first to use: Imported amounts.csv" in forged_close(book, "preparer")


def test_a_close_of_a_void_submission(tmp_path):
    book = submitted_book(tmp_path)
    book.post(entries_file(book, "2026-01-05", ("928", 5), ("495", -5)))
    assert "is void" in forged_close(book, "reviewer")


def test_a_submission_without_its_note(tmp_path):
    book = reviewed_book(tmp_path, january=9000)
    with acting("preparer"), mock.patch("trueup.actions.submit._require_notes"):
        book.submit("2026-01")
    assert "fee.all had no note" in forged_close(book, "reviewer")

"""Arguments as they arrive on Windows, whose shells expand nothing."""

import os
import sys
from types import SimpleNamespace

import click.core
import pytest

from tests.support.books import entries_file, new_book, write
from tests.support.results import table
from tests.support.workbooks import workbook
from trueup.cli import main, paths


@pytest.fixture
def book(tmp_path):
    return new_book(tmp_path / "Books [2025]")


@pytest.fixture
def typed(book, tmp_path, monkeypatch):
    """Runs a command line as Windows passes it, and gives its exit code."""
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(paths, "ON_WINDOWS", True)
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setenv("BOOKS", str(book.path))
    monkeypatch.chdir(book.path)

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["trueup", *arguments])
        with pytest.raises(SystemExit) as ended:
            main()
        return ended.value.code

    return run


def amounts(book, name, month):
    write(book, name, workbook(Amounts=[("month", "account", "deferred"), (month, "fee.all", 5)]))


def imported(book):
    return [row["file"] for row in table(book, "log") if row["action"] == "import"]


@pytest.mark.parametrize("reason", ["~5,000 therms", "~", "see %BOOKS%", "$BOOKS", "*"])
def test_a_reason_is_sealed_as_it_was_typed(book, typed, reason):
    amounts(book, "january.xlsx", "2025-01")
    assert typed("import", "january.xlsx", "--reason", reason) == 0
    assert table(book, "log")[0]["reason"] == reason


@pytest.mark.parametrize("pattern", ["*.xlsx", "%BOOKS%/*.xlsx", "~/Books [2025]/*y.xls?", "../**/*.xlsx"])
def test_a_wildcard_passes_over_excels_lock_file(book, typed, pattern):
    amounts(book, "january.xlsx", "2025-01")
    amounts(book, "february.xlsx", "2025-02")
    write(book, "~$january.xlsx", b"\x07someone\0\0")
    assert typed("import", pattern) == 0
    assert imported(book) == ["february.xlsx", "january.xlsx"]


@pytest.mark.parametrize("name", ["sales[1].xlsx", "~sales.xlsx", "%BOOKS%.xlsx", "100%% $$.xlsx"])
def test_a_files_own_name_is_never_taken_for_a_pattern(book, typed, name):
    amounts(book, "sales1.xlsx", "2025-02")
    assert typed("import", name) == 1
    amounts(book, name, "2025-01")
    assert typed("import", name) == 0
    assert imported(book) == [name]


def test_a_command_that_reads_one_file_takes_a_wildcard_that_matches_one(book, typed, capsys):
    lines = ("fee.all.deferral", "1.00"), ("407.4", "-1.00")
    entries_file(book, "2025-01-15", *lines, name="a.csv")
    assert typed("post", "*.csv", "--dry-run") == 0
    entries_file(book, "2025-01-15", *lines, name="b.csv")
    assert typed("post", "*.csv") == 2
    assert "*.csv matches 2 files" in capsys.readouterr().err


def test_an_output_is_spelled_out_and_never_matched(book, typed, tmp_path):
    mine = write(tmp_path, "status1.csv", "mine")
    assert typed("--book", "%BOOKS%", "status", "-o", "~/status[1].csv") == 0
    assert (tmp_path / "status[1].csv").is_file()
    assert mine.read_text() == "mine"

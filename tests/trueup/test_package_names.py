"""A user's own module beside their script, with the name of one of our packages."""

import subprocess
import sys

import pytest

from tests.support.books import new_book, write

SCRIPT = "from trueup import Book\nprint(Book().document('rollforward'))\n"


@pytest.fixture
def folder(tmp_path):
    new_book(tmp_path).close("2025-01")
    write(tmp_path, "monthly.py", SCRIPT)
    return tmp_path.resolve()


def python(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize("name", ["ledger", "accounts", "reports"])
@pytest.mark.parametrize("ending", [".py", "/__init__.py"])
def test_it_is_named_with_what_to_do_and_is_not_run(folder, name, ending):
    write(folder, name + ending, "print('theirs ran')")
    theirs = name + ending.partition("/")[0]
    done = python(folder, "monthly.py")
    assert (done.returncode, done.stdout) == (1, "")
    assert f"ImportError: {folder / theirs} hides Trueup's own package, {name}" in done.stderr
    assert f"Rename yours, for example to my_{theirs}." in done.stderr


def test_the_script_itself_may_be_the_one(folder):
    write(folder, "reports.py", SCRIPT)
    assert f"{folder / 'reports.py'} hides" in python(folder, "reports.py").stderr


def test_one_that_the_script_has_already_imported_is_named(folder):
    write(folder, "ledger.py", "")
    assert f"{folder / 'ledger.py'} hides" in python(folder, "-c", "import ledger, trueup").stderr


def test_the_command_says_so_with_no_traceback(folder):
    write(folder, "accounts.py", "")
    told = python(folder, "-m", "trueup", "status").stderr
    assert "my_accounts.py" in told and "Traceback" not in told


@pytest.mark.parametrize("theirs", ["importers.py", "importers/__init__.py"])
def test_a_script_that_needs_no_importer_is_warned_and_still_works(folder, theirs):
    write(folder, theirs, "")
    done = python(folder, "monthly.py")
    assert "1,010.00" in done.stdout
    assert "hides Trueup's own package, importers" in done.stderr


def test_folders_of_data_do_no_harm(folder):
    for name in ("ledger", "accounts", "reports", "importers"):
        write(folder, f"{name}/january.csv", "")
    done = python(folder, "monthly.py")
    assert "1,010.00" in done.stdout and done.stderr == ""

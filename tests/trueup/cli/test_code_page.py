"""No message fails to print where the output is in cp1252, as it is on Windows when it is redirected."""

import os
import subprocess
import sys

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.command import COMMAND

RENAMED = [sys.executable, "-c", "from trueup.cli import main; main(prog_name='Łódź')"]
ESCAPED = b"\\u0141\xf3d\\u017a"


def in_cp1252(folder, *command):
    done = subprocess.run(command, cwd=folder, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, capture_output=True)
    assert b"Traceback" not in done.stderr, done.stderr
    return done


@pytest.mark.parametrize("command", ["init Łódź --template avista-wa", "--book ours status"])
def test_a_result_is_whole_and_in_utf_8(tmp_path, command):
    new_book(tmp_path / "ours", FEE_BOOK.replace("Fees", "Łódź"))
    done = in_cp1252(tmp_path, *COMMAND, *command.split())
    assert done.returncode == 0
    assert "Łódź" in done.stdout.decode()


@pytest.mark.parametrize(
    ("command", "status"),
    [("status -o Łódź.csv", 0), ("import Łódź.csv", 1), ("Łódź", 2), ("close Łódź", 2), ("status --Łódź", 2)],
)
def test_a_notice_a_refusal_or_a_usage_error_escapes_what_the_code_page_lacks(tmp_path, command, status):
    done = in_cp1252(new_book(tmp_path).path, *COMMAND, *command.split())
    assert done.returncode == status
    assert ESCAPED in done.stderr


@pytest.mark.parametrize("command", ["--help", "report --help"])
def test_help_prints_whatever_the_program_is_called(tmp_path, command):
    done = in_cp1252(tmp_path, *RENAMED, *command.split())
    assert done.returncode == 0
    assert done.stdout.startswith(b"Usage: " + ESCAPED)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets a name hold bytes that are not text")
def test_a_folder_whose_name_is_not_text_can_be_named(tmp_path):
    done = in_cp1252(tmp_path, *COMMAND, "init", b"caf\xe9", "--template", "avista-wa")
    assert done.stdout.startswith(b"Started a book in caf\\udce9.")

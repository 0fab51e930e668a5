"""Real processes of the command, to be killed, paused or starved."""

import subprocess
import sys
from pathlib import Path

from tests.support.command import COMMAND
from tests.support.results import table

CHILD = [sys.executable, str(Path(__file__).parent / "interrupted.py")]


def log(book):
    return [row["what"] for row in table(book, "log")]


def started(book, command, *prefix, **options):
    return subprocess.Popen(
        [*(prefix or COMMAND), *command.split()],
        cwd=book.path,
        text=True,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        **options,
    )


def paused(book, command):
    """A command that has written its rows and waits, before its commit, for a line of input."""
    process = started(book, command, *CHILD, "pause")
    assert process.stdout.readline() == "paused\n", process.stderr.read()
    return process

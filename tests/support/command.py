"""The command, as a user runs it."""

import shlex
import sys
from contextlib import chdir

from click.testing import CliRunner

from trueup.cli import main

COMMAND = [sys.executable, "-m", "trueup"]


def run(book, command, status=0):
    """Run a command in a book or a folder. It must exit with `status`, unless that is None."""
    arguments = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    with chdir(getattr(book, "path", book)):
        done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    assert status is None or done.exit_code == status, done.output
    return done


def report_command(name, therms):
    """The least that makes a report come out."""
    if name == "bill-impact":
        return f"report {name} --therms {therms}"
    return f"report {name}"

"""The command, as a user runs it."""

import os
import shlex
import sys
from pathlib import Path

from click.testing import CliRunner

from trueup.cli import main

COMMAND = [sys.executable, "-m", "trueup"]


def run(book, command, status=0):
    arguments = shlex.split(command) if isinstance(command, str) else list(map(str, command))
    here = Path.cwd()
    os.chdir(getattr(book, "path", book))
    try:
        done = CliRunner().invoke(main, arguments, catch_exceptions=False)
    finally:
        os.chdir(here)
    assert status is None or done.exit_code == status, done.output
    return done

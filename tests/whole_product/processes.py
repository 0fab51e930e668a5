"""Real processes of the command, to be killed, paused or starved."""

import os
import subprocess
import sys
import time
from pathlib import Path

from tests.support.command import COMMAND
from tests.support.results import table

CHILD = [sys.executable, str(Path(__file__).parent / "interrupted.py")]


def log(book):
    return [row["what"] for row in table(book, "log")]


def started(book, command, stopping=None, **options):
    """`stopping` is one of the moments of interrupted.py."""
    program = [*CHILD, stopping] if stopping else COMMAND
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    if "preexec_fn" in options:  # under a limit on files' size, Python would leave its bytecode cut short
        options["env"] = options.get("env", os.environ) | {"PYTHONDONTWRITEBYTECODE": "1"}
    return subprocess.Popen([*program, *command.split()], cwd=book.path, text=True, **pipes, **options)


def paused(book, command):
    """A command that has written its rows and waits, before its commit, for a line of input."""
    process = started(book, command, stopping="pause")
    assert process.stdout.readline() == "paused\n", process.stderr.read()
    return process


def queued(book, command):
    """A command that has come as far as the writer's lock, and waits there for one that is paused."""
    process = started(book, command, stopping="lock")
    assert process.stdout.readline() == "locking\n", process.stderr.read()
    time.sleep(0.5)
    assert process.poll() is None
    return process


def limited_to(size):
    """No file may grow past `size` bytes, which a program meets as it does a full disk."""
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

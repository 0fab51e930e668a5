"""Runs the real command, and stops it at a chosen moment: `interrupted.py MOMENT COMMAND...`.

begin, pause  print "paused" before the first write, or before the commit, and wait for a line of input
lock          print "locking" on asking for the writer's lock, and go on
kill          in one process after another, die at the next write, then at the commit, then just after it;
              after each, print the exit status, the number of records and whether the book verifies
"""

import functools
import gc
import importlib
import itertools
import os
import signal
import sys
from pathlib import Path

from sqlalchemy import Engine, Pool, event

from trueup import Book
from trueup.cli import main
from trueup.folder import Folder

moment, *arguments = sys.argv[1:]


def on_each_write(act):
    def before_a_statement(connection, cursor, statement, *_):
        if statement.startswith("INSERT"):
            act()

    event.listen(Engine, "before_cursor_execute", before_a_statement)


def wait():
    print("paused", flush=True)
    input()


def tell_of_the_lock(connection, cursor, statement, *_):
    if statement.startswith(("BEGIN IMMEDIATE", "SELECT pg_advisory_xact_lock")):
        print("locking", flush=True)


def with_a_small_cache(connection, cursor, statement, parameters, *_):
    if statement.startswith("PRAGMA cache_size"):
        statement = "PRAGMA cache_size = 1"
    return statement, parameters


def die_at(count):
    steps = itertools.count()
    has_committed = False

    def step():
        if next(steps) == count:
            os.kill(os.getpid(), signal.SIGKILL)

    def at_the_commit(_):
        nonlocal has_committed
        step()
        has_committed = True

    def on_closing(*_):
        if has_committed:
            step()

    on_each_write(step)
    event.listen(Engine, "commit", at_the_commit)
    event.listen(Pool, "reset", on_closing)
    # A small cache makes SQLite write to the file before the commit, so that there is something to undo.
    event.listen(Engine, "before_cursor_execute", with_a_small_cache, retval=True)
    main(arguments)


def count_records():
    with Folder(Path()).reading() as reader:
        return len(reader.records())


if moment == "kill":
    gc.set_threshold(500_000)
    # What is loaded here is not loaded again by each process.
    for action in ("close", "filing", "import_files", "post", "submit", "tieout"):
        importlib.import_module(f"trueup.actions.{action}")
    before = count_records()
    for count in range(1000):
        if (child := os.fork()) == 0:
            die_at(count)
        status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
        records = count_records()
        print(status, records, Book().verify().ok, flush=True)
        if records != before or status != -signal.SIGKILL:
            break
elif moment == "lock":
    event.listen(Engine, "before_cursor_execute", tell_of_the_lock)
    main(arguments)
elif moment == "pause":
    event.listen(Engine, "commit", lambda _: wait())
    main(arguments)
else:
    on_each_write(functools.cache(wait))  # so that it waits only the first time
    main(arguments)

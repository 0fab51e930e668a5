"""Runs the real command, and stops it at a chosen moment: `interrupted.py MOMENT COMMAND...`.

begin, pause  print "paused" before the first write, or before the commit, and wait for a line of input
kill          in one process after another, die at the next write, then at the commit, then just after it;
              after each, print the exit status, the number of records and whether the book verifies
"""

import os
import signal
import sys

from sqlalchemy import Engine, Pool, event

from trueup import Book
from trueup.cli import main

moment, *arguments = sys.argv[1:]


def on_each_write(act):
    event.listen(Engine, "before_cursor_execute", lambda _, __, text, *___: text.startswith("INSERT") and act())


def wait():
    print("paused", flush=True)
    input()


def with_a_small_cache(connection, cursor, statement, parameters, *_):
    return "PRAGMA cache_size = 1" if statement.startswith("PRAGMA cache_size") else statement, parameters


def die_at(count):
    steps, committed = iter(range(10**6)), []

    def step(*_):
        if next(steps) == count:
            os.kill(os.getpid(), signal.SIGKILL)

    on_each_write(step)
    event.listen(Engine, "commit", lambda _: (step(), committed.append(True)))
    event.listen(Pool, "reset", lambda *_: committed and step())
    # A small cache makes SQLite write to the file before the commit, so that there is something to undo.
    event.listen(Engine, "before_cursor_execute", with_a_small_cache, retval=True)
    main(arguments)


if moment == "kill":
    before = len(Book().report("log"))
    for count in range(1000):
        if (child := os.fork()) == 0:
            die_at(count)
        status, records = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), len(Book().report("log"))
        print(status, records, Book().verify().ok, flush=True)
        if records != before or status != -signal.SIGKILL:
            break
elif moment == "pause":
    event.listen(Engine, "commit", lambda _: wait())
    main(arguments)
else:
    waiting = [wait]
    on_each_write(lambda: waiting and waiting.pop()())
    main(arguments)

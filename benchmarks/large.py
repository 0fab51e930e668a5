"""The book of fifty accounts and twenty years, on SQLite and on PostgreSQL."""

import shutil
import subprocess
import sys
from functools import partial
from pathlib import Path

from benchmarks.pages import time_pages
from benchmarks.timing import TRUEUP, heading, measure, put_back, row
from trueup import Book

_EVERYDAY = (
    "status",
    "import next.csv",
    "close 2024-12",
    "report rollforward --from 2024-01",
    "report trial-balance",
    "explain decoupling.class-120 2024-06",
)


def _copy_of_the_book(scratch: Path, name: str) -> Path:
    made = scratch / "large"
    if not made.exists():
        subprocess.run([sys.executable, "-m", "benchmarks.large_book", made], check=True)
    folder = Path(shutil.copytree(made, scratch / name))
    shutil.copyfile(folder / "book.db", folder / "before.db")
    rows = "".join(f"2025-01,{schedule},900000,10000,450000\n" for schedule in range(101, 136))
    (folder / "next.csv").write_text(f"month,schedule,billed_therms,customers,billed_margin\n{rows}")
    return folder


def large(scratch: Path) -> None:
    folder = _copy_of_the_book(scratch, "on-sqlite")
    cost, as_it_was = partial(measure, folder, TRUEUP), partial(put_back, folder / "before.db")
    heading("Work", "Cost", "Against a usual close")
    usual = cost("close", "2024-12", runs=5, before=as_it_was)
    correction = ("import", "late.csv", "--replace", "--reason", "Late")
    costs = {"A usual close": usual, "Importing a correction of twenty years back": cost(*correction, before=as_it_was)}
    shutil.copyfile(folder / "book.db", folder / "corrected.db")
    costs["`status` while it waits"] = cost("status")
    costs["The close that posts it"] = cost("close", "2024-12", before=partial(put_back, folder / "corrected.db"))
    for work, each in costs.items():
        row(work, each, f"{each.seconds / usual.seconds:.1f}")
    as_it_was()
    heading("File", "Months", "Size", "Cost")
    for name, command, file in (
        ("The binder", "export binder", "out.html"),
        ("The roll-forward workbook", "report rollforward", "out.xlsx"),
    ):
        for months, period in ((12, "--from 2023-12 --to 2024-11"), (120, "--to 2014-12"), (239, "")):
            spent = cost(*f"{command} {period} -o {file}".split(), runs=1)
            row(name, months, f"{(folder / file).stat().st_size / 10**6:.1f} MB", spent)
    time_pages(folder, "decoupling.class-120", "2024-06")


def postgresql(scratch: Path) -> None:
    """It runs last, and gives no memory: a process that this one starts is counted as at least as large as it."""
    from tests.support.postgresql import Server  # it needs pytest, which the other parts do without

    folder, server = _copy_of_the_book(scratch, "on-postgresql"), Server()
    try:
        template, url, admin = server.new_database(), server.url("timed"), server.url("postgres")
        Book(folder, database_url="").backup(folder / "backup.db")
        Book(folder, database_url=template).restore(folder / "backup.db")
        server.sql(template, "VACUUM ANALYZE")
        copy = f"CREATE DATABASE timed TEMPLATE {template.rpartition('/')[2]}"
        as_it_was = partial(server.sql, admin, "DROP DATABASE IF EXISTS timed", copy)
        heading("Command", "SQLite", "PostgreSQL")
        for command in _EVERYDAY:
            on_sqlite = measure(folder, TRUEUP, *command.split(), before=partial(put_back, folder / "before.db"))
            there = measure(folder, "env", f"TRUEUP_DATABASE_URL={url}", TRUEUP, *command.split(), before=as_it_was)
            row(f"`{command}`", f"{on_sqlite.seconds:.2f} s", f"{there.seconds:.2f} s")
        time_pages(folder, "decoupling.class-120", "2024-06", url, people=10)
    finally:
        server.stop()
        shutil.rmtree(server.folder)

"""`python -m benchmarks [--small] [PART...]` prints the tables of docs/performance.md. It needs ledger-cli."""

import os
import platform
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.large import large, postgresql
from benchmarks.pages import time_pages, time_upload
from benchmarks.timing import BIN, TRUEUP, Cost, closes_in_turns, heading, measure, put_back, row

PEERS = (sys.executable, Path(__file__).with_name("peers.py"))
SMALL = "--small" in sys.argv
SIZES = (100_000,) if SMALL else (100_000, 1_000_000)
COMPARED = ("Work", "Entries", "Peer", "Peer's cost", "Trueup's", "Ratio")
MONTHLY = "SELECT year, month, account, sum(number) GROUP BY year, month, account"


def made(scratch: Path, what: str, *numbers: int) -> Path:
    scratch.mkdir(exist_ok=True)
    folder = scratch / "-".join(map(str, (what, *numbers)))
    subprocess.run([sys.executable, "-m", "benchmarks.making", what, folder, *map(str, numbers)], check=True)
    return folder


def faster(work: str, size: int, peer: str, theirs: Cost, ours: Cost) -> None:
    row(work, f"{size:,}", peer, theirs, ours, f"{theirs.seconds / ours.seconds:.1f} times as fast")


def as_long(work: str, size: int, peer: str, theirs: Cost, ours: Cost) -> None:
    row(work, f"{size:,}", peer, theirs, ours, f"{ours.seconds / theirs.seconds:.2f} times as long")


def ledger(scratch: Path) -> None:
    heading(*COMPARED)
    for size in SIZES:
        folder = made(scratch, "history", size)
        cost = partial(measure, folder)
        # Without its cache, as it would run on a ledger that has just changed.
        query = ("env", "BEANCOUNT_DISABLE_LOAD_CACHE=1", BIN / "bean-query", "book.beancount")
        ours = cost(TRUEUP, "report", "trial-balance")
        faster("Trial balance", size, "ledger-cli", cost("ledger", "-f", "book.ledger", "balance"), ours)
        faster(
            "Trial balance", size, "bean-query", cost(*query, "SELECT account, sum(position) GROUP BY account"), ours
        )
        faster(
            "Monthly activity",
            size,
            "bean-query",
            cost(*query, MONTHLY),
            cost(TRUEUP, "report", "rollforward", "--format", "csv"),
        )
        faster(
            "`verify`",
            size,
            "`bean-check --no-cache`",
            cost(BIN / "bean-check", "--no-cache", "book.beancount"),
            cost(TRUEUP, "verify"),
        )
        first, last = closes_in_turns([(folder, "2005-01"), (folder, "2024-12")])
        as_long("Closing month 240", size, "its own first month", first, last)
        shutil.rmtree(folder)


def formulas(scratch: Path) -> None:
    """In CPU time, since the differences are small."""
    heading("Tariff", "Month 12", "Against built in", "Month 240", "Against built in", "Against month 12")
    names, months = ("Built in", "As formulas", "As formulas, with three sums of the year"), ("2005-12", "2024-12")
    folders = [made(scratch, "decoupling", form) for form in range(len(names))]
    closes = iter(closes_in_turns([(folder, month) for folder in folders for month in months]))
    times = [[next(closes).of_processor for _ in months] for _ in folders]
    for name, (first, last) in zip(names, times, strict=True):
        early, late = (f"{own / built_in:.2f}" for own, built_in in zip((first, last), times[0], strict=True))
        row(name, f"{first:.2f} s", early, f"{last:.2f} s", late, f"{last / first:.2f}")


def post(scratch: Path) -> None:
    heading(*COMPARED)
    for size in SIZES:
        folder = made(scratch, "posting", size)
        bare = measure(
            folder, *PEERS, "core_insert", size, before=partial((folder / "bare.db").unlink, missing_ok=True)
        )
        posts = " && ".join(f"'{TRUEUP}' post {path.name}" for path in sorted(folder.glob("entries-*")))
        as_long(
            "`post`",
            size,
            "a bare Core insert",
            bare,
            measure(folder, "sh", "-c", posts, before=partial(put_back, folder / "before.db")),
        )


def register(scratch: Path) -> None:
    heading(
        "Bills",
        "`pandas.read_csv` alone",
        "Bare rating, pandas",
        "Bare rating, DuckDB",
        "`trueup import`",
        "Against `read_csv`",
    )
    for size in (500_000,) if SMALL else (500_000, 5_000_000):
        folder = made(scratch, "register", size)
        plain, *bare = (measure(folder, *PEERS, peer) for peer in ("read_csv", "chunked_pandas", "duckdb"))
        ours = measure(
            folder, TRUEUP, "import", "register.csv", before=partial((folder / "book.db").unlink, missing_ok=True)
        )
        row(f"{size:,}", plain, *bare, ours, f"{ours.seconds / plain.seconds:.2f} times as long")


def everyday(scratch: Path) -> None:
    heading("Command", "Cost")
    row("`trueup --help`", measure(scratch, TRUEUP, "--help", runs=15))
    for size in (10_000, 100_000):
        folder = made(scratch, "gas_costs", size)
        for name in ("costs.csv", "costs.xlsx"):
            cost = measure(folder, TRUEUP, "import", name, before=partial((folder / "book.db").unlink, missing_ok=True))
            row(f"`import`, {size:,} gas cost lines, {name[6:]}", cost)
    folder = made(scratch, "history", 0, 10)
    row(
        "The roll-forward workbook of a ten-year book",
        measure(folder, TRUEUP, "report", "rollforward", "-o", "out.xlsx"),
    )
    row(
        "The earnings-test workbook of a ten-year book",
        measure(folder, TRUEUP, "report", "earnings-test", "-o", "out.xlsx"),
    )
    row("The binder of a ten-year book", measure(folder, TRUEUP, "export", "binder"))
    row(
        "`close`, one month of that book",
        measure(folder, TRUEUP, "close", "2014-12", runs=7, before=partial(put_back, folder / "before-2014-12.db")),
    )


def workbench(scratch: Path) -> None:
    folder = made(scratch / "served", "history", 0, 10)
    put_back(folder / "before-2014-12.db")  # so that the Month page has a close to preview
    time_pages(folder, "pga.commodity", "2014-06")
    bills = 500_000 if SMALL else 5_000_000
    time_upload(made(scratch / "served", "register", bills), bills)


def outlook(scratch: Path) -> None:
    heading("Command", "A book of one year", "A book of twenty")
    folders = [made(scratch, "five_accounts", years) for years in (1, 20)]
    for command in (
        "project --through 2030-12",
        "project --through 2030-12 --assume last-year",
        "project --through 2030-12 --assume last-year --volumes-percent -8",
        "report classification",
    ):
        costs = (measure(folder, TRUEUP, *command.split(), runs=5) for folder in folders)
        row(f"`{command}`", *(f"{cost} ({cost.of_processor:.2f} s of CPU)" for cost in costs))


if __name__ == "__main__":
    parts = {
        part.__name__: part
        for part in (everyday, formulas, outlook, workbench, large, register, post, ledger, postgresql)
    }
    chosen = [name for name in sys.argv[1:] if name != "--small"] or list(parts)
    if not set(chosen) <= set(parts) or ("ledger" in chosen and not shutil.which("ledger")):
        raise SystemExit(f"Name any of {', '.join(parts)}. ledger needs ledger-cli on the PATH.")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        for name in chosen:
            parts[name](Path(scratch))

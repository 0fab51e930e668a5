"""Whole-process time and peak memory."""

import os
import shutil
import statistics
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

BIN = Path(sys.executable).parent
TRUEUP = str(BIN / "trueup")
_LONG_ENOUGH_ONCE = 15
# An installed product has its bytecode, so it is not compiled again for each run.
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith(("TRUEUP_", "PYTHONDONT"))}


class Cost(NamedTuple):
    seconds: float
    megabytes: int
    of_processor: float = 0  # seconds, which other work on the machine hardly changes

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,} MB"


def _once(command: Sequence[object], folder: Path) -> Cost:
    timed = [sys.executable, "-S", str(Path(__file__).with_name("timed.py")), *map(str, command)]
    done = subprocess.run(timed, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{command} failed: {done.stderr}")
    seconds, megabytes, of_processor = done.stdout.split()
    return Cost(float(seconds), int(megabytes), float(of_processor))


def measure(folder: Path, *command: object, runs: int = 3, before: Callable[[], object] = lambda: None) -> Cost:
    """The median of a few runs, or one long one."""
    costs: list[Cost] = []
    while len(costs) < runs and not (costs and costs[0].seconds > _LONG_ENOUGH_ONCE):
        before()
        costs.append(_once(command, folder))
    return _median(costs)


def closes_in_turns(months: Sequence[tuple[Path, str]]) -> list[Cost]:
    """Each book's month, closed nine times. They take turns, so that all meet the same machine."""
    costs: list[list[Cost]] = [[] for _ in months]
    for _ in range(9):
        for own, (folder, month) in zip(costs, months, strict=True):
            put_back(folder / f"before-{month}.db")
            own.append(_once((TRUEUP, "close", month), folder))
    return list(map(_median, costs))


def _median(costs: Sequence[Cost]) -> Cost:
    seconds, megabytes, of_processor = zip(*costs, strict=True)
    return Cost(statistics.median(seconds), max(megabytes), statistics.median(of_processor))


def put_back(earlier: Path) -> None:
    shutil.copyfile(earlier, earlier.with_name("book.db"))
    os.sync()  # or the command's own commit would wait for this copy


def heading(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)

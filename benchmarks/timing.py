"""Whole-process time and peak memory."""

import os
import shutil
import statistics
import subprocess
import sys
import time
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
    began = time.perf_counter()
    with (folder / "errors.txt").open("w") as errors:
        process = subprocess.Popen(
            list(map(str, command)), cwd=folder, env=ENVIRONMENT, stdout=subprocess.DEVNULL, stderr=errors
        )
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{command} failed: {(folder / 'errors.txt').read_text()}")
    megabytes = usage.ru_maxrss // (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(time.perf_counter() - began, megabytes, usage.ru_utime + usage.ru_stime)


def measure(folder: Path, *command: object, runs: int = 3, before: Callable[[], object] = lambda: None) -> Cost:
    """The median of a few runs, or one long one."""
    costs: list[Cost] = []
    while len(costs) < runs and not (costs and costs[0].seconds > _LONG_ENOUGH_ONCE):
        before()
        costs.append(_once(command, folder))
    seconds, megabytes, of_processor = zip(*costs, strict=True)
    return Cost(statistics.median(seconds), max(megabytes), statistics.median(of_processor))


def put_back(earlier: Path) -> None:
    shutil.copyfile(earlier, earlier.with_name("book.db"))
    os.sync()  # or the command's own commit would wait for this copy


def heading(*columns: str) -> None:
    print(f"\n| {' | '.join(columns)} |\n|{'---|' * len(columns)}", flush=True)


def row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)

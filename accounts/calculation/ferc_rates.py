"""FERC's quarterly interest rates (18 CFR 35.19a, 154.501(d))."""

import csv
from functools import cache
from pathlib import Path

from ledger.errors import NextStep, Problem

FercRates = dict[str, list[str]]  # quarter: [annual percent, "published" or "derived"]

SOURCES = {
    "published": "published by FERC",
    "derived": "derived from the Federal Reserve's prime rate by 18 CFR 35.19a; not checked against FERC's own table",
}


@cache
def built_in() -> FercRates:
    lines = (Path(__file__).parent / "ferc-quarterly-rates.csv").read_text("utf-8").splitlines()
    return {quarter: rest for quarter, *rest in csv.reader(lines[1:])}


def not_known(quarter: str) -> Problem:
    words = (
        "Look it up at ferc.gov/interest-calculation-rates-and-methodology, save a file with the headings "
        f"quarter,annual_percent and the row {quarter},RATE, and run `trueup import` on it."
    )
    cause = f"FERC's interest rate for {quarter} is not known."
    return Problem(cause, NextStep(words, "import_files", {"quarter": quarter}))

"""Slow libraries load only for the commands that need them."""

import re
import subprocess
import sys

import pytest

from tests.support.books import new_book

SLOW = {"accounts.tariff", "pandas", "numpy", "openpyxl", "xlsxwriter", "jinja2", "alembic", "beancount"}


def loaded(folder, command):
    done = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "trueup", *command.split()],
        cwd=folder,
        capture_output=True,
        text=True,
        check=True,
    )
    found = set(re.findall(r"(?m)\| +([\w.]+)$", done.stderr))
    assert "click" in found
    return found


def test_help_loads_no_database(tmp_path):
    assert not loaded(tmp_path, "--help") & (SLOW | {"sqlalchemy"})


@pytest.mark.parametrize(
    "command", ["report rollforward", "report trial-balance", "report journal", "report close-package", "report log"]
)
def test_an_everyday_report_loads_no_slow_library(tmp_path, command):
    new_book(tmp_path).close("2025-01")
    assert not loaded(tmp_path, command) & SLOW

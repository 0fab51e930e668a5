"""Every report comes out in every format."""

import json

import openpyxl
import pytest

from tests.support.command import report_command, run
from tests.support.results import as_json, rows
from trueup.catalog import REPORTS


@pytest.mark.parametrize("name", REPORTS)
def test_every_report_in_every_format(case, name):
    for which in ("rule-21", "schedule-177"):
        book = case(which, into=which)
        command = report_command(name, therms=60)
        assert max(map(len, run(book, command).stdout.splitlines())) <= 100
        for ending in ("csv", "json", "xlsx"):
            assert run(book, f"{command} -o out.{ending}").stdout == ""
        saved = json.loads((book.path / "out.json").read_text(), parse_float=lambda _: pytest.fail("a float"))
        assert "report" in saved
        assert openpyxl.load_workbook(book.path / "out.xlsx").active["A1"].value == as_json(book.status())["company"]
        frame = book.report(name, therms=60 if name == "bill-impact" else None)
        assert len(rows((book.path / "out.csv").read_text())) == len(frame)

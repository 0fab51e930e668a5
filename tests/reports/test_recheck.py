"""Rechecking a roll-forward that was made elsewhere."""

import json
from decimal import Decimal as D

from tests.support.books import FEE_BOOK, new_book, write
from tests.support.cases import DATA
from tests.support.command import run
from tests.support.results import as_json, balances
from trueup import Book


def test_recheck_on_avistas_published_reports(tmp_path):
    found = json.loads(run(tmp_path, ["recheck", DATA / "avista-idaho-account-191.csv", "--format", "json"], 1).stdout)
    assert found["convention"] == {"balance": "average", "basis": "twelfths", "compounding": "monthly"}
    # The first: (-2,213,743.20 + 281,296.12 / 2) × 2% / 12 = -3,455.16, against -13,272.52 printed.
    assert [row["difference"] for row in found["rows"]] == ["-9817.36", "-9817.37", "-9817.37", *["0.00"] * 7]
    assert found["rows"][0]["balance_difference"] == "-5890416.00"
    assert not found["equally_good"] and not found["problems"] and not list(tmp_path.iterdir())


def test_recheck_finds_fercs_factors_and_its_settings_paste_into_a_book(tmp_path):
    # The interest is 0.0062, 0.0064 and 0.0062, on 10,000, 10,500 and 11,400.
    text = """\
month,opening,activity,interest,closing
2025-04,10000,500,62.00,10562.00
2025-05,10562,900,67.20,11529.20
2025-06,11529.20,0,70.68,11599.88
"""
    found = as_json(Book.recheck(write(tmp_path, "old.csv", text)))
    assert found["convention"] == {
        "balance": "opening",
        "basis": "actual/365",
        "compounding": "quarterly",
        "factor_places": "4",
    }
    assert found["equally_good"] == [found["convention"] | {"basis": "actual/actual"}]
    toml = FEE_BOOK.replace("2025-01", "2025-04").replace('"flat"', '"spreadsheet"').replace("1000.00", "10000")
    amounts = """\
month,account,deferred
2025-04,fee.all,500
2025-05,fee.all,900
"""
    book = new_book(tmp_path, toml + found["settings"], amounts=amounts)
    book.close(through="2025-06")
    assert balances(book)["fee.all.deferral"] == D("11599.88")


def test_recheck_finds_rows_that_do_not_add_up_or_join(tmp_path):
    text = """\
month,opening,activity,interest,closing,annual_percent
2025-01,100,0,1,101.01,12
2025-02,200,0,2,202,12
"""
    result = Book.recheck(write(tmp_path, "old.csv", text))
    assert not result.ok and "fit equally well" in " ".join(str(result).split())
    assert [problem.partition("off by ")[2] for problem in as_json(result)["problems"]] == ["0.01.", "98.99."]

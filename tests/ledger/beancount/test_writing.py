"""The export, as beancount, beanquery and fava read it."""

import subprocess
import sys
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.cases import CASES
from tests.support.command import run
from tests.support.results import balances, rows


def bean(module, *arguments):
    return subprocess.run([sys.executable, "-m", module, *map(str, arguments)], capture_output=True, text=True)


@pytest.mark.parametrize("name", CASES)
def test_beancount_accepts_the_export_and_gives_the_same_balances(case, name):
    book = case(name)
    path = write(book, "book.beancount", run(book, "export beancount").stdout_bytes)
    book.export_beancount(book.path / "again.beancount")
    assert path.read_bytes() == (book.path / "again.beancount").read_bytes()
    assert bean("beancount.scripts.check", path).returncode == 0
    queried = rows(bean("beanquery", "-f", "csv", path, "SELECT account, sum(number) AS n GROUP BY account").stdout)
    assert sorted(D(row["n"]) for row in queried if D(row["n"])) == sorted(balances(book).values())


def test_one_cent_fails_bean_check_and_fava_opens_the_ledger(case):
    from fava.application import create_app

    book = case("schedule-177")
    text = run(book, "export beancount").stdout
    assert "Assets:191:Pga:Commodity:Deferral" in text and 'cite: "Oregon Schedule 177"' in text
    client = create_app([str(write(book, "book.beancount", text))], load=True).test_client()
    slug = client.get("/").location.strip("/").split("/")[0]
    assert client.get(f"/{slug}/api/errors").json["data"] == []
    assert "Assets:191:Pga" in client.get(f"/{slug}/api/trial_balance").text
    # The entry still balances, so only an exact assertion can catch it.
    off_by_a_cent = write(book, "off.beancount", text.replace("120455.10", "120455.11", 2))
    assert bean("beancount.scripts.check", off_by_a_cent).returncode == 1

"""Explaining a figure from what is stored."""

import hashlib
import shutil

from tests.support.books import write
from tests.support.command import run
from tests.support.results import as_json, nodes, table


def test_explain_works_from_what_is_stored(case):
    book = case("rule-21")
    sales = (book.path / "inputs/sales.csv").read_bytes()
    shutil.rmtree(book.path / "inputs")
    write(book, "book.toml", "not even TOML")
    found = list(nodes(as_json(book.explain("decoupling.small.deferral", "2025-01"))["tree"]))
    margin = next(node for node in found if node["kind"] == "tariff")
    assert (margin["value"], margin["from"], margin["cite"]) == ("62.58", "2025-01-01", "Sheet 25")
    customers = next(node for node in found if node["kind"] == "input")
    assert sales.decode().splitlines()[int(customers["row"]) - 1].startswith(f"2025-01,503,{customers['value']},")
    assert (customers["file"], customers["sha256"]) == ("sales.csv", hashlib.sha256(sales).hexdigest())
    assert any("× 62.58)" in node.get("numbers", "") for node in found)
    assert any("FERC rate 2025Q1 (published)" in node["what"] for node in found)
    assert run(book, "export file sales.csv").stdout_bytes == sales == book.stored_file(customers["sha256"][:12])


def test_explain_an_entry_to_a_depth(case):
    book = case("schedule-159")
    write_off = next(row for row in table(book, "journal") if row["kind"] == "write-off")
    assert "dsm.achieved_therms: 900,000" in run(book, f"explain {write_off['entry']}").stdout
    assert len(list(nodes(as_json(book.explain(write_off["entry"], depth=1))["tree"]))) == 2
    assert "Did you mean decoupling?" in run(book, "explain decupling 2010-01", 1).stderr
    assert "no entry 99999" in run(book, "explain 99999", 1).stderr

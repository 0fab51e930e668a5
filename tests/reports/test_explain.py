"""Explaining a figure from what is stored."""

import hashlib
import re
import shutil
from functools import cache

from tests.support.books import new_book, write
from tests.support.command import run
from tests.support.release_1 import book_with_fault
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
    assert "DSM achieved therms: 900,000" in run(book, f"explain {write_off['entry']}").stdout
    assert len(list(nodes(as_json(book.explain(write_off["entry"], depth=1))["tree"]))) == 2
    assert "Did you mean decoupling?" in run(book, "explain decupling 2010-01", 1).stderr
    assert "no entry 99999" in run(book, "explain 99999", 1).stderr


def test_the_two_sides_of_each_correction_of_one_month_are_told_apart(tmp_path):
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,600\n")
    book.close("2025-01")
    for month, amount in (("2025-02", 800), ("2025-03", 750)):
        fix = write(book, "fix.csv", f"month,account,deferred\n2025-01,fee.all,{amount}\n")
        book.import_files(fix, replace=True, reason="Late invoice")
        book.close(month)
    entries = dict.fromkeys(row["entry"] for row in table(book, "journal") if row["kind"] == "deferral correction")
    first, second = (as_json(book.explain(entry))["tree"]["children"][0] for entry in entries)
    assert [(side["what"], side["value"]) for side in first["children"] + second["children"]] == [
        ("fee.all: deferral (2025-01, as recomputed in 2025-02)", "800.00"),
        ("fee.all: deferral (2025-01, as it was booked)", "600.00"),
        ("fee.all: deferral (2025-01, as recomputed in 2025-03)", "750.00"),
        ("fee.all: deferral (2025-01, as it was booked after the correction in 2025-02)", "800.00"),
    ]
    assert second["formula"] == "deferral (2025-01, as recomputed) - deferral (2025-01, as booked)"


def test_a_figure_is_on_the_page_that_it_refers_to(tmp_path):
    """The restatement's interest adjustment rests on months whose interest it did not change."""
    book = book_with_fault("06-interest-on-disallowed-cost-goes-into-rates", tmp_path)
    book.close("2026-07", restate="Upgrade", new_rules=True)

    @cache
    def page(account, month):
        return list(nodes(as_json(book.explain(account, month))["tree"]))

    for node in page("pga.commodity", "2026-07"):
        if node["kind"] == "step" and (see := re.match(r"See `trueup explain (\S+) (\S+)`", node.get("note", ""))):
            assert node["value"] in [each["value"] for each in page(*see.groups()) if "See" not in each.get("note", "")]
    named = [each for each in page("pga.commodity", "2026-07") if "pending: interest (2025-07" in each["what"]]
    assert any("in the roll-forward's workbook for 2025-07 to 2026-07" in each.get("note", "") for each in named)

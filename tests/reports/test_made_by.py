"""Which release and arithmetic made a figure. Release 1.0 closed July and August of this book."""

import pytest

from ledger.release import VERSION
from tests.support.books import new_book, write
from tests.support.command import run
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, nodes, table


@pytest.fixture
def book(tmp_path):
    return book_with_fault("11-reversed-capacity-release", tmp_path)


def correction(book):
    return next(row["entry"] for row in table(book, "journal") if row["kind"] == "deferral correction")


def makers(book, entry):
    """Those of the entry, and of the two sides of its difference."""
    tree = as_json(book.explain(entry))["tree"]
    return [(node["version"], node["arithmetic"]) for node in (tree, *tree["children"][0]["children"])]


def said(book, command):
    return " ".join(run(book, command).stdout.split())


def test_a_correction_shows_the_old_arithmetic_of_the_month_that_it_recomputed(book):
    late = write(book, "late.csv", "month,category,amount\n2024-07,demand,500\n")
    book.import_files(late, add=True, reason="Late")
    book.close("2024-09")
    entry = correction(book)
    assert makers(book, entry) == [(VERSION, 2), (VERSION, 1), ("1.0.0", 1)]
    book.export_binder(book.path / "binder.html")
    binder = (book.path / "binder.html").read_text("utf-8")
    for text in (said(book, f"explain {entry}"), binder):
        assert f"2024-09 was closed by Trueup {VERSION}, with arithmetic 2." in text
        assert f"Computed by Trueup {VERSION}, with arithmetic 1." in text
        assert "Computed by Trueup 1.0.0, with arithmetic 1." in text
    for text in (said(book, "report log"), binder):
        assert "Recomputed 2024-07 to 2024-08" in text
    assert "Recomputed 2024-07 to 2024-08 with arithmetic 1" in binder
    assert "1.0.0 1 " in said(book, "report log")
    assert "2024-07 was closed by Trueup 1.0.0, with arithmetic 1." in said(book, "explain pga 2024-07")


def test_the_correcting_entry_and_the_report_say_which_arithmetic_recomputed_the_months(book):
    late = write(book, "late.csv", "month,category,amount\n2024-07,demand,500\n")
    book.import_files(late, add=True, reason="Late")
    months = "2024-07 to 2024-08 with arithmetic 1."
    assert as_json(book.document("corrections"))["recomputed"] == [f"The close of 2024-09 will recompute {months}"]
    book.close("2024-09")
    assert f"The close of 2024-09 recomputed {months}" in said(book, "report corrections")
    explained = said(book, "explain pga.non-commodity.deferral 2024-09 --depth 2").replace("│ ", "")
    assert explained.count(f"For this correction it recomputed {months}") == 1


def test_a_restatement_under_the_new_rules_shows_both_arithmetics(book):
    book.close("2024-09", restate="The release was reversed", new_rules=True)
    assert makers(book, correction(book)) == [(VERSION, 2), (VERSION, 2), ("1.0.0", 1)]


def test_a_log_of_release_1_alone_says_so(book):
    assert "Every record was stored by Trueup 1.0.0, with arithmetic 1." in said(book, "report log")


def test_a_book_of_todays_arithmetic_says_it_once(tmp_path):
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-02,fee.all,600\n")
    book.close(through="2025-02")
    for command in ("explain fee 2025-02", "report log"):
        text = said(book, command)
        assert text.lower().count("arithmetic") == 1
        assert f"Trueup {VERSION}, with arithmetic 2." in text
    found = nodes(as_json(book.explain("fee", "2025-02"))["tree"])
    assert {node["arithmetic"] for node in found if node["kind"] in ("entry", "step")} == {2}

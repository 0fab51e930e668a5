"""Correcting the inputs of a closed month."""

from decimal import Decimal as D

from tests.support.books import edit, new_book, write
from tests.support.results import as_json, line, nodes, refusal, table


def reports_through_february(book):
    return [
        book.document(name, end="2025-02").render(form)
        for name in ("rollforward", "journal", "trial-balance", "close-package", "form-2")
        for form in ("table", "csv", "json", "xlsx")
    ]


def test_a_correction_is_previewed_posted_apart_and_leaves_closed_months_alone(tmp_path):
    amounts = """\
month,account,deferred
2025-01,fee.all,600.00
"""
    book = new_book(tmp_path, amounts=amounts)
    book.close(through="2025-02")
    before = reports_through_february(book)

    fix = write(book, "fix.csv", amounts.replace("600.00", "800.00"))
    assert "600.00 in the book and 800.00 here" in refusal(book, book.import_files, fix)
    assert "--reason" in refusal(book, book.import_files, fix, replace=True)
    preview = as_json(book.import_files(fix, replace=True, dry_run=True))
    assert preview["effect"][0]["difference"] == "202.00"  # 200.00, and February's 1%

    book.import_files(fix, replace=True, reason="Late invoice")
    edit(book, '"Fees"', '"Renamed"')
    book.close("2025-03")
    march = table(book, "journal", start="2025-03")
    posted = [row for row in march if "correction" in row["kind"] and D(row["credit"])]
    assert [(row["account"], row["credit"]) for row in posted] == [("407.4", "200.00"), ("419", "2.00")]
    assert "of 2025-01, for amounts 2025-01 fee.all (row 2) from fix.csv: Late invoice" in posted[0]["memo"]
    assert line(book, "2025-03", "fee.all.deferral")["adjusted"] == 202
    assert reports_through_february(book) == before
    assert [tuple(row.values())[2:] for row in table(book, "corrections", start="2025-02", end="2025-02")] == [
        ("interest", "16.10", "18.10", "2.00"),
        ("closing", "1626.10", "1828.10", "202.00"),
    ]
    files = {node.get("file") for node in nodes(as_json(book.explain(posted[0]["entry"]))["tree"])}
    assert files >= {"amounts.csv", "fix.csv"}


def test_a_correction_that_would_overdraw_storage_later_is_refused_at_import(case):
    book = case("schedule-177", 2)
    storage = """\
month,facility,injected_therms,injected_gas_cost,injection_charges,withdrawn_therms,withdrawal_charges
2023-11,valley,0,0,0,5500000,0
"""
    said = refusal(book, book.import_files, write(book, "s.csv", storage), replace=True, reason="Typo")
    assert "2023-12, valley: 925,495 therms are withdrawn, but only 500,000 are there" in said

"""The log."""

from tests.support.books import entries_file, new_book
from tests.support.results import table


def test_the_log_says_who_did_what_and_why(tmp_path, monkeypatch):
    monkeypatch.setenv("TRUEUP_USER", "accountant")
    amounts = """\
month,account,deferred
2025-01,fee.all,1
"""
    book = new_book(tmp_path, amounts=amounts)
    book.post(entries_file(book, "2025-01-05", ("928", 1), ("232", -1)))
    book.reverse(1, reason="Duplicate")
    seal = book.close("2025-01").seal
    log = table(book, "log")
    assert [(row["who"], row["action"], row["reason"]) for row in log] == [
        ("accountant", "import", ""),
        ("accountant", "post", ""),
        ("accountant", "reverse", "Duplicate"),
        ("accountant", "close", ""),
    ]
    assert log[-1]["seal"] == seal

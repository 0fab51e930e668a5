"""Tables in the terminal."""

import re

from tests.support.books import FEE_BOOK, entries_file, new_book
from tests.support.command import run
from tests.support.results import line

FIGURE = re.compile(r"\(?\d[\d,]*\.\d\d\)?")


def test_the_rollforward_as_text(case):
    text = run(case("avista-idaho-2010"), "report rollforward --from 2010-08").stdout
    assert text.splitlines()[3:9] == [
        "Idaho, prior year: amortization",
        "Month          Opening    Amortized    Interest         Closing",
        "-------  --------------  -----------  ----------  --------------",
        "2010-08  (4,065,782.75)  273,923.43   (3,274.02)  (3,795,133.34)",
        "2010-09  (3,795,133.34)  348,647.02   (3,017.34)  (3,449,503.66)",
        "         --------------  -----------  ----------  --------------",
    ]
    assert "Total    (4,065,782.75)  622,570.45   (6,291.36)  (3,449,503.66)" in text
    assert "the company owes customers 3,449,503.66" in text


def test_a_table_too_wide_keeps_every_figure_whole(tmp_path):
    amounts = """\
month,account,deferred
2025-01,fee.all,-111111111111.11
"""
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-400000000000.00"), amounts=amounts)
    adjustment = [("fee.all.deferral", "-222222222222.22"), ("928", "222222222222.22")]
    transfer = [("fee.all.deferral", "-133333333333.33"), ("fee.all.pending", "133333333333.33")]
    book.post(entries_file(book, "2025-01-02", *adjustment))
    book.post(entries_file(book, "2025-01-02", *transfer, label=2))
    book.close("2025-01")
    text = str(book.document("rollforward"))
    assert max(map(len, text.splitlines())) <= 100
    wanted = {f"({-value:,})" for value in line(book, "2025-01", "fee.all.deferral").values() if value}
    assert len(wanted) == 6 and wanted <= set(FIGURE.findall(text))


def test_control_characters_do_not_reach_the_terminal(tmp_path):
    book = new_book(tmp_path)
    shown = str(book.post(entries_file(book, "2025-01-05", ("232", -1), ("928", 1), memo="red \x1b[31m text")))
    assert "red \\x1b[31m text" in shown

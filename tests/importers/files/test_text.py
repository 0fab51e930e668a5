"""Text files in any encoding, with any separator."""

import pytest

from tests.support.importing import CLEAN, read


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(book, encoding, ending):
    text = """\
month,category,amount,description
2024-01,demand,1250.40,Café"""
    assert read(book, text.replace("\n", ending).encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    ("first", "separator", "amount"),
    [
        ("", "\t", "1,250.40"),
        ("", "|", "1250.40"),
        ("", ";", "1.250,40"),
        ("", ";", "1250.40"),
        ("sep=;\n", ";", "1250,4"),
        ("", " , ", '"1,250.40"'),
    ],
)
def test_separators(book, first, separator, amount):
    lines = (["month", "category", "amount", "description"], ["2024-01", "demand", amount, "Café"])
    assert read(book, first + "\n".join(map(separator.join, lines))) == CLEAN

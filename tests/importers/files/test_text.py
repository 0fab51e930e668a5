"""Text files in any encoding, with any separator."""

import pytest

from tests.support.books import write
from tests.support.importing import CLEAN, asked, read
from trueup import Book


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


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le"])
@pytest.mark.parametrize("end", ["\r\n", "", "\r\n\x1a"])
def test_files_that_were_joined(book, encoding, end):
    files = (f'\ufeff"month",category,amount\r\n2024-01,demand,{amount}{end}' for amount in (5, 7))
    assert [cells["amount"] for *_, cells in read(book, "".join(files).encode(encoding))] == ["5.00", "7.00"]


@pytest.mark.parametrize(
    ("content", "description"),
    [
        ("Café – ".encode() + b"5\xb0", "Café – 5°"),
        (b"\x81 " + "Café".encode(), "\ufffd Café"),
        ("CAFÉ’S café".encode("cp1252"), "CAFÉ’S café"),
    ],
)
def test_a_stray_byte_does_not_change_how_the_rest_is_read(book, content, description):
    ((*_, cells),) = read(book, b"month,category,amount,description\n2024-01,demand,5," + content + b"\n")
    assert cells["description"] == description


def test_toml_and_beancount_with_lone_carriage_returns(book):
    toml = book.path / "book.toml"
    toml.write_bytes(toml.read_bytes().replace(b"\n", b"\r"))
    entry = '2023-11-05 * "{}"\n  Expenses:804  5.00 USD\n  Liabilities:232\n'
    text = entry.format("First") + "; a comment\r" + entry.format("Second").replace("\n", "\r")
    assert "Second" in str(Book(book.path).post(write(book, "a.beancount", text.encode())))


def test_a_no_break_space_in_toml_is_named(book):
    toml = book.path / "book.toml"
    toml.write_bytes(toml.read_bytes().replace(b"first_month =", "first_month\u00a0=".encode()))
    assert "odd kind of space" in asked(Book(book.path).close, "2023-11")[0]


def test_scientific_notation_that_has_lost_no_cent(book):
    assert read(book, "month,category,amount,description\n2024-01,demand,1.25040E+03,Café") == CLEAN

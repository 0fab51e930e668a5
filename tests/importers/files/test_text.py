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

"""Every kind of file that is saved as a workbook gives the same table, or is named for what it is."""

import gzip
import shutil
import subprocess
from datetime import date
from pathlib import Path

import pytest

from importers.files.kinds import kind_of
from tests.support.books import write
from tests.support.formats import FORMATS, WORKBOOKS, Styled, as_xls, as_xlsx, zipped
from tests.support.importing import costs_in, read, refused, stored
from tests.support.programs import require
from tests.support.registers import register_book

SAVED_AS = Path(__file__).parents[2] / "data" / "saved-as"
HEAD = ["month", "category", "amount"]
MARCH = [("2026-03", "supply", "2900000.25"), ("2026-03", "demand", "1265000.00"), ("2026-03", "fuel", "31000.10")]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *((name, MARCH) for name in ("rows-out-of-order.xlsx", "strict.xlsx", "html.xls", "mhtml.xls", "xml.xls")),
        ("cr-in-number-format.xlsx", [("2026-03", "supply", "2900000.00"), ("2026-03", "supply", "-150000.00")]),
        ("joined.csv", [("2026-03", "supply", "1.00"), ("2026-03", "supply", "2.00")]),
    ],
)
def test_saved_files(book, name, expected):
    assert costs_in(book, (SAVED_AS / name).read_bytes(), name) == expected


def test_saved_files_with_a_cell_out_of_order_and_a_date_without_its_year(book):
    assert "without its year" in refused(book, (SAVED_AS / "date-without-year.xlsx").read_bytes(), "a.xlsx")
    figures = {"billed_therms": "6000000", "weather_adjustment_therms": "190000"}
    assert read(book, (SAVED_AS / "cells-out-of-order.xlsx").read_bytes(), "a.xlsx") == [("2026-03", "101", figures)]


@pytest.mark.parametrize("name", FORMATS)
def test_each_format_gives_the_same_rows(book, name):
    rows = [
        ["Gas costs"],
        [],
        [None, *HEAD, "description"],
        [None, date(2026, 3, 31), "supply", 2900000.25, "Café <b> & co"],
        [None, "Mar-26", "demand", "(1,250.40)", "Two\nlines"],
        [None, "Total", None, 2898749.85],
    ]
    assert [(month, *cells.values()) for month, _, cells in read(book, FORMATS[name](rows), name)] == [
        ("2026-03", "supply", "2900000.25", "Café <b> & co"),
        ("2026-03", "demand", "-1250.40", "Two\nlines"),
    ]


@pytest.mark.parametrize("name", FORMATS)
def test_a_register_in_each_format(tmp_path, name):
    bills = [[account, 503, date(2026, 1, 1), date(2026, 1, 30), 100.5] for account in (1, 2, 3)]
    content = FORMATS[name]([["account", "schedule", "start", "end", "therms"], *bills])
    ((month, schedule, cells),) = read(register_book(tmp_path), content, name)
    assert (month, schedule, cells["billed_therms"]) == ("2026-01", "503", "301.5")


@pytest.mark.parametrize("name", WORKBOOKS)
def test_hidden_rows_and_columns_are_read_and_hidden_sheets_are_not_and_all_are_named(book, name):
    rows = [HEAD, ["2026-03", "supply", 5], ["2026-03", "fuel", 7]]
    content = WORKBOOKS[name](rows, [2], [1], hidden_sheet=[HEAD, ["2026-03", "demand", 11]])
    notes = "\n".join(book.import_files(write(book, name, content)).notes)
    assert [cells["amount"] for *_, cells in stored(book)] == ["5.00", "7.00"]
    assert "sheet Sheet2 is hidden, and was passed over" in notes
    assert "hidden rows were read like the others: 3." in notes and "columns were read like the others: B." in notes


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "a.csv"])
def test_a_file_that_is_cut_short_is_refused(book, name):
    content = FORMATS[name]([HEAD, *(["2026-03", "supply", 1000 + n * n] for n in range(300))])
    assert name in refused(book, content[: len(content) * 2 // 3], name)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"%PDF-1.7\n", "is a PDF document"),
        (zipped({"mimetype": "", "content.xml": "<a/>"}), "is an OpenDocument file"),
        (zipped({"xl/workbook.bin": ""}), "binary workbook (.xlsb)"),
        (zipped({"march.csv": "month"}), "is a compressed archive. Unpack it"),
        (gzip.compress(b"month", mtime=0), "is a compressed archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + "EncryptedPackage".encode("utf-16-le"), "has a password"),
        # In place of the record that names the code page, the one that starts encryption.
        (as_xls([HEAD]).replace(b"\x42\0\2\0\xb0\4", b"\x2f\0\2\0\0\0"), "has a password"),
        (b"<?xml version='1.0'?><invoices/>", "is XML, but not an Excel XML spreadsheet"),
        (b"<!DOCTYPE html><html><body>Please sign in</body></html>", "web page with no table"),
        (b"<html><frameset><frame src='a_files/sheet001.htm'></frameset></html>", "sheets are other files"),
    ],
    ids=lambda given: given if isinstance(given, str) else "",
)
def test_what_is_not_read_is_named(book, content, said):
    assert said in refused(book, content, "a.xls")


@pytest.mark.parametrize("start", ["<All companies>", "Report: costs", "month,note\n2026-03,<table><td>", "PK,BM"])
def test_text_is_not_taken_for_another_kind(start):
    assert kind_of(f"{start}\nmonth,category,amount\n".encode()) == "text"


def test_what_libreoffice_saves(book, tmp_path):
    office = require(shutil.which("soffice"), "LibreOffice")
    rows = [
        [Styled("Gas costs", across=3)],
        HEAD,
        [Styled(date(2026, 3, 31), "mmm yyyy", down=2), "supply", Styled(2900000.25, "#,##0")],
        [None, "demand", Styled(150000, '0.00" Cr"')],
    ]
    source = write(book, "costs.xlsx", as_xlsx(rows))
    for ending in ("xls", "html", "xlsx"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [office, profile, "--headless", "--convert-to", ending, "--outdir", tmp_path / "saved", source]
        subprocess.run(command, check=True, capture_output=True, timeout=120)
        content = (tmp_path / "saved" / f"costs.{ending}").read_bytes()
        assert costs_in(book, content, "costs.xls") == [MARCH[0], ("2026-03", "demand", "-150000.00")]
    # The table of a small workbook's sectors is wiped, so that each names the first as its next.
    content = (tmp_path / "saved" / "costs.xls").read_bytes()
    start = 512 * (1 + int.from_bytes(content[60:64], "little"))
    assert "is damaged" in refused(book, content[:start] + bytes(512) + content[start + 512 :], "wiped.xls")

"""A file past a stated limit is refused without being loaded."""

import os
import subprocess
import zipfile

import pytest

from tests.support.command import COMMAND
from tests.support.formats import as_xlsx, as_xml, edited
from tests.support.importing import refused


def cap_memory():
    import resource

    resource.setrlimit(resource.RLIMIT_DATA, (250 * 2**20, 250 * 2**20))


@pytest.mark.skipif(os.name != "posix", reason="a memory cap needs POSIX")
def test_files_past_the_limits_are_refused_under_a_memory_cap(book):
    with (
        zipfile.ZipFile(book.path / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(300):
            part.write(b" " * 2**20)
    with (book.path / "large.csv").open("wb") as file:
        file.truncate(2**31)
    command = [*COMMAND, "import", "large.xlsx", "large.csv"]
    done = subprocess.run(command, cwd=book.path, capture_output=True, text=True, preexec_fn=cap_memory)
    assert done.returncode == 1 and "250 MB unpacked" in done.stderr and "100 MB a file" in done.stderr


XLSX, XML = as_xlsx([["month", 1]]), as_xml([["month", 1]]).decode()
DEEP = "<b>" * 300 + "</b>" * 300
FAR_RIGHT = "".join(f'<row><c r="XFD{n}"><v>1</v></c></row>' for n in range(2, 700))
PAST_A_LIMIT = {
    "xlsx rows": (
        lambda: edited(XLSX, "</sheetData>", "<row><c><v>1</v></c></row>" * 1_000_002 + "</sheetData>"),
        "1,000,000 rows",
    ),
    "xlsx cells": (lambda: edited(XLSX, "</sheetData>", FAR_RIGHT + "</sheetData>"), "10,000,000 cells"),
    "xlsx tags": (lambda: edited(XLSX, "<sheetData>", "<a/>" * 1_100_000 + "<sheetData>"), "1,000,000 XML tags"),
    "xlsx nesting": (lambda: edited(XLSX, "<sheetData>", DEEP + "<sheetData>"), "levels of nesting"),
    "xml nesting": (lambda: XML.replace("month", DEEP), "levels of nesting"),
    "xml cell": (lambda: XML.replace("month", "x" * 10_001), "10,000 characters"),
    "xml columns": (lambda: XML.replace('Index="2"', 'Index="999999999"'), "16,384 columns"),
    "html rows": (lambda: "<table>" + "<tr><td>1" * 1_000_002 + "</table>", "1,000,000 rows"),
    "html nesting": (lambda: "<table><tr><td>" * 300 + "</table>" * 300, "levels of nesting"),
    "html cell": (lambda: f"<table><tr><td>{'x' * 10_001}</table>", "10,000 characters"),
    "html columns": (lambda: "<table><tr><td colspan=999999>a<td>b</table>", "16,384 columns"),
}


@pytest.mark.parametrize("case", PAST_A_LIMIT)
def test_each_format_keeps_the_limits(book, case):
    make, limit = PAST_A_LIMIT[case]
    said = refused(book, make(), "a.xls")
    assert "past the limit" in said and limit in said


def test_no_entity_is_expanded_or_loaded(book):
    beside = book.path / "beside.txt"
    beside.write_text("private")
    for entity in ('"private"', f'SYSTEM "{beside.as_uri()}"'):
        declared = f"<!DOCTYPE a [<!ENTITY e {entity}>]>"
        for content in (
            XML.replace("<Workbook", f"{declared}<Workbook").replace("month", "&e;"),
            edited(XLSX, "<sst", f"{declared}<sst", "month", "&e;"),
        ):
            said = refused(book, content, "a.xls")
            assert "declares a document type" in said and "private" not in said

"""What kind of file some bytes are, whatever its name ends in, and the sheets that it holds."""

import io
import re
import zipfile
from collections.abc import Callable

from importers.files.cells import Cell, Findings, Sheet, unreadable
from importers.files.content import decode, encoding_of
from importers.files.grid import Workbook
from importers.files.text import read_text
from ledger.errors import Problem, Refused

_HEAD_BYTES = 2**16
_SAVE_AS = "Open it in Excel and save it as an Excel workbook (.xlsx)."
_EXPORT = "Export the figures as an Excel workbook or as CSV from the program that made it."
_UNPACK = "Unpack it, and give the files that it holds."
_NOT_READ = {
    "password": (
        "has a password.",
        "Open it in Excel, clear the password under File, Info, Protect Workbook, and save it. "
        "Or copy its table to a new workbook.",
    ),
    "xlsb": ("is an Excel binary workbook (.xlsb).", _SAVE_AS),
    "ods": ("is an OpenDocument file, such as .ods.", _SAVE_AS.replace("Excel and", "Excel or LibreOffice and")),
    "numbers": ("is an Apple Numbers file.", "Open it in Numbers and export it to Excel."),
    "pdf": ("is a PDF document.", _EXPORT),
    "document": ("is a document or a presentation, not a workbook.", _EXPORT),
    "picture": ("is a picture.", _EXPORT),
    "other xml": ("is XML, but not an Excel XML spreadsheet.", _EXPORT),
    "archive": ("is a compressed archive.", _UNPACK),
}
_FIRST_BYTES = {
    "zip": (b"PK\x03\x04", b"PK\x05\x06"),
    "xls": (b"\xd0\xcf\x11\xe0", b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00", b"\x09\x08"),
    "pdf": (b"%PDF-",),
    "document": (b"{\\rtf",),
    "picture": (b"\x89PNG", b"\xff\xd8\xff", b"GIF87a", b"GIF89a", b"II*\0"),
    "archive": (b"\x1f\x8b", b"7z\xbc\xaf", b"Rar!\x1a", b"\xfd7zXZ"),
}
_FIRST_TEXT = {
    kind: re.compile(pattern, re.IGNORECASE | re.DOTALL)
    for kind, pattern in {
        "mhtml": r"([\w-]+:[^\n]*\n([ \t][^\n]*\n)*){0,20}(mime-version: *1|content-type: *multipart/)",
        "xml": r"(?=<).{0,2000}?<(\w+:)?Workbook\s[^>]*office:spreadsheet|<\?xml.{0,2000}?<(\w+:)?Workbook[\s>]",
        "ods": r"<\?xml.{0,2000}?<office:document",
        "html": r"(?=<).*?<(html|table|body)[\s>]|[^\n]{0,200}?<(html|table)[\s>].*?<t[dh][\s>]",
        "other xml": r"<\?xml",
    }.items()
}
_IN_A_ZIP = {"xl/workbook.bin": "xlsb", "content.xml": "ods", "index/document.iwa": "numbers"}


def kind_of(content: bytes) -> str:
    """The start of a file is enough. What is nothing else is `text`."""
    for kind, starts in _FIRST_BYTES.items():
        if content.startswith(starts):
            return kind
    head = content[:_HEAD_BYTES]
    text = head.decode(encoding_of(head), "replace").lstrip("\ufeff \t\r\n")
    return next((kind for kind, start in _FIRST_TEXT.items() if start.match(text)), "text")


def read_sheets(name: str, content: bytes, is_heading: Callable[[Cell], bool], findings: Findings) -> list[Sheet]:
    kind = kind_of(content)
    if kind == "text":
        return [read_text(name, decode(name, content), is_heading)]
    workbook = Workbook(name, findings)
    try:
        _read(kind, content, workbook)
    except (Refused, MemoryError):
        raise
    except Exception:  # a damaged file makes a parser raise almost anything
        raise unreadable(name) from None
    return workbook.sheets


def _not_read(name: str, kind: str) -> Refused:
    return Refused(Problem.about(name, *_NOT_READ[kind]))


def _read(kind: str, content: bytes, workbook: Workbook) -> None:
    """Each reader is loaded only for its own kind, since lxml and xlrd take time to load."""
    name = workbook.file
    if kind == "zip":
        _read_zip(content, workbook)
    elif kind == "xls":
        _read_compound_file(content, workbook)
    elif kind == "xml":
        from importers.files.xml_spreadsheet import read_xml_spreadsheet

        read_xml_spreadsheet(decode(name, content), workbook)
    elif kind in ("html", "mhtml"):
        from importers.files.web_page import read_single_file_page, read_web_page

        (read_web_page if kind == "html" else read_single_file_page)(decode(name, content), workbook)
    else:
        raise _not_read(name, kind)


def _read_zip(content: bytes, workbook: Workbook) -> None:
    from importers.files.xlsx import main_part, read_xlsx
    from importers.files.xlsx_parts import Parts

    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = Parts(workbook.file, archive)
        for part, kind in _IN_A_ZIP.items():
            if part in parts:
                raise _not_read(workbook.file, kind)
        if main_part(parts).startswith(("word/", "ppt/")):
            raise _not_read(workbook.file, "document")
        if main_part(parts) not in parts and "[content_types].xml" not in parts:
            raise _not_read(workbook.file, "archive")
        read_xlsx(parts, workbook)


def _read_compound_file(content: bytes, workbook: Workbook) -> None:
    """The container of .xls also holds Word's old documents, and any .xlsx that has a password."""
    from importers.files.xls import HasPassword, read_xls

    try:
        read_xls(content, workbook)
    except HasPassword:
        raise _not_read(workbook.file, "password") from None
    except Refused:
        raise
    except Exception:
        for stream, kind in (("EncryptedPackage", "password"), ("WordDocument", "document")):
            if stream.encode("utf-16-le") in content:
                raise _not_read(workbook.file, kind) from None
        raise

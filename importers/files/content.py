"""A file's bytes, and its text in whatever encoding saved it."""

import codecs
import re
from pathlib import Path

from importers.files.limits import MOST_MEGABYTES, past_limit
from ledger.errors import Cells, Problem, Refused

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# What Windows-1252 text does not spell by chance: a Latin letter, a sign such as €, a word in another alphabet.
_SURELY_UTF_8 = re.compile(
    rb"[\xc2-\xc5][\x80-\xbf]|\xe2[\x80-\xaf][\x80-\xbf]|\xef\xbb\xbf"
    rb"|([\xc6-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}){2}|\xf0\x9f[\x80-\xbf]{2}"
)
_JOINT = re.compile("(?<![^\r\n])[\x1a\ufeff]+")  # the end of one file and the start of the next
STRAY_BYTES = "trueup-stray-bytes"  # for `errors` in decoding


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeDecodeError):
        raise error
    if error.encoding != "utf-8":
        return "\ufffd", error.end
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(STRAY_BYTES, _as_windows_1252)


def encoding_of(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    head = content[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if head.count(0) < len(head) * 0.6 and high_bytes.count(0) > len(high_bytes) * 0.8:
            return encoding
    try:
        content.decode()
    except UnicodeDecodeError as error:
        is_cut_short = error.reason == "unexpected end of data" and len(content) - error.start > 1
        if not is_cut_short and not _SURELY_UTF_8.search(content):
            return "cp1252"
    return "utf-8"


def decode(name: str, content: bytes) -> str:
    """A stray byte among UTF-8 is read as Windows-1252, which is where it usually comes from."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding, STRAY_BYTES if encoding.startswith("utf-8") else "strict").rstrip("\x1a")
    except UnicodeDecodeError:
        text = "\0"
    if "\0" in text:
        raise Refused(
            Problem.about(
                name,
                "is not text in UTF-8, UTF-16 or Windows-1252, or it is damaged.",
                "Save it again, as CSV UTF-8 or as an Excel workbook (.xlsx).",
            ).at(Cells(name))
        )
    return _JOINT.sub("", text) if "\ufeff" in text or "\x1a" in text else text


def decode_lines(name: str, content: bytes) -> str:
    """For TOML and beancount, whose parsers would let a comment run on past a lone carriage return."""
    return re.sub(r"\r(?!\n)", "\n", decode(name, content))


def content_of(path: Path, first: int | None = None) -> bytes:
    """A file's bytes, or only its `first` so many."""
    most = MOST_MEGABYTES * 2**20
    try:
        if first is None and path.stat().st_size > most:
            raise past_limit(str(path), f"{MOST_MEGABYTES} MB a file")
        with path.open("rb") as file:
            content = file.read(first or most + 1)
    except OSError as error:
        raise Refused(f"Could not read {path}: {error.strerror}.", remedy="Check the file's name and folder.") from None
    if len(content) > most:
        raise past_limit(str(path), f"{MOST_MEGABYTES} MB a file")
    return content


def name_of(path: Path) -> str:
    """A file's name as text that any database can store."""
    return path.name.encode("utf-8", "replace").decode()

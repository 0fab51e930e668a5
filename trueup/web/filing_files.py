"""Filings that are not recorded yet. An address holds each one's fields, and an action takes them as files."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from io import BytesIO
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from flask import request

from trueup.folder import read_toml_text
from trueup.forms.filing_form import as_fields, as_file
from trueup.web.bench import bench, keep_upload
from trueup.web.uploads import Uploads

Fields = dict[str, str]


def in_the_address() -> list[Fields]:
    return [dict(parse_qsl(each)) for each in request.values.getlist("filing")]


def from_the_upload(alone: bool = False) -> list[Fields]:
    key, uploads = keep_upload(alone), bench().uploads
    try:
        return [as_fields(path.name, read_toml_text(path)) for path in uploads.paths(key)]
    finally:
        uploads.delete(key)


def name_of(fields: Fields) -> str:
    return f"{fields.get('mechanism', '')} {fields.get('year_ended') or fields.get('balance_as_of', '')}"


def file_name(fields: Fields) -> str:
    return f"{name_of(fields).strip()}.toml"


def with_the_others(fields: Fields) -> list[str]:
    """For an address. A book of several mechanisms may need a filing for each, one form after another."""
    others = [each for each in in_the_address() if name_of(each) != name_of(fields)]
    return [urlencode(each) for each in (*others, fields)]


@contextmanager
def as_files(uploads: Uploads, filings: Sequence[Fields]) -> Iterator[list[Path]]:
    with ExitStack() as kept:
        paths = []
        for fields in filings:
            key = uploads.keep([(file_name(fields), BytesIO(as_file(fields).encode()))])
            kept.callback(uploads.delete, key)
            paths += uploads.paths(key)
        yield paths

"""A result, or a file, as a download."""

from collections.abc import Mapping
from io import BytesIO
from pathlib import Path, PurePath
from typing import NamedTuple

from flask import abort, request, send_file
from werkzeug import Response

from trueup.web.shown import Shown


class Format(NamedTuple):
    rendered_as: str
    words: str


# By the file's ending, which is also its name in an address.
DOWNLOADS = {
    "xlsx": Format("xlsx", "Excel"),
    "csv": Format("excel-csv", "CSV"),
    "json": Format("json", "JSON"),
    "txt": Format("table", "Text"),
}


def download(content: bytes | Path, name: str) -> Response:
    """Always as an attachment, so that no stored file is ever shown as one of our pages."""
    file, name = BytesIO(content) if isinstance(content, bytes) else content, PurePath(name).name
    return send_file(file, "application/octet-stream", as_attachment=True, download_name=name, conditional=False)


def as_download(result: Shown, name: str, formats: Mapping[str, Format] = DOWNLOADS) -> Response:
    """In the format that the address asks for."""
    ending = request.args.get("download", "")
    asked = formats.get(ending) or abort(404)
    return download(result.render(asked.rendered_as), f"{name}.{ending}")

"""A file that may take a while to make. A browser is shown the progress, and is then given the file."""

import hashlib
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from urllib.parse import quote, urlencode

from flask import redirect, render_template, request
from werkzeug import Response

from ledger.errors import Refused
from reports.progress import Progress
from trueup.web.bench import PATIENCE, bench, book, text
from trueup.web.downloads import download
from trueup.web.work import Work


@dataclass
class _Making(Work):
    kept: str = ""  # its key among the person's uploads, which are private and soon go


def when_made(
    title: str, name: str, make: Callable[[Progress], AbstractContextManager[Iterable[bytes]]]
) -> Response | str:
    """`make` runs outside the request, so it must not read it."""
    works, uploads = bench().works, bench().uploads
    if key := text("making"):
        work = works.get(key)
        return _so_far(work, name) if isinstance(work, _Making) else redirect(_here(), 303)

    # A second click finds the work of the first.
    key = hashlib.sha256(f"{request.full_path} {book().version()}".encode()).hexdigest()[:32]
    if isinstance(earlier := works.get(key), _Making) and earlier.finished.is_set():
        uploads.delete(earlier.kept)
        works.forget(key)
    new = _Making(title)

    def act(progress: Progress) -> None:
        with make(progress) as parts:
            new.kept = uploads.keep_parts([(name, parts)])

    work = works.start(key, new, act)
    assert isinstance(work, _Making)
    # A program that asks for the file waits for it.
    if not work.finished.wait(PATIENCE if "text/html" in request.accept_mimetypes.values() else None):
        return redirect(_here(making=key), 303)
    if work.refusal:
        raise work.refusal
    return _file(work, name)


def _so_far(work: _Making, name: str) -> Response | str:
    if not work.finished.is_set():
        return render_template("working.html", work=work)
    if work.refusal:
        raise work.refusal
    return _file(work, name) if text("ready") else render_template("ready.html", name=name)


def _file(work: _Making, name: str) -> Response:
    try:
        (path,) = bench().uploads.paths(work.kept)
    except Refused:  # it was kept for only so long, and is made again
        return redirect(_here(), 303)
    return download(path, name)


def _here(**added: str) -> str:
    given = {name: values for name, values in request.args.lists() if name not in ("making", "ready")}
    return f"{quote(request.path)}?{urlencode(given | added, doseq=True)}"

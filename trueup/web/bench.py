"""What a page works with: the book in its address, and the ways to do something or to wait for it."""

import secrets
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from flask import abort, current_app, g, make_response, redirect, render_template, request, url_for
from werkzeug import Response

from ledger.errors import Refused, Unusable
from ledger.people import Person
from reports.progress import Progress
from trueup.folder import Folder
from trueup.web.shelf import OpenBook, Shelf
from trueup.web.shown import Shown
from trueup.web.uploads import Uploads
from trueup.web.work import Work, Works

PATIENCE = 1.5  # seconds, after which a page shows progress


@dataclass
class Bench:
    """All that one running workbench holds."""

    shelf: Shelf
    quit: Callable[[], None] = lambda: None
    works: Works = field(default_factory=Works)
    uploads: Uploads = field(default_factory=Uploads)
    _of_people: dict[tuple[str, str], "Bench"] = field(default_factory=dict)

    def of(self, who: Person) -> "Bench":
        """In a team each person has their own, so no key can lead to another's work, typed form or upload."""
        if not who.is_signed_on:
            return self
        key = who.issuer, who.subject
        return self._of_people.get(key) or self._of_people.setdefault(key, Bench(self.shelf))

    def everyones(self) -> list["Bench"]:
        return [self, *self._of_people.values()]


def bench() -> Bench:
    found: Bench = current_app.extensions["trueup"]
    return found.of(person())


def person() -> Person:
    """Whom the guard let in."""
    found: Person = g.person
    return found


def books() -> dict[str, OpenBook]:
    return bench().shelf.books(person())


def book() -> OpenBook:
    found: OpenBook = g.book
    return found


def text(name: str) -> str | None:
    """What a form or an address gives for that name, unless it is empty."""
    return request.values.get(name, "").strip() or None


def previewed() -> Callable[[], Folder]:
    """For `do`: a folder that stores only if the book is still as the form's page showed it."""
    opened, state = book(), request.form.get("state", "")
    return lambda: opened.folder(previewed=state)


def keep_upload(alone: bool = False) -> str:
    files = [file for file in request.files.getlist("files") if file.filename]
    if alone and len(files) > 1:
        raise Refused("This takes one file at a time.", remedy="Choose one.")
    return bench().uploads.keep((file.filename or "", file.stream) for file in files)


def uploaded(page: str, *, back: str, alone: bool = False, **arguments: Any) -> Response:
    """Keep the form's files, and go to the page that previews them."""
    try:
        return redirect(url_for(page, key=keep_upload(alone), **arguments), 303)
    except Refused as refusal:
        return refuse(refusal, back=back)


def with_one_file(title: str, act: Callable[[Path], Shown], *, at: str) -> Response:
    """For a file that needs no preview. It is deleted as soon as it has been read."""
    uploads = bench().uploads
    try:
        key = keep_upload(alone=True)
    except Refused as refusal:
        return refuse(refusal, back=at)

    def act_and_delete(_: Progress) -> Shown:
        try:
            return act(uploads.paths(key)[0])
        finally:
            uploads.delete(key)

    return do(title, act_and_delete, then=at, back=at)


def do(title: str, act: Callable[[Progress], Shown | None], *, then: str, back: str) -> Response:
    """Carry out a form, once. `act` runs outside the request, so it must not read it.

    The page at `then` shows its result. The one at `back` shows its refusal, with all that was typed.
    """
    key = request.form.get("once", "")[:64] or secrets.token_urlsafe(16)
    work = Work(title, then, back, request.form.to_dict(flat=False))
    work = bench().works.start(key, work, act)
    return after(key, work) if work.finished.wait(PATIENCE) else redirect(url_for("home.working", key=key), 303)


def refuse(refusal: Refused, *, back: str) -> Response:
    """For a form that is refused before there is anything to do."""

    def act(_: Progress) -> None:
        raise refusal

    return do("", act, then=back, back=back)


def after(key: str, work: Work) -> Response:
    address, _, anchor = (work.back_at if work.refusal else work.done_at).partition("#")
    anchor = f"#{anchor}" if anchor and not work.refusal else ""
    return redirect(f"{address}{'&' if '?' in address else '?'}after={key}{anchor}", 303)


def awaited(title: str, act: Callable[[Progress], Shown]) -> Shown:
    """For a page that only reads. If that takes long, the page shows progress, and asks again until it is there."""
    key = f"{request.full_path} {book().state() if 'book' in g else ''}"
    works = (current_app.extensions["trueup"] if g.get("is_shared") else bench()).works
    work = works.start(key, Work(title), act)
    if not work.finished.wait(PATIENCE):
        g.is_shared = False
        abort(make_response(render_template("working.html", work=work)))
    works.forget(key)
    if work.refusal:
        raise work.refusal
    assert work.result is not None
    return work.result


def attempted(make: Callable[[], Shown]) -> tuple[Shown | None, Refused | None]:
    """For a page that shows a refusal in its result's place. A failed database is not the asker's to mend."""
    try:
        return make(), None
    except Unusable:
        raise
    except Refused as refusal:
        return None, refusal

"""The workbench from a shortcut, with no console. It opens the user's own folder of books."""

import os
import webbrowser
from pathlib import Path
from tempfile import NamedTemporaryFile

from markupsafe import escape

from ledger.errors import Refused

_COULD_NOT = '<!DOCTYPE html><meta charset="utf-8"><title>Trueup</title><h1>Trueup could not start</h1><p>{}'


def own_folder() -> Path:
    return Path(os.environ.get("TRUEUP_BOOK") or Path.home() / "Trueup")


def main() -> None:
    from trueup.web.server import LocalServer

    try:
        own_folder().mkdir(parents=True, exist_ok=True)
        server = LocalServer(own_folder())
    except (Refused, OSError) as error:
        # There is no console to say it on.
        with NamedTemporaryFile("w", suffix=".html", delete=False, encoding="utf-8") as page:
            page.write(_COULD_NOT.format(escape(error)))
        webbrowser.open(Path(page.name).as_uri())
        return
    webbrowser.open(server.door.address)
    server.run()

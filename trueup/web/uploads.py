"""Files from the browser. Each upload has a private folder, and soon goes: a register holds customers' rows."""

import re
import secrets
import shutil
import tempfile
import threading
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import IO

from ledger.errors import Refused

MOST_BYTES = 2 * 2**30  # of one request
MOST_FILES = 100
KEPT_SECONDS = 30 * 60
FOLDER_PREFIX = "trueup-upload-"
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def cleaned(name: str) -> str:
    """A name that is safe in any folder, on Windows too. It is recorded, so it stays as near as it can."""
    name = re.sub(r'[\x00-\x1f\x7f<>:"|?*]', "_", re.split(r"[/\\]", name)[-1]).strip(" .")
    stem, dot, ending = name.rpartition(".") if "." in name else (name, "", "")
    name = stem.encode(errors="replace")[:150].decode(errors="ignore") + dot + ending[:12]
    return f"_{name}" if _DEVICES.match(name) else name or "upload"


class Uploads:
    def __init__(self) -> None:
        self._held: dict[str, tuple[Path, list[Path]]] = {}
        # What a server that was killed left behind.
        for folder in Path(tempfile.gettempdir()).glob(f"{FOLDER_PREFIX}*"):
            with suppress(OSError):
                if time.time() - folder.stat().st_mtime > KEPT_SECONDS:
                    shutil.rmtree(folder)

    def keep(self, files: Iterable[tuple[str, IO[bytes]]]) -> str:
        """It gives the upload's key."""
        return self.keep_parts((name, iter(partial(content.read, 2**20), b"")) for name, content in files)

    def keep_parts(self, files: Iterable[tuple[str, Iterable[bytes]]]) -> str:
        key, folder = secrets.token_urlsafe(16), Path(tempfile.mkdtemp(prefix=FOLDER_PREFIX))
        paths: list[Path] = []
        self._held[key] = folder, paths
        try:
            for name, content in files:
                paths.append(_write(folder / cleaned(name), content))
            if not 0 < len(paths) <= MOST_FILES:
                raise Refused(
                    "No file was chosen." if not paths else "That is too many files.",
                    remedy=f"Choose from 1 to {MOST_FILES}.",
                )
        except BaseException:
            self.delete(key)
            raise
        timer = threading.Timer(KEPT_SECONDS, self.delete, [key])
        timer.daemon = True
        timer.start()
        return key

    def paths(self, key: str) -> list[Path]:
        if key not in self._held:
            raise Refused(
                "Those files are no longer here, since an upload is kept only until it is used.",
                remedy="The Log page shows whether they were stored. If they were not, choose them again.",
            )
        return list(self._held[key][1])

    def folders(self) -> list[Path]:
        return [folder for folder, _ in list(self._held.values())]

    def delete(self, key: str) -> None:
        if held := self._held.pop(key, None):
            shutil.rmtree(held[0], ignore_errors=True)

    def delete_all(self) -> None:
        for key in list(self._held):
            self.delete(key)


def _write(path: Path, content: Iterable[bytes]) -> Path:
    try:
        with path.open("xb") as file:
            file.writelines(content)
    except FileExistsError:
        raise Refused(f"Two of the files are named {path.name}.", remedy="Rename one.") from None
    except OSError as error:
        raise Refused(
            f"{path.name} could not be kept: {error.strerror}.", remedy="Free some space on the disk."
        ) from None
    return path

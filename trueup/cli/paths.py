"""File arguments. Windows' shells leave `~`, `%NAME%` and wildcards to the program, and only files should have them."""

import ntpath
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

ON_WINDOWS = os.name == "nt"
_EXCELS_LOCK = "~$"


def _spelled_out(name: str) -> str:
    if os.path.lexists(name):
        return name
    # A name that only begins with a tilde is not another user's home.
    if name == "~" or name.startswith(("~\\", "~/")):
        name = ntpath.expanduser(name)
    return ntpath.expandvars(name)


def _matches(path: Path) -> list[Path]:
    """The files that * and ? stand for. A pattern that matches none is kept, for its reader to refuse."""
    if not ON_WINDOWS or os.path.lexists(path):
        return [path]
    import glob  # every command loads this module, and few have a pattern

    # Brackets are common in the names of downloads, and are no wildcard on Windows.
    pattern = str(path).replace("[", "[[]")
    found = sorted(map(Path, glob.glob(pattern, recursive=True)))  # noqa: PTH207 (Path.glob takes no absolute pattern)
    return [file for file in found if not file.name.startswith(_EXCELS_LOCK)] or [path]


def all_matches(paths: Iterable[Path]) -> list[Path]:
    return [file for path in paths for file in _matches(path)]


class _APath(click.Path):
    def __init__(self) -> None:
        super().__init__(path_type=Path, readable=False)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        return Path(_spelled_out(os.fspath(value)) if ON_WINDOWS else value)


class _AFileToRead(_APath):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Path:
        found = _matches(super().convert(value, param, ctx))
        if len(found) > 1:
            self.fail(f"{value} matches {len(found)} files. Name one of them.", param, ctx)
        return found[0]


PATH = _APath()  # a folder, or a file to write, which a wildcard must never choose
FILE = _AFileToRead()

"""The parts of an .xlsx file, which is a zip archive, and the links between them."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from importers.files.grid import too_many
from importers.files.limits import MOST_CELLS, MOST_ROWS, MOST_UNPACKED_MEGABYTES, past_limit
from importers.files.xml_elements import Element, elements

_FILLED_CELL = re.compile(rb"</(?:\w+:)?(?:v|is|si)>")
_FILLED_ROW = re.compile(rb"</(?:\w+:)?c>\s*</(?:\w+:)?row>")


class Link(NamedTuple):
    kind: str  # such as worksheet or styles
    part: str


class Parts:
    def __init__(self, file: str, archive: zipfile.ZipFile) -> None:
        self._file, self._archive = file, archive
        if sum(part.file_size for part in archive.infolist()) > MOST_UNPACKED_MEGABYTES * 2**20:
            raise past_limit(file, f"{MOST_UNPACKED_MEGABYTES} MB unpacked")
        # Excel minds neither the case of a name nor the way that its slashes lean.
        self._parts = {part.filename.replace("\\", "/").lstrip("/").lower(): part for part in archive.infolist()}

    def __contains__(self, part: str) -> bool:
        return part in self._parts

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        with self._archive.open(self._parts[part]) as source:
            yield from elements(self._file, source, *names)

    def links(self, part: str = "") -> dict[str, Link]:
        """A part's links by their ids. With no part, the file's own."""
        folder, name = posixpath.split(part)
        listing, links = posixpath.join(folder, "_rels", f"{name}.rels"), {}
        if listing not in self:
            return {}
        for link in self.elements(listing, "Relationship"):
            target = unquote(link.get("Target", "")).replace("\\", "/").lower()
            path = posixpath.normpath(posixpath.join("/", folder, target)).lstrip("/")
            links[link.get("Id", "")] = Link(link.get("Type", "").rpartition("/")[2], path)
        return links

    def hold_to_limits(self, parts: list[str]) -> None:
        """A count of tags, which refuses in a moment what would take minutes to parse."""
        rows = cells = 0
        if sum(self._parts[part].file_size for part in parts) < MOST_ROWS * len("<row><c><v>1</v></c></row>"):
            return
        for part in parts:
            with self._archive.open(self._parts[part]) as source:
                tail = b""  # a tag may straddle two pieces
                while piece := source.read(2**20):
                    rows += len(_FILLED_ROW.findall(tail + piece)) - len(_FILLED_ROW.findall(tail))
                    cells += len(_FILLED_CELL.findall(tail + piece)) - len(_FILLED_CELL.findall(tail))
                    tail = piece[-100:]
                    if rows > MOST_ROWS + 1 or cells > MOST_CELLS:
                        raise too_many(self._file)

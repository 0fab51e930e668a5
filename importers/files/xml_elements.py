"""XML, an element at a time. Nothing that it names outside itself is loaded."""

from collections.abc import Iterator
from typing import IO

from lxml import etree

from importers.files.cells import unreadable
from importers.files.limits import MOST_LEVELS, past_limit
from ledger.errors import Refused

Element = etree._Element
_PIECE = 2**16
_MOST_TAGS_HELD = 1_000_000


def name_of_tag(element: Element) -> str:
    """Without its namespace, which is all that tells Strict Open XML from the usual kind."""
    return element.tag.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {str(name).rpartition("}")[2]: str(value) for name, value in element.items()}


def is_true(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def too_deep(file: str) -> Refused:
    return past_limit(file, f"{MOST_LEVELS} levels of nesting")


def elements(file: str, source: IO[bytes], *names: str, encoding: str | None = None) -> Iterator[Element]:
    """Each element of those names, once it is whole. It is then thrown away, so memory does not grow with the file."""
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{name}" for name in names],
        encoding=encoding,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    held, is_first = 0, True
    try:
        while piece := source.read(_PIECE):
            held += piece.count(b"<")
            if held > _MOST_TAGS_HELD:
                raise past_limit(file, f"{_MOST_TAGS_HELD:,} XML tags in or between rows")
            parser.feed(piece)
            for _, element in parser.read_events():
                assert isinstance(element, Element)
                # An entity that is left unexpanded would drop out of its cell unseen.
                if is_first and element.getroottree().docinfo.doctype:  # type: ignore[attr-defined]
                    raise unreadable(file, "was not saved by a spreadsheet: it declares a document type.")
                held, is_first = 0, False
                yield element
                element.clear()
                if (parent := element.getparent()) is not None:
                    while element.getprevious() is not None:
                        del parent[0]
        parser.close()
    except etree.XMLSyntaxError as error:
        if "depth" in str(error):
            raise too_deep(file) from None
        raise unreadable(file, f"is damaged or cut short: its XML breaks off at line {error.lineno}.") from None

"""Set or take out one key of book.toml's text, by its path. Each gives the new text, and stores nothing."""

import tomllib
from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import Any

import tomlkit
from tomlkit.items import InlineTable


def with_key(text: str, path: Sequence[str], value: str) -> str:
    """`value` is TOML. Tables that are not there yet are added."""
    inline, headed = (_with_key(text, path, value, is_inline) for is_inline in (True, False))
    # Under a dotted key, tomlkit gives a new table the wrong heading.
    return headed if _values(headed) == _values(inline) else inline


def _values(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text, parse_float=str)
    except tomllib.TOMLDecodeError:
        return None


def _with_key(text: str, path: Sequence[str], value: str, is_inline: bool) -> str:
    *above, name = path
    document = tomlkit.parse(text)
    holder: Any = document
    for part in above:
        if part not in holder:
            holder[part] = tomlkit.inline_table() if is_inline or isinstance(holder, InlineTable) else tomlkit.table()
        holder = holder[part]
    holder[name] = tomlkit.value(value)
    return tomlkit.dumps(document)


def without_key(text: str, path: Sequence[str]) -> str:
    """The path may end in an item of a list. A table or a list that it leaves empty goes too."""
    *above, name = path
    document = tomlkit.parse(text)
    holder: Any = document
    for part in above:
        holder = holder[part]
    if above and len(holder) == 1:
        return without_key(text, above)
    if isinstance(holder, list):
        del holder[[str(each) for each in holder].index(name)]
    else:
        del holder[name]
    return with_comments_of(text, tomlkit.dumps(document))


def with_comments_of(old: str, new: str) -> str:
    """tomlkit takes a table's comments out with it, even those at its end, which are about what follows."""
    was, now, lines = old.split("\n"), new.split("\n"), []
    for _, start, end, first, last in SequenceMatcher(None, was, now, autojunk=False).get_opcodes():
        kept = now[first:last]
        lines += [line for line in was[start:end] if line.lstrip().startswith("#") and line not in kept] + kept
    mended = "\n".join(lines)
    # A line that begins with # may have been part of a long text.
    return mended if _values(mended) == _values(new) else new

"""A table of book.toml or of a filing's file, declared as a class whose lower-case annotations are its keys."""

from collections.abc import Iterator
from copy import copy
from inspect import get_annotations
from typing import Any, ClassVar, Self, dataclass_transform

from accounts.settings.dated import Setting


@dataclass_transform(kw_only_default=True)
class Section:
    """A key holds a section, a dict, a list, or `Annotated[its type, its reader]`. One with no default is required."""

    KEYS: ClassVar[dict[str, Any]] = {}  # each with its annotation
    # Where the file's key cannot be a name in Python.
    WRITTEN_AS: ClassVar[dict[str, str]] = {}

    def __init_subclass__(cls) -> None:
        own = get_annotations(cls).items()
        cls.KEYS = cls.KEYS | {key: holds for key, holds in own if key.islower() and not key.startswith("_")}

    def __init__(self, **given: Any) -> None:
        self._keys_given = set(given)
        for key in self.KEYS:
            setattr(self, key, given[key] if key in given else _own_default(getattr(type(self), key)))

    @classmethod
    def requires(cls, key: str) -> bool:
        return not hasattr(cls, key)

    @property
    def keys_given(self) -> set[str]:
        return self._keys_given

    def check(self) -> None:
        """Raises `NotAllowed` where keys that are each allowed do not go together."""

    def items(self) -> Iterator[tuple[str, Any]]:
        return ((key, getattr(self, key)) for key in self.KEYS)

    def changed(self, **values: Any) -> Self:
        """A copy that shares all its other values."""
        other = copy(self)
        vars(other).update(values, _keys_given=self._keys_given | values.keys())
        return other

    def as_table(self) -> dict[str, Any]:
        """Plain tables and lists, without the keys that are at their defaults."""
        cls = type(self)
        return {key: _plain(value) for key, value in self.items() if cls.requires(key) or value != getattr(cls, key)}

    def settings(self, key: str = "", cite: str = "") -> Iterator[tuple[str, str, Setting[Any]]]:
        """Every setting at or under this section, with its key and the nearest citation."""
        cite = getattr(self, "cite", "") or cite
        for name, value in self.items():
            path = f"{key}.{name}".lstrip(".")
            if isinstance(value, Setting):
                yield path, cite, value
            elif isinstance(value, Section):
                yield from value.settings(path, cite)
            elif isinstance(value, dict):
                for part, section in value.items():
                    if isinstance(section, Section):
                        yield from section.settings(f"{path}.{part}", cite)
                    elif isinstance(section, Setting):
                        yield f"{path}.{part}", cite, section


def _own_default(default: Any) -> Any:
    """These defaults are empty, and are not shared: even an empty setting is told its own key."""
    return type(default)() if isinstance(default, Setting | Section | dict | list) else default


def _plain(value: Any) -> Any:
    if isinstance(value, Section):
        return value.as_table()
    if isinstance(value, dict):
        return {key: _plain(each) for key, each in value.items()}
    return [_plain(each) for each in value] if isinstance(value, list) else value

"""The values of book.toml that have no dates, such as a name, a citation or an opening balance."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from accounts.close.cautions import opened_in_mid_quarter, opened_on_simple_interest
from accounts.settings.plain import BLANK
from accounts.settings.toml_tables import parse_toml
from accounts.tariff.book_toml import Tariff
from trueup.forms.typed_values import as_codes, as_text_of, as_value

# These have forms of their own, or are a structure that no one value corrects.
_ELSEWHERE = ("import", "presentation", "gl", "review")
_STRUCTURE = ("kind", "inputs")
_SMALL_TABLES = ("opening", "storage", "year_so_far")


class PlainValue(NamedTuple):
    path: tuple[str, ...]
    value: Any  # none, where it is yet to be given

    @property
    def key(self) -> str:
        return ".".join(self.path)

    @property
    def table(self) -> str:
        """The one that it is shown with: an opening balance goes with its group."""
        end = next((at for at, part in enumerate(self.path) if part in _SMALL_TABLES), -1)
        return ".".join(self.path[:end])

    def written(self, typed: str) -> str:
        """What was typed in its place, as TOML."""
        if isinstance(self.value, str) or self.path[-1] == "other_schedule":
            return as_text_of(self.key, typed)
        if self.path[-1] in ("schedules", "subject_to"):
            return as_codes(typed)
        return as_value(self.key, typed.lower() if isinstance(self.value, bool) else typed)


def plain_values(tariff: Tariff) -> dict[str, PlainValue]:
    dated = {key for key, _, _ in tariff.settings()}

    def under(table: dict[str, Any], above: tuple[str, ...]) -> Iterator[PlainValue]:
        for name, value in table.items():
            found = PlainValue((*above, name), tuple(value) if isinstance(value, list) else value)
            is_structure = len(above) == 2 and name in _STRUCTURE
            if found.key in dated or found.key in _ELSEWHERE or is_structure or value == BLANK:
                continue
            if isinstance(value, dict):
                yield from under(value, found.path)
            elif not (isinstance(value, list) and any(isinstance(each, dict) for each in value)):
                yield found

    given = {each.key: each for each in under(parse_toml("book.toml", tariff.text), ())}
    return given | {each.key: each for each in _interest_in_openings(tariff)}


def _interest_in_openings(tariff: Tariff) -> Iterator[PlainValue]:
    """Where the first close would warn that book.toml does not give it."""
    for mechanism in () if tariff.blanks else tariff.mechanisms.values():
        for account, stage in (
            *opened_in_mid_quarter(tariff, mechanism),
            *opened_on_simple_interest(tariff, mechanism),
        ):
            own = (account.name,) if account.is_liability else ("groups", account.name)
            yield PlainValue(("mechanisms", mechanism.name, *own, "opening", "uncompounded", stage), None)

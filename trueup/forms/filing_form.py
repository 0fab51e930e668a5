"""A filing's file as the fields of a form, and back."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple, get_args, get_origin

from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.plain import BLANK
from accounts.settings.section import Section
from accounts.settings.toml_tables import parse_toml
from trueup.forms.typed_values import as_text, as_value

_TEXTS = ("mechanism", "year_ended", "balance_as_of", "effective", "docket", "name", "non_commodity_on")
_ROWS = 4  # of a list, beyond those that are filled
# The book has these as a rule, so they are asked for only where it does not.
_RARE = ("residual", "year_balance", "carried_in", "lost_margin", "replace_rate", "earnings_already_booked")


class Part(NamedTuple):
    """One table of the file."""

    path: str
    keys: list[str]  # each in full, with dots
    is_rare: bool = False


def _table_in(annotation: Any) -> type[Section] | None:
    inner = (annotation, *get_args(annotation))
    return next((each for each in inner if isinstance(each, type) and issubclass(each, Section)), None)


def form_of(mechanism: Mechanism, fields: Mapping[str, str]) -> list[Part]:
    """Whatever `fields` holds gets a place, even if this book would not ask for it."""
    found = [part for part in _parts(mechanism, mechanism.FILING, "", fields) if part.keys]
    placed = {"mechanism", *(key for part in found for key in part.keys)}
    others = [key for key, value in fields.items() if value and key not in placed]
    return [*found, Part("other", others)] if others else found


def _parts(mechanism: Mechanism, model: type[Section], path: str, fields: Mapping[str, str]) -> Iterator[Part]:
    own, rare, under = Part(path, []), Part(path, [], is_rare=True), list[Part]()
    for name, holds in model.KEYS.items():
        key, table = f"{path}.{name}".lstrip("."), _table_in(holds)
        if name in ("mechanism", "year_so_far", *mechanism.unused_in_filing()):
            continue
        if name == "figures":
            declared = mechanism.inputs_by("filing").items()
            under.append(Part(key, [f"{key}.{n}" for n, each in declared if not each.each_group], is_rare=bool(path)))
            under.append(Part(key, [f"{key}.{n}" for n, each in declared if each.each_group and path]))
        elif table is None:
            (rare if name in _RARE else own).keys.append(key)
        elif name == "groups":
            under += [
                part for each in mechanism.all_groups for part in _parts(mechanism, table, f"{key}.{each}", fields)
            ]
        elif get_origin(holds) is list:
            filled = {each.split(".")[-2] for each, value in fields.items() if value and each.startswith(f"{key}.")}
            rows = range(1, max(map(int, filter(str.isdecimal, filled)), default=0) + _ROWS)
            under += [Part(f"{key}.{row}", [f"{key}.{row}.{each}" for each in table.KEYS], True) for row in rows[:200]]
        else:
            parts = list(_parts(mechanism, table, key, fields))
            if name == "earnings_refund":
                parts[0].keys.insert(0, key)  # the table alone refunds all that is owed
            under += [
                part._replace(is_rare=part.is_rare or name in ("ordered", "estimate", "earnings_refund"))
                for part in parts
            ]
    yield from (own, *under, rare)


def as_file(fields: Mapping[str, str]) -> str:
    """Empty fields are left out."""
    tree: dict[str, Any] = {}
    for key, typed in fields.items():
        *tables, name = key.split(".")
        if typed.strip() and typed != "false":
            table: Any = tree
            for each in tables:
                table = table.setdefault(each, {}) if isinstance(table, dict) else {}
            if key == "earnings_refund":
                tree.setdefault(key, {})
            elif isinstance(table, dict):
                is_text = name in _TEXTS and "figures" not in tables
                table[name] = as_text(typed.strip()) if is_text else as_value(key, typed)
    plain = [f"{_key(key)} = {value}\n" for key, value in tree.items() if isinstance(value, str)]
    return "".join(
        [*plain, *(f"{_key(key)} = {_inline(value)}\n" for key, value in tree.items() if isinstance(value, dict))]
    )


def _key(name: str) -> str:
    return name if name.isascii() and name.isidentifier() else as_text(name)


def _inline(value: Any, is_a_list: bool = False) -> str:
    if isinstance(value, str):
        return value
    if is_a_list:
        return f"[{', '.join(map(_inline, value.values()))}]"
    return "{ " + ", ".join(f"{_key(key)} = {_inline(each, key == 'contracts')}" for key, each in value.items()) + " }"


def as_fields(name: str, text: str) -> dict[str, str]:
    raw = parse_toml(name, text)
    return dict(_flat(raw, "")) | ({"earnings_refund": "true"} if "earnings_refund" in raw else {})


def _flat(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, list) and any(isinstance(each, dict) for each in value):
        value = {str(row): each for row, each in enumerate(value, 1)}
    if isinstance(value, dict) and not key.endswith("ordered.rate"):
        for name, each in value.items():
            yield from _flat(each, f"{key}.{name}".lstrip("."))
    elif value != BLANK:
        yield key, _typed(value)


def _typed(value: Any) -> str:
    if isinstance(value, dict):
        return _inline({name: _typed(each) for name, each in value.items()})
    if isinstance(value, list):
        return " ".join(map(_typed, value))
    return f"{value:f}" if isinstance(value, Decimal) else str(value).lower() if isinstance(value, bool) else str(value)

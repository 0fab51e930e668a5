"""Changes to book.toml's text, which keep its comments and its layout. Each gives the new text, and stores nothing."""

from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT

from accounts.settings.plain import BLANK
from ledger.errors import Answer, Problem, Refused
from trueup.forms.tariff_keys import with_comments_of
from trueup.forms.typed_values import as_text

_DATED = {"from", "until", "value", "formula"}


def _parsed(text: str) -> tomlkit.TOMLDocument:
    try:
        return tomlkit.parse(text)
    except TOMLKitError as error:
        raise Refused(f"book.toml cannot be read: {error}.", remedy="Mend its text first.") from None


def _holder(table: Any, key: str) -> tuple[Any, str]:
    """The table that has a dotted key, and its last part. A name may hold a dot, as an account's does."""
    if key in table:
        return table, key
    for name in sorted((name for name in table if key.startswith(f"{name}.")), key=len, reverse=True):
        rest, held = key.removeprefix(f"{name}."), table[name]
        # In a list of dated values, a key is that of the first which is blank.
        for inner in held if isinstance(held, list) else [held]:
            if isinstance(inner, Mapping) and (inner is held or inner.get(rest) == BLANK):
                return _holder(inner, rest)
    if "." in key:
        raise Refused(f"book.toml has no {key}.", remedy="Add it in the tariff's text.")
    return table, key


def _is_dated(value: Any) -> bool:
    return isinstance(value, Mapping) and bool(_DATED & value.keys())


def with_blank_filled(text: str, key: str, value: str) -> str:
    """`value` is TOML, here and below."""
    document = _parsed(text)
    table, name = _holder(document, key)
    table[name] = tomlkit.value(value)
    return tomlkit.dumps(document)


def with_correction(text: str, key: str, start: date | None, value: str, cite: str) -> str:
    """In place of the value that begins on that day, or that has no date."""
    document = _parsed(text)
    table, name = _holder(document, key)
    items = _dated_items(table.get(name))
    if not items:
        table[name] = tomlkit.value(f"[{{ value = {value}, cite = {as_text(cite)} }}]" if cite else value)
    for item in (item for item in items if _begins_on(item, start)):
        item["formula" if "formula" in item else "value"] = tomlkit.value(value)
        if cite:
            item["cite"] = cite
    return tomlkit.dumps(document)


def with_dates(text: str, key: str, start: date | None, new_start: date | None, until: date | None) -> str:
    """For the value that now begins on `start`."""
    document = _parsed(text)
    table, name = _holder(document, key)
    if not _dated_items(table[name]):
        table[name] = tomlkit.value(f"[{{ value = {_as_written(table[name])} }}]")
    item = next(item for item in _dated_items(table[name]) if _begins_on(item, start))
    for part, day in (("from", new_start), ("until", until)):
        if day:
            item[part] = day
        elif part in item:
            del item[part]
    return tomlkit.dumps(document)


def without_value(text: str, key: str, start: date | None) -> str:
    """Take out the one that begins on that day, of several."""
    document = _parsed(text)
    table, name = _holder(document, key)
    items = _dated_items(table[name])
    if len(items) < 2:
        raise Refused(Problem.about(key, "has no other value.", "Correct this one, or give it a last day."))
    del table[name][[_begins_on(item, start) for item in items].index(True)]
    return with_comments_of(text, tomlkit.dumps(document))


def _dated_items(held: Any) -> list[Any]:
    return [item for item in (held if isinstance(held, list) else [held]) if _is_dated(item)]


def _begins_on(item: Any, start: date | None) -> bool:
    return str(item.get("from", "")) == str(start or "")


def with_later_value(text: str, key: str, start: date, value: str, cite: str) -> str:
    """The earlier values stay, for the months that they governed."""
    document = _parsed(text)
    table, name = _holder(document, key)
    held = table.get(name)
    last = held[-1] if isinstance(held, list) and held else held
    is_a_step = _is_dated(last) and "formula" in last
    parts = [f"from = {start}", f"{'formula' if is_a_step else 'value'} = {value}"]
    parts += [f"unit = {as_text(last['unit'])}"] if is_a_step and "unit" in last else []
    parts += [f"cite = {as_text(cite)}"] if cite else []
    new = f"{{ {', '.join(parts)} }}"
    if isinstance(held, AoT):
        held.append(tomlkit.item(tomlkit.parse("\n".join(parts) + "\n\n")))
    elif isinstance(held, list) and _is_dated(last):
        held.append(tomlkit.value(new))
    else:
        was = "" if held is None else _as_written(held)
        earlier = [was if _is_dated(held) else f"{{ value = {was} }}"] if was else []
        table[name] = tomlkit.value(f"[{', '.join([*earlier, new])}]")
    return tomlkit.dumps(document)


def _as_written(value: Any) -> str:
    if isinstance(value, Mapping):
        return (
            "{ "
            + ", ".join(f"{tomlkit.key(name).as_string()} = {_as_written(each)}" for name, each in value.items())
            + " }"
        )
    return str(tomlkit.item(value).as_string())


def with_answers(text: str, answers: Iterable[Answer]) -> str:
    """Each answer holds all of its key, so two on one key are joined."""
    values: dict[tuple[str, ...], Any] = {}
    for each in answers:
        values[each.key] = _joined(values.get(each.key), each.value)
    document = _parsed(text)
    for (*tables, name), value in values.items():
        table = document.setdefault("import", tomlkit.table())
        for part in tables:
            table = table.setdefault(part, tomlkit.table())
        if isinstance(value, Mapping) and name in table:
            table[name].update(
                {key: tomlkit.value(_as_written(each)) for key, each in value.items() if table[name].get(key) != each}
            )
            for gone in table[name].keys() - value.keys():
                del table[name][gone]
        else:
            table[name] = tomlkit.value(_as_written(value))
    return tomlkit.dumps(document)


def _joined(earlier: Any, value: Any) -> Any:
    if isinstance(earlier, Mapping) and isinstance(value, Mapping):
        return {key: _joined(earlier.get(key), value.get(key, earlier.get(key))) for key in {**earlier, **value}}
    return list(dict.fromkeys([*earlier, *value])) if isinstance(earlier, list) and isinstance(value, list) else value


def with_interest(text: str, name: str, found: str, *, rates_too: bool) -> str:
    """`found` is one [interest] table, as a recheck offers it."""
    document, (offered,) = _parsed(text), _parsed(found)["interest"].values()
    terms = _holder(document, f"interest.{name}")[0][name]
    terms.pop("factor_places", None)
    for key, value in offered.items():
        if rates_too or key != "annual_percent":
            terms[key] = tomlkit.value(value.as_string())
    return tomlkit.dumps(document)

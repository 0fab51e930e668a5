"""`[review]`, written from a form."""

import tomlkit

from trueup.forms.typed_values import as_value


def with_review(text: str, *, wanted: bool, explain_over: str, signed_on: bool) -> str:
    document = tomlkit.parse(text)
    if not wanted:
        document.pop("review", None)
        return tomlkit.dumps(document)
    table = document.setdefault("review", tomlkit.table())
    given = {
        "explain_over": as_value("review.explain_over", explain_over) if explain_over else None,
        "signed_on": "true" if signed_on else None,
    }
    for key, value in given.items():
        if value is None:
            table.pop(key, None)
        else:
            table[key] = tomlkit.value(value)
    return tomlkit.dumps(document)

"""What someone types in a form, as a value of TOML. Numbers keep their digits, and are never floats."""

import json
import re

from accounts.formulas.declared import Formula
from accounts.settings.toml_tables import parse_toml
from ledger.errors import Refused

_NUMBER = re.compile(
    r"(?P<sign>[-+(]?)\$?(?P<digits>[1-9]\d{0,2}(,\d{3})+|\d*)(?P<places>\.\d+)?(?P<end>\)?)%?", re.ASCII
)


def as_text(typed: str) -> str:
    # JSON leaves one control character as it is, which TOML does not allow.
    return json.dumps(typed.encode(errors="replace").decode(), ensure_ascii=False).replace("\x7f", "\\u007f")


def _as_number(typed: str) -> str | None:
    """With separators, $, % an accountant's parentheses, or a ledger's minus after it."""
    typed = typed.replace("\N{MINUS SIGN}", "-")
    found = _NUMBER.fullmatch(f"-{typed[:-1]}" if typed.endswith("-") else typed)
    if not found or not (found["digits"] or found["places"]) or (found["sign"] == "(") != bool(found["end"]):
        return None
    whole = found["digits"].replace(",", "").lstrip("0") or "0"
    return ("-" if found["sign"] in ("-", "(") else "") + whole + (found["places"] or "")


def as_value(typed: str) -> str:
    """A number, several numbers as pasted from a sheet, a date, true or false, TOML in brackets, or else text."""
    typed = typed.strip()
    if number := _as_number(typed):
        return number
    if typed in ("true", "false") or re.fullmatch(r"\d{4}-\d\d-\d\d", typed, re.ASCII) or typed.startswith(("[", "{")):
        if len(parse_toml("What was typed", f"value = {typed}")) > 1:
            raise Refused(f"{typed} is more than one value.", remedy="Give one.")
        return typed
    numbers = [_as_number(part) for part in re.split(r",\s+|[\s;]+", typed)]
    return f"[{', '.join(map(str, numbers))}]" if len(numbers) > 1 and all(numbers) else as_text(typed)


def as_value_of(key: str, typed: str) -> str:
    """Its refusal names the key, and says nothing of TOML."""
    try:
        return as_value(typed)
    except Refused:
        is_a_list = typed.lstrip().startswith(("[", "{"))
        remedy = "Check its brackets and commas." if is_a_list else "Give a date that is in the calendar."
        raise Refused(f'"{typed.strip()}" cannot be read.', remedy=remedy, place=key) from None


def as_codes(typed: str) -> str:
    return f"[{', '.join(as_text(code) for code in re.split(r'[,; ]+', typed.strip()) if code)}]"


def as_its_values_are(key: str, typed: str, like: object = None) -> str:
    if key.endswith("schedules"):
        return as_codes(typed)
    is_text = isinstance(like, Formula) or (isinstance(like, str) and not key.endswith("annual_percent"))
    return (
        as_text(typed.strip()) if is_text or key.endswith(("first_month", "cite", "name")) else as_value_of(key, typed)
    )

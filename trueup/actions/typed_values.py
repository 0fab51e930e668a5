"""What someone types in a form, as a value of TOML. Numbers keep their digits, and are never floats."""

import json
import re

from accounts.settings.toml_tables import parse_toml
from ledger.errors import Refused

_NUMBER = re.compile(
    r"(?P<sign>[-+(]?)\$?(?P<digits>[1-9]\d{0,2}(,\d{3})+|\d*)(?P<places>\.\d+)?(?P<end>\)?)%?", re.ASCII
)


def as_text(typed: str) -> str:
    # JSON leaves one control character as it is, which TOML does not allow.
    return json.dumps(typed.encode(errors="replace").decode(), ensure_ascii=False).replace("\x7f", "\\u007f")


def _as_number(typed: str) -> str | None:
    """With separators, $, % or an accountant's parentheses."""
    found = _NUMBER.fullmatch(typed)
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


def as_codes(typed: str) -> str:
    return f"[{', '.join(as_text(code) for code in re.split(r'[,; ]+', typed.strip()) if code)}]"

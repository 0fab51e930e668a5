"""What someone types in a form, as a value of TOML."""

import json
import re
from contextlib import suppress

from accounts.formulas.declared import Formula
from accounts.settings.toml_tables import parse_toml
from ledger.errors import NotAllowed, Refused
from trueup.forms.pasted_months import under_their_months
from trueup.forms.typed_months import days_of_the_year, month_of_a_year, months_by_number
from trueup.forms.typed_numbers import numbers_in

_DATE = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_MONTH_KEYS = ("year_ends", "fiscal_year_ends", "rates_change", "months")
_OF_A_YEAR = ("first_month", "last_deferral_month")


def as_text(typed: str) -> str:
    # JSON leaves one control character as it is, which TOML does not allow.
    return json.dumps(typed.encode(errors="replace").decode(), ensure_ascii=False).replace("\x7f", "\\u007f")


def as_value(key: str, typed: str) -> str:
    """A number, several numbers as pasted from a sheet, a date, true or false, TOML in brackets, or else text."""
    typed, name = typed.strip(), key.rpartition(".")[2]
    try:
        if typed in ("true", "false") or _DATE.fullmatch(typed) or typed.startswith(("[", "{")):
            return _as_it_stands(typed)
        if name == "filing_due":
            days = list(map(as_text, days_of_the_year(typed)))
            return f"[{', '.join(days)}]" if days[1:] else days[0]
        if name in _MONTH_KEYS:
            numbers = numbers_in(months_by_number(typed), are_months=True)
        else:
            numbers = under_their_months(typed) or numbers_in(typed)
    except NotAllowed as error:
        raise Refused(error.cause, remedy=error.remedy, place=key) from None
    return f"[{', '.join(numbers)}]" if numbers[1:] else numbers[0] if numbers else as_text(typed)


def _as_it_stands(typed: str) -> str:
    """Its refusal says nothing of TOML."""
    with suppress(Refused):
        if len(parse_toml("What was typed", f"value = {typed}")) == 1:
            return typed
    remedy = "Give a date that is in the calendar." if _DATE.fullmatch(typed) else "Check its brackets and commas."
    raise NotAllowed(f'"{typed}" cannot be read.', remedy)


def as_text_of(key: str, typed: str) -> str:
    return as_text(month_of_a_year(typed) if key.rpartition(".")[2] in _OF_A_YEAR else typed)


def as_codes(typed: str) -> str:
    return f"[{', '.join(as_text(code) for code in re.split(r'[,; ]+', typed.strip()) if code)}]"


def as_its_values_are(key: str, typed: str, like: object = None) -> str:
    if key.endswith("schedules"):
        return as_codes(typed)
    is_text = isinstance(like, Formula) or (isinstance(like, str) and not key.endswith("annual_percent"))
    return (
        as_text_of(key, typed.strip())
        if is_text or key.endswith((*_OF_A_YEAR, "cite", "name"))
        else as_value(key, typed)
    )

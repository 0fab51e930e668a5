"""A year's values, pasted from a sheet with their months' names above them or beside them."""

import re

from ledger.errors import NotAllowed
from ledger.months import NAMES
from trueup.forms.typed_numbers import numbers_in

_SHORT = [name[:3].lower() for name in NAMES]
_NAME = re.compile(rf"\b({'|'.join([*NAMES, 'sept', *_SHORT])})\b\.?(?:-\d{{2,4}}\b)?", re.IGNORECASE | re.ASCII)
_FEWEST = 6  # names, below which it may be any text


def under_their_months(typed: str) -> list[str]:
    """January's first, wherever the sheet's year begins. There are none unless it names its months."""
    before, *rest = _NAME.split(typed)
    months, after = [name[:3].lower() for name in rest[::2]], [each.strip().strip(",;:") for each in rest[1::2]]
    if len(months) < _FEWEST:
        return []
    values: list[str] = []
    if sorted(months) == sorted(_SHORT) and not re.search(r"\d", before) and not re.search("[A-Za-z]", "".join(after)):
        found = [numbers_in(each) for each in after]
        if not any(after[:-1]):
            values = found[-1]
        elif all(len(each) == 1 for each in found):
            values = [each for (each,) in found]
    if len(values) != len(_SHORT):
        raise NotAllowed(
            "it does not have one value for each of the twelve months.",
            "Paste only the twelve and their months' names, with no total or label, and with 0 for none.",
        )
    return [values[months.index(month)] for month in _SHORT]

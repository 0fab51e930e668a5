"""A general ledger has many accounts that the book does not keep. One of ours that is mistyped must not pass as one."""

import re
from collections.abc import Collection, Mapping
from decimal import Decimal
from difflib import SequenceMatcher

from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import belongs
from importers.tables.heading_forms import squashed
from ledger.money import dollars
from ledger.records import Account

_LOOK_ALIKES = str.maketrans("oil", "011")
_NEAR = 0.8  # how alike two names in words must be, from 0 to 1


class Absent:
    """Our accounts that a file leaves out in one month."""

    def __init__(
        self,
        chart: Mapping[str, Account],
        balances: Mapping[str, int],
        names: Collection[str],
        *,
        named: Collection[str],
        in_use: Collection[str],
    ) -> None:
        """`names` are all that a file may use, and `named` those that it does. `in_use` may be missed even at zero."""

        def under(name: str) -> set[str]:
            return {
                code for code, each in chart.items() if belongs(code, name) or name in (each.ferc, each.ledger_number)
            }

        covered = {code for name in named for code in under(name)}
        covered |= under("182.3") if "254" in covered else set()
        self._names = sorted(set(names) - {OPENING})
        self._balances: dict[str, Decimal] = {}
        for name in self._names:
            codes = under(name) - covered
            if any(map(balances.get, codes)) or (codes and name in in_use):
                self._balances[name] = dollars(sum(balances.get(code, 0) for code in codes))

    def mistaken_for(self, written: str, balance: Decimal | None) -> tuple[list[str], str]:
        """The names of ours that it may be meant for, and why."""
        alike = [name for name in self._names if _is_misspelt(written, name)]
        alike += [name for name, held in self._balances.items() if (held or balance) and _is_a_slip(written, name)]
        if alike:
            return list(dict.fromkeys(alike)), "is much like"
        return [name for name, held in self._balances.items() if held and held == balance], "has the balance of"


def _is_misspelt(written: str, name: str) -> bool:
    """In a way that no other account of a general ledger would be."""
    theirs, ours = written.lower(), name.lower()
    if not ours[0].isalpha():
        return theirs.translate(_LOOK_ALIKES) == ours
    if not theirs[0].isalpha() or (re.search(r"\d", ours) and "." not in ours):
        return False
    return theirs.startswith(f"{ours}.") or SequenceMatcher(None, theirs, ours).ratio() >= _NEAR


def _is_a_slip(written: str, name: str) -> bool:
    """Ours with more around it, or with one character added, lost, changed, or swapped with the next."""
    theirs, ours = squashed(written), squashed(name)
    if theirs.strip("0") == ours.strip("0") or re.search(rf"(?<![^\W_]){re.escape(name)}(?![^\W_])", written):
        return True
    same = next((at for at, pair in enumerate(zip(theirs, ours, strict=False)) if pair[0] != pair[1]), None)
    if same is None:
        return abs(len(theirs) - len(ours)) == 1
    theirs, ours = theirs[same:], ours[same:]
    is_changed = theirs[1:] == ours[1:] and same > 0  # another first digit is another class of account
    return is_changed or theirs[1:] == ours or theirs == ours[1:] or theirs[1::-1] + theirs[2:] == ours

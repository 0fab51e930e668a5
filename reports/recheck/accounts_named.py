"""The accounts of a rechecked table, for people. Trueup's workbook has names where its CSV has codes."""

import re
from collections.abc import Iterable

from accounts.chart.sub_accounts import STAGES

_CODE = re.compile(r"[a-z0-9_.-]*")


def named(account: str) -> str:
    whose, _, stage = account.rpartition(".")
    return f"{whose}: {stage}" if stage in STAGES and not _CODE.fullmatch(whose) else account


def listed(accounts: Iterable[str]) -> str:
    names = list(map(named, accounts))
    return ("; " if any("," in name or ":" in name for name in names) else ", ").join(names)

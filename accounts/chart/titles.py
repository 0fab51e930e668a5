"""What people call an account, or a key: the name that book.toml gives it, or else a title made from its code."""

import re
from collections import Counter
from collections.abc import Mapping

from accounts.chart.sub_accounts import balancing, is_liability, is_sub_account, stage
from ledger.records import Account

ALL = "all"  # the usual name of a mechanism's only group, which needs no mention
_SILENT = ("mechanisms", "groups")
_SPELLED = {word.lower(): word for word in ("FERC", "DSM", "WACOG", "PGA", "WA", "ROE", "ACA")}
_HYPHENATED = ("non",)


def in_words(key: str) -> str:
    """`non_commodity_rate` is "non-commodity rate"."""
    words = (_SPELLED.get(word, word) for word in re.split("[-_]", key))
    return "".join(word + ("-" if word in _HYPHENATED else " ") for word in words)[:-1]


def as_a_title(key: str) -> str:
    """`mechanisms.pga.groups.commodity.opening.pending` is "PGA, commodity, opening, pending"."""
    key = re.sub(r"^(rate_schedule|rider|tax|account)e?s\.(?=\d)", r"\1_", key)
    title = ", ".join(in_words(part) for part in re.split(r"(?<!\d)\.|\.(?!\d)", key) if part not in _SILENT)
    return title[:1].upper() + title[1:]


def title_of_code(code: str) -> str:
    """Of a mechanism, a balancing account or a sub-account that has no name."""
    if is_sub_account(code):
        return f"{title_of_code(balancing(code))}: {stage(code)}"
    title = ", ".join(map(in_words, code.split(".")))
    return title[:1].upper() + title[1:]


def account_names(chart: Mapping[str, Account]) -> dict[str, str]:
    """By code, with the balancing accounts and the mechanisms above its sub-accounts."""
    names = {code: account.name for code, account in chart.items()}
    groups = {balancing(code) for code in chart if is_sub_account(code) and not is_liability(balancing(code))}
    of_mechanism = Counter(group.partition(".")[0] for group in groups)
    for code, account in chart.items():
        if is_sub_account(code):
            mechanism, parent = code.partition(".")[0], balancing(code)
            names.setdefault(mechanism, title_of_code(mechanism))
            title, _, ending = account.name.rpartition(", ")
            is_alone = parent == f"{mechanism}.{ALL}" and of_mechanism[mechanism] == 1
            usual = title_of_code(mechanism if is_alone else parent)
            if title == parent:
                names[code] = f"{usual}: {stage(code)}"
            elif ending == stage(code):
                names[parent] = title or account.name
            names.setdefault(parent, usual)
    # Where only the name is shown, two accounts must not pass for one. The general ledger's have their numbers.
    own = {code: name for code, name in names.items() if "." in code and not code[0].isdigit()}
    times = Counter(own.values())
    return names | {code: f"{name} ({code})" for code, name in own.items() if times[name] > 1}

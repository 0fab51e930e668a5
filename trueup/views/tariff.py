"""The tariff's values, as its page lists them."""

from collections import defaultdict
from typing import Any

from accounts.close.history import History
from accounts.filings.rates_to_enter import RateToEnter, rates_to_enter
from accounts.settings.dated import Setting
from accounts.tariff.book_toml import Tariff
from trueup.folder import Folder
from trueup.forms.plain_values import PlainValue, plain_values


def dated_values(tariff: Tariff) -> dict[str, Setting[Any]]:
    return {key: setting for key, _, setting in tariff.settings() if setting}


def values_by_table(tariff: Tariff) -> dict[str, dict[str, Setting[Any] | PlainValue]]:
    """The company's own values come first, and then the mechanisms'."""
    tables: defaultdict[str, dict[str, Setting[Any] | PlainValue]] = defaultdict(dict)
    for key, plain in plain_values(tariff).items():
        tables[plain.table][key] = plain
    for key, setting in dated_values(tariff).items():
        if not key.startswith("accounts."):  # ledger numbers have their own form
            tables[key.rpartition(".")[0]][key] = setting
    order = sorted(tables, key=lambda name: (name != "", not name.startswith("mechanisms."), name.split(".")))
    return {name: tables[name] for name in order}


def filed_rates(folder: Folder) -> list[RateToEnter]:
    """Those that are still to be entered."""
    if folder.tariff.blanks:
        return []
    with folder.reading() as reader:
        return rates_to_enter(History(reader, folder.tariff))

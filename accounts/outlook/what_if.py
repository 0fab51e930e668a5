"""Other volumes, gas costs or interest in the coming months."""

from decimal import Decimal
from typing import NamedTuple

from accounts.settings.dated import Dated, Setting
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import REGISTER, SALES
from ledger.money import rounded
from ledger.months import Month
from ledger.records import InputRow

_MARGINS = ("billed_margin", "unbilled_margin")


class WhatIf(NamedTuple):
    volumes_percent: Decimal | None = None
    gas_cost_percent: Decimal | None = None
    interest_percent: Decimal | None = None  # the annual rate itself

    @property
    def is_asked(self) -> bool:
        return any(each is not None for each in self)

    def in_words(self) -> list[str]:
        found = []
        if self.volumes_percent is not None:
            found.append(
                f"What if therms and margin are {_change(self.volumes_percent)} in the coming months. "
                "The forecast that sets new rates stays as it is, and gas costs do not follow the volumes."
            )
        if self.gas_cost_percent is not None:
            found.append(
                "What if every line of gas costs, and any gas that goes into storage, is "
                f"{_change(self.gas_cost_percent)} in the coming months. The cost of gas in rates stays as it is."
            )
        if self.interest_percent is not None:
            found.append(
                f"What if interest is {self.interest_percent:f}% a year in the coming months, wherever any is earned."
            )
        return found

    def changed(self, row: InputRow, tariff: Tariff) -> InputRow:
        """The same row, where nothing in it changes."""
        table = tariff.input_tables.get(row.table)
        percent, places = self.gas_cost_percent, dict.fromkeys(table.cost_of_gas if table else (), 2)
        if row.table in (SALES.name, REGISTER.name):
            percent = self.volumes_percent
            declared = (each for mechanism in tariff.mechanisms.values() for each in mechanism.sales_columns.items())
            places = {column: 6 for column, holds in (*SALES.kinds.items(), *declared) if holds == "therms"}
            places |= dict.fromkeys(_MARGINS, 2)
        if not (percent and places):
            return row
        scaled = {
            column: f"{rounded(Decimal(value) * (100 + percent) / 100, places[column]):f}"
            for column, value in row.figures.items()
            if column in places
        }
        return row._replace(cells=row.cells | scaled)

    def set_interest(self, tariff: Tariff, first: Month) -> None:
        """`tariff` is the projection's own copy."""
        if self.interest_percent is None:
            return
        for terms in tariff.interest.values():
            for key, _, setting in terms.settings():
                if key.endswith("annual_percent") and _earns_from(setting, first):
                    before = [item for item in setting.dated if item.start is None or item.start < first.first_day]
                    setting.dated = [*before, Dated(self.interest_percent, first.first_day, None, "what if")]


def _earns_from(setting: Setting[object], first: Month) -> bool:
    """A rate of zero is the tariff's way of saying that one side earns none."""
    later = [item.value for item in setting.dated if item.start and item.start > first.first_day]
    return any([setting.value(first), *later])


def _change(percent: Decimal) -> str:
    return f"{abs(percent):f}% {'lower' if percent < 0 else 'higher'}"

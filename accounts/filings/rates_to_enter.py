"""Rates that an approved filing estimated, and that closes take from the tariff, which has others."""

from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.orders import Order
from accounts.close.history import History
from accounts.settings.dated import Setting
from ledger.months import Month


class RateToEnter(NamedTuple):
    order: Order
    setting: Setting[Decimal]
    filed: Decimal

    @property
    def in_tariff(self) -> Decimal | None:
        return self.setting.value(self.order.effective)

    @property
    def corrects(self) -> int | None:
        """Which of the setting's values it takes the place of, where one begins on its day."""
        starts, day = [each.start for each in self.setting.dated], self.order.effective.first_day
        return starts.index(day) if day in starts else None


def rates_to_enter(history: History) -> list[RateToEnter]:
    month, found = history.open_month, []
    for mechanism in history.tariff.mechanisms.values():
        orders = history.orders.approved(mechanism.name)
        filed = [RateToEnter(order, *each) for order in orders for each in mechanism.filed_settings(order)]
        in_effect = {each.setting.key: each for each in filed if each.order.effective <= month}
        found += [each for each in in_effect.values() if not _is_settled(each, month)]
        found += [each for each in filed if each.order.effective > month]
    return [each for each in found if each.in_tariff != each.filed]


def _is_settled(rate: RateToEnter, month: Month) -> bool:
    """An order may differ from the estimate. So once its month is closed, any value that has begun since will do."""
    effective, in_force = rate.order.effective, rate.setting.on(month.last_day)
    return effective < month and bool(in_force and in_force.start and in_force.start >= effective.first_day)

"""What a calculation may ask of the months before it."""

from collections.abc import Callable
from typing import Protocol

from accounts.calculation.orders import Order, Orders
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Working


class Earlier(Protocol):
    @property
    def working(self) -> Callable[[Month], Working]:
        """A closed month as it should be, with the corrections that the next close will post."""

    def inputs(self, first: Month, last: Month, *tables: str) -> list[InputRow]: ...


class Past(Earlier, Protocol):
    open_month: Month

    @property
    def orders(self) -> Orders: ...

    def filed(self, order: Order) -> Working:
        """A recorded filing's own steps."""

"""What a calculation may ask of the months before it."""

from typing import Protocol

from accounts.calculation.orders import Orders
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Working


class Past(Protocol):
    open_month: Month

    @property
    def orders(self) -> Orders: ...

    def working(self, month: Month) -> Working:
        """A closed month as it should be, with the corrections that the next close will post."""

    def inputs(self, first: Month, last: Month, *tables: str) -> list[InputRow]: ...

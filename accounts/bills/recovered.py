"""What customers were billed for a balancing account in a month, where the book has it."""

from fractions import Fraction
from typing import NamedTuple

from accounts.bills.rated_on import Totals, changes_since, stored_totals
from accounts.bills.rates import RateBook, on_day
from accounts.calculation.amortization import monthly_rates
from accounts.calculation.balancing import Balancing
from accounts.close.history import History
from ledger.money import to_cents
from ledger.months import Month

RECEIVED, REGISTER = "revenue received", "billing register"


class Recovered(NamedTuple):
    """In cents. A surcharge is positive."""

    source: str
    cents: int
    revenue_sensitive: int = 0  # the part of it that pays taxes and fees, and amortizes nothing
    for_other_accounts: int = 0  # billed beside it under the same rider, such as a refund of earnings


class Recoveries:
    def __init__(self, history: History, first: Month, last: Month) -> None:
        self._tariff, self._rates = history.tariff, RateBook(history.tariff, history.orders)
        self._amounts = {(row.month, row.key): row for row in history.reader.inputs(first, last, "amounts")}
        self._registers = {(each.row.month, each.row.key): each for each in stored_totals(history.reader, first, last)}

    def of(self, code: str, month: Month) -> Recovered | None:
        """The amounts table comes first: it is what was received, and a register is only rated."""
        given = self._amounts.get((month, code))
        if given and (amortized := given.cells.get("amortized")) is not None:
            return Recovered(RECEIVED, -to_cents(Fraction(amortized)))
        account = self._tariff.balancing_accounts().get(code)
        return self._from_registers(account, month) if account and self._registers else None

    def _from_registers(self, account: Balancing, month: Month) -> Recovered | None:
        billed = for_others = Fraction()
        in_force, schedules = monthly_rates(account, self._rates.orders, month), account.schedules(month)
        if not any(self._riders(account, schedule, month) for schedule in schedules):
            return None
        for schedule in schedules:
            totals, riders = self._registers.get((month, schedule)), self._riders(account, schedule, month)
            if totals is None or not self._is_current(totals, riders):
                return None
            cells = [cell for name in riders if (cell := totals.row.cells.get(name))]
            if not cells and schedule in in_force:
                return None  # a rate was in force, and the register does not say what it brought in
            billed += sum(map(Fraction, cells))
            others = (other for accounts in riders.values() for other in accounts if other.code != account.code)
            therms = Fraction(str(totals.row.cells["billed_therms"]))
            for_others += sum(therms * self._billed_rate(other, schedule, month) for other in others)
        cents = to_cents(billed) - to_cents(for_others)
        sensitive = to_cents(Fraction(cents, 100) * self._sensitive_share(account, month))
        return Recovered(REGISTER, cents, sensitive, to_cents(for_others))

    def _riders(self, account: Balancing, schedule: str, month: Month) -> dict[str, list[Balancing]]:
        """The charges that bill the account's rate to a schedule, each with all the accounts that it bills."""
        found = {
            f"rider {name}": self._rates.amortized_by(rider, schedule, month.first_day)
            for name, rider in self._tariff.riders.items()
        }
        return {name: each for name, each in found.items() if account.code in (other.code for other in each)}

    def _is_current(self, totals: Totals, riders: dict[str, list[Balancing]]) -> bool:
        changes = changes_since(totals.rated_on, self._rates, totals.row.key) if totals.rated_on else []
        return not any(change.name in riders for change in changes)

    def _sensitive_share(self, account: Balancing, month: Month) -> Fraction:
        percent = on_day(self._tariff.mechanism_of(account.code).revenue_sensitive_percent, month.first_day)
        return percent.value / 100 if percent else Fraction()

    def _billed_rate(self, account: Balancing, schedule: str, month: Month) -> Fraction:
        rates = (self._rates.billed_rate(account, schedule, day) for day in month.each_day())
        return sum((rate.value for rate in rates if rate), Fraction()) / month.days

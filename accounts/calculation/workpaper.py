"""A filing while it is computed: its file, the book behind it, and its steps."""

from decimal import Decimal
from typing import TYPE_CHECKING, Any

from accounts.calculation.filing_file import FilingFile, GroupFigures
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.mechanisms.mechanism import Balancing
from ledger.figures import Figure, given, total
from ledger.money import money
from ledger.months import Month, spans

if TYPE_CHECKING:
    from accounts.close.history import History


class Workpaper(Calculation):
    def __init__(self, history: "History", name: str, file: FilingFile, as_of: Month) -> None:
        last = file.effective.plus(max(file.recovery_months, 12))
        orders = history.orders.without_approval(file.series, as_of)
        super().__init__(file.effective, history.reader.inputs(as_of, last, "forecast"), orders)
        self.history, self.name, self.file, self.as_of = history, name, file, as_of
        self.mechanism = history.tariff.mechanisms[file.mechanism]
        self.starts = history.tariff.starts(self.mechanism)
        self.recovery = file.effective.through(file.effective.plus(file.recovery_months - 1))
        self.findings: list[tuple[str, str]] = []
        self.booked: dict[str, dict[str, list[str]]] = {}
        self.until: dict[str, str] = {}

    def clause(self, heading: str) -> str:
        return f"{self.mechanism.cite}: {heading}"

    def find(self, subject: str, finding: str) -> None:
        """Say in words what a test or the cap did."""
        self.findings.append((subject, finding))

    def book(self, account: str, name: str, step: Figure) -> Figure:
        """Mark a step as one that an approval records, for closes to post."""
        self.booked.setdefault(account, {})[name] = [step.formula[3], step.formula[1]]
        return step

    def order(self) -> Order:
        file = self.file
        return Order(
            0,
            self.history.open_month,
            file.series,
            self.as_of,
            file.effective,
            file.docket,
            file.recovery_months,
            self.booked,
            self.until,
        )

    def given(self, value: Decimal, key: str) -> Figure:
        return given(value, key, self.name)

    def figure(self, table: str, key: str) -> Figure:
        return self.given(getattr(getattr(self.file, table), key), f"{table}.{key}")

    def own(self, account: Balancing) -> tuple[str, Any]:
        """The file's table for an account, with its heading."""
        if account.own is None:
            return "earnings_refund", self.file.earnings_refund
        return f"groups.{account.name}", self.file.groups.get(account.name, GroupFigures())

    def if_in_file(self, account: Balancing, key: str) -> Figure | None:
        heading, table = self.own(account)
        value = getattr(table, key, None)
        return None if value is None else self.given(value, f"{heading}.{key}")

    def group_figure(self, account: Balancing, key: str, why: str = "the cap needs it") -> Figure:
        return self.if_in_file(account, key) or self.missing(
            f"{self.own(account)[0]}.{key} is missing, and {why}. Add it."
        )

    def from_book_or_file(self, account: Balancing, key: str, in_book: Figure | None) -> Figure:
        """The file supplies what the book lacks, and never overrides what it has."""
        if in_book is None:
            return self.group_figure(
                account, key, f"the book, which begins in {self.starts}, does not hold all of that year"
            )
        in_file = self.if_in_file(account, key)
        if in_file and in_file.value != in_book.value:
            self.missing(
                f"{self.own(account)[0]}.{key} is {money(in_file.cents)}, but the book has {money(in_book.cents)}. "
                "Take it out of the file; if the book is wrong, correct its inputs."
            )
        return in_book

    def earlier(self, account: Balancing) -> list[Order]:
        """Approved filings that set this account's rate from an earlier balance."""
        return [
            o for o in self.orders.approved(self.mechanism.name) if o.as_of <= self.as_of and o.sets_rate(account.code)
        ]

    def months_deferred(self, account: Balancing) -> list[Month] | None:
        """The months whose deferrals this filing covers, or None if they reach back before the book."""
        ends = [self.mechanism.last_year_end(self.as_of.plus(-1)), *(order.as_of for order in self.earlier(account))]
        first = max((end.plus(1) for end in ends if end), default=self.starts)
        began_in_book = self.starts > self.history.tariff.first_month and not (
            account.own and account.own.opening.deferral
        )
        if first < self.starts and (not began_in_book or self.as_of < self.starts):
            return None
        return max(first, self.starts).through(self.as_of)

    def forecast(self, schedules: tuple[str, ...], months: list[Month]) -> Figure:
        figures = []
        for schedule in schedules:
            rows = {month: self.row("forecast", schedule, month) for month in months}
            figures += [self.cell(row, "forecast_therms") for row in rows.values() if row]
            if absent := [month for month, row in rows.items() if not row]:
                self.missing(
                    f"forecast: there is no row for schedule {schedule} in {spans(absent)}. Import the forecast."
                )
        return total(figures)

"""A filing as the reports see it, and the filings that a book has recorded."""

from collections.abc import Sequence
from dataclasses import dataclass

from accounts.calculation.orders import KINDS, Order, Orders
from ledger.figures import NOTHING, Figure
from ledger.records import Record
from ledger.storage.reader import Reader
from ledger.workings import Working
from reports.model import Masthead
from reports.scope import Scope
from reports.stored_workings import StoredWorkings
from reports.wording.names import Names


@dataclass(frozen=True)
class Filing:
    """A filing as computed, whether it is recorded or not."""

    order: Order
    working: Working
    findings: list[tuple[str, str]]
    cite: str
    kind: str
    record: Record | None = None
    unsaved: tuple[Working, ...] = ()
    own_steps: Sequence[tuple[str, str]] = ()  # the subjects and labels of its annual steps, and of what they read

    @classmethod
    def stored(cls, reader: Reader, record: Record) -> "Filing":
        order, detail = Order.of(record), record.detail
        working = StoredWorkings(reader).whole(order.effective, record.number)
        findings = [tuple(each) for each in detail["findings"]]
        own = [tuple(each) for each in detail.get("own_steps", ())]
        return cls(order, working, findings, detail["cite"], detail["kind"], record, own_steps=own)

    def booked(self, account: str, name: str) -> Figure:
        """The step whose figure an approval books: the ordered one, where the order differs."""
        return self.working.get(account, self.order.figures[account].get(name, [""])[0]) or NOTHING

    @property
    def status(self) -> str:
        if self.record is None:
            return "computed, not recorded"
        return (
            f"{'approved' if self.record.kind == 'approve' else 'accrued'}, recorded by {self.record.who} at "
            f"{self.record.when}"
        )

    def title(self, names: Names) -> str:
        name = names.account(self.order.series) + self.order.name.removeprefix(self.order.series)
        return f"{name}, effective {self.order.effective} ({self.status})"

    def masthead(self, company: str) -> Masthead:
        period = f"balances of {self.order.as_of.name}, rates from {self.order.effective.name}"
        return Masthead.sealed_by(self.record, company, period)


def recorded(scope: Scope) -> list[Filing]:
    return [Filing.stored(scope.today, record) for _, record in standing_orders(scope)]


def standing_orders(scope: Scope) -> list[tuple[Order, Record]]:
    """The approvals and accruals that stand, whose balances are of the scope's months."""
    records = {record.number: record for record in scope.today.records(*KINDS)}
    orders, found = Orders(records.values()), []
    mechanisms = {code.partition(".")[0] for code in (*scope.sub_accounts(), scope.account or "")}
    for series, as_of in sorted(orders.periods(), key=lambda period: period[::-1]):
        order = orders.approval(series, as_of) or orders.accrual(series, as_of, scope.open_month)
        in_scope = scope.first <= max(as_of, scope.book.first_month) <= max(scope.last, scope.book.first_month)
        if order and in_scope and (not scope.account or order.mechanism in mechanisms):
            found.append((order, records[order.record]))
    return found

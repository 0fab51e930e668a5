"""Each balancing account at the last close, and how it came there."""

from contextlib import suppress
from typing import NamedTuple

from accounts.chart.sub_accounts import STAGES, by_balancing_account, presented_under, who_owes
from accounts.close.causes import not_yet_posted
from ledger.errors import Refused
from ledger.months import Month
from reports.binder.balance_chart import Chart, chart
from reports.outlook.projected import booked_balances
from trueup.folder import Folder


class Account(NamedTuple):
    code: str
    ferc: str
    stages: dict[str, int]
    cents: int
    who_owes: str
    chart: Chart


class LatestBalances(NamedTuple):
    month: Month
    accounts: list[Account]
    warnings: list[str]

    @property
    def cents(self) -> int:
        return sum(each.cents for each in self.accounts)

    @property
    def year_from(self) -> Month:
        return self.month.plus(-11)


def standing(folder: Folder) -> LatestBalances | None:
    """None until a month is closed."""
    with folder.reading() as reader:
        if reader.latest("close") is None:
            return None
        scope = folder.scope(reader, default="month")
        held, over_time = scope.reader.balances(scope.last), booked_balances(scope)
        accounts = [
            Account(
                code,
                presented_under(scope.chart[f"{code}.pending"], cents),
                {stage: held.get(f"{code}.{stage}", 0) for stage in STAGES},
                cents,
                who_owes(cents),
                chart(list(over_time[code].items())),
            )
            for code, cents in by_balancing_account(held).items()
        ]
        warnings = []
        with suppress(Refused):  # booked balances need no sound book.toml
            warnings = not_yet_posted(folder.history(reader))
    return LatestBalances(scope.last, accounts, warnings)

"""Balances by stage, and who owes them, as several reports end."""

from collections.abc import Iterable, Iterator, Mapping

from accounts.chart.sub_accounts import STAGES, balancing, by_balancing_account, presented_under, who_owes
from ledger.money import dollars, money
from ledger.records import Account
from reports.model import Row, Table, Text, Total, sums
from reports.wording.names import Names


def of_whole_accounts(balances: Mapping[str, int], asked_for: Iterable[str]) -> dict[str, int]:
    """Who owes is said of a whole balancing account, even where one of its stages was asked for."""
    shown = set(map(balancing, asked_for))
    return {code: cents for code, cents in balances.items() if balancing(code) in shown}


def balances_table(balances: Mapping[str, int], title: str) -> Table:
    rows: list[Row] = [
        (code, *(dollars(balances.get(f"{code}.{each}", 0)) for each in STAGES), dollars(cents))
        for code, cents in by_balancing_account(balances).items()
    ]
    if len(rows) > 1:
        rows.append(Total(("Total", *sums(rows, range(1, 5)))))
    return Table("balances", ("account", *STAGES, "balance"), rows, title, if_used=("pending",))


def owing(balances: Mapping[str, int], chart: Mapping[str, Account], called: str = "{name}") -> Iterator[Text]:
    """`called` says each account by its {name}, its {code} or both."""
    names = Names.of(chart)
    for code, cents in by_balancing_account(balances).items():
        if cents:
            under = presented_under(chart[f"{code}.pending"], cents)
            account = called.format(name=names.account(code), code=code)
            yield Text(f"{account}: {who_owes(cents)} {money(abs(cents))} (FERC account {under}).")

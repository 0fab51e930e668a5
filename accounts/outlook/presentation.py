"""The entries that take a classified balance to where the balance sheet shows it. None touches a sub-account."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from accounts.calculation.posting_accounts import Accounts
from accounts.chart.ferc_accounts import PROVISION_FOR_REFUNDS
from accounts.chart.sub_accounts import presented_under
from accounts.outlook.classification import Classified
from accounts.tariff.book_toml import Tariff
from ledger.records import Account

TO_254, CURRENT, RESERVE, DEFERRED_TAX = "regulatory liability", "current part", "reserve", "deferred tax"


class Presented(NamedTuple):
    subject: str  # the balancing account
    kind: str
    debit: Account
    credit: Account
    cents: int  # above zero

    @property
    def lines(self) -> tuple[tuple[Account, int], ...]:
        return (self.debit, self.cents), (self.credit, -self.cents)

    @property
    def moves_the_balance(self) -> bool:
        """The others stand beside it."""
        return self.kind in (TO_254, CURRENT)


def presentation_entries(each: Classified, tariff: Tariff, chart: Mapping[str, Account]) -> Iterator[Presented]:
    """`chart` is that of its month."""
    own = chart[f"{each.account}.pending"]
    held, shown = chart[own.ferc], chart[presented_under(own, each.balance)]
    posts_to = tariff.mechanism_of(each.account).accounts_in(each.month)

    def named(key: str, usual: str = "") -> Account:
        return tariff.presentation.account(key, chart, usual)

    if each.balance > 0:
        losses = list(_losses(each, posts_to))
        of_revenue = -each.reserve - sum(cents for *_, cents in losses)
        entries = [
            (CURRENT, named("current_asset"), shown, each.current),
            (RESERVE, named("reserve_revenue", posts_to.deferral), named("reserve"), of_revenue),
            *((kind, chart[code], named("reserve"), cents) for kind, code, cents in losses),
            (DEFERRED_TAX, named("deferred_tax_debit"), named("deferred_tax_liability"), each.deferred_tax),
        ]
    else:
        entries = [
            (TO_254, held, shown, each.balance),
            (CURRENT, shown, named("current_liability"), each.current),
            (DEFERRED_TAX, named("deferred_tax_asset"), named("deferred_tax_credit"), each.deferred_tax),
        ]
    for kind, debit, credit, cents in entries:
        if cents and debit.code != credit.code:
            yield Presented(each.account, kind, debit, credit, abs(cents))


def _losses(each: Classified, posts_to: Accounts) -> Iterator[tuple[str, str, int]]:
    """The parts of the reserve that a later close will charge to another account than revenue, with that account."""
    if (coming := each.not_yet_booked) is None:
        return
    left = each.never_collected
    for what, code, cents in (
        ("a disallowance", posts_to.disallowed, coming.disallowed),
        ("shared earnings", PROVISION_FOR_REFUNDS, coming.shared),
        ("interest that is taken back", posts_to.interest_income, coming.interest),
    ):
        reserved = min(max(cents, 0), left)
        left -= reserved
        yield f"{RESERVE} for {what}", code, reserved

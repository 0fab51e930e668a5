"""The entries that take a classified balance to where the balance sheet shows it. None touches a sub-account."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from accounts.calculation.posting_accounts import Accounts
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF
from accounts.chart.ferc_accounts import PROVISION_FOR_REFUNDS
from accounts.chart.sub_accounts import OPENING_INTEREST, presented_under
from accounts.outlook.classification import Classified
from accounts.outlook.not_yet_booked import EARNED, MOVED, REVERSAL, Charge
from accounts.tariff.book_toml import Tariff
from ledger.records import Account

TO_254, CURRENT, RESERVE, DEFERRED_TAX = "regulatory liability", "current part", "reserve", "deferred tax"
_FOR = {
    DISALLOWANCE: " for a disallowance",
    EXCESS_EARNINGS: " for shared earnings",
    WRITE_OFF: "",
    REVERSAL: " for a manual entry that is reversed",
    OPENING_INTEREST: " for interest that is taken back",
    EARNED: " for interest that is taken back",
}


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
        reserved = _losses(each, tariff, chart)
        reserved[RESERVE, named("reserve_revenue", posts_to.deferral)] += each.collected_late
        entries = [
            (CURRENT, named("current_asset"), shown, each.current),
            *(
                (kind, account, named("reserve"), cents) if cents > 0 else (kind, named("reserve"), account, cents)
                for (kind, account), cents in sorted(reserved.items(), key=lambda part: part[0][0] != RESERVE)
            ),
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


def _losses(each: Classified, tariff: Tariff, chart: Mapping[str, Account]) -> Counter[tuple[str, Account]]:
    """What is never collected, by the accounts that later closes will charge. A part below zero is a credit."""
    parts: Counter[tuple[str, Account]] = Counter()
    if (coming := each.not_yet_booked) is None or not each.has_a_deadline:
        return parts
    mechanism = tariff.mechanism_of(each.account)
    charges = (charge for charge in coming.charges if charge.kind != MOVED)
    for charge in sorted(charges, key=lambda charge: [*_FOR].index(charge.kind)):
        posts_to = mechanism.accounts_in(charge.month)
        code = charge.account or _other_side(charge, posts_to)
        known = chart if code in chart else tariff.chart(charge.month) | dict(chart)
        is_revenue = charge.kind in (WRITE_OFF, REVERSAL) and code == posts_to.deferral
        account = tariff.presentation.account("reserve_revenue", known, code) if is_revenue else known[code]
        what = " for a reward" if charge.kind == EXCESS_EARNINGS and coming.is_a_reward else _FOR[charge.kind]
        parts[RESERVE + what, account] += coming.charges[charge]
    # The reserve is between zero and the balance, so the last charges, or the last credits, give way.
    beyond = coming.lost - each.never_collected
    for key in reversed(parts):
        cut = min(max(parts[key], 0), beyond) if beyond > 0 else max(min(parts[key], 0), beyond)
        parts[key], beyond = parts[key] - cut, beyond - cut
    return parts


def _other_side(charge: Charge, posts_to: Accounts) -> str:
    own = {
        DISALLOWANCE: posts_to.disallowed,
        WRITE_OFF: posts_to.deferral,
        EXCESS_EARNINGS: PROVISION_FOR_REFUNDS,
    }
    return own.get(charge.kind, posts_to.interest(charge.sign))

"""A book that begins after a filing's balance date opens with interest in pending, which follows its principal too."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.rulings import DISALLOWANCE, WRITE_OFF, amounts_ruled
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import OPENING_INTEREST
from accounts.filings.outstanding import Balances
from ledger.figures import ONE, lower, total
from ledger.money import money

_MOST_PERCENT_A_MONTH = 2  # beyond which a difference cannot be interest


def take_back_opening_interest(paper: Workpaper, account: Balancing, balances: Balances) -> None:
    code, months = account.code, balances.at.since(paper.as_of)
    if months <= 0 or paper.problems:
        return
    ruled = amounts_ruled(paper.order())
    taken = -total(
        amount
        for (kind, of, stated_at), amount in ruled
        if kind in (WRITE_OFF, DISALLOWANCE) and (of, stated_at) == (code, paper.as_of)
    )
    principal = paper.result(code, "year balance") + paper.result(code, "carried in")
    excess = balances[account.sub_account("pending")] - principal
    if taken.value * principal.value <= 0 or not excess.value:
        return
    earns = paper.terms.interest_terms("pending", paper.terms.starts) is not None
    if not (earns and 0 < 100 * excess.value / principal.value <= _MOST_PERCENT_A_MONTH * months):
        paper.warnings.append(
            f"{code}: the opening pending differs from year_balance and carried_in by {money(excess.cents)}, which "
            f"cannot be their interest since {paper.as_of}. So none of it goes with what is written off or "
            "disallowed. If part of it is another year's balance, add that to carried_in."
        )
        return
    excess = paper.step(code, "interest in the opening pending", excess)
    share = (excess * lower(ONE, taken / principal)).rounded()
    share = paper.booked_step(code, OPENING_INTEREST, share, choice="opening-interest")
    paper.find(
        code,
        f"The opening pending holds {money(excess.cents)} more than year_balance and carried_in, which is taken for "
        f"their interest before the book. {money(share.cents)} of it goes with what is written off or disallowed.",
    )

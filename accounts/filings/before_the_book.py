"""A book that begins after a filing's balance date opens with interest in pending, which follows its principal too."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.interest import InterestTerms
from accounts.calculation.rulings import DISALLOWANCE, WRITE_OFF, amounts_ruled
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import OPENING_INTEREST
from accounts.close.history import History
from accounts.filings.outstanding import Balances
from ledger.figures import Figure, total
from ledger.money import money
from ledger.months import Month

_MOST_PERCENT_A_MONTH = 2  # beyond which a difference cannot be interest
_MOST_TIMES_THE_BALANCE = 100  # beyond which the cents of its interest would become dollars


def take_back_opening_interest(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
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
    terms = paper.terms.interest_terms("pending", paper.terms.starts)
    earns = terms is not None
    if not taken.value or not (excess.value or earns):
        return
    if abs(taken.value) > _MOST_TIMES_THE_BALANCE * abs(principal.value):
        paper.warnings.append(
            f"{code}: year_balance and carried_in are too small to show what the {money(abs(taken.cents))} that is "
            "written off or disallowed earned before the book. Post that interest by hand."
        )
        return
    if not excess.value:
        return
    if not (earns and 0 < 100 * excess.value / principal.value <= _MOST_PERCENT_A_MONTH * months):
        paper.warnings.append(
            f"{code}: the opening pending differs from year_balance and carried_in by {money(excess.cents)}, which "
            f"cannot be their interest since {paper.as_of}. So none of it goes with what is written off or "
            "disallowed. If part of it is another year's balance, add that to carried_in."
        )
        return
    excess = paper.step(code, "interest in the opening pending", excess)
    share = (excess * taken / principal).rounded()
    share = paper.booked_step(code, OPENING_INTEREST, share, choice="opening-interest")
    paper.find(
        code,
        f"The opening pending holds {money(excess.cents)} more than year_balance and carried_in, which is taken for "
        f"their interest before the book. {money(share.cents)} of it goes with what is written off or disallowed.",
    )
    if terms and not _is_proportional(history.tariff.interest[terms], paper.terms.starts, taken / principal):
        paper.warnings.append(
            f"{code}: the {money(share.cents)} of interest from before the book is taken in proportion, which these "
            "terms of interest make only near. Check it against the earlier records, and post any difference by hand."
        )


def _is_proportional(terms: InterestTerms, month: Month, share: Figure) -> bool:
    """Interest is not, if some of it waits to compound, or if what is left earns at the rate for the other sign."""
    changes_side, has_two_rates = not 0 <= share.value <= 1, terms.credit_annual_percent.value(month) is not None
    return terms.compounding.value(month) == "monthly" and not (changes_side and has_two_rates)

"""The two amounts that a group's request starts from: the year's balance, and what earlier years left pending."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.filings.outstanding import Balances
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import Figure
from ledger.money import money


def year_and_carried_in(
    paper: Workpaper, mechanism: Mechanism, account: Balancing, balances: Balances, of_earlier_filings: Figure
) -> tuple[Figure, Figure]:
    """`of_earlier_filings` is what deferral holds of corrections to months that an out-of-cycle filing covered."""
    year = balances[account.sub_account("deferral")] - of_earlier_filings
    carried = balances[account.sub_account("pending")] + of_earlier_filings
    if paper.as_of < mechanism.starts.plus(-1):
        return _before_the_book(paper, account, opening=carried)
    opening = mechanism.opening_balance(account.sub_account("pending"))
    if paper.as_of < mechanism.starts and mechanism.ends_year(paper.as_of):
        # The opening balances may already hold the ended year in pending; the file says how much of that it is.
        stated = paper.if_in_file(account, "year_balance")
        if paper.is_tested and mechanism.opening_may_be_untested() and carried.value > 0 and not year.value:
            stated = paper.group_figure(account, "year_balance", "the opening pending may hold that year, untested")
        if stated:
            year, carried = stated, year + carried - stated
    elif mechanism.is_tested and opening.value > 0 and not paper.earlier(account):
        paper.warnings.append(
            f"{account.code}: the opening {money(opening.cents)} in pending is carried in untested. "
            "If it holds a year that has not been through the tests, file for that year first."
        )
    year = paper.from_book_or_file(account, "year_balance", year)
    return year, paper.from_book_or_file(account, "carried_in", carried)


def _before_the_book(paper: Workpaper, account: Balancing, opening: Figure) -> tuple[Figure, Figure]:
    year, carried = (paper.from_book_or_file(account, key, None) for key in ("year_balance", "carried_in"))
    # Interest since the year's end explains a small difference, and no more.
    if abs((year + carried - opening).value) * 10 > abs(opening.value):
        paper.warnings.append(
            f"{account.code}: year_balance and carried_in come to {money((year + carried).cents)}, but the book "
            f"opened with {money(opening.cents)} in pending. Check both before the effective month closes."
        )
    return year, carried

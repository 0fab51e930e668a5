"""The two amounts that a group's request starts from: the year's balance, and what earlier years left pending."""

from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper, filed_in_the_year
from accounts.filings.outstanding import Balances
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import NOTHING, Figure
from ledger.money import money


class Split(NamedTuple):
    year_balance: Figure
    carried_in: Figure
    from_deferral: Figure = NOTHING  # the part of what is carried in that deferral holds


def year_and_carried_in(paper: Workpaper, mechanism: Mechanism, account: Balancing, balances: Balances) -> Split:
    year, carried = balances[account.sub_account("deferral")], balances[account.sub_account("pending")]
    if paper.as_of < mechanism.starts.plus(-1):
        return _before_the_book(paper, account, opening=carried)
    # An out-of-cycle filing's months leave their interest and their corrections in deferral. Neither is tested here.
    filed, left = filed_in_the_year(mechanism, paper.earlier(account), paper.as_of), NOTHING
    if filed and mechanism.is_tested and filed.plus(1) >= mechanism.starts:
        since = balances.deferred_since(account, filed)
        if since.value != year.value:
            left = paper.step(account.code, "left in deferral by earlier filings", year - since, choice="carried-in")
            year, carried = since, carried + left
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
    return Split(year, paper.from_book_or_file(account, "carried_in", carried), left)


def _before_the_book(paper: Workpaper, account: Balancing, opening: Figure) -> Split:
    year, carried = (paper.from_book_or_file(account, key, None) for key in ("year_balance", "carried_in"))
    # Interest since the year's end explains a small difference, and no more.
    if abs((year + carried - opening).value) * 10 > abs(opening.value):
        paper.warnings.append(
            f"{account.code}: year_balance and carried_in come to {money((year + carried).cents)}, but the book "
            f"opened with {money(opening.cents)} in pending. Check both before the effective month closes."
        )
    return Split(year, carried)

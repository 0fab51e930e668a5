"""What a filing takes, with its interest, for earlier years that were corrected after their own filings."""

from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.rulings import (
    CORRECTED_SHARE,
    CORRECTED_YEAR,
    EXCESS_EARNINGS,
    WRITE_OFF,
    Booking,
    Ruling,
    shared_since,
)
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.corrected_years import values_used
from accounts.filings.outstanding import Balances
from ledger.figures import Figure, total
from ledger.money import money
from ledger.months import Month


class Taken(NamedTuple):
    """All that comes off the request, with its interest, and how much of that each stage holds."""

    amount: Figure
    by_stage: dict[str, Figure]


def by_stage(account: Balancing, before: Balances, after: Balances) -> dict[str, Figure]:
    return {stage: before[account.sub_account(stage)] - after[account.sub_account(stage)] for stage in account.stages}


def write_off(paper: Workpaper, account: Balancing, stated_at: Month, amount: Figure) -> Ruling:
    held = [(max(stated_at.plus(1), paper.terms.starts), -amount)]
    return Ruling(WRITE_OFF, account.code, paper.as_of, stated_at, [Booking(paper.month, -amount, "")], held)


def _with_which_values(history: History, paper: Workpaper, as_of: Month) -> str:
    order = history.orders.approval(paper.terms.name, as_of)
    kept = values_used(history, order) if order else ""
    return f" That test uses {kept}." if kept else ""


def write_off_for_corrections(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, more: dict[Month, Figure]
) -> Taken:
    code, steps, made = account.code, [], []
    for as_of, amount in more.items():
        name = f"{CORRECTED_YEAR}{as_of}"
        step = paper.book(code, name, paper.step(code, f"{name}, as corrected", amount, choice="corrected-year"))
        steps.append(step)
        made.append(write_off(paper, account, as_of, step))
        kept = _with_which_values(history, paper, as_of)
        done = "writes off" if amount.value > 0 else "writes back"
        corrected = f"The balance of {as_of} was corrected after its filing"
        paper.find(code, f"{corrected}. Tested again, this filing {done} {money(abs(amount.cents))} for it.{kept}")
    principal = paper.step(code, "written off for corrected years", total(steps))
    after = Balances(history, paper, made, title=f"replayed without the corrections to {account.name}")
    taken = by_stage(account, balances, after)
    interest = paper.step(code, "interest on that", total(taken.values()) - principal, choice="interest-follows")
    return Taken(principal + interest, taken)


def share_for_corrections(
    history: History, paper: Workpaper, account: Balancing, balances: Balances, more: dict[Month, Figure]
) -> Taken:
    code, steps, made = account.code, [], []
    for as_of, amount in more.items():
        name = f"{CORRECTED_SHARE}{as_of}"
        step = paper.book(code, name, paper.step(code, f"{name}, as corrected", amount, choice="corrected-year"))
        steps.append(step)
        held = [(shared_since(paper.terms, paper.orders, code, as_of), -step)]
        made.append(Ruling(EXCESS_EARNINGS, code, paper.as_of, as_of, [Booking(paper.month, -step, "")], held))
        does = "defers" if account.is_liability else "shares"
        shares = f"this filing {does} {money(abs(amount.cents))} {'more' if amount.value > 0 else 'less'} for it"
        kept = _with_which_values(history, paper, as_of)
        paper.find(code, f"The year of {as_of} was corrected after its filing. Worked again, {shares}.{kept}")
    principal = paper.step(code, "shared for corrected years", total(steps))
    after = Balances(history, paper, made, title=f"replayed with what {account.name} shares")
    taken = by_stage(account, balances, after)
    interest = paper.step(
        code, "interest on what is shared", total(taken.values()) - principal, choice="interest-follows"
    )
    return Taken(principal + interest, taken)

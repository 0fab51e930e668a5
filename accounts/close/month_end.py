"""A month's close, from the tariff, the month's input rows and the book before it. It stores nothing.

Preview, close, correction and verification all call `close_month`.
"""

from accounts.calculation import interest
from accounts.calculation.amortization import amortize
from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation
from accounts.chart.sub_accounts import CLOSING, MANUAL, MANUAL_ON_THE_FIRST, manual_source
from accounts.close.book_before_month import Lookback
from accounts.close.cautions import cautions
from accounts.close.filing_entries import FilingEntries
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import NOTHING, Figure, given, total
from ledger.money import dollars, money


def close_month(calc: Calculation, past: Lookback) -> None:
    """Work out the month's steps and moves."""
    for mechanism in past.tariff.running(calc.month):
        _close_mechanism(calc, past, mechanism)
        calc.warnings += cautions(calc, past.tariff, mechanism)
    calc.finish(f"{calc.month} cannot be closed:")


def _close_mechanism(calc: Calculation, past: Lookback, mechanism: Mechanism) -> None:
    for_filings, manual = FilingEntries(calc, past, mechanism), past.by_hand(calc.month).net
    first = for_filings.first_of_month()
    calc.working.moves += first.moves
    deferrals = mechanism.defer(calc) if mechanism.works_in(calc.month) else {}
    for account in mechanism.balancing_accounts():
        amortized, choice = amortize(calc, mechanism, account)
        activity = {
            "deferral": _post(calc, mechanism, account, "deferral", deferrals.get(account.name, NOTHING)),
            "amortization": _post(calc, mechanism, account, "amortization", amortized, choice),
        }
        for stage in account.stages:
            code = account.sub_account(stage)
            standing = first.standing(code, activity.get(stage, NOTHING), _manual(calc, code, manual[code]))
            parts = [standing.on_the_first, standing.activity]
            if any(part.in_use for part in parts):
                parts.append(_interest(calc, past, mechanism, account, standing))
            parts.append(for_filings.at_year_end(account, stage))
            if any(part.in_use for part in parts):
                calc.step(code, CLOSING, total(parts))
        code = account.sub_account("amortization")
        closing = calc.working.or_nothing(code, CLOSING)
        if amortized.value * closing.value > 0 >= amortized.value * first.balances[code].value:
            calc.warnings.append(
                f"{code} was amortized through zero in {calc.month}, to {money(closing.cents)}. "
                "The rate stays in force until it is replaced or expires."
            )


def _post(
    calc: Calculation, mechanism: Mechanism, account: Balancing, stage: str, amount: Figure, choice: str = ""
) -> Figure:
    """The month's deferral or amortization, each to the stage of its name."""
    if not amount.in_use:
        return NOTHING
    step = calc.step(account.code, stage, amount, cite=mechanism.cite, choice=choice)
    accounts = mechanism.accounts_in(calc.month, account)
    other = accounts.deferral if stage == "deferral" else accounts.amortization
    memo = f"{account.code}: {stage.capitalize()} for {calc.month.name}"
    calc.working.moves.append(
        calc.working.move(stage, account.sub_account(stage), other, step, memo=memo, cite=mechanism.cite)
    )
    return step


def _manual(calc: Calculation, code: str, cents: int) -> Figure:
    """The manual entries that are activity of the month."""
    on_the_first = calc.working.or_nothing(code, MANUAL_ON_THE_FIRST)
    if not cents:
        return -on_the_first
    return calc.step(code, MANUAL, given(dollars(cents), *manual_source(code, calc.month))) - on_the_first


def _interest(
    calc: Calculation, past: Lookback, mechanism: Mechanism, account: Balancing, standing: interest.Standing
) -> Figure:
    stage = standing.stage
    code, name = account.sub_account(stage), mechanism.interest_terms(stage, calc.month)
    if name is None:
        if (paused := past.compounding(mechanism).while_paused(calc.month, standing)).in_use:
            calc.step(code, interest.UNCOMPOUNDED, paused)
        return NOTHING
    earned = interest.accrue(calc, code, name, past.tariff.interest[name], standing)
    memo = f"{account.code}: Interest on {stage} for {calc.month.name}"
    other = mechanism.accounts_in(calc.month).interest(earned.cents)
    calc.working.moves.append(calc.working.move("interest", code, other, earned, memo=memo, cite=mechanism.cite))
    return earned

"""A month's close: a pure function of the tariff, the input rows, the orders and the month before.

Preview, close, correction and verification all call `close_month`.
"""

from collections.abc import Mapping

from accounts.calculation import interest
from accounts.calculation.amortization import amortize
from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation, if_given
from accounts.chart.sub_accounts import CLOSING, MANUAL, manual_source
from accounts.close.first_of_month import FirstOfMonth
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from ledger.figures import NOTHING, Figure, given, total
from ledger.money import dollars, money


def close_month(calc: Calculation, tariff: Tariff, manual: Mapping[str, int]) -> None:
    """Work out the month's steps and moves. `manual` is its net manual postings in cents, by sub-account."""
    for mechanism in tariff.running(calc.month):
        _close_mechanism(calc, tariff, mechanism, manual)
    calc.finish(f"{calc.month} cannot be closed:")


def _close_mechanism(calc: Calculation, tariff: Tariff, mechanism: Mechanism, manual: Mapping[str, int]) -> None:
    first = FirstOfMonth(calc, mechanism, calc.previous)
    calc.working.moves += first.moves
    deferrals = mechanism.defer(calc) if mechanism.defers_in(calc.month) else {}
    for account in mechanism.balancing_accounts():
        if not deferrals and if_given(calc.row("amounts", account.code), "deferred"):
            calc.warnings.append(
                f"{account.code}: the amount deferred in {calc.month} is not used: it is after last_deferral_month."
            )
        amortized, choice = amortize(calc, mechanism, account)
        activity = {
            "deferral": _post(calc, mechanism, account, "deferral", deferrals.get(account.name, NOTHING)),
            "amortization": _post(calc, mechanism, account, "amortization", amortized, choice),
        }
        for stage in account.stages:
            sub_account = account.sub_account(stage)
            on_the_first, during = first.balances[sub_account], activity.get(stage, NOTHING)
            if manual.get(sub_account):
                by_hand = given(dollars(manual[sub_account]), *manual_source(sub_account, calc.month))
                during += calc.step(sub_account, MANUAL, by_hand)
            if not (on_the_first.in_use or during.in_use):
                continue
            earned = NOTHING
            if name := mechanism.interest_terms(stage, calc.month):
                terms, moved = tariff.interest[name], sub_account in first.moved_out_of
                earned = interest.accrue(calc, sub_account, name, terms, on_the_first, during, moved=moved)
                memo, side = (
                    f"{account.code}: Interest on {stage} for {calc.month.name}",
                    mechanism.interest_side(earned.cents),
                )
                calc.working.moves.append(
                    calc.working.move("interest", sub_account, side, earned, memo=memo, cite=mechanism.cite)
                )
            closing = calc.step(sub_account, CLOSING, total([on_the_first, during, earned]))
            if stage == "amortization" and amortized.value * closing.value > 0 >= amortized.value * on_the_first.value:
                calc.warnings.append(
                    f"{sub_account} was amortized through zero in {calc.month}, to {money(closing.cents)}. "
                    "The rate stays in force until it is replaced or expires."
                )


def _post(
    calc: Calculation, mechanism: Mechanism, account: Balancing, stage: str, amount: Figure, choice: str = ""
) -> Figure:
    """The month's deferral or amortization, each to the stage of its name."""
    if not amount.in_use:
        return NOTHING
    step = calc.step(account.code, stage, amount, cite=mechanism.cite, choice=choice)
    other = account.deferral_side if stage == "deferral" else account.amortization_side
    memo = f"{account.code}: {stage.capitalize()} for {calc.month.name}"
    calc.working.moves.append(
        calc.working.move(stage, account.sub_account(stage), other, step, memo=memo, cite=mechanism.cite)
    )
    return step

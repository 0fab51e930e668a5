"""A month's close: a pure function of the tariff, the input rows, the orders and the month before.

Preview, close, correction and verification all call `close_month`.
"""

from collections.abc import Iterable, Mapping

from accounts.calculation import interest
from accounts.calculation.amortization import amortize
from accounts.calculation.month import Calculation, if_given
from accounts.calculation.orders import Orders
from accounts.chart.sub_accounts import CLOSING, MANUAL, manual_source
from accounts.close.first_of_month import FirstOfMonth
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from ledger.figures import ZERO, Figure, given, total
from ledger.money import dollars, money
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Move, Working


def close_month(
    tariff: Tariff, month: Month, rows: Iterable[InputRow], previous: Working, orders: Orders, manual: Mapping[str, int]
) -> Calculation:
    """`manual` is the month's net manual postings in cents, by sub-account."""
    calc = Calculation(month, rows, orders, previous, tariff.ferc_rates)
    for mechanism in tariff.running(month):
        _close_mechanism(calc, tariff, mechanism, manual)
    calc.finish(f"{month} cannot be closed:")
    return calc


def _close_mechanism(calc: Calculation, tariff: Tariff, mechanism: Mechanism, manual: Mapping[str, int]) -> None:
    month, cite, moves = calc.month, mechanism.cite, calc.working.moves
    first = FirstOfMonth(calc, mechanism, calc.previous)
    moves += first.moves
    deferrals = mechanism.defer(calc) if mechanism.defers_in(month) else {}
    for account in mechanism.balancing_accounts():
        code = account.code
        if not deferrals and if_given(calc.row("amounts", code), "deferred"):
            calc.warnings.append(
                f"{code}: the amount deferred in {month} is not used: it is after last_deferral_month."
            )
        amortized, choice = amortize(calc, mechanism, account)
        activity: dict[str, Figure] = {}
        for kind, figure, other, depends_on in (
            ("deferral", deferrals.get(account.name, ZERO), account.deferral_side, ""),
            ("amortization", amortized, account.amortization_side, choice),
        ):
            if figure is not ZERO:
                activity[kind] = calc.step(code, kind, figure, cite=cite, choice=depends_on)
                memo = f"{code}: {kind.capitalize()} for {month.name}"
                moves.append(Move(kind, f"{code}.{kind}", other, figure.cents, code, kind, memo, cite))
        for stage in account.stages:
            sub_account = f"{code}.{stage}"
            on_the_first, during = first.balances[sub_account], activity.get(stage, ZERO)
            if manual.get(sub_account):
                by_hand = given(dollars(manual[sub_account]), *manual_source(sub_account, month))
                during += calc.step(sub_account, MANUAL, by_hand)
            if on_the_first is ZERO and during is ZERO:
                continue  # not in use yet
            earned = ZERO
            terms = mechanism.amortization_interest if stage == "amortization" else mechanism.deferral_interest
            if name := terms.value(month):
                moved = sub_account in first.moved_out_of
                earned = interest.accrue(calc, sub_account, name, tariff.interest[name], on_the_first, during, moved)
                memo = f"{code}: Interest on {stage} for {month.name}"
                moves.append(
                    Move(
                        "interest",
                        sub_account,
                        interest_side(mechanism, earned.cents),
                        earned.cents,
                        sub_account,
                        "interest",
                        memo,
                        cite,
                    )
                )
            closing = calc.step(sub_account, CLOSING, total([on_the_first, during, earned]))
            if stage == "amortization" and amortized.value * closing.value > 0 >= amortized.value * on_the_first.value:
                calc.warnings.append(
                    f"{sub_account} was amortized through zero in {month}, to {money(closing.cents)}. "
                    "The rate stays in force until it is replaced or expires."
                )


def interest_side(mechanism: Mechanism, cents: int) -> str:
    return mechanism.accounts.interest_income if cents >= 0 else mechanism.accounts.interest_expense

"""Closed months that today's rules would give other balances."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from accounts.calculation.amortization import last_basis
from accounts.calculation.balancing import Balancing
from accounts.calculation.month import reversed_here
from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.calculation.rulings import as_held, opened_by_hand, rulings
from accounts.chart.sub_accounts import CLOSING, belongs
from accounts.close.book_before_month import counts_on_the_first
from accounts.close.first_of_month import holds_other_earnings
from accounts.close.history import History
from accounts.filings.by_hand import net
from accounts.mechanisms.mechanism import Mechanism
from accounts.mechanisms.purchased_gas.cost_tables import RELEASES
from accounts.mechanisms.purchased_gas.kind import release_benefit
from accounts.old_faults.fault import (
    RELEASE_1,
    Fault,
    doubt,
    entries_in_question,
    entries_that_may_mend,
    made_for,
    named,
    old_months,
    reversing,
    too_much,
    with_new_rules,
)
from ledger.errors import NextStep, Problem, Refused, refuse_if
from ledger.money import money
from ledger.months import Month
from ledger.records import Entry
from ledger.workings import Working

ByAccount = dict[str, list[Entry]]


class OldRule(NamedTuple):
    fault: str
    mended_by: tuple[Callable[..., Any], ...]
    # The months that it may have touched. Recomputing is slow, so this is asked first.
    suspects: Callable[[History, Mechanism, list[Month]], Iterable[Month]]


def _rulings_booked_late(history: History, mechanism: Mechanism, months: list[Month]) -> Iterator[Month]:
    if any(mechanism.interest_terms(stage, month) for stage in ("pending", "amortization") for month in months):
        for ruling in rulings(mechanism, history.orders, months[-1], lambda _: TODAYS):
            if ruling.months or len(ruling.bookings) > 1:
                yield ruling.bookings[0].month


def _reversals_and_openings(history: History, mechanism: Mechanism, months: list[Month]) -> Iterator[Month]:
    for pair in history.reversals:
        if pair.touches(mechanism.name) and pair.entry.month < pair.reversal.month:
            yield pair.reversal.month
    opening = history.lookback.opening_entries(months[0], months[-1])
    yield from (entry.month for entry in opening if net(entry, mechanism.name))


def _filings_for_the_opening(history: History, mechanism: Mechanism, months: list[Month]) -> Iterator[Month]:
    for period in history.orders.periods(mechanism.name):
        yield from (month for month, order in history.orders.bookings(*period) if order and order.opening_by_hand)


def _changes_of_schedule(history: History, mechanism: Mechanism, months: list[Month]) -> Iterator[Month]:
    def counted(month: Month) -> tuple[object, ...]:
        groups = [set(account.schedules(month)) for account in mechanism.group_accounts()]
        return groups, mechanism.amortize_on.value(month)

    return (month for month in months[1:] if counted(month) != counted(month.plus(-1)))


def _reversed_releases(history: History, mechanism: Mechanism, months: list[Month]) -> Iterator[Month]:
    for row in history.inputs(months[0], months[-1], RELEASES.name):
        if row.cells["mechanism"] == mechanism.name and str(row.cells["revenue"]).startswith("-"):
            yield row.month


OLD_RULES = (
    OldRule(
        "Interest stayed on an amount that was written off, disallowed or taken back",
        (as_held, holds_other_earnings),
        _rulings_booked_late,
    ),
    OldRule(
        "A reversal or an opening entry was counted as its month's activity",
        (counts_on_the_first,),
        _reversals_and_openings,
    ),
    OldRule("A filing posted the opening excess earnings a second time", (opened_by_hand,), _filings_for_the_opening),
    OldRule(
        "An unbilled estimate was not reversed where it had been counted",
        (reversed_here, last_basis),
        _changes_of_schedule,
    ),
    OldRule("A reversed capacity release took back more than its benefit", (release_benefit,), _reversed_releases),
)


class _Found(NamedTuple):
    rule: OldRule
    account: Balancing
    since: Month
    by_stage: dict[str, int]  # what today's rule would add, at the last close
    mends: list[Entry]  # manual entries for its very amount
    others: list[Entry]
    by_month: dict[Month, int]  # what it would add to each month's whole balance


def faults(history: History, mechanism: str | None = None) -> Iterator[Fault]:
    month = history.open_month
    for found in _found(history, mechanism):
        if isinstance(found, Fault):
            yield found
            continue
        rule, account, since, by_stage, mends, others, by_month = found
        code, cents = account.code, sum(by_stage.values())
        short = [by_stage[account.sub_account(stage)] for stage in account.stages]
        moved = (sum(map(abs, short)) - abs(sum(short))) // 2
        if mends and not cents:
            continue
        states = []
        if moved:
            too_high, too_low = (account.stages[short.index(pick(short))] for pick in (min, max))
            states.append(f"{money(moved)} is in the wrong stage ({too_high} is too high, and {too_low} too low)")
        if cents:
            states.append(f"the balance is {too_much(cents)}")
        state, restate = " and ".join(states), with_new_rules(history)
        if others:
            state += f", before counting any {'other ' if mends else ''}manual entry that was meant to put it right"
        cause, words = f"It began in {since}, and at the end of {month.plus(-1)} {state}.", f"Run {restate}"
        if mends:
            cause += f" That is with {named(mends, code)}, which put the rest right."
            words = f"Reverse that with {reversing(mends)}, then run {restate}"
        cause += "".join(_computed_on_it(history, code, since))
        remedy = history.to_restate(words + doubt(others, code), new_rules=True)
        yield Fault(rule.fault, code, max(cents, moved, key=abs), cause, remedy, since, by_month)


def _computed_on_it(history: History, account: str, since: Month) -> Iterator[str]:
    for order in history.orders.approved():
        if order.effective >= history.open_month and order.as_of >= since and order.sets_rate(account):
            yield f" The {order.name}, which takes effect in {order.effective}, was computed on those balances."


def in_corrections(history: History) -> list[str]:
    """A correction is recomputed by the rules that closed its month, faults and all."""
    corrected = {
        code
        for month in history.recomputed.keys() & set(old_months(history))
        for _, code, _, _ in _posted(history.working(month)) ^ _posted(history.booked(month))
    }
    if not corrected:
        return []
    return [
        f"{fault.account}: the correction follows the rules of release 1.0, which closed those months. "
        f"{fault.name}. {fault.cause} `trueup status` says how to put that right."
        for fault in faults(history)
        if any(belongs(code, fault.account) for code in corrected)
    ]


def _posted(working: Working) -> set[tuple[str, str, str, int]]:
    return {(move.kind, move.account, move.other, move.cents) for move in working.moves if move.cents}


def _measured(history: History, mechanism: str | None = None) -> list[_Found]:
    return [found for found in _found(history, mechanism) if isinstance(found, _Found)]


def made_by_hand(history: History, mechanism: str | None = None) -> tuple[ByAccount, ByAccount]:
    """The manual entries that put a fault right to the cent, and those that may have put some of one right."""
    every = _measured(history, mechanism)
    exact = {entry.number for found in every for entry in found.mends}
    mends: ByAccount = {}
    doubted: ByAccount = {}
    for found in every:
        others = [entry for entry in found.others if entry.number not in exact]
        for by_account, entries in ((mends, found.mends), (doubted, others)):
            if entries:
                code = found.account.code
                by_account[code] = list(dict.fromkeys([*by_account.get(code, []), *entries]))
    return mends, doubted


def require_not_mended_by_hand(history: History) -> None:
    """Before a restatement under today's rules, which would correct the same fault again."""
    problems = [
        Problem(
            f"{found.rule.fault}, and {named(found.mends, found.account.code)} put that amount right.",
            NextStep(f"Reverse it first, with {reversing(found.mends)}.", "reverse", {"entry": found.mends[0].number}),
            place=found.account.code,
        )
        for found in _measured(history)
        if found.mends
    ]
    refuse_if(problems, "A restatement under the new rules would correct this twice:")


def _found(history: History, only: str | None) -> Iterator[_Found | Fault]:
    old = old_months(history)
    for mechanism in history.tariff.mechanisms.values():
        months = [month for month in old if month >= mechanism.starts]
        if not months or only not in (None, mechanism.name):
            continue
        for rule in OLD_RULES:
            if suspects := [month for month in rule.suspects(history, mechanism, months) if month in months]:
                try:
                    yield from _measure(history, mechanism, rule, min(suspects))
                except Refused as refusal:
                    lack = refusal.problems[0]
                    cause = f"That may be so from {min(suspects)}, but its amount is not known: {lack.cause}"
                    yield Fault(rule.fault, mechanism.name, 0, cause, lack.remedy, min(suspects))


def _measure(history: History, mechanism: Mechanism, rule: OldRule, first: Month) -> Iterator[_Found]:
    kept = history.rules.arithmetic(first).superseded
    mended = Arithmetic(RELEASE_1, {todays: old for todays, old in kept.items() if todays not in rule.mended_by})

    def arithmetic(month: Month) -> Arithmetic:
        own = history.rules.arithmetic(month)
        return mended if own.number == RELEASE_1 and month >= first else own

    right, last = history.what_if(mechanism, first, arithmetic), history.open_month.plus(-1)
    for account in mechanism.balancing_accounts():
        code = account.code
        short = {month: _short(history, account, working) for month, working in right.items()}
        if not any(short[last].values()):
            continue
        since = min(month for month, by_stage in short.items() if any(by_stage.values()))
        totals = [sum(by_stage.values()) for by_stage in short.values()]
        added = [now - before for before, now in zip([0, *totals], totals, strict=False)]
        own = _at_fault(history, rule, code, since)
        entries = [entry for entry in entries_that_may_mend(history, account, since) if entry not in own]
        amounts = {*totals, *added, *_without_interest(history, account, right)} - {0}
        if mends := made_for(entries, code, amounts):
            unmended = history.what_if(mechanism, first, arithmetic, without=mends)
            short = {month: _short(history, account, working) for month, working in unmended.items()}
        by_month = {month: sum(by_stage.values()) for month, by_stage in short.items()}
        by_stage = short[last] | {"open month": -sum(net(entry, code) for entry in mends if entry.month > last)}
        moves = min(short[last].values()) < 0 < max(short[last].values())
        in_question = entries_in_question(history, account, since, moves=moves)
        others = [entry for entry in in_question if entry not in (*mends, *own)]
        yield _Found(rule, account, since, by_stage, mends, others, by_month)


def _at_fault(history: History, rule: OldRule, account: str, since: Month) -> list[Entry]:
    """The opening entries that a fault began with, which cannot have mended it."""
    is_reversed = any(pair.touches(account) and pair.reversal.month == since for pair in history.reversals)
    if opened_by_hand in rule.mended_by or (counts_on_the_first in rule.mended_by and not is_reversed):
        return history.lookback.opening_entries(history.tariff.first_month, since)
    return []


def _short(history: History, account: Balancing, right: Working) -> dict[str, int]:
    as_closed = history.working(right.month)
    codes = map(account.sub_account, account.stages)
    return {code: (right.or_nothing(code, CLOSING) - as_closed.or_nothing(code, CLOSING)).cents for code in codes}


def _without_interest(history: History, account: Balancing, right: dict[Month, Working]) -> Iterator[int]:
    """The fault's own amount in each month, which is what a person would work out."""

    def principal(working: Working) -> int:
        own = (move for move in working.moves if belongs(move.account, account.code) and move.kind != "interest")
        return sum(move.cents for move in own if not belongs(move.other, account.code))

    return (principal(working) - principal(history.working(month)) for month, working in right.items())

"""Correcting entries: what recomputed months come to, less what is in the ledger for them."""

from collections import defaultdict

from accounts.calculation.month import Calculation
from accounts.chart.sub_accounts import COLUMN_OF, CORRECTION, balancing, in_order, is_at_month_end, stage
from accounts.close.differences import Posted, by_other_side
from accounts.close.entry_causes import EntryCauses
from accounts.close.filing_entries import FilingEntries
from accounts.close.history import History
from ledger.figures import Figure, total
from ledger.months import Month, spans
from ledger.workings import Move, Working

BEFORE_CORRECTION = " before the correction"


def first_of_month_as_booked(history: History, calc: Calculation) -> list[Move]:
    """The moves of the 1st act on the balances in the ledger. The corrections come after them."""
    right = [move for move in calc.working.moves if not is_at_month_end(move)]
    booked, names, moves = history.booked(calc.month.plus(-1)), set(calc.working.steps), []
    for mechanism in history.tariff.running(calc.month):
        moves += FilingEntries(calc, history.lookback, mechanism).first_of_month_from(booked, BEFORE_CORRECTION).moves
    if [move[:4] for move in moves] == [move[:4] for move in right]:
        for name in set(calc.working.steps) - names:
            del calc.working.steps[name]
        return right
    return moves


def correcting_moves(history: History, calc: Calculation, booked_first: list[Move], causes: EntryCauses) -> list[Move]:
    # For each kind of entry and sub-account, by month: the moves as recomputed, and as booked.
    pairs: defaultdict[tuple[str, str], dict[Month, tuple[Posted, Posted]]] = defaultdict(dict)

    def note(side: int, working: Working, moves: list[Move]) -> None:
        for move in moves:
            pairs[move.kind, move.account].setdefault(working.month, ([], []))[side].append(
                (move, working.amount(move))
            )

    for was, now in history.compared():
        note(0, now, now.moves)
        note(1, was, was.moves)
    note(0, calc.working, [move for move in calc.working.moves if not is_at_month_end(move)])
    note(1, calc.working, booked_first)
    found = []
    for kind, account in sorted(pairs, key=lambda key: (list(COLUMN_OF).index(key[0]), in_order(key[1]))):
        mechanism = history.tariff.mechanism_of(account)
        differences: defaultdict[str, dict[Month, Figure]] = defaultdict(dict)
        for month, (right, booked) in pairs[kind, account].items():
            # A restated account is moved, whichever release closed the month.
            is_restated = history.accounts_restated(mechanism.name, month) - {"balancing"}
            compare = by_other_side if is_restated else history.rules.arithmetic(month).rule(by_other_side)
            for other, difference in compare(mechanism.accounts_in(month), right, booked).items():
                differences[other][month] = difference
        for other, by_month in differences.items():
            has_several_sides = kind == "interest" or len(differences) > 1
            label = f"{kind}{CORRECTION} against {other}" if has_several_sides else kind + CORRECTION
            amount = calc.step(account, label, total(by_month.values()), cite=mechanism.cite)
            what = f"interest on {stage(account)}" if kind == "interest" else f"the {kind}"
            because = causes.in_words(kind, account, list(by_month))
            memo = f"{balancing(account)}: Corrects {what} of {spans(list(by_month))}, {because}"
            found.append(calc.working.move(kind + CORRECTION, account, other, amount, memo=memo, cite=mechanism.cite))
    return found

"""Correcting entries: what recomputed months come to, less what is in the ledger for them."""

from collections import defaultdict

from accounts.calculation.month import Calculation
from accounts.chart.sub_accounts import AT_MONTH_END, COLUMN_OF, CORRECTION, balancing, in_order, stage
from accounts.close.first_of_month import FirstOfMonth
from accounts.close.history import History
from ledger.errors import counted
from ledger.figures import NOTHING, ZERO, Figure, higher, lower, total
from ledger.months import Month, spans
from ledger.records import InputRow
from ledger.workings import Move, Working

BEFORE_CORRECTION = " before the correction"
_MOST_ROWS_NAMED = 8

# For each kind of entry and sub-account, by month: the move as recomputed and as booked, each with its amount.
_Side = tuple[Move, Figure] | None
_Pairs = defaultdict[tuple[str, str], dict[Month, list[_Side]]]


def causes(history: History) -> list[str]:
    """The corrected rows and tariff values, in words."""
    by_import: defaultdict[int, list[InputRow]] = defaultdict(list)
    for row, number in history.input_changes:
        by_import[number].append(row)
    found = []
    for number, rows in sorted(by_import.items()):
        record = history.reader.record(number)
        new = [row for row in rows if row.record == number]
        kept = {(row.table, row.month, row.key) for row in new}
        names = [f"{row.table} {row.month}{f' {row.key}' if row.key else ''} (row {row.line})" for row in new]
        names += [
            f"{row.table} {row.month} (row {row.line} of an earlier file, withdrawn)"
            for row in rows
            if (row.table, row.month, row.key) not in kept
        ]
        unnamed = len(names[_MOST_ROWS_NAMED:])
        more = f" and {counted(unnamed, 'more row')}" if unnamed else ""
        reason = f": {record.reason}" if record.reason else ""
        found.append(f"{', '.join(names[:_MOST_ROWS_NAMED])}{more} from {record.file_name}{reason}")
    return found + list(history.restatements)


def first_of_month_as_booked(history: History, calc: Calculation) -> list[Move]:
    """The moves of the 1st act on the balances in the ledger. The corrections come after them."""
    right = [move for move in calc.working.moves if move.kind not in AT_MONTH_END]
    booked = history.booked(calc.month.plus(-1))
    names = set(calc.working.steps)
    moves = [
        move
        for mechanism in history.tariff.running(calc.month)
        for move in FirstOfMonth(calc, mechanism, booked, BEFORE_CORRECTION).moves
    ]
    if [move[:4] for move in moves] == [move[:4] for move in right]:
        for name in set(calc.working.steps) - names:
            del calc.working.steps[name]
        return right
    return moves


def correcting_moves(history: History, calc: Calculation, booked_first: list[Move], because: str) -> list[Move]:
    pairs: _Pairs = defaultdict(dict)

    def note(side: int, working: Working, moves: list[Move]) -> None:
        for move in moves:
            pair = pairs[move.kind, move.account].setdefault(working.month, [None, None])
            pair[side] = (move, working.amount(move))

    for month, working in history.recomputed.items():
        note(0, working, working.moves)
        note(1, history.booked(month), history.booked(month).moves)
    note(0, calc.working, [move for move in calc.working.moves if move.kind not in AT_MONTH_END])
    note(1, calc.working, booked_first)
    found = []
    for kind, account in sorted(pairs, key=lambda key: (list(COLUMN_OF).index(key[0]), in_order(key[1]))):
        for other, differences in _differences(history, kind, account, pairs[kind, account]).items():
            months = spans([month for month, difference in differences.items() if difference.value])
            if not months:
                continue
            label = f"{kind}{CORRECTION} against {other}" if kind == "interest" else kind + CORRECTION
            cite = history.tariff.mechanism_of(account).cite
            amount = calc.step(account, label, total(differences.values()), cite=cite)
            what = f"interest on {stage(account)}" if kind == "interest" else f"the {kind}"
            memo = f"{balancing(account)}: Corrects {what} of {months}, for {because}"
            found.append(calc.working.move(kind + CORRECTION, account, other, amount, memo=memo, cite=cite))
    return found


def _differences(
    history: History, kind: str, account: str, months: dict[Month, list[_Side]]
) -> dict[str, dict[Month, Figure]]:
    """Each month's difference, by the account on the other side."""
    found: defaultdict[str, dict[Month, Figure]] = defaultdict(dict)
    for month, sides in months.items():
        right, booked = (side[1] if side else NOTHING for side in sides)
        others = [side[0].other for side in sides if side and side[0].cents]
        if right.value == booked.value:
            continue
        if kind == "interest" and right.value * booked.value < 0:
            # The balance changed sides, so income and expense are each put right.
            mechanism = history.tariff.mechanism_of(account)
            found[mechanism.interest_side(1)][month] = higher(right, ZERO) - higher(booked, ZERO)
            found[mechanism.interest_side(-1)][month] = lower(right, ZERO) - lower(booked, ZERO)
        else:
            found[others[0]][month] = right - booked
    return found

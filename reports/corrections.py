"""Closed months as they were booked, beside the same months as corrected."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby

from accounts.chart.sub_accounts import CLOSING, COLUMN_OF, CORRECTION, in_order, is_sub_account
from accounts.close.causes import causes, stored_causes
from accounts.close.history import History
from ledger.formula_text import listed
from ledger.money import dollars
from ledger.months import Month
from ledger.records import Record
from ledger.workings import Working
from reports.made_by import began_under_other_rules, by_arithmetic, recomputed
from reports.model import Heading, Masthead, Report, Row, Table, Text
from reports.scope import Scope
from reports.wording.names import Names

_ORDER = [*dict.fromkeys(COLUMN_OF.values()), "closing"]


def closing_balances(working: Working) -> dict[str, int]:
    return {subject: working[subject, label].cents for subject, label in working.steps if label == CLOSING}


def _figures(working: Working) -> Counter[tuple[str, str]]:
    cents = Counter({(code, "closing"): value for code, value in closing_balances(working).items()})
    for move in working.moves:
        for code, sign in ((move.account, 1), (move.other, -1)):
            if is_sub_account(code):
                cents[code, COLUMN_OF[move.kind]] += sign * move.cents
    return cents


def effect_table(booked: Working, corrected: Working) -> Table:
    """What a correction does to the last closed month's balances."""
    was, now = closing_balances(booked), closing_balances(corrected)
    pairs = ((code, was.get(code, 0), now.get(code, 0)) for code in sorted({*was, *now}, key=in_order))
    rows = [(code, dollars(old), dollars(new), dollars(new - old)) for code, old, new in pairs if old != new]
    return Table(
        "effect",
        ("account", "as_booked", "as_corrected", "difference"),
        rows,
        f"Effect on the balances at the end of {booked.month}",
    )


def differences_in(scope: Scope, booked: Working, corrected: Working) -> Iterator[Row]:
    was, now = _figures(booked), _figures(corrected)
    for code, figure in sorted({*was, *now}, key=lambda key: (in_order(key[0]), _ORDER.index(key[1]))):
        old, new = was[code, figure], now[code, figure]
        if old != new and scope.has(code):
            yield booked.month, code, figure, dollars(old), dollars(new), dollars(new - old)


def differences(scope: Scope, corrected: Callable[[Month], Working]) -> Table:
    rows = [
        row for month in scope.closed_months for row in differences_in(scope, scope.as_booked(month), corrected(month))
    ]
    return Table("rows", ("month", "account", "figure", "as_booked", "as_corrected", "difference"), rows, keys=3)


def _entries(numbers: list[int]) -> str:
    runs = ([number for _, number in run] for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]))
    parts = [part for run in runs for part in ([f"{run[0]} to {run[-1]}"] if len(run) > 2 else map(str, run))]
    return f"{'entries' if len(numbers) > 1 else 'entry'} {listed(parts)}"


def causes_table(scope: Scope, waiting: list[str], closes: list[Record] | None = None) -> Table:
    rows: list[Row] = []
    for close in scope.today.records("close") if closes is None else closes:
        if stored := stored_causes(close):
            entries = scope.today.entries(record=close.number)
            numbers = [entry.number for entry in entries if entry.kind.endswith(CORRECTION)]
            effect = f"as {_entries(numbers)}" if numbers else "with no effect on any balance"
            rows.append(Heading(f"Posted in {close.month}, {effect}"))
            rows += [(cause,) for cause in stored]
    if waiting:
        rows.append(Heading(f"To be posted by the close of {scope.open_month}"))
        rows += [(cause,) for cause in waiting]
    return Table("what_was_corrected", ("what_was_corrected",), rows)


def _arithmetic(scope: Scope, history: History | None) -> list[str]:
    """In a book that an earlier release began, a correction need not follow today's rules."""
    if scope.today.latest() is None or not began_under_other_rules(scope.today):
        return []
    found = [
        f"The close of {close.month} recomputed {', and '.join(months)}."
        for close in scope.today.records("close")
        if (months := recomputed(scope.today, close))
    ]
    if history and (months := by_arithmetic(history.recomputed, history.rules.number)):
        found.append(f"The close of {history.open_month} will recompute {', and '.join(months)}.")
    return found


def corrections(scope: Scope, history: History | None) -> Report:
    """With a `history`, the corrections that the next close will post are shown too."""
    unposted = history.recomputed if history else {}
    table = differences(scope, lambda month: unposted.get(month) or scope.today.working(month) or Working(month))
    why = causes_table(scope, causes(history) if history and unposted else [])
    masthead = Masthead.sealed_by(scope.today.latest(), scope.book.name, scope.period)
    notes = ["As corrected is each month as it would have closed with today's inputs and tariff values."]
    arithmetic = _arithmetic(scope, history)
    return Report(
        "As booked and as corrected",
        masthead,
        [table],
        notes + arithmetic,
        lambda: [table, why] if why.rows else [Text("No closed month has been corrected.")],
        {"causes": [row[0] for row in why.data], "recomputed": arithmetic},
        names=Names.of(scope.today.accounts(), scope.book.unit),
    )

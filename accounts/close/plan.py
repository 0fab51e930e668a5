"""Everything that closing the open month would store."""

from dataclasses import dataclass

from accounts.chart.sub_accounts import AT_MONTH_END, COLUMN_OF, is_at_month_end
from accounts.close import corrections
from accounts.close.causes import causes
from accounts.close.entry_causes import EntryCauses
from accounts.close.history import History
from accounts.close.reclassification import reclassifications
from accounts.tariff.changes import from_now_on
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Entry, Posting
from ledger.workings import Move, Working


@dataclass(frozen=True)
class Closing:
    month: Month
    entries: list[Entry]
    workings: list[Working]  # recomputed months, then this one
    corrected: list[str]
    warnings: list[str]


def plan_close(history: History, restate: str = "") -> Closing:
    tariff, month = history.tariff, history.open_month
    if history.tariff_changes and not restate:
        words = f'If they were wrong, run `trueup {history.restates_by} {month} --restate "REASON"`.'
        remedy = history.to_restate(f"{words} {from_now_on(history.tariff_changes)}")
        raise Refused("Tariff values of closed months have changed.", history.tariff_changes, remedy=remedy)
    calc = history.calculate_open_month()
    on_the_first = [move for move in calc.working.moves if not is_at_month_end(move)]
    corrected, warnings = causes(history), calc.warnings
    if history.recomputed:
        on_the_first = corrections.first_of_month_as_booked(history, calc)
        because = EntryCauses(history, restate)
        on_the_first = on_the_first + corrections.correcting_moves(history, calc, on_the_first, because)
    at_month_end = [move for kind in AT_MONTH_END for move in calc.working.moves if move.kind == kind]
    at_month_end += [move for move in calc.working.moves if move.on_last_day]
    entries = reclassifications(history, calc)
    entries += [_entry(move, month, tariff.first_month) for move in on_the_first + at_month_end if move.cents]
    entries.sort(key=lambda entry: entry.date)
    return Closing(
        month, entries, [*history.recomputed.values(), calc.working], corrected, list(dict.fromkeys(warnings))
    )


def _entry(move: Move, month: Month, first_month: Month) -> Entry:
    day = month.last_day if is_at_month_end(move) else month.first_day
    if move.kind == "opening" and month == first_month:
        day = month.plus(-1).last_day
    postings = sorted([Posting(move.account, move.cents), Posting(move.other, -move.cents)], key=lambda p: -p.cents)
    return Entry(
        date=day.isoformat(),
        kind=move.kind,
        column=COLUMN_OF.get(move.kind, "adjusted"),
        memo=move.memo,
        postings=tuple(postings),
        cite=move.cite,
        subject=move.subject,
        label=move.label,
    )

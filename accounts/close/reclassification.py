"""Moving a balance when its mechanism's balancing account changes. Closed months keep the account that they had."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from accounts.calculation.month import Calculation
from accounts.calculation.rule_editions import TODAYS
from accounts.chart.reclassified import RECLASSIFICATION, changes_account, label_for
from accounts.chart.sub_accounts import CLOSING, balancing, in_order, stage
from accounts.close.chart_by_month import chart_of_close
from accounts.close.history import History
from ledger.figures import Figure
from ledger.money import money
from ledger.months import Month
from ledger.records import Account, Entry, Posting
from ledger.storage.reader import Reader
from ledger.workings import Working


class Shift(NamedTuple):
    sub_account: str
    month: Month  # the first in the new account
    old: str
    new: str
    balance: Figure


def reclassifications(history: History, calc: Calculation) -> list[Entry]:
    """The open month's entries. A change that release 1.0 made with none gets one once it is restated."""
    month, reader = history.open_month, history.reader
    if history.last_close is None or calc.rule(changes_account) is not changes_account:
        return []
    due = list(_shifts(reader, month, history.tariff.chart(month)))
    late = [shift for shift in never_moved(history) if _is_restated(history, shift)] if _may_be_late(history) else []
    calc.warnings += [
        f"{shift.sub_account} went from {shift.old} to {shift.new} in {shift.month} with no entry, and this close "
        f"moves its {money(shift.balance.cents)}. If you moved that in the general ledger yourself, reverse it there."
        for shift in late
    ]
    return [_entry(history, calc, shift) for shift in late + due]


def _may_be_late(history: History) -> bool:
    first = history.reader.latest("close", month=history.tariff.first_month)
    return first is not None and first.arithmetic != TODAYS.number


def _is_restated(history: History, shift: Shift) -> bool:
    mechanism = history.tariff.mechanism_of(shift.sub_account).name
    under_todays_rules = history.rules.arithmetic(shift.month).rule(changes_account) is changes_account
    return under_todays_rules or "balancing" in history.accounts_restated(mechanism, shift.month.plus(-1))


def _shifts(reader: Reader, month: Month, chart: Mapping[str, Account]) -> Iterator[Shift]:
    """Each balance that the close before the month left in another account than the chart gives it."""
    close = reader.latest("close", month=month.plus(-1))
    if close is None:
        return
    before = chart_of_close(reader, close)
    moved = [code for code in before.keys() & chart.keys() if changes_account(before[code], chart[code])]
    working = (reader.working(close.month, close.number) if moved else None) or Working(close.month)
    for code in sorted(moved, key=in_order):
        if (balance := working.or_nothing(code, CLOSING)).value:
            yield Shift(code, month, before[code].ferc, chart[code].ferc, balance)


def never_moved(history: History) -> list[Shift]:
    """Balances that changed account in a restatement by release 1.0, and that no entry has moved since."""
    reader = history.reader
    found: list[Shift] = []
    for close in reader.records("close"):
        if close.reason and close.arithmetic == 1:
            found += _shifts(reader, close.month, chart_of_close(reader, close))
    if not found:
        return []
    since = [entry for entry in reader.entries(found[0].month) if entry.kind == RECLASSIFICATION]
    moved = {(entry.subject, entry.label) for entry in since}
    return [
        shift
        for shift in found
        if (shift.sub_account, label_for(shift.month)) not in moved and not _moved_by_hand(history, shift, found)
    ]


def _moved_by_hand(history: History, shift: Shift, shifts: list[Shift]) -> bool:
    """Whether manual entries have taken just that balance out of the old account, alone or with its fellows."""
    fellows = [each for each in shifts if (each.month, each.old) == (shift.month, shift.old)]
    totals: Counter[str] = Counter()
    for each in fellows:
        for name in (each.sub_account, balancing(each.sub_account), each.sub_account.partition(".")[0], ""):
            totals[name] += each.balance.cents
    code = shift.sub_account
    wanted = {-totals[name] for name in (code, balancing(code), code.partition(".")[0], "")} - {0}
    entries = history.reader.by_hand(shift.month, history.open_month, [shift.old])
    undone = {entry.reverses for entry in entries}
    standing = [entry for entry in entries if entry.reverses is None and entry.number not in undone]
    lines = [line.cents for entry in standing for line in entry.postings if line.account == shift.old]
    return bool(wanted & {*lines, sum(lines)})


def _entry(history: History, calc: Calculation, shift: Shift) -> Entry:
    code, label = shift.sub_account, label_for(shift.month)
    mechanism = history.tariff.mechanism_of(code)
    dated = mechanism.accounts.balancing.on(shift.month.first_day)
    cite = dated.cite if dated and dated.cite else mechanism.cite
    cents = calc.step(code, label, shift.balance, cite=cite).cents
    balance = f"{balancing(code)}: The balance in {stage(code)}"
    when = "" if shift.month == calc.month else f", as of {shift.month.first_day}"
    return Entry(
        date=calc.month.first_day.isoformat(),
        kind=RECLASSIFICATION,
        column="transferred",
        memo=f"{balance} moves from {shift.old} to {shift.new}{when}",
        postings=(
            Posting(code, cents, f"{balance} moves into {shift.new}"),
            Posting(code, -cents, f"{balance} moves out of {shift.old}"),
        ),
        cite=cite,
        subject=code,
        label=label,
    )

"""What a run-off takes from the filings and reversals that were recorded after its month closed."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from accounts.calculation.orders import KINDS, RATE_OF_SCHEDULE, Order
from accounts.close.book_before_month import Reversed
from accounts.close.history import History
from accounts.close.manual_entries import reversal
from accounts.filings.reading import stored_filing
from accounts.filings.request import compute
from accounts.outlook.coming_filings import ComingFiling, assumed_like
from accounts.outlook.on_booked_balances import Reworked, on_booked_balances
from ledger.months import Month
from ledger.records import Act, SourceFile
from ledger.storage.draft import Draft


def reversed_after(now: History, month: Month) -> list[Reversed]:
    """The manual entries that are in that month's balances, and have since been reversed."""
    return [pair for pair in now.reversals if pair.entry.month <= month < pair.reversal.month]


def record_again(now: History, draft: Draft, month: Month, after: int) -> list[Reworked]:
    """Those on that month's balances or earlier ones, at their recorded rates. Returns the filings that stand."""
    undone = {pair.reversal.record: pair.entry for pair in reversed_after(now, month)}
    numbers: dict[int, int] = {}
    found = []
    for record in now.reader.records(*KINDS, "reverse"):
        if record.number in undone:
            entry = reversal(History(draft, now.tariff), undone[record.number].number, record.reason)
            draft.append(Act(record.kind, month.plus(1), record.summary, detail=record.detail, entries=[entry]))
        elif record.kind in KINDS and record.number > after and record.detail["as_of"] <= month:
            act = Act(record.kind, month.plus(1), record.summary, detail=record.detail)
            if record.kind != "withdraw":
                order = Order.of(record)
                found.append(on_booked_balances(now, draft, order, after))
                beside = {code: [numbers.get(each, each) for each in own] for code, own in order.runs_beside.items()}
                file = SourceFile(record.file_name, record.file_sha256, None)
                detail = record.detail | {"runs_beside": beside, "figures": found[-1].on_booked.figures}
                act = replace(act, detail=detail, file=file, workings=[now.filed(order)])
            numbers[record.number] = draft.append(act).number
    orders = now.orders
    last = (orders.approval(*period) or orders.accrual(*period, now.open_month) for period in orders.periods())
    standing = {order.record for order in last if order}
    return [each for each in found if each.recorded.record in standing]


def on_later_balances(now: History, month: Month) -> Iterator[ComingFiling]:
    """Their amounts hold deferrals that the run-off lacks, so it takes only their months, caps and approved rates."""
    for series, as_of in now.orders.periods():
        order = now.orders.approval(series, as_of) or now.orders.accrual(series, as_of, now.open_month)
        if order and as_of > month and (order.is_approval or order.effective >= now.open_month):
            note = f"The {order.name} takes effect in {order.effective}" + (
                ", at its approved rates." if order.is_approval else "."
            )
            ordered = _rates_of(order) if order.is_approval else {}
            yield assumed_like(now, stored_filing(now, order)[1], ordered, note)


def as_if_recorded(now: History, given: ComingFiling) -> ComingFiling:
    """A file on later balances counts as it would once approved. Until those are closed, it has only ordered rates."""
    file, mechanism = given.file, now.tariff.mechanisms[given.file.mechanism]
    if file.as_of < now.open_month:
        ordered = _rates_of(compute(now, given.name, file, act="approve").order())
    else:
        tables = {f"{mechanism.name}.{name}": each.ordered for name, each in file.groups.items() if each.ordered}
        ordered = {
            code: {key: value for key, value in each.as_table().items() if key in ("rate", "until")}
            for code, each in tables.items()
        }
    note = f"{given.name} is on later balances, so only its month, {file.effective}, its cap and its rates count."
    return assumed_like(now, file, ordered, note)


def _rates_of(order: Order) -> dict[str, dict[str, Any]]:
    return {code: _as_ordered(order, code) for code in order.figures if order.sets_rate(code)}


def _as_ordered(order: Order, account: str) -> dict[str, Any]:
    by_schedule = {
        name.removeprefix(RATE_OF_SCHEDULE): order.figure(account, name).decimal()
        for name in order.figures[account]
        if name.startswith(RATE_OF_SCHEDULE)
    }
    until = {"until": last_day} if (last_day := order.last_day(account)) else {}
    return {"rate": by_schedule or order.figure(account, "rate").decimal(), **until}

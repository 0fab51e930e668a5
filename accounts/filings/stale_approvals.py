"""An approval keeps its figures, but until it is in effect it can be made again. This says when that is wanted."""

from collections.abc import Iterator

from accounts.calculation.orders import RATE_OF_SCHEDULE, Order
from accounts.chart.titles import account_names
from accounts.close.history import History
from accounts.filings.after_corrections import reached
from accounts.filings.recovery_terms import changed_terms
from accounts.tariff.book_toml import Tariff
from ledger.errors import NextStep, Problem, Refused, first_few
from ledger.money import money
from ledger.workings_in_part import is_under

_MOST_NAMED = 4
_AMOUNTS = {
    "to amortize": "to amortize",
    "written off": "written off",
    "shared": "shared",
    "earnings deferral": "of earnings deferred",
    "carried over": "carried over",
}


def stale_approvals(history: History) -> dict[int, Problem]:
    """By the record of each order that is not in effect yet, and whose balances or terms have changed since."""
    found = {}
    for order in history.orders.approved():
        if order.effective < history.open_month or order.mechanism not in history.tariff.mechanisms:
            continue
        tariff = _corrected_since(history, order)
        what = ["its balances were corrected"] if tariff else []
        if keys := changed_terms(history, order):
            tariff = history.tariff
            what.append(f"book.toml changed {first_few(keys, _MOST_NAMED)} for its period")
        if tariff and (cause := _on_todays_figures(history.for_many_filings(tariff), order, " and ".join(what))):
            again = f"Today's take their place only if it is approved again before then, with {approving_again(order)}."
            words = f"{as_it_stands(order)} {again}"
            found[order.record] = Problem(cause, NextStep(words, "approve", {"replace": True}))
    return found


def as_it_stands(order: Order) -> str:
    """That close stores these words, so they must be true after it too."""
    return (
        f"The close of {order.effective} puts the approved figures into effect, and a later filing takes the "
        "difference into account."
    )


def approving_again(order: Order) -> str:
    return f"`trueup filing FILE --approve --replace` on the file of record {order.record}"


def _corrected_since(history: History, order: Order) -> Tariff | None:
    """The accounts that a correction or a reversal has reached, if any are the order's. Nothing is computed."""
    mechanism = history.tariff.mechanisms[order.mechanism]
    month, is_its_own = max(order.as_of, mechanism.starts), is_under([mechanism.name])
    later = (pair for pair in history.reversals if pair.reversal.record > order.record)
    if any(pair.touches(mechanism.name) and pair.entry.month <= month for pair in later):
        return history.tariff
    close = history.last_close
    for layer in history.reader.layers(month) if close and close.number > order.record else ():
        record = layer.working.record or 0
        is_recomputed = record > order.record and history.reader.record(record).month > month
        if is_recomputed and any(is_its_own(subject) for subject, _ in layer.working.steps):
            return history.tariff
    if history.first_corrected < history.open_month and history.first_corrected <= month:
        tariff = reached(history)
        return tariff if mechanism.name in tariff.mechanisms else None
    return None


def _on_todays_figures(history: History, order: Order, what: str) -> str:
    from accounts.filings.request import computed_again  # slow to load, and most closes do without it

    since = f"The {order.name} takes effect in {order.effective}, and {what} after its approval."
    try:
        today = computed_again(history, order).order()
    except Refused as refusal:
        return f"{since} It could not be computed again: {refusal.problems[0].cause}"
    found = list(differences(history.tariff, order, today))
    return f"{since} On today's figures {'; '.join(found)}." if found else ""


def differences(tariff: Tariff, approved: Order, today: Order) -> Iterator[str]:
    """Each account whose rate or entries would differ, and how."""
    titles, accounts = account_names(tariff.chart(approved.effective)), tariff.balancing_accounts()
    for code in filter(accounts.__contains__, {**approved.figures, **today.figures}):
        names = {**approved.figures.get(code, {}), **today.figures.get(code, {})}
        rates = [name for name in names if name == "rate" or name.startswith(RATE_OF_SCHEDULE)]
        found = []
        for name in (*rates, *_AMOUNTS):
            was, now = approved.figure(code, name), today.figure(code, name)
            if was.value == now.value:
                continue
            if name in rates:
                of = "" if name == "rate" else f" for schedule {name.removeprefix(RATE_OF_SCHEDULE)}"
                found.append(f"a rate{of} of {now.decimal(5)}, not the approved {was.decimal(5)}")
            else:
                found.append(f"{money(now.cents)} {_AMOUNTS[name]}, not the approved {money(was.cents)}")
        if found:
            yield f"“{titles.get(code, code)}” would have {', and '.join(found)}"

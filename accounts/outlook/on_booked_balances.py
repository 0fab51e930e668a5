"""What a filing takes off a month's balances, where it was recorded on corrections that the month lacks."""

from dataclasses import replace
from typing import NamedTuple

from accounts.calculation.orders import FROM_DEFERRAL, Order
from accounts.calculation.rulings import OF_THE_RESIDUAL
from accounts.chart.sub_accounts import OPENING_INTEREST, is_liability
from accounts.close.history import History
from accounts.filings.reading import stored_filing, tariff_of
from accounts.filings.request import compute
from ledger.errors import Refused
from ledger.money import dollars
from ledger.storage.draft import Draft

TAKEN_OFF = ("written off", "shared", "disallowed")  # a corrected year's figure begins with one of these
_OF_THE_BALANCE = ("written off", "shared", "year balance", FROM_DEFERRAL, OPENING_INTEREST)


class Reworked(NamedTuple):
    recorded: Order
    on_booked: Order
    refusal: str = ""  # why it stands as it was recorded, although its balances may differ

    def differences(self, account: str) -> dict[str, tuple[int, int]]:
        """Cents on the booked balance and as recorded, by each of TAKEN_OFF that is not the same."""
        both = {
            name: (_taken(self.on_booked, account, name), _taken(self.recorded, account, name)) for name in TAKEN_OFF
        }
        return {name: cents for name, cents in both.items() if cents[0] != cents[1]}


def _taken(order: Order, account: str, name: str) -> int:
    names = (each for each in order.figures[account] if each == name or each.startswith(f"{name} for "))
    return sum(order.figure(account, each).cents for each in names)


def on_booked_balances(now: History, draft: Draft, order: Order, after: int) -> Reworked:
    """`draft` is the book as the record `after` closed the month, with the filings that came before this one."""
    if not _may_differ(now, order, after):
        return Reworked(order, order)
    booked = History(draft, tariff_of(now, order))
    booked.tariff_changes = {}
    name, file = stored_filing(now, order)
    # An offset stays as it was recorded, and may be more than the booked surcharge.
    groups = {key: each.changed(earnings_offset=None) for key, each in file.groups.items()}
    file = file.changed(groups=groups)
    try:
        paper = compute(booked, name, file, act="approve" if order.is_approval else "accrue", check_dates=False)
    except Refused as refusal:
        return Reworked(order, order, refusal.problems[0].cause)
    filed, again = now.filed(order), paper.working
    codes = [code for code in order.figures if code in paper.booked and "year balance" in order.figures[code]]
    balances = [(code, label) for code in codes for label in ("year balance", "carried in", "left in amortization")]
    if all(filed.or_nothing(*each).value == again.or_nothing(*each).value for each in balances):
        return Reworked(order, order)
    figures = dict(order.figures)
    for code in codes:
        own = {name: each for name, each in figures[code].items() if not name.startswith(_OF_THE_BALANCE)}
        own |= {name: each for name, each in paper.booked[code].items() if name.startswith(_OF_THE_BALANCE)}
        asked = again.or_nothing(code, "requested") - order.figure(code, "earnings offset")
        disallowed = order.figure(code, "disallowed").cents
        # An order gives an amount. Only what the booked request has no room for must be of the correction.
        of_the_correction = min(disallowed, filed.or_nothing(code, "requested").cents) - max(asked.cents, 0)
        for name in ("disallowed", OF_THE_RESIDUAL):
            if of_the_correction > 0 and order.figure(code, name).cents > disallowed - of_the_correction:
                own[name] = [own[name][0], str(dollars(disallowed - of_the_correction))]
        figures[code] = own
    return Reworked(order, replace(order, figures=figures))


def _may_differ(now: History, order: Order, after: int) -> bool:
    mechanism = now.tariff.mechanisms[order.mechanism]
    takes_off = any(_taken(order, code, name) for code in order.figures for name in TAKEN_OFF)
    if is_liability(order.series) or not (takes_off or mechanism.may_hold_back):
        return False
    return now.first_corrected <= order.as_of or (now.booked(order.as_of).record or 0) > after

"""What today's tariff values would change in a recorded filing, apart from any correction to its balances."""

from collections.abc import Iterator

from accounts.calculation.orders import RATE_OF_SCHEDULE, Order
from accounts.calculation.workpaper import Workpaper
from accounts.chart.titles import account_names
from accounts.close.history import History
from accounts.filings.filed_terms import with_filed_terms
from accounts.filings.request import computed_again
from ledger.errors import counted
from ledger.figures import Figure
from ledger.money import money

# Each with its words, and its sign in them.
_TESTS = {
    "written off": ("written off", 1),
    "shared": ("shared", 1),
    "earnings deferral": ("of earnings deferred", -1),
}


def effect_of_edits(history: History, order: Order, most: int | None) -> tuple[str, bool]:
    """The figures that would differ, in words, for at most so many accounts; and whether any is a test's."""
    tariffs, act = (with_filed_terms(history, order), history.tariff), "" if order.is_approval else "accrue"
    # A filing on the open month previews it, which the close's own history must not keep.
    was, now = (computed_again(history.apart().for_many_filings(each), order, act) for each in tariffs)
    titles, old, new = account_names(history.tariff.chart(order.effective)), was.order(), now.order()
    said, is_of_a_test = [], False
    for account in history.tariff.mechanisms[order.mechanism].balancing_accounts():
        code, found = account.code, []
        for name, (words, sign) in _TESTS.items():
            before, after = old.figure(code, name).cents, new.figure(code, name).cents
            if before != after:
                found.append(f"{money(sign * after)} {words}, not {money(sign * before)}")
                is_of_a_test = True
        found += _of_the_rate(code, was, now) if order.is_approval and not found else ()
        said += [f"“{titles.get(code, code)}” would have {', and '.join(found)}"] if found else []
    if most and said[most:]:
        said[most:] = [f"{counted(len(said[most:]), 'more account')} would differ: open that filing to see them"]
    return "; ".join(said), is_of_a_test


def _of_the_rate(code: str, was: Workpaper, now: Workpaper) -> Iterator[str]:
    old, new = was.order(), now.order()
    if (before := old.figure(code, "carried over").cents) != (after := new.figure(code, "carried over").cents):
        yield f"{money(after)} carried over, not {money(before)}"
    names = {**old.figures.get(code, {}), **new.figures.get(code, {})}
    rates = [name for name in names if name == "rate" or name.startswith(RATE_OF_SCHEDULE)]
    pairs = [(name.replace(", ", " for "), old.figure(code, name), new.figure(code, name)) for name in rates]
    differing = [each for each in pairs if each[1].value != each[2].value]
    for words, filed, today in differing or [("billed rate", _billed(was, code), _billed(now, code))]:
        if filed.value != today.value:
            yield f"a {words} of {today.decimal(5)}, not {filed.decimal(5)}"


def _billed(paper: Workpaper, code: str) -> Figure:
    return paper.working.get(code, "ordered billed rate") or paper.working.or_nothing(code, "billed rate")

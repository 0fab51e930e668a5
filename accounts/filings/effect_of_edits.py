"""What today's tariff values would change in a recorded filing, apart from any correction to its balances."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.calculation.orders import RATE_OF_SCHEDULE, Order
from accounts.calculation.workpaper import Workpaper
from accounts.chart.titles import account_names
from accounts.close.history import History
from accounts.filings.filed_terms import with_filed_terms
from accounts.filings.read_as_filed import both_figures, read_by_prior
from accounts.filings.request import computed_again
from accounts.formulas.annual import as_prior_reads
from accounts.formulas.declared import SHARED, WRITTEN_OFF
from ledger.errors import counted
from ledger.figures import Figure
from ledger.money import money

# Each with its words, and its sign in them.
_TESTS = {
    "written off": ("written off", 1),
    "shared": ("shared", 1),
    "earnings deferral": ("of earnings deferred", -1),
}


class Effect(NamedTuple):
    differences: str
    is_of_a_test: bool
    read_later: list[str]  # the names of those that a PRIOR reads


def effect_of_edits(history: History, order: Order, most: int | None) -> Effect:
    """The figures that would differ, in words, for at most so many accounts."""
    tariffs, act = (with_filed_terms(history, order), history.tariff), "" if order.is_approval else "accrue"
    # A filing on the open month previews it, which the close's own history must not keep.
    was, now = (computed_again(history.apart().for_many_filings(each), order, act) for each in tariffs)
    titles, old, new = account_names(history.tariff.chart(order.effective)), was.order(), now.order()
    said, is_of_a_test, read_later, terms = [], False, set(), history.tariff.mechanisms[order.mechanism]
    priors = read_by_prior(terms, order.as_of) if order.is_approval else []
    for account in terms.balancing_accounts():
        code, found = account.code, []
        for name, (words, sign) in _TESTS.items():
            before, after = old.figure(code, name).cents, new.figure(code, name).cents
            if before != after:
                found.append(f"{money(sign * after)} {words}, not {money(sign * before)}")
                is_of_a_test = True
        found += _of_the_rate(code, was, now) if order.is_approval and not found else ()
        for name in priors if not account.is_liability else ():
            if both := both_figures(name, *(as_prior_reads(e.working, terms.name, code, name) for e in (was, now))):
                found += [] if name in (WRITTEN_OFF, SHARED) else [both]
                read_later.add(name)
        said += [f"“{titles.get(code, code)}” would have {', and '.join(found)}"] if found else []
    if most and said[most:]:
        said[most:] = [f"{counted(len(said[most:]), 'more account')} would differ: open that filing to see them"]
    return Effect("; ".join(said), is_of_a_test, sorted(read_later))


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

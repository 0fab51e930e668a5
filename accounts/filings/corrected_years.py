"""An approved filing keeps its figures. If its year is corrected, the next filing puts it through its tests again."""

from functools import cache, partial
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import CORRECTED_SHARE, CORRECTED_YEAR
from accounts.calculation.workpaper import Workpaper, filed_in_the_year
from accounts.close.history import History
from accounts.filings.filed_terms import edits, edits_since, filed_tariff, revision, tested_with
from accounts.filings.outstanding import Balances
from accounts.filings.reading import as_recorded, stored_filing
from accounts.filings.year_balance import year_and_carried_in
from accounts.formulas.annual import Annual, label_of
from accounts.formulas.declared import EARNINGS_DEFERRED, SHARED, WRITTEN_OFF
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure, total
from ledger.months import Month


class Retested(NamedTuple):
    more_written_off: dict[Month, Figure]  # by the balance date of each corrected filing; negative to write back
    more_shared: dict[Month, Figure]


class Retests:
    """For one filing. Each earlier year is worked once, for all the groups."""

    def __init__(self, history: History, paper: Workpaper) -> None:
        self._history, self._paper = history, paper
        self._year = cache(partial(YearAgain, history, paper))

    def of(self, mechanism: Mechanism, account: Balancing) -> Retested:
        history, paper = self._history, self._paper
        more, more_shared, earlier = {}, {}, paper.earlier(account) if mechanism.is_tested or history.answers else []
        was_held_back = any(_holds_back(order, account) for order in earlier)
        for order in earlier:
            may_differ = revision(history, order) or (
                mechanism.is_tested
                and (may_have_changed(history, order) or tested_interest_twice(mechanism, order, earlier))
            )
            if order.as_of in paper.untested or not may_differ:
                continue
            if not (was_held_back or _terms_of(history, order).may_hold_back):
                continue
            so_far = _so_far(order, earlier, account, "written off", CORRECTED_YEAR)
            shared_so_far = _so_far(order, earlier, account, "shared", CORRECTED_SHARE)
            _, held, shared = self._year(order, shown=False).tested(account)
            if (held.value, shared.value) != (so_far.value, shared_so_far.value) and not paper.problems:
                _, held, shared = self._year(order, shown=True).tested(account)
                if held.value != so_far.value:
                    more[order.as_of] = held - so_far
                if shared.value != shared_so_far.value:
                    more_shared[order.as_of] = shared - shared_so_far
        return Retested(more, more_shared)

    def of_earnings(self, account: Balancing) -> dict[Month, Figure]:
        """What more is deferred for customers, in each year that a note gave other values."""
        history, paper, more = self._history, self._paper, {}
        approved = paper.orders.approved(paper.terms.name) if history.answers else []
        earlier = [each for each in approved if each.series == each.mechanism and each.as_of < paper.as_of]
        for order in (each for each in earlier if revision(history, each)):
            made_up = total(each.figure(account.code, f"{CORRECTED_SHARE}{order.as_of}") for each in earlier)
            so_far = made_up - order.figure(account.code, "earnings deferral")
            if self._year(order, shown=False).deferred(account).value != so_far.value and not paper.problems:
                more[order.as_of] = self._year(order, shown=True).deferred(account) - so_far
        return more


def _terms_of(history: History, order: Order) -> Mechanism:
    """The tests are those that it was filed under or that a note gave it, whatever book.toml says of them now."""
    return tested_with(history, order).mechanisms.get(order.mechanism) or history.tariff.mechanisms[order.mechanism]


def values_used(history: History, order: Order) -> str:
    """In words, where its tests use others than it was filed with, or than book.toml has now."""
    edited = (each for each in edits_since(history, order) if each.is_of_a_test)
    kept = "; ".join(dict.fromkeys(f"{each.name} {each.was}, where the tariff now has {each.now}" for each in edited))
    if (note := revision(history, order)) is None:
        return kept and f"the values that the year was filed with: {kept}"
    given = (e for e in edits(filed_tariff(history, order), tested_with(history, order), order) if e.is_of_a_test)
    said = kept or "; ".join(dict.fromkeys(f"{each.name} {each.now}, not {each.was}" for each in given))
    return f"the values that the note of record {note.number} gave the year{said and f': {said}'}"


def _holds_back(order: Order, account: Balancing) -> bool:
    names = (name for name in order.figures[account.code] if name.startswith(("written off", "shared")))
    return any(order.figure(account.code, name).value for name in names)


def tested_interest_twice(mechanism: Mechanism, order: Order, orders: list[Order]) -> bool:
    """Release 1.0 tested the interest on an out-of-cycle filing's balance with the rest of that year."""
    return order.is_of_release_1 and filed_in_the_year(mechanism, orders, order.as_of) is not None


def _so_far(order: Order, orders: list[Order], account: Balancing, name: str, corrected: str) -> Figure:
    """One of its figures, with what later filings have made up for it."""
    made_up = (each.figure(account.code, f"{corrected}{order.as_of}") for each in orders)
    return total([order.figure(account.code, name), *made_up])


def may_have_changed(history: History, order: Order, since: Order | None = None) -> bool:
    """Whether its balances or its values may differ from those that it, or a later filing, was computed on."""
    closed_by, recorded = history.working(order.as_of).record, (since or order).record
    if (note := revision(history, order)) and note.number > recorded:
        return True
    return (closed_by is None or closed_by > recorded) or any(
        pair.touches(order.mechanism) and pair.entry.month <= order.as_of < pair.reversal.month.plus(12)
        for pair in history.reversals
        if since is None or pair.reversal.record > recorded
    )


class YearAgain:
    """An approved filing's tests on today's figures. `shown` puts their steps into the workpaper."""

    def __init__(self, history: History, paper: Workpaper, order: Order, *, shown: bool) -> None:
        self._history, self._paper, self._order = history, paper, order
        self._today, self._then = history.tariff.mechanisms[order.mechanism], _terms_of(history, order)
        self._again = again = Workpaper(history, self._today, *stored_filing(history, order), is_retest=True)
        again.recorded = as_recorded(history, order, is_this_one=True)
        if shown:
            again.write_into(paper, f"retested for {order.as_of}")
        if again.file.gives_tests:
            self._then.test_earnings(again)
        self._balances, self._corrected = Balances(history, again), cache(self._year_and_carried_in)
        self._annual = Annual(again, self._then, self._of_the_filing)

    def _year_and_carried_in(self, code: str) -> tuple[Figure, Figure]:
        account = self._history.tariff.balancing_accounts()[code]
        year, carried, _ = year_and_carried_in(self._again, self._today, account, self._balances)
        return self._again.step(code, "year balance", year), carried

    def _of_the_filing(self, account: Balancing, name: str) -> Figure:
        """A forecast or a rate stays as it was filed."""
        if name in ("year_balance", "carried_in"):
            return self._corrected(account.code)[0 if name == "year_balance" else 1]
        return self._history.filed(self._order).or_nothing(account.code, label_of(name))

    def tested(self, account: Balancing) -> tuple[Figure, Figure, Figure]:
        """Its year's balance as corrected, what its tests hold back of that, and what it shares."""
        again, annual, year = self._again, self._annual, self._corrected(account.code)[0]
        annual.work_through(WRITTEN_OFF, SHARED)
        held = annual.result(account, WRITTEN_OFF) or again.step(
            account.code,
            "written off",
            self._then.write_off(again, account, year) if again.file.gives_tests else NOTHING,
        )
        self._pass_problems_on()
        return year, held, annual.result(account, SHARED) or NOTHING

    def deferred(self, liability: Balancing) -> Figure:
        """The excess earnings that its band or its formula defers."""
        again, annual = self._again, self._annual
        annual.work_through(EARNINGS_DEFERRED)
        self._pass_problems_on()
        if "earnings deferral" in again.booked.get(liability.code, {}):
            return -again.booked_figure(liability.code, "earnings deferral")
        return next(filter(None, (annual.result(each, EARNINGS_DEFERRED) for each in annual.accounts)), NOTHING)

    def figure(self, account: Balancing, name: str) -> Figure | None:
        """By its name in a formula. None where a second test does not work it."""
        if name in ("year_balance", "carried_in"):
            figure = self._of_the_filing(account, name)
            return None if self._again.problems else figure
        self._annual.work_through(name)
        return self._annual.result(account, name)

    def _pass_problems_on(self) -> None:
        self._paper.problems += [
            Problem(f"The {self._order.name} cannot be tested again: {each.cause}", each.remedy)
            for each in self._again.problems
        ]

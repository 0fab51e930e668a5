"""One group's request, from its year's balance to the amount that its rate starts from."""

from functools import cached_property

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import FROM_DEFERRAL
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.corrected_years import Retested, Retests
from accounts.filings.interest_forgone import say_when_interest_starts
from accounts.filings.making_up import share_for_corrections, write_off_for_corrections
from accounts.filings.outstanding import Balances
from accounts.filings.rates import OwnStep
from accounts.filings.residual import residual
from accounts.filings.year_balance import Split, year_and_carried_in
from accounts.formulas.declared import SHARED, WRITTEN_OFF
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import NOTHING, Figure
from ledger.money import money


class Request:
    """Each figure is worked when it is first needed, since annual steps read them in an order of their own."""

    def __init__(
        self,
        history: History,
        paper: Workpaper,
        mechanism: Mechanism,
        account: Balancing,
        balances: Balances,
        own: OwnStep,
        retests: Retests,
    ) -> None:
        self._retests = retests
        self._history, self._paper, self._mechanism, self._account = history, paper, mechanism, account
        self._balances, self._own, self._code, self._cite = balances, own, account.code, paper.terms.cite

    @cached_property
    def _corrected(self) -> Retested:
        return self._retests.of(self._mechanism, self._account)

    @cached_property
    def _split(self) -> Split:
        return year_and_carried_in(self._paper, self._mechanism, self._account, self._balances)

    @cached_property
    def year_balance(self) -> Figure:
        year = self._split.year_balance
        return self._paper.booked_step(self._code, "year balance", year, cite=self._cite, choice="year-balance")

    @cached_property
    def carried_in(self) -> Figure:
        untested = "carried-in" if self._mechanism.is_tested else ""
        overlaps = any(order.sets_rate(self._code) for order in self._balances.waiting)
        carried = self._split.carried_in
        return self._paper.step(self._code, "carried in", carried, choice="overlap" if overlaps else untested)

    @cached_property
    def residual(self) -> Figure:
        return residual(self._paper, self._account, self._balances)

    def _written_off(self) -> Figure:
        paper, code, year = self._paper, self._code, self.year_balance
        held = self._own(WRITTEN_OFF)
        if held is None:
            held = self._mechanism.write_off(paper, self._account, year) if paper.is_tested else NOTHING
            return paper.booked_step(code, "written off", held, choice="written-off" if held.value else "")
        if held.value > 0:
            paper.find(code, f"{money(held.cents)} is written off, and is lost for good.")
        elif held.value < 0:
            paper.find(code, f"{money(-held.cents)} of a credit is written off, and the company keeps it.")
        if not held.is_part_of(year):
            paper.warnings.append(
                f"{code}: written_off is {money(held.cents)}, which is not a part of the year's balance of "
                f"{money(year.cents)}. Check its formula and its sign."
            )
        return paper.book(code, "written off", held)

    def _shared(self) -> Figure:
        paper, code, shared = self._paper, self._code, self._own(SHARED)
        if shared is None:
            return NOTHING
        paper.book(code, "shared", shared)
        if shared.value > 0:
            paper.find(code, f"{money(shared.cents)} of earnings is shared with customers, and comes off the request.")
            say_when_interest_starts(self._history, paper, self._account, self._balances)
        elif shared.value < 0:
            paper.find(code, f"What is shared is below zero: customers pay the company {money(-shared.cents)}.")
        return shared

    @cached_property
    def requested(self) -> Figure:
        history, paper, account, code = self._history, self._paper, self._account, self._code
        request = self.year_balance - self._written_off() - self._shared() + self.carried_in + self.residual
        in_deferral = self._split.from_deferral
        if more := self._corrected.more_written_off:
            taken, by_stage = write_off_for_corrections(history, paper, account, self._balances, more)
            request, in_deferral = request - taken, in_deferral - by_stage["deferral"]
            residual_left = self.residual - by_stage["amortization"]
            paper.book(code, "residual", paper.step(code, "residual, after that", residual_left))
        if more := self._corrected.more_shared:
            taken, by_stage = share_for_corrections(history, paper, account, self._balances, more)
            request, in_deferral = request - taken, in_deferral - by_stage["deferral"]
        if in_deferral.value and not self._mechanism.ends_year(paper.as_of):
            paper.booked_step(code, FROM_DEFERRAL, in_deferral)
        if offset := paper.if_in_file(account, "earnings_offset"):
            surcharge = max(request.cents, 0)
            if offset.cents > surcharge:
                paper.refuse_key(
                    f"groups.{account.name}.earnings_offset",
                    f"is more than the surcharge of {money(surcharge)}.",
                    "Lower it, and return the rest with [earnings_refund].",
                )
            request -= paper.booked_step(code, "earnings offset", offset)
        return paper.step(code, "requested", request, cite=self._cite)

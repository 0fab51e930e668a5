"""A filing's groups together: their requests and rates, with the analyst's annual steps among them."""

from functools import partial

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import EARNINGS
from accounts.close.history import History
from accounts.filings.as_ordered import AsOrdered
from accounts.filings.before_the_book import take_back_opening_interest
from accounts.filings.by_hand import list_manual_entries
from accounts.filings.corrected_years import Retests
from accounts.filings.disallowed_years import warn_of_corrected_disallowances
from accounts.filings.group_request import Request
from accounts.filings.outstanding import Balances
from accounts.filings.projected_interest import interest_in_rate
from accounts.filings.rates import Rate
from accounts.filings.read_as_filed import warn_of_figures_read_as_filed
from accounts.filings.since_last_filing import SinceLastFiling
from accounts.formulas.annual import Annual
from accounts.formulas.declared import EARNINGS_DEFERRED, SHARED, WRITTEN_OFF
from accounts.formulas.doubts import doubts
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff import percent_doubts
from ledger.figures import Figure
from ledger.money import money


class Groups:
    def __init__(
        self, history: History, paper: Workpaper, mechanism: Mechanism, balances: Balances, retests: Retests
    ) -> None:
        self._history, self._paper, self._mechanism, self._balances = history, paper, mechanism, balances
        self._accounts = paper.accounts_filed()
        self._annual = Annual(paper, mechanism, self._as_filed)
        self._annual_as_ordered = self._annual.as_ordered(self._as_ordered)
        self._requests: dict[str, Request] = {}
        self._rates: dict[str, Rate] = {}
        self._orders: dict[str, AsOrdered] = {}
        for account in self._accounts:
            code, own = account.code, partial(self._annual.result, account)
            self._requests[code] = Request(history, paper, mechanism, account, balances, own, retests)
            requested = partial(getattr, self._requests[code], "requested")
            interest = interest_in_rate(history.lookback, paper, account, balances)
            self._rates[code] = Rate(paper, account, requested, interest, cap_base=mechanism.cap_base, own=own)
            self._orders[code] = AsOrdered(self._rates[code], partial(self._annual_as_ordered.result, account))

    def _as_filed(self, account: Balancing, name: str) -> Figure | None:
        request, rate = self._requests[account.code], self._rates[account.code]
        if name in ("year_balance", "carried_in", "residual", "requested"):
            figure: Figure = getattr(request, name)
            return figure
        if name == "annual_therms":
            return rate.annual_therms
        if rate.recovery is None:
            return None
        if name == "forecast_therms":
            return rate.recovery.therms
        return rate.present if name == "present_rate" else rate.to_amortize

    def _as_ordered(self, account: Balancing, name: str) -> Figure | None:
        order = self._orders[account.code]
        if name not in ("forecast_therms", "to_amortize"):
            return self._as_filed(account, name)
        if order.recovery is None:
            return None
        return order.recovery.therms if name == "forecast_therms" else order.to_amortize

    def defer_earnings(self) -> None:
        """Where an annual step says how much. It is one amount for the whole mechanism."""
        paper, name = self._paper, self._mechanism.name
        self._annual.keep_figures()
        self._annual.work_through(EARNINGS_DEFERRED)
        amounts = self._results(EARNINGS_DEFERRED)
        if len({each.value for each in amounts}) > 1 or any(each.value < 0 for each in amounts):
            fault = "must be one amount for all the groups, and not below zero."
            paper.refuse_key(f"mechanisms.{name}.annual.{EARNINGS_DEFERRED}", fault, "Use ALL_GROUPS, or MAX(0, ...).")
        elif amounts:
            cite = paper.clause("earnings test")
            paper.booked_step(f"{name}.{EARNINGS}", "earnings deferral", -amounts[0], cite=cite)

    def _results(self, name: str) -> list[Figure]:
        return [figure for account in self._accounts if (figure := self._annual.result(account, name))]

    def set_rates(self) -> None:
        for account in self._mechanism.group_accounts():
            if account.code not in self._rates:
                _leave_out(self._paper, account, self._balances)
        self._annual.work_through()
        self._annual.warn_if_tested_in_parts()
        self._paper.warnings += doubts(self._mechanism, "annual")
        self._paper.warnings += percent_doubts.in_filing(self._mechanism, self._paper.as_of, self._paper.month)
        for name in (WRITTEN_OFF, SHARED):
            self._annual.sheet.warn_if_repeated(name, self._results(name))
        for rate in self._rates.values():
            rate.file()
        if any(order.is_given for order in self._orders.values()) and not self._paper.problems:
            self._annual_as_ordered.work_through()
        self._paper.own_steps = self._annual.sheet.names()
        since = SinceLastFiling(self._history, self._paper)
        for account in self._accounts:
            self._orders[account.code].book()
            take_back_opening_interest(self._history, self._paper, account, self._balances)
            since.disclose_corrections(account)
            warn_of_corrected_disallowances(self._history, self._paper, account, self._balances)
            list_manual_entries(self._history, self._paper, account, self._balances)
        warn_of_figures_read_as_filed(self._history, self._paper, self._mechanism)


def _leave_out(paper: Workpaper, account: Balancing, balances: Balances) -> None:
    left_out = f"{account.code} has no schedules in {paper.month}, so this filing gives it no rate."
    if held := sum(balances[account.sub_account(stage)].cents for stage in account.stages):
        left_out += (
            f" Its {money(held)} stays where it is. To put that in rates, move it to another group's pending by a "
            "manual entry: a filing counts what is posted by its balance date."
        )
    paper.warnings.append(left_out)

"""A reader who compares a filing with the last would find a difference that nothing explains. This explains it."""

from functools import cache, cached_property

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import CLOSING
from accounts.close.history import History
from accounts.filings.by_hand import net
from accounts.filings.outstanding import Balances
from accounts.filings.reading import as_recorded, stored_filing
from accounts.filings.year_balance import year_and_carried_in
from ledger.errors import Refused
from ledger.money import money

_STARTS_FROM = "with any interest on it, is in the balances that this filing starts from."


class SinceLastFiling:
    def __init__(self, history: History, paper: Workpaper) -> None:
        self._paper = paper
        self._last = cache(lambda order: _LastFiling(history, order))  # the groups share theirs
        self._history = history

    def disclose_corrections(self, account: Balancing) -> None:
        paper = self._paper
        order = next(reversed(paper.earlier(account)), None)
        if order is None or paper.problems or paper.is_computed_again or order.as_of < paper.terms.starts:
            return
        now, undone = self._history.working(order.as_of), self._reversed_since(order, account)
        if now.record is not None and now.record < order.record and not undone:
            return
        last = self._last(order)
        both = (last.recorded.working(order.as_of), now)
        codes = [account.sub_account(stage) for stage in account.stages]
        was, is_now = (sum(each.or_nothing(code, CLOSING).cents for code in codes) for each in both)
        corrected = (
            f"balance of all stages together at the end of {order.as_of} has been corrected "
            f"from {money(was)} to {money(is_now)}"
        )
        if undone:
            # A reversal is dated later, so the ledger's balance at that date would give only half of the story.
            also = f" Apart from any reversal, the ledger's {corrected}." if was != is_now else ""
            paper.find(account.code, f"Since the last filing, {'; '.join(undone)}. {last.change(account)}{also}")
        elif was != is_now:
            in_deferral = [each.or_nothing(account.sub_account("deferral"), CLOSING).cents for each in both]
            tie = last.tie(account, [was, is_now], in_deferral)
            difference = f"The difference of {money(is_now - was)}, {_STARTS_FROM}"
            paper.find(account.code, f"Since the last filing, the {corrected}. {difference}{tie}")

    def _reversed_since(self, order: Order, account: Balancing) -> list[str]:
        return [
            f"entry {pair.reversal.number} has reversed manual entry {pair.entry.number}, of "
            f"{money(net(pair.entry, account.code))}, which was in its balances"
            for pair in self._history.reversals
            if pair.entry.record < order.record < pair.reversal.record
            if pair.entry.month <= order.as_of and pair.touches(account.code)
        ]


class _LastFiling:
    def __init__(self, history: History, order: Order) -> None:
        self._history, self._order = history, order
        self.recorded = as_recorded(history, order, is_this_one=True)

    def change(self, account: Balancing) -> str:
        filed, today = self._order.figure(account.code, "year balance"), self._year_balance(account)
        if not filed.in_use or today is None or today == filed.cents:
            return f"The change, {_STARTS_FROM}"
        return (
            f"That filing's year balance was {money(filed.cents)}, and on today's figures is {money(today)}. "
            f"The difference of {money(today - filed.cents)}, {_STARTS_FROM}"
        )

    def tie(self, account: Balancing, in_all: list[int], in_deferral: list[int]) -> str:
        """From the ledger's balances, then and now, to the figure that the last filing shows."""
        filed, today = self._order.figure(account.code, "year balance"), self._year_balance(account)
        if not filed.in_use or today is None or [filed.cents, today] == in_all:
            return ""
        words = f" That filing's year balance was {money(filed.cents)}, and on today's figures is {money(today)}."
        if in_all != in_deferral:
            then, now = (money(whole - part) for whole, part in zip(in_all, in_deferral, strict=True))
            words += f" The ledger also held {then} in pending and amortization, which is now {now}."
        if in_deferral != [filed.cents, today]:
            then, now = money(in_deferral[0] - filed.cents), money(in_deferral[1] - today)
            words += (
                f" The ledger's deferral also held {then} that the year balance leaves out, which is now {now}: "
                f"{self._left_out(account)}."
            )
        return words

    def _left_out(self, account: Balancing) -> str:
        paper, balances = self._again
        entries = [
            f"manual entry {pair.entry.number}, which entry {pair.reversal.number} reversed"
            for pair in balances.never_made
            if pair.touches(account.code) and pair.entry.month <= paper.as_of
        ]
        is_out_of_cycle = any(not paper.terms.ends_year(each.as_of) for each in paper.earlier(account))
        if not entries or balances.waiting or balances.left_out or is_out_of_cycle:
            entries.append("what other orders and accruals dispose of")
        return f"{', and '.join(entries)}, with any interest"

    @cached_property
    def _again(self) -> tuple[Workpaper, Balances]:
        history, mechanism = self._history, self._history.tariff.mechanisms[self._order.mechanism]
        paper = Workpaper(history, mechanism, *stored_filing(history, self._order), is_retest=True)
        paper.recorded = self.recorded
        return paper, Balances(history, paper)

    def _year_balance(self, account: Balancing) -> int | None:
        try:
            paper, balances = self._again
        except Refused:  # book.toml no longer fits its file
            return None
        mechanism = self._history.tariff.mechanisms[self._order.mechanism]
        year = year_and_carried_in(paper, mechanism, account, balances).year_balance
        return None if paper.problems else year.cents

"""What approved orders have yet to do. A filing starts from balances that have all of it done."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from accounts.calculation.balancing import Balancing
from accounts.calculation.compounding import IN_THE_YEAR, INTO_RATES
from accounts.calculation.orders import Order
from accounts.calculation.rulings import Ruling, rulings
from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import belongs, stage
from accounts.close.book_before_month import Reversed
from accounts.close.first_of_month import Carried
from accounts.close.history import History
from accounts.close.replay import Replay, last_in_step
from ledger.figures import NOTHING, Figure, given, total
from ledger.money import dollars
from ledger.months import Month
from ledger.records import Entry


class Balances:
    """A mechanism's sub-accounts at a filing's balance date, once every other order has done its work.

    The filing's own accrual is not in them, and neither is any entry that has been reversed.
    """

    def __init__(
        self, history: History, paper: Workpaper, also: Sequence[Ruling] = (), title: str = "replayed"
    ) -> None:
        """`also` are rulings to hold as if they were made."""
        terms = paper.terms
        self._paper, self._past = paper, replace(history.lookback, orders=paper.orders)
        self.at = max(paper.as_of, terms.starts.plus(-1))
        every = rulings(terms, paper.orders, paper.month, self._past.arithmetic)
        self.counted = [each for each in every if self._counts(each)] + list(also)
        self.left_out = [each for each in every if not self._counts(each)]
        self.never_made = self._never_made()
        self.waiting = [each for each in paper.orders.approved(terms.name) if self.at < each.effective <= paper.month]
        self._replay = Replay(paper, self._past, terms, self.counted, self.never_made, title)
        carried = self._opening() if self.at < terms.starts else self._replayed()
        self._held, self._uncompounded = (defaultdict(lambda: NOTHING, each) for each in carried)
        for account in terms.balancing_accounts():
            own = (each for each in self.counted if each.account == account.code)
            to_come = total(amount for each in own for month, amount in each.held if month > self.at)
            self._held[account.sub_account("pending")] += to_come
            for order in self.waiting:
                self._carry_out(order, account)

    def __getitem__(self, sub_account: str) -> Figure:
        return self._held[sub_account]

    def simple_interest(self, sub_account: str) -> Figure:
        """The part of deferral or pending that earns none."""
        is_simple = self._past.compounding(self._paper.terms).is_simple(stage(sub_account), self.at)
        return self._uncompounded[sub_account] if is_simple else NOTHING

    def deferred_since(self, account: Balancing, month: Month) -> Figure:
        """What deferral would hold if it had been empty at the end of that month."""
        terms, title = self._paper.terms, f"since {month}"
        never_made = [pair for pair in self._past.reversals if pair.touches(terms.name)]
        return Replay(self._paper, self._past, terms, [], never_made, title).deferred(account, month.plus(1), self.at)

    def _counts(self, ruling: Ruling) -> bool:
        """An approval counts if it takes effect no later than this filing; an accrual, if the balance has it."""
        paper = self._paper
        if ruling.period > paper.as_of or (ruling.period == paper.as_of and not paper.file.refund_only):
            return False
        approval = paper.orders.approval(paper.terms.name, ruling.period)
        return bool(approval and approval.effective <= paper.month) or ruling.bookings[0].month <= self.at

    def _never_made(self) -> list[Reversed]:
        """An earlier release left a reversal in the next year's deferral, so that year's filing leaves it out too."""
        terms = self._paper.terms
        year_end = terms.last_year_end(self.at.plus(-1)) or ""
        taken_back = self._past.taken_back(terms, self._paper.month)
        return [
            pair
            for pair in self._past.reversals
            if pair.touches(terms.name)
            if pair in taken_back or pair.reversal.month > self.at or pair.entry.month <= year_end < pair.reversal.month
        ]

    def apart(self) -> list[list[Month]]:
        """For each ruling and reversed entry, the months between which the ledger differs from these balances."""
        after = self.at.plus(1)
        apart = [each.months for each in self.counted]
        apart += [[each.bookings[0].month, after] for each in self.left_out if each.is_ever_booked]
        return apart + [[pair.entry.month, self._apart_until(pair)] for pair in self.never_made]

    def _replayed(self) -> Carried:
        first = max(last_in_step(self.at.plus(1), self.apart()), self._paper.terms.starts)
        return self._replay.play(first, self.at)

    def _apart_until(self, pair: Reversed) -> Month:
        is_taken_back = pair in self._past.taken_back(self._paper.terms, self._paper.month)
        return pair.reversal.month if is_taken_back else max(pair.reversal.month, self.at.plus(1))

    def opening_entries(self) -> list[Entry]:
        """Balances that were brought into the book by hand."""
        terms, reversed_ = self._paper.terms, {entry.number for pair in self._past.reversals for entry in pair}
        posted = self._past.opening_entries(terms.starts, self._paper.past.open_month)
        own = (entry for entry in posted if any(belongs(line.account, terms.name) for line in entry.postings))
        return [entry for entry in own if entry.number not in reversed_]

    def _opening(self) -> Carried:
        terms = self._paper.terms
        codes = [account.sub_account(each) for account in terms.balancing_accounts() for each in account.stages]
        held = {code: terms.opening_balance(code) for code in codes}
        for entry in self.opening_entries():
            for line in entry.postings:
                if line.account in held:
                    held[line.account] += given(dollars(line.cents), f"entry {entry.number}", "the journal")
        return Carried(held, {code: terms.opening_uncompounded(code) for code in codes})

    def _carry_out(self, order: Order, account: Balancing) -> None:
        terms, pending, deferral = self._paper.terms, account.sub_account("pending"), account.sub_account("deferral")
        if not order.sets_rate(account.code):
            return
        if not any(map(terms.ends_year, order.as_of.through(self.at.plus(-1)))):
            still_there = order.out_of_deferral(account.code) - self._replay.taken_from_deferral(order, account)
            self._move(still_there, out_of=deferral, into=pending)
            is_whole = terms.ends_year(order.as_of)
            interest = self._uncompounded[deferral] if is_whole else order.figure(account.code, IN_THE_YEAR)
            self._uncompounded[deferral] -= interest
            self._uncompounded[pending] += interest
        self._uncompounded[pending] -= order.figure(account.code, INTO_RATES)
        if liability := terms.liability():
            offset = order.figure(account.code, "earnings offset")
            self._move(offset, out_of=pending, into=liability.sub_account("pending"))
        early = self._replay.taken_from_amortization(order, account) if order.as_of < self.at else NOTHING
        self._move(order.into_rates(account.code) + early, out_of=pending, into=account.sub_account("amortization"))

    def _move(self, amount: Figure, *, out_of: str, into: str) -> None:
        self._held[out_of] -= amount
        self._held[into] += amount

"""The months, played from the start."""

from collections import Counter

from tests.whole_product.model.arithmetic import interest_left, part_of, part_through, rounded
from tests.whole_product.model.kinds import EARNINGS

STAGES = ("deferral", "pending", "amortization")


def rates(mechanism, account, month):
    """The latest rate by a month, and those that run on beside it, each with its last day if it was ordered one."""
    running = [(mechanism.accounts[account].first_rate, None)]
    for order in sorted(mechanism.approved, key=lambda order: order.filing.effective):
        if order.filing.effective <= month and account in order.lines:
            line = order.lines[account]
            beside = [(rate, until) for rate, until in running if until and not order.filing.replace_rate]
            running = [*beside, (line.rate, line.until)]
    return running


def rate(mechanism, account, month):
    return sum(each * part_through(month, until) for each, until in rates(mechanism, account, month))


def bookings(mechanism, end, last):
    """Each month through `last` that booked a year's tests, with the order that it booked: None takes them back."""
    booked = {month: order for month, order in mechanism.accruals.get(end, {}).items() if month <= last}
    for order in mechanism.approved:
        if order.filing.is_annual and order.filing.end == end and order.filing.effective <= last:
            booked[order.filing.effective] = order
    return booked


def excess_held(mechanism, booked, month):
    """The part of a year's excess earnings that earns interest in a month. What was taken back later never did."""
    amounts = {when: order.excess if order else 0 for when, order in booked.items()}
    if mechanism.earnings_interest_from == "year-end":
        return amounts[max(amounts)]
    if month < min(amounts):
        return 0
    since = max(when for when in amounts if when <= month)
    return min(amount for when, amount in amounts.items() if when >= since)


class Books:
    """The balances at the end of a month, and the sums of all that came and went, in the ledger's sign.

    A filing leaves out its own accrual by `without_year`, and tries write-offs of its own by `also`.
    """

    def __init__(self, mechanism, last, without_year=None, also=()):
        self.mechanism = mechanism
        self.held, self.uncompounded, self.sums = Counter(), Counter(), Counter()
        for name, account in mechanism.accounts.items():
            self.held.update({(name, stage): amount for stage, amount in account.opening.items()})
            self.uncompounded.update({(name, stage): amount for stage, amount in account.uncompounded.items()})
        ends = [end for end in range(mechanism.first + 11, last + 1, 12) if end != without_year]
        self.booked = {end: booked for end in ends if (booked := bookings(mechanism, end, last))}
        standing = [booked[max(booked)] for booked in self.booked.values()]
        self.write_offs = [*also, *(each for order in standing if order for each in order.write_offs)]
        self.excess = Counter()
        for month in range(mechanism.first, last + 1):
            self.first_day(month)
            self.last_day(month)
        # Tests that were accrued while their year's last month was open come after its interest.
        self.write_off(last, "deferral")
        if last in self.booked:
            self.owe_excess(last, last)

    def terms(self, stage):
        return self.mechanism.amortization_interest if stage == "amortization" else self.mechanism.deferral_interest

    def is_simple(self, stage):
        return self.terms(stage).compounding == "none"

    def take(self, account, stage, amount):
        self.held[account, stage] -= amount
        if amount and not self.is_simple(stage):
            self.uncompounded[account, stage] = 0

    def limit_simple_interest(self, before):
        for where in [each for each in self.uncompounded if self.is_simple(each[1])]:
            self.uncompounded[where] = interest_left(self.uncompounded[where], before[where], self.held[where])

    def move(self, source, target, amount):
        self.take(*source, amount)
        self.held[target] += amount

    def write_off(self, year_end, stage):
        for why, end, group, amount in self.write_offs:
            if end == year_end:
                self.take(group, "amortization" if why == "disallowed of the residual" else stage, amount)
                self.sums[why] -= amount

    def owe_excess(self, end, month):
        more = excess_held(self.mechanism, self.booked[end], month) - self.excess[end]
        self.excess[end] += more
        self.held[EARNINGS, "pending"] -= more
        self.sums["excess earnings"] -= more

    def first_day(self, month):
        if month % 3 == 0:
            self.uncompounded = Counter(
                {key: each for key, each in self.uncompounded.items() if self.is_simple(key[1])}
            )
        if month > self.mechanism.first and (month - self.mechanism.first) % 12 == 0:
            for group in self.mechanism.groups:
                self.move((group, "deferral"), (group, "pending"), self.held[group, "deferral"])
                if self.is_simple("deferral"):
                    self.uncompounded[group, "pending"] += self.uncompounded.pop((group, "deferral"), 0)
        before = self.held.copy()
        self.write_off(month - 1, "pending")
        for end in self.booked:
            if end < month:
                self.owe_excess(end, month)
        orders = [order for order in self.mechanism.approved if order.filing.effective == month]
        for group, offset in (each for order in orders for each in order.filing.offsets.items()):
            self.move((EARNINGS, "pending"), (group, "pending"), -offset)
        self.limit_simple_interest(before)
        for order in orders:
            self.put_into_rates(order)

    def put_into_rates(self, order):
        before = self.held.copy()
        for account, line in order.lines.items():
            there_already = line.residual - line.disallowed_of_residual
            amount = self.held[account, "pending"] if line.takes_all else line.to_amortize - there_already
            self.move((account, "pending"), (account, "amortization"), amount)
            if self.is_simple("pending"):
                self.uncompounded[account, "pending"] -= line.interest_moved
            if self.is_simple("amortization"):
                self.uncompounded[account, "amortization"] = 0
        self.limit_simple_interest(before)

    def last_day(self, month):
        mechanism = self.mechanism
        for account in mechanism.accounts:
            deferred = 0 if account == EARNINGS else mechanism.deferred(account, month)
            amortized = -rounded(rate(mechanism, account, month) * mechanism.therms_amortized_on(account, month))
            self.sums["deferred"] += deferred
            self.sums["refunded" if account == EARNINGS else "amortized"] += amortized
            for stage, activity in zip(STAGES, (deferred, 0, amortized), strict=True):
                by_hand = sum(entry[3] for entry in mechanism.manual if entry[:3] == (month, account, stage))
                where = account, stage
                if self.is_simple(stage) and not (self.held[where] and (stage != "amortization" or activity + by_hand)):
                    self.uncompounded[where] = part_of(self.uncompounded[where], self.held[where])
                interest = self.terms(stage).interest(
                    month, self.held[where], activity + by_hand, self.uncompounded[where]
                )
                self.held[where] += activity + interest
                self.uncompounded[where] += interest
                before = self.held.copy()
                self.held[where] += by_hand
                self.limit_simple_interest(before)
                self.sums["by hand"] += by_hand
                self.sums["interest earned" if interest > 0 else "interest owed"] += interest

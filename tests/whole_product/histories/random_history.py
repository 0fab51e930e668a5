"""Years that do not go by the book."""

import random

from tests.whole_product.histories import invented
from tests.whole_product.histories.twins import Twins
from tests.whole_product.model.arithmetic import rounded
from tests.whole_product.model.balances import STAGES
from tests.whole_product.model.filings import Filing, owed
from tests.whole_product.model.kinds import EARNINGS


class RandomHistory(Twins):
    """Each `maybe_` move does nothing where a user could not make it."""

    def __init__(self, folder, kind, seed):
        self.kind, self.chance = kind, random.Random(f"{kind} {seed}")
        super().__init__(folder, invented.mechanism(self.chance, kind, seed))
        self.corrected = []  # each corrected month, with the rows that it had

    @property
    def year_end(self):
        """That of the last year to have closed."""
        return self.open - 1 - (self.open - self.model.first) % 12

    def can_file(self):
        order = self.approval(self.year_end)
        is_in_effect = order and order.filing.effective < self.open
        return self.year_end > self.model.first and not is_in_effect and not self.is_restating

    def maybe_correct(self):
        """Any closed month, or the one that was corrected last."""
        if self.open > self.model.first:
            again = [month for month, _ in self.corrected[-1:]]
            month = self.chance.choice([self.chance.randrange(self.model.first, self.open), *again])
            self.correct_month(month)

    def correct_month(self, month):
        rows = invented.other_figures(self.chance, self.kind, month)
        self.corrected.append((month, {key: self.model.inputs[key] for key in rows}))
        self.correct(rows)

    def maybe_correct_back(self):
        if self.corrected:
            _, rows = self.corrected.pop()
            self.correct(rows)

    def maybe_restate(self):
        if self.open > self.model.first:
            self.restate(invented.price(self.chance, self.kind), invented.dollars(self.chance, 1, 12))

    def maybe_post(self):
        account = self.chance.choice(list(self.model.accounts))
        stage = self.chance.choice(STAGES[1:] if account == EARNINGS else STAGES)
        self.post(account, stage, invented.dollars(self.chance, -9_000, 9_000))

    def maybe_reverse(self):
        if self.entries:
            self.reverse(self.chance.choice(list(self.entries)))

    def maybe_accrue(self):
        end = self.year_end
        if self.model.IS_TESTED and self.can_file() and not self.approval(end):
            self.accrue(invented.filing(self.chance, self.model, end, self.chance.randint(self.open, end + 12)))

    def maybe_accrue_early(self):
        if self.model.IS_TESTED and self.open == self.year_end + 12 and not self.is_restating:
            self.accrue(invented.filing(self.chance, self.model, self.open, self.open + 5))

    def maybe_approve(self):
        if self.can_file():
            effective = min(self.open + self.chance.choice([0, 0, 1, 3]), self.year_end + 12)
            filing = invented.filing(self.chance, self.model, self.year_end, effective)
            self.approve(invented.rule_on(self.chance, self.model, filing))
            if self.chance.random() < 0.5:
                self.correct_month(self.year_end - self.chance.randrange(12))

    def maybe_withdraw(self):
        if self.can_file() and (self.approval(self.year_end) or self.accrual(self.year_end)):
            self.withdraw(self.year_end)

    def maybe_refund(self):
        """An order of its own, between one annual filing and the next year's end."""
        is_settled = self.approval(self.year_end) and all(o.filing.effective < self.open for o in self.model.approved)
        if EARNINGS not in self.model.accounts or not is_settled or self.is_restating:
            return
        filing = Filing(self.open - 1, self.open, is_annual=False, recovery_months=self.chance.choice([4, 12]))
        available = owed(self.model, filing)
        if available > 0:
            filing.refund = self.chance.choice(["all", rounded(available / 2)])
            self.approve(filing)

    def run(self, months):
        weights = {
            self.maybe_correct: 2,
            self.maybe_correct_back: 1,
            self.maybe_post: 2,
            self.maybe_reverse: 2,
            self.maybe_accrue: 4,
            self.maybe_approve: 2,
            self.maybe_withdraw: 3,
            self.maybe_refund: 4,
        }
        last = self.model.first + months - 1
        while self.open <= last:
            for move in self.chance.choices(list(weights), list(weights.values()), k=self.chance.randrange(4)):
                move()
            if self.open >= self.year_end + 7 and not self.approval(self.year_end):
                self.maybe_approve()  # no year can be skipped
            if self.chance.random() < 0.5:
                self.maybe_accrue_early()
            if self.chance.random() < 0.1:
                self.maybe_restate()
            stride = self.chance.choice([1, 1, 2, 3] if self.can_file() else [2, 5])
            # Stop with each year's last month open, and again when it has closed.
            stop = self.year_end + 11
            if self.year_end > self.model.first and not self.approval(self.year_end):
                stop = self.year_end + 6  # in time to approve it
            self.close(min(self.open + stride - 1, max(self.open, stop), last))
        return self

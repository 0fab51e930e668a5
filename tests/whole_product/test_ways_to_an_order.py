"""An order's outcome does not depend on the way there, unless a stated choice makes it, by what the filing prints."""

import copy
import random
import re
from fractions import Fraction

import pytest

from tests.support.results import as_json, balances, table
from tests.whole_product.histories import invented
from tests.whole_product.histories.twins import Twins, as_ordered, assert_same, total
from tests.whole_product.model.arithmetic import day, name, rounded
from tests.whole_product.model.balances import STAGES
from tests.whole_product.model.filings import Filing, work_out
from tests.whole_product.model.kinds import EARNINGS


def stated_in_full(model, filing):
    """An order that says all of its own figures, so that it is the same order whatever the book held at the time."""
    filing.offsets, filing.refund = {}, None
    filing.ordered.pop(EARNINGS, None)
    filing.residuals = dict.fromkeys(model.groups, 0)
    for group, line in work_out(model, filing).lines.items():
        half = {"to_amortize": rounded(line.to_amortize / 2) + 1, "rate": rounded(line.rate / 2, 5)}
        filing.ordered[group] = filing.ordered.get(group, {}) | half
    return filing


class Detours(Twins):
    """A book that gets to each order by wrong figures, an estimate, a wrong accrual and a wrong approval."""

    def __init__(self, folder, model, kind, chance):
        super().__init__(folder, copy.deepcopy(model))
        self.right, self.kind, self.chance = model, kind, chance

    def wrong_filing(self, order):
        return invented.filing(self.chance, self.model, order.end, order.effective)

    def go_wrong(self, order):
        month = self.chance.randrange(order.end - 11, order.end + 1)
        self.correct(invented.other_figures(self.chance, self.kind, month))
        account = self.chance.choice(list(self.model.accounts))
        stage = self.chance.choice(STAGES[1:] if account == EARNINGS else STAGES)
        self.post(account, stage, invented.dollars(self.chance, -9_000, 9_000), on=31)

    def put_right(self):
        self.correct({key: row for key, row in self.right.inputs.items() if row != self.model.inputs[key]})
        for number in list(self.entries):
            self.reverse(number)

    def arrive_at(self, order, accrued, corrected):
        self.close(order.end - 1)
        self.go_wrong(order)
        if self.model.IS_TESTED and accrued == "early":
            self.accrue(self.wrong_filing(order))
        self.close(self.chance.randrange(order.end, order.effective - 1))
        if self.model.IS_TESTED and accrued == "late":
            self.accrue(self.wrong_filing(order))
        self.approve(invented.rule_on(self.chance, self.model, self.wrong_filing(order)))
        self.close(self.chance.randrange(self.open, order.effective))
        for _ in range(self.chance.randrange(3 if self.model.IS_TESTED else 2)):
            self.withdraw(order.end)  # the approval, and then the accrual
        if corrected == "before":
            self.put_right()
        filed = self.approve(order)
        self.close(order.effective)
        if corrected == "after":
            self.put_right()
        return filed


@pytest.mark.parametrize(("kind", "seed"), invented.cases(4))
def test_two_ways_to_the_same_orders_give_the_same_balances_and_rates(tmp_path, kind, seed):
    chance = random.Random(f"ways {seed}")
    model = invented.mechanism(chance, kind, seed)
    model.earnings_interest_from = "year-end"
    straight, detours = Twins(tmp_path / "straight", model), Detours(tmp_path / "detours", model, kind, chance)
    # The first year is corrected after its order is in effect, and the second filing makes up for that.
    for year, accrued, corrected in zip((1, 2), chance.sample(["early", "late"], 2), ("after", "before"), strict=True):
        end = model.first + 12 * year - 1
        order = invented.filing(chance, model, end, end + chance.randint(2, 5))
        order.dsm_percent = chance.choice([60, 85, 90])  # so that a correction changes what is held back
        order = invented.rule_on(chance, model, order)
        if corrected == "after":
            order = stated_in_full(model, order)
        straight.close(order.effective - 1)
        filed = straight.approve(order), detours.arrive_at(order, accrued, corrected)
        for account in straight.approval(end).lines:
            one, other = (as_ordered(each, account) for each in filed)
            assert (one["to_amortize"], one["rate"]) == (other["to_amortize"], other["rate"])
    straight.close(order.effective)
    assert_same(balances(detours.book), balances(straight.book))


@pytest.mark.parametrize("seed", [seed for _, seed in invented.cases(2)])
def test_interest_from_booking_costs_customers_what_the_filing_prints(tmp_path, seed):
    chance = random.Random(f"booking {seed}")
    model = invented.mechanism(chance, "revenue-per-customer", seed)
    model.earnings_interest_from, end = "booking", model.first + 11
    order = Filing(end, end + chance.randint(4, 8), income=97_531, refund="all" if seed % 2 else None)
    early, late = (Twins(tmp_path / way, copy.deepcopy(model)) for way in ("early", "late"))
    early.close(end - 1)
    early.accrue(order)
    late.close(chance.randrange(end + 1, order.effective - 1))
    if chance.random() < 0.5:
        late.accrue(order)
    for each in (early, late):
        each.close(order.effective - 1)
    filed = late.approve(order)
    assert as_json(early.approve(order))["groups"][EARNINGS]["interest_that_customers_forgo"] == "0.00"
    for each in (early, late):
        each.close(order.effective)

    def earnings(twins, column, stage):
        month = name(order.effective)
        return total(table(twins.book, "rollforward", start=month, end=month, account=f"m.earnings.{stage}"), column)

    if order.refund:
        printed = as_json(filed)["groups"][EARNINGS]["interest_that_customers_forgo"]
        cost = earnings(late, "transferred", "amortization") - earnings(early, "transferred", "amortization")
    else:
        (printed,) = re.findall(rf"([\d,.]+)\s+by\s+{day(order.effective, 31)}", str(filed))
        cost = earnings(late, "closing", "pending") - earnings(early, "closing", "pending")
    assert cost == Fraction(printed.replace(",", "")) > 0
    assert_same(*({key: held for key, held in each.held().items() if EARNINGS not in key} for each in (early, late)))

"""A seeded random history, played in a book and in the naive model at once."""

import itertools
import random
from decimal import Decimal as D

from tests.support.books import entries_file, new_book, write
from tests.support.results import as_json, balances
from tests.whole_product import model
from tests.whole_product.model import STAGES, name

TERMS = list(
    itertools.product(
        ("opening", "average", "closing"),
        ("twelfths", "actual/365", "actual/360", "actual/actual"),
        ("monthly", "quarterly"),
    )
)
BOOK = """
name = "Random"
first_month = "2023-07"
[interest.terms]
annual_percent = {m.percent}
balance = "{m.balance}"
basis = "{m.basis}"
compounding = "{m.compounding}"
net_of_tax_percent = {m.tax}
{places}
[mechanisms.d]
kind = "lost-margin"
cite = "Schedule 159"
year_ends = 6
cap_percent = 2
deferral_percent = 45
deferral_interest = "terms"
amortization_interest = "terms"
dsm_bands = [
  {{ at_least = 70, percent = 15 }},
  {{ at_least = 80, percent = 25 }},
  {{ at_least = 90, percent = 35 }},
  {{ at_least = 100, percent = 45 }},
]
[mechanisms.d.groups.all]
schedules = ["101"]
margin_rate = {m.margin}
base_therms = {base}
amortization_rate = {model.FIRST_RATE}
opening.amortization = {model.OPENING}
"""
FILING = """
mechanism = "d"
year_ended = "{end}"
effective = "{effective}"
[earnings]
rate_base = 1000000
net_operating_income = {income}
authorized_return_percent = 8
conversion_factor = 0.62
[dsm]
achieved_therms = {achieved}
target_therms = 100
[groups.all]
normalized_revenue = {revenue}
"""


class Machine:
    """Each move is made in the book and in the model."""

    def __init__(self, folder, seed):
        self.random = random.Random(seed)
        self.model = model.Model(*TERMS[seed], places=seed % 5 == 0, tax=21 if seed % 7 == 3 else 0)
        forecast = "month,schedule,forecast_therms\n" + "".join(f"{name(i)},101,{model.FORECAST}\n" for i in range(60))
        self.book = new_book(folder, self.toml(), forecast=forecast)
        self.open = 0  # the open month
        self.reversible = []  # manual entries that stand
        self.earlier = []  # months that were corrected, with the therms that they had
        self.labels = itertools.count()
        self.is_restating = False
        self.level = self.random.choice([85_000, 90_000, 104_000])

    def toml(self):
        places = "factor_places = 4" if self.model.places else ""
        return BOOK.format(m=self.model, model=model, base=[model.BASE] * 12, places=places)

    def sell(self, index, therms):
        self.model.sales[index] = therms
        sales = f"""\
month,schedule,billed_therms
{name(index)},101,{therms}
"""
        self.book.import_files(write(self.book, "sales.csv", sales), replace=True, reason="Random")

    def close(self):
        self.sell(self.open, self.level + self.random.randrange(-9000, 9000))
        self.book.close(name(self.open), restate="Random" if self.is_restating else None)
        held, found = self.model.play(self.open)[0], balances(self.book)
        assert {stage: found.get(f"d.all.{stage}", 0) for stage in STAGES} == held, name(self.open)
        self.open, self.is_restating = self.open + 1, False

    def correct(self):
        """Any closed month, or the one that was corrected last."""
        if not self.open:
            return
        months = [self.random.randrange(self.open)]
        if self.earlier:
            months.append(self.earlier[-1][0])
        index = self.random.choice(months)
        self.earlier.append((index, self.model.sales[index]))
        self.sell(index, self.random.randrange(40_000, 160_000))

    def correct_back(self):
        if self.earlier:
            self.sell(*self.earlier.pop())

    def restate(self):
        self.model.percent = D(self.random.randrange(1, 1200)) / 100
        self.model.margin = D(self.random.randrange(20_000, 30_000)) / 100_000
        write(self.book, "book.toml", self.toml())
        self.is_restating = True

    def post(self):
        stage = self.random.choice(STAGES)
        amount = D(self.random.randrange(1, 900_000) * self.random.choice([1, -1])) / 100
        lines = [(f"d.all.{stage}", amount), ("495", -amount)]
        file = entries_file(self.book, f"{name(self.open)}-15", *lines, label=next(self.labels))
        entry = int(as_json(self.book.post(file))["rows"][0]["entry"])
        self.model.manual.append((self.open, stage, amount))
        self.reversible.append((entry, self.model.manual[-1]))

    def reverse(self):
        if self.reversible:
            entry, made = self.reversible.pop(self.random.randrange(len(self.reversible)))
            self.book.reverse(entry, reason="Random")
            self.model.manual.remove(made)

    def last_year_end(self):
        return self.open // 12 * 12 - 1

    def file(self):
        end = self.last_year_end()
        order = self.model.orders.get(end)
        if end < 0 or self.is_restating or (order and order["effective"] < self.open) or self.open > end + 8:
            return
        effective = self.random.randint(self.open, end + 8)
        figures = {
            "income": self.random.choice([70_000, 80_000, 83_333]),
            "achieved": self.random.choice([60, 70, 85, 90, 100]),
            "revenue": self.random.choice([100_000, 5_000_000]),
        }
        file = write(self.book, "filing.toml", FILING.format(end=name(end), effective=name(effective), **figures))
        if order and self.random.random() < 0.5:
            self.book.withdraw(file)
        self.model.orders.pop(end, None)
        expected = self.model.approve(end, effective, **figures)
        group = as_json(self.book.approve(file, replace=True))["groups"]["all"]
        for key in ("written off", "to amortize", "carried over", "rate"):
            assert D(group[key.replace(" ", "_")]) == expected[key], key

    def run(self, months):
        weights = {self.correct: 3, self.correct_back: 1, self.restate: 1, self.post: 2, self.reverse: 1, self.file: 2}
        moves = [move for move, weight in weights.items() for _ in range(weight)]
        while self.open < months:
            if self.open % 12 == 5 and self.last_year_end() not in self.model.orders:
                self.file()
            for move in self.random.choices(moves, k=self.random.choice([0, 0, 1, 2])):
                if move != self.restate or self.open % 12 != 4:
                    move()
            self.close()

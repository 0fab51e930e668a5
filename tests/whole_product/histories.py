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
dsm_bands = [{{ at_least = 70, percent = 15 }}, {{ at_least = 80, percent = 25 }}, {{ at_least = 90, percent = 35 }}, {{ at_least = 100, percent = 45 }}]
[mechanisms.d.groups.all]
schedules = ["101"]
margin_rate = {m.margin}
base_therms = {base}
amortization_rate = {model.FIRST_RATE}
opening.amortization = {model.OPENING}
"""
FILING = """
mechanism = "d"
year_ended = "{}"
effective = "{}"
earnings = {{ rate_base = 1000000, net_operating_income = {}, authorized_return_percent = 8, conversion_factor = 0.62 }}
dsm = {{ achieved_therms = {}, target_therms = 100 }}
groups.all.normalized_revenue = {}
"""


class Machine:
    """Each move is made in the book and in the model."""

    def __init__(self, folder, seed):
        self.random = random.Random(seed)
        self.model = model.Model(*TERMS[seed], places=seed % 5 == 0, tax=21 * (seed % 7 == 3))
        forecast = "month,schedule,forecast_therms\n" + "".join(f"{name(i)},101,{model.FORECAST}\n" for i in range(60))
        self.book = new_book(folder, self.toml(), forecast=forecast)
        self.open, self.reversible, self.earlier, self.labels = 0, [], [], itertools.count()
        self.is_restating, self.level = False, self.random.choice([85_000, 90_000, 104_000])

    def toml(self):
        return BOOK.format(
            m=self.model, model=model, base=[model.BASE] * 12, places="factor_places = 4" * self.model.places
        )

    def sell(self, index, therms):
        self.model.sales[index] = therms
        file = write(self.book, "sales.csv", f"month,schedule,billed_therms\n{name(index)},101,{therms}\n")
        self.book.import_files(file, replace=True, reason="Random")

    def close(self):
        self.sell(self.open, self.level + self.random.randrange(-9000, 9000))
        self.book.close(name(self.open), restate="Random" if self.is_restating else None)
        held, found = self.model.play(self.open)[0], balances(self.book)
        assert {stage: found.get(f"d.all.{stage}", 0) for stage in STAGES} == held, name(self.open)
        self.open, self.is_restating = self.open + 1, False

    def correct(self):
        if self.open:
            index = self.random.choice([self.random.randrange(self.open), *(index for index, _ in self.earlier[-1:])])
            self.earlier.append((index, self.model.sales[index]))
            self.sell(index, self.random.randrange(40_000, 160_000))

    def correct_back(self):
        if self.earlier:
            self.sell(*self.earlier.pop())

    def restate(self):
        self.model.percent, self.model.margin = (
            D(self.random.randrange(1, 1200)) / 100,
            D(self.random.randrange(20_000, 30_000)) / 100_000,
        )
        write(self.book, "book.toml", self.toml())
        self.is_restating = True

    def post(self):
        stage, amount = (
            self.random.choice(STAGES),
            D(self.random.randrange(1, 900_000) * self.random.choice([1, -1])) / 100,
        )
        file = entries_file(
            self.book, f"{name(self.open)}-15", (f"d.all.{stage}", amount), ("495", -amount), label=next(self.labels)
        )
        self.reversible.append((int(as_json(self.book.post(file))["rows"][0]["entry"]), stage, amount))
        self.model.manual.append((self.open, stage, amount))

    def reverse(self):
        if self.reversible:
            entry, stage, amount = self.reversible.pop(self.random.randrange(len(self.reversible)))
            self.book.reverse(entry, reason="Random")
            self.model.manual.append((self.open, stage, -amount))

    def file(self):
        end = self.open // 12 * 12 - 1
        order = self.model.orders.get(end)
        if end < 0 or self.is_restating or (order and order["effective"] < self.open) or self.open > end + 8:
            return
        effective, pick = self.random.randint(self.open, end + 8), self.random.choice
        figures = (pick([70_000, 80_000, 83_333]), pick([60, 70, 85, 90, 100]), pick([100_000, 5_000_000]))
        file = write(self.book, "filing.toml", FILING.format(name(end), name(effective), *figures))
        if order and self.random.random() < 0.5:
            self.book.withdraw(file)
        self.model.orders.pop(end, None)
        expected, found = (
            self.model.approve(end, effective, *figures),
            as_json(self.book.approve(file, replace=True))["groups"]["all"],
        )
        assert {key: D(found[key.replace(" ", "_")]) for key in expected if key != "effective"} | {
            "effective": effective
        } == expected

    def run(self, months):
        moves = [self.correct] * 3 + [
            self.correct_back,
            self.restate,
            self.post,
            self.post,
            self.reverse,
            self.file,
            self.file,
        ]
        while self.open < months:
            if self.open % 12 == 5 and self.open // 12 * 12 - 1 not in self.model.orders:
                self.file()
            for move in self.random.choices(moves, k=self.random.choice([0, 0, 1, 2])):
                if move != self.restate or self.open % 12 != 4:
                    move()
            self.close()

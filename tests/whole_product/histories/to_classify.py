"""A year of two groups, and random manual entries, reversals, corrections and a filing around its end."""

import random
from typing import NamedTuple

from ledger.months import Month
from tests.support.books import entries_file, new_book, write
from tests.support.formula_books import MONTHS, filing, formula_toml
from tests.support.results import as_json

YEAR_END, EFFECTIVE = Month("2025-12"), Month("2026-04")
SMALL, LARGE = GROUPS = "m.small", "m.large"
REVENUE, OPENING = "495", "opening-balances"
EARNS = 'deferral_interest = "flat"\namortization_interest = "flat"\nearnings_interest_from = "year-end"'
INPUTS = "\n".join(f'{name} = {{ by = "filing", each_group = true }}' for name in ("fixed", "quarters", "given"))
FORECAST = "month,schedule,forecast_therms\n" + "".join(
    f"{m},1,1000\n{m},2,3000\n" for m in YEAR_END.through(Month("2029-12"))
)
ANNUAL = 'written_off = "fixed + MAX(year_balance, 0) * quarters / 4"\nshared = "given"'


class Manual(NamedTuple):
    posted_in: Month
    lines: dict[str, int]
    income: dict[str, dict[str, int]]  # the part of each group's line that is income or expense, by that account
    reversed_in: Month | None

    def of(self, group):
        return sum(amount for account, amount in self.lines.items() if account.startswith(group))


def manual_entry(chance, month):
    small = f"{SMALL}.{chance.choice(['deferral', 'deferral', 'pending', 'amortization'])}"
    large, other = f"{LARGE}.deferral", chance.choice([REVENUE, "426.5", "928"])
    lines, *income = chance.choice(
        [
            ({small: 10, other: -10}, {other: 10}, {}),
            ({small: 10, other: -10}, {other: 10}, {}),
            ({small: 10, chance.choice(["232", OPENING]): -10}, {}, {}),
            ({small: 10, large: -10}, {}, {}),
            ({small: 10, other: -6, "232": -4}, {other: 6}, {}),
            ({small: 10, large: 5, other: -15}, {other: 10}, {other: 5}),
            ({small: 10, large: -4, other: -6}, {other: 6}, {}),
            ({small: 10, large: 10, "426.5": -14, "928": -6}, {"426.5": 7, "928": 3}, {"426.5": 7, "928": 3}),
        ]
    )
    size, posted_in = chance.choice([-1500, -300, -240, -100, 100, 400]), YEAR_END.plus(chance.randint(-3, 2))
    stands = chance.random() < 0.25 and posted_in <= month  # no run-off could foresee a later one

    def sized(amounts):
        return {account: size * amount for account, amount in amounts.items()}

    by_group = dict(zip(GROUPS, map(sized, income), strict=True))
    return Manual(posted_in, sized(lines), by_group, None if stands else posted_in.plus(chance.randint(0, 5)))


class Story:
    """Nothing is deferred after the month, and the next year's filing holds nothing back: just as a run-off assumes."""

    def __init__(self, seed):
        pick = (chance := random.Random(seed)).choice
        self.month = YEAR_END.plus(pick([0, 0, 1, 2, 3, 4]))
        self.deadline = Month("2027-12" if self.month == YEAR_END else "2028-12")
        self.has_interest, self.has_reserve = pick([False, True]), pick([True, True, True, False])
        self.monthly = {1: pick([1000, 1000, 1000, 200, -1000]), 2: pick([3000, 3000, -500])}
        self.tests = {"fixed": pick([0, 0, 3000]), "quarters": pick([0, 0, 1, 4]), "given": pick([0, 0, 0, 700, -900])}
        self.disallowed, self.is_slow = pick([0, 0, 2400]), pick([False, False, True])
        self.accrued_in, self.approved_in = pick([None, None, YEAR_END.plus(1)]), YEAR_END.plus(chance.randint(1, 4))
        self.entries = [manual_entry(chance, self.month) for _ in range(pick([0, 1, 1, 2, 3]))]
        self.correction, self.corrected_in = pick([0, 0, 0, 9000, -600]), YEAR_END.plus(chance.randint(1, 4))

    @property
    def is_corrected_later(self):
        return bool(self.correction) and self.corrected_in > self.month

    def sales(self, month, schedule, more=0):
        deferred = self.monthly[schedule] + more if month <= self.month else 0
        return f"{month},{schedule},{2000 * schedule - 1000},{100 + deferred // 100}\n"

    def file(self, book, year):
        is_first = year == YEAR_END
        figures = {"small": self.tests if is_first else {}, "large": {}}
        more = "".join(
            f"groups.{group}.figures.{name} = {own.get(name, 0)}\n"
            for group, own in figures.items()
            for name in self.tests
        )
        if is_first and self.disallowed:
            more += f"groups.small.ordered.disallowed = {self.disallowed}\n"
        if is_first and self.is_slow:
            more += "groups.small.ordered.rate = 0.1\ngroups.large.ordered.rate = 0.1\n"
        return filing(book, more, year=year, effective=year.plus(4))

    def book(self, folder):
        """Closed through the last thing that happens."""
        settings = f"rates_change = 4\nalternative_revenue = {str(self.has_reserve).lower()}\n"
        monthly = 'deferred = "(customers - 100) * 100"'
        toml = formula_toml(
            settings=settings + EARNS * self.has_interest, inputs=INPUTS, annual=ANNUAL, monthly=monthly
        )
        heading = "month,schedule,billed_therms,customers\n"
        sales = heading + "".join(self.sales(month, schedule) for month in MONTHS for schedule in self.monthly)
        folder.mkdir()
        book, numbers = new_book(folder, toml, sales=sales, forecast=FORECAST), {}
        book.close(through=YEAR_END.plus(-4))
        last = max([EFFECTIVE, *(each.reversed_in or YEAR_END for each in self.entries)])
        for month in YEAR_END.plus(-3).through(last):
            for at, entry in enumerate(self.entries):
                if month == entry.posted_in:
                    file = entries_file(book, f"{month}-20", *entry.lines.items(), label=f"JE-{at}")
                    numbers[at] = int(as_json(book.post(file))["rows"][0]["entry"])
                if month == entry.reversed_in:
                    book.reverse(numbers[at], reason="Wrong")
            if month == self.corrected_in and self.correction:
                june = heading + self.sales("2025-06", 1, self.correction)
                book.import_files(write(book, "june.csv", june), replace=True, reason="Rebilled")
            if month == self.accrued_in:
                book.accrue(self.file(book, YEAR_END))
            if month == self.approved_in:
                book.approve(self.file(book, YEAR_END))
            book.close(month)
        return book

"""A random history in a book that has other mechanisms too, with corrections that each touch only a few accounts."""

from tests.support.books import entries_file, write
from tests.whole_product.histories import files, invented
from tests.whole_product.histories.random_history import RandomHistory
from tests.whole_product.model.arithmetic import day, name

_NEIGHBORS = """
[interest.own]
annual_percent = {percent}
balance = "average"
basis = "twelfths"
compounding = "quarterly"

[mechanisms.weather]
kind = "formula"
cite = "Schedule {cite}"
year_ends = {year_ends}
deferral_interest = "deferred"
amortize_on = "calendar"
inputs.degree_days = {{ by = "month", unit = "number" }}
monthly.short = "ROUND((normal * degree_days - calendar_therms) / 100, 2)"
monthly.deferred = "short + PRIOR(short, 0) / 10 - YTD_BEFORE(deferred) / 20 + YTD(degree_days){summed}"
groups.a = {{ schedules = ["101"], values.normal = {normal} }}
groups.b = {{ schedules = ["102"], values.normal = [{{ value = 60 }}{later}] }}
groups.c = {{ schedules = [{{ from = {joins}, value = ["103"] }}], values.normal = [{{ from = {joins}, value = 9 }}] }}

[mechanisms.fee]
kind = "deferred-cost"
cite = "Schedule 3"
deferral_interest = "own"
accounts.balancing = [{{ value = "182.3" }}, {{ from = {joins}, value = "186" }}]
groups.x = {{}}
groups.y = {{}}
"""


class WithNeighbors(RandomHistory):
    """The model knows nothing of the neighbors, which share its sales and some of its interest terms."""

    def __init__(self, folder, kind, seed):
        super().__init__(folder, kind, seed)
        first = self.model.first
        self.said = {"percent": 4, "cite": 2, "normal": 200, "later": "", "year_ends": (first - 1) % 12 + 1}
        self.said |= {"joins": day(first + 4, 1), "summed": " + ALL_GROUPS(short) / 50" if seed % 5 == 4 else ""}
        self.rewrite()
        months = range(first, first + invented.MONTHS_OF_INPUTS)
        days = "".join(f"{name(month)},{self.chance.randrange(400, 600)}\n" for month in months)
        self.book.import_files(write(self.book, "days.csv", f"month,degree_days\n{days}"))

    def rewrite(self, **said):
        self.said |= said
        write(self.book, "book.toml", files.book_toml(self.model) + _NEIGHBORS.format(**self.said))

    def restate(self, price, annual_percent):
        is_only_the_price = self.chance.random() < 0.5
        super().restate(price, self.model.deferral_interest.annual_percent if is_only_the_price else annual_percent)
        self.rewrite()

    def correct_month(self, month):
        rows = invented.other_figures(self.chance, self.kind, month)
        key = self.chance.choice([key for key in rows if key[0] != "costs"])
        self.corrected.append((month, {key: self.model.inputs[key]}))
        self.correct({key: rows[key]})

    def close(self, through):
        if self.open > self.model.first:
            for move in self.chance.sample([self.fee, self.fee, self.days, self.post_next_door, self.edit], 2):
                move()
        year_end = self.year_end
        if self.open - 3 <= year_end > self.model.first and not self.is_restating:
            filing = f'mechanism = "weather"\nyear_ended = "{name(year_end)}"\neffective = "{name(year_end + 4)}"\n'
            self.book.approve(write(self.book, "weather.toml", filing), replace=year_end in self.filed_next_door)
            self.filed_next_door += (year_end,)
        super().close(through)

    filed_next_door = ()

    def _correct_next_door(self, headings, cells):
        month = name(self.chance.randrange(self.model.first, self.open))
        self.tell("correct", month, cells)
        text = f"month,{headings}\n{month},{cells}\n"
        self.book.import_files(write(self.book, "late.csv", text), replace=True, reason="Late")

    def fee(self):
        self._correct_next_door("account,deferred", f"fee.{self.chance.choice('xy')},{self.chance.randrange(900)}")

    def days(self):
        if self.chance.random() < 0.4:
            self._correct_next_door("degree_days", self.chance.randrange(400, 600))

    def post_next_door(self):
        account = self.chance.choice(["weather.a", "weather.b", "fee.x"])
        lines = [(f"{account}.deferral", 75), (self.chance.choice([files.BY_HAND, "opening-balances"]), -75)]
        self.book.post(entries_file(self.book, day(self.open, 9), *lines, label=next(self.labels)))

    def edit(self):
        """The last two restate no month."""
        edits = {
            "normal": self.chance.randrange(150, 250),
            "percent": self.chance.randrange(1, 9),
            "cite": self.chance.randrange(100),
            "later": self.said["later"] + f", {{ from = {day(self.open, 1)}, value = {self.chance.randrange(90)} }}",
        }
        key = self.chance.choice(list(edits))
        self.tell("edit", key)
        self.rewrite(**{key: edits[key]})
        self.is_restating |= key in ("normal", "percent")

"""A naive model of one lost-margin account. It imports nothing from the product.

It keeps no ledger: each time it is asked, it plays every month again from the start with today's figures. That is
what a book that had the right figures from the start would hold. Months are counted from July 2023.
"""

import calendar
from decimal import ROUND_HALF_UP, Decimal, localcontext

BASE, FORECAST, OPENING, FIRST_RATE = 100_000, 95_000, Decimal("30000.00"), Decimal("0.02")
STAGES = ("deferral", "pending", "amortization")


def name(index):
    year, month = divmod(2023 * 12 + 6 + index, 12)
    return f"{year}-{month + 1:02}"


def cents(value, places="0.01"):
    return Decimal(value).quantize(Decimal(places), ROUND_HALF_UP)


class Model:
    def __init__(self, balance, basis, compounding, places, tax):
        self.balance, self.basis, self.compounding, self.places, self.tax = balance, basis, compounding, places, tax
        self.percent, self.margin = Decimal("7.5"), Decimal("0.25")
        self.sales, self.manual, self.orders = {}, [], {}

    def interest(self, base, index):
        year, month = map(int, name(index).split("-"))
        days = calendar.monthrange(year, month)[1]
        top, bottom = {
            "twelfths": (1, 12),
            "actual/365": (days, 365),
            "actual/360": (days, 360),
            "actual/actual": (days, 366 if calendar.isleap(year) else 365),
        }[self.basis]
        with localcontext(prec=60):
            base = base * (100 - self.tax) / 100
            if self.places:
                return cents(base * cents(self.percent * top / (100 * bottom), "0.0001"))
            return cents(base * self.percent * top / (100 * bottom))

    def lost(self, index):
        return cents((BASE - self.sales[index]) * self.margin)

    def rate(self, index):
        in_force = [order for order in self.orders.values() if order["effective"] <= index]
        return in_force[-1]["rate"] if in_force else FIRST_RATE

    def play(self, last, also=()):
        """The balances at the end of a month, and the sums of all that came and went.

        What an order in effect wrote off for a year was never held after that year's end. Nor was `also`.
        """
        in_effect = [order for order in self.orders.values() if order["effective"] <= last]
        write_offs = [*also, *(each for order in in_effect for each in order["by year"].items())]
        held = {"deferral": Decimal(), "pending": Decimal(), "amortization": OPENING}
        fresh = dict.fromkeys(STAGES, Decimal())
        sums = dict.fromkeys(("deferred", "interest", "manual", "amortized", "written off"), Decimal())
        for index in range(last + 1):
            if index % 3 == 0:
                fresh = dict.fromkeys(STAGES, Decimal())
            if index % 12 == 0:
                held["pending"], held["deferral"] = held["pending"] + held["deferral"], Decimal()
            written_off = sum(amount for end, amount in write_offs if end == index - 1)
            held["pending"] -= written_off
            sums["written off"] += written_off
            for order in (order for order in self.orders.values() if order["effective"] == index):
                moved = order["to amortize"] - order["residual"] if order["carried over"] else held["pending"]
                held["pending"], held["amortization"] = held["pending"] - moved, held["amortization"] + moved
                if moved:
                    fresh["pending"] = Decimal()
            flows = {
                "deferral": cents(self.lost(index) * 45 / 100),
                "pending": 0,
                "amortization": -cents(self.rate(index) * self.sales[index]),
            }
            sums["deferred"] += flows["deferral"]
            sums["amortized"] -= flows["amortization"]
            for stage in STAGES:
                by_hand = sum(amount for month, where, amount in self.manual if (month, where) == (index, stage))
                share = {"opening": 0, "average": Decimal("0.5"), "closing": 1}[self.balance]
                waiting = fresh[stage] if self.compounding == "quarterly" else 0
                earned = self.interest(held[stage] - waiting + (flows[stage] + by_hand) * share, index)
                held[stage] += flows[stage] + by_hand + earned
                fresh[stage] += earned
                sums["interest"] += earned
                sums["manual"] += by_hand
        return held, sums

    def held_back(self, end, income, achieved):
        year = self.play(end)[0]["deferral"]
        if year <= 0:
            return Decimal()
        by_earnings = max(0, year - cents(max(0, income - 80_000) / Decimal("0.62")))
        band = next(percent for least, percent in ((90, 35), (80, 25), (70, 15), (0, 0)) if achieved >= least)
        lost = sum(map(self.lost, range(end - 11, end + 1)))
        by_dsm = year if achieved >= 100 else min(year, max(0, cents(lost * band / 100)))
        return year - min(by_earnings, by_dsm)

    def approve(self, end, effective, income, achieved, revenue):
        corrected = {
            year: self.held_back(year, *order["tests"]) - sum(o["by year"].get(year, 0) for o in self.orders.values())
            for year, order in self.orders.items()
        }
        held, _ = self.play(end, corrected.items())
        year, written_off = held["deferral"], self.held_back(end, income, achieved)
        residual = held["amortization"] - sum(cents(self.rate(index) * FORECAST) for index in range(end + 1, effective))
        requested, therms = year - written_off + held["pending"] + residual, 12 * FORECAST
        cap = max(0, cents(self.rate(effective - 1) * therms + Decimal(revenue) * 2 / 100)) if requested > 0 else None
        to_amortize = requested if cap is None else min(requested, cap)
        rate = cents(Decimal(to_amortize) / therms, "0.00001")
        if cap is not None and cents(rate * therms) > cap:
            rate -= Decimal("0.00001")
        self.orders[end] = {
            "effective": effective,
            "tests": (income, achieved),
            "by year": corrected | {end: written_off},
            "written off": written_off,
            "residual": residual,
            "to amortize": to_amortize,
            "carried over": requested - to_amortize,
            "rate": rate,
        }
        return self.orders[end]

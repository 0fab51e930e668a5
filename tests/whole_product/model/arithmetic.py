"""Months, rounding and interest. A month is a count from January of the year 0, and a figure is an exact fraction."""

import calendar
from dataclasses import dataclass
from datetime import date
from fractions import Fraction


def name(month):
    return f"{month // 12}-{month % 12 + 1:02}"


def days(month):
    return calendar.monthrange(month // 12, month % 12 + 1)[1]


def day(month, number):
    return date(month // 12, month % 12 + 1, min(number, days(month)))


def month_of(when):
    return when.year * 12 + when.month - 1


def part_through(month, until):
    """How much of a month has gone by at the end of a day. With no such day, all of it."""
    if until is None or month < month_of(until):
        return 1
    return Fraction(until.day, days(month)) if month == month_of(until) else 0


def rounded(value, places=2):
    size = Fraction(int(abs(value) * 10**places + Fraction(1, 2)), 10**places)
    return size if value >= 0 else -size


def percent(number):
    return Fraction(number) / 100


def interest_left(interest, before, after):
    """Of the simple interest in a balance, when principal is the first to go."""
    if before == after or 0 < before < after or after < before < 0:
        return interest
    size = abs(after) if before * after > 0 else 0
    return max(-size, min(interest, size))


def part_of(amount, whole):
    return sorted([0, amount, whole])[1]


@dataclass
class Terms:
    annual_percent: Fraction
    balance: str
    basis: str
    compounding: str
    factor_places: int | None = None
    net_of_tax_percent: int = 0
    credit_annual_percent: Fraction | None = None
    at_least_percent: Fraction | None = None

    def interest(self, month, opening, activity, uncompounded):
        base = opening + activity * {"opening": 0, "average": Fraction(1, 2), "closing": 1}[self.balance]
        if self.compounding != "monthly":
            base -= uncompounded
        annual = self.annual_percent if base >= 0 or not self.credit_annual_percent else self.credit_annual_percent
        annual = annual and max(annual, self.at_least_percent or 0)
        part_of_year = {
            "twelfths": Fraction(1, 12),
            "actual/365": Fraction(days(month), 365),
            "actual/360": Fraction(days(month), 360),
            "actual/actual": Fraction(days(month), 366 if calendar.isleap(month // 12) else 365),
        }[self.basis]
        factor = percent(annual) * part_of_year
        if self.factor_places:
            factor = rounded(factor, self.factor_places)
        return rounded(base * (1 - percent(self.net_of_tax_percent)) * factor)

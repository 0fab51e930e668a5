"""Rating one table of bills, into sums by month and schedule."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from accounts.bills.many import UNITS_A_THERM, Rating
from accounts.bills.rated_on import Reading
from accounts.bills.rates import RateBook
from importers.files.cells import Findings, Sheet
from importers.questions import answer, question
from importers.register.arrays import Batch
from importers.register.bills import Bills, exact_sum, name_rows
from importers.register.customers import Period, Place
from importers.tables.names import IGNORED
from ledger.errors import Problem, Refused, counted
from ledger.money import exact_text
from ledger.months import Month
from ledger.records import SourceFile

_BATCHES_RATED_TOGETHER = 8
_FEWEST_SUMMED = 5  # among fewer bills, one too often equals the rest by chance


@dataclass(eq=False)
class Rated:
    """A table of bills. They are kept until the import ends, since another table may have the same customers."""

    source: SourceFile
    sheet: Sheet
    batches: list[Batch]
    periods: list[Period | None]  # by a batch's code; none where its bills are passed over
    sums: dict[Place, Counter[str]]
    codes: dict[Month, dict[str, str]]  # each schedule as the file writes it, and as it was read
    reading: Reading

    @property
    def has_accounts(self) -> bool:
        return any(batch.account.size for batch in self.batches)

    @property
    def months(self) -> set[Month]:
        return {month for month, _ in self.sums}


def rate(source: SourceFile, bills: Bills, reading: Reading, rates: RateBook, findings: Findings) -> Rated:
    periods: list[Period | None] = [None] * len(bills.periods)
    by_shares: dict[tuple[tuple[int, Fraction], ...], Rating] = {}
    codes: defaultdict[Month, dict[str, str]] = defaultdict(dict)
    ratings: dict[Period, Rating] = {}
    faults: dict[int, Problem] = {}
    left_out: set[str] = set()
    for (code, schedule, start, end, month), number in bills.periods.items():
        period = Period(month or Month.of(end), schedule, start, end)
        codes[period.month][code] = schedule
        if schedule == IGNORED:
            continue
        try:
            stretches = rates.stretches(schedule, start, end)
        except Refused as refusal:
            faults[number] = refusal.heading
            continue
        shares = tuple((id(each), Fraction(days, (end - start).days)) for each, days in stretches)
        by_shares[shares] = by_shares.get(shares) or Rating(stretches)
        periods[number], ratings[period] = period, by_shares[shares]
        left_out.update(name for each, _ in stretches for name in each.left_out if name.startswith("rider"))
    name_rows(bills.sheet, bills.batches, faults, findings)
    findings.notices += [
        f"Rider revenue leaves out {name}, whose rate book.toml does not give yet." for name in sorted(left_out)
    ]
    sums = {} if findings.problems else _rate(bills, periods, ratings, findings)
    rated = Rated(source, bills.sheet, bills.batches, periods, dict(sums), codes, reading)
    if not rated.has_accounts:
        findings.problems += _bare_totals(rated, rates.tariff.mapping.rows)
    return rated


def _bare_totals(rated: Rated, answers: Mapping[str, str]) -> Iterator[Problem]:
    """With no accounts, a schedule's total that repeats its dates and has no label looks like any bill."""
    for place, figures in rated.sums.items():
        name = f"schedule {place[1]}, {exact_text(Fraction(figures['largest'], UNITS_A_THERM))} therms"
        is_the_sum = 0 < 2 * figures["largest"] == figures["units"] and figures["bills"] > _FEWEST_SUMMED
        if is_the_sum and answers.get(name) != "count":
            is_its = np.array([bool(period and period[:2] == place) for period in rated.periods])
            found = (each.lines[is_its[each.period] & (each.units == figures["largest"])] for each in rated.batches)
            line = next((int(lines[0]) for lines in found if len(lines)), figures["line"])
            cause = f"its therms equal those of all the other bills of schedule {place[1]}, so it may be their total."
            counts = answer("If it is a bill", ["rows", name], "count")
            sheet, otherwise = rated.sheet, "If it is a total, take its row out, or write Total in it."
            yield question(cause, sheet.row(line), sheet.cells([line]), counts, otherwise=otherwise)


def _rate(
    bills: Bills, periods: list[Period | None], ratings: dict[Period, Rating], findings: Findings
) -> dict[tuple[Month, str], Counter[str]]:
    groups: dict[tuple[Month, str, Rating] | None, int] = {}
    keys = [(period.month, period.schedule, ratings[period]) if period else None for period in periods]
    group_of = np.array([groups.setdefault(key, len(groups)) for key in keys])
    group_of = group_of.astype(np.min_scalar_type(len(groups)))  # small whole numbers sort fastest
    sums: defaultdict[tuple[Month, str], Counter[str]] = defaultdict(Counter)
    ignored = 0
    for start in range(0, len(bills.batches), _BATCHES_RATED_TOGETHER):
        together = bills.batches[start : start + _BATCHES_RATED_TOGETHER]
        lines, all_units = np.concatenate([b.lines for b in together]), np.concatenate([b.units for b in together])
        codes = group_of[np.concatenate([batch.period for batch in together])]
        in_order = np.split(np.argsort(codes, kind="stable"), np.cumsum(np.bincount(codes, minlength=len(groups))))
        for group, rows in zip(groups, in_order, strict=False):
            if group is None or not len(rows):
                ignored += len(rows)
                continue
            month, schedule, rating = group
            units, figures, line = all_units[rows], sums[month, schedule], int(lines[rows].min())
            figures["line"] = min(figures["line"] or line, line)
            figures["largest"] = max(figures["largest"], int(np.abs(units).max()))
            figures.update({name: exact_sum(cents) for name, cents in rating.cents(units).items()})
            # A cancellation is not a bill, and takes one away.
            figures.update(units=exact_sum(units), bills=len(rows) - 2 * int((units < 0).sum()))
    if ignored:
        findings.notices.append(f"{bills.sheet.place}: passed over {counted(ignored, 'bill')} of ignore_schedules.")
    return sums

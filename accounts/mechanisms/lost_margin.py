"""Lost-margin decoupling: a share of the margin on therms that fell short of the base, subject to two tests.

The headings and numbers in the comments are those of Avista's Schedule 159, the tariff that this kind follows.
These parts of it are shared with other kinds, and are done elsewhere:

    159A (1), earnings above the authorized return     accounts/calculation/earnings_test.py
    159B, the 2% limit on an increase                  accounts/filings/cap.py, on `cap_base` below
    159B, the carry-over to the following year         accounts/filings/rates.py, and next year year_balance.py
    159B, the amount over estimated therms             accounts/filings/rates.py
    159B, the transfer to the balancing account        accounts/close/first_of_month.py
    159B, amortization by the revenue received         accounts/calculation/amortization.py
    159B, interest at FERC's rate                      accounts/calculation/interest.py
"""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Annotated, Any, NamedTuple

from accounts.calculation.balancing import Balancing, Group
from accounts.calculation.earnings_test import EXCESS, EarningsFiling, excess_revenue
from accounts.calculation.filing_file import GroupFigures
from accounts.calculation.history_protocol import Past
from accounts.calculation.month import Calculation
from accounts.calculation.rate_volumes import forecast_until
from accounts.calculation.recent_inputs import CHECK_IT, RecentInputs, Series, is_far
from accounts.calculation.variance import Yardstick
from accounts.calculation.workpaper import Workpaper
from accounts.calculation.year_sums import sum_or_given
from accounts.formulas.declared import WRITTEN_OFF
from accounts.mechanisms.filing_terms import Due
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.dated import MonthlySetting, RateSetting, Setting, ShareSetting, dated, optional
from accounts.settings.section import Section
from ledger.errors import NotAllowed, Problem
from ledger.figures import NOTHING, ZERO, Figure, higher, if_over, lower, number, total
from ledger.money import money
from ledger.months import Month


class Band(NamedTuple):
    at_least: Decimal  # savings, as a percent of the target
    percent: Decimal  # of the lost margin, which may then be recovered


def _bands(raw: Any) -> tuple[Band, ...]:
    def band(item: Any) -> Band:
        return Band(**plain.table(item, {"at_least": plain.unsigned, "percent": plain.share}))

    bands = sorted(plain.list_of(band, "a list such as [{ at_least = 70, percent = 15 }]")(raw))
    if len({band.at_least for band in bands}) < len(bands):
        raise NotAllowed("two bands have the same at_least.", "Give each its own.")
    return tuple(bands)


class MarginGroup(Group):
    base_therms: MonthlySetting
    margin_rate: RateSetting


class Dsm(Section):
    achieved_therms: plain.Unsigned
    target_therms: plain.Positive


class MarginFigures(GroupFigures):
    normalized_revenue: plain.Positive | None = None
    lost_margin: plain.Amount | None = None


class MarginFiling(EarningsFiling):
    dsm: Dsm | None = None
    groups: Mapping[str, MarginFigures] = {}


class OfBaseMargin(Yardstick):
    def __init__(self, terms: "LostMargin") -> None:
        super().__init__(terms, "base margin")
        self._groups = terms.groups.values()

    def base_in(self, past: Past, month: Month) -> Figure:
        """No close has it as a step."""
        if not self.terms.works_in(month):
            return NOTHING
        calc = Calculation(month, [], past.orders)
        return total(calc.monthly(group.base_therms) * calc.rate(group.margin_rate) for group in self._groups)


class LostMargin(Mechanism):
    deferral_percent: ShareSetting
    dsm_bands: Annotated[Setting[tuple[Band, ...]], dated(_bands)] = optional()
    groups: dict[str, MarginGroup]

    SALES_COLUMNS = {
        "unbilled_therms": "therms",
        "weather_adjustment_therms": "therms",
        "new_customer_therms": "therms",
        "shifted_in_therms": "therms",
        "shifted_out_therms": "therms",
    }
    IN_WORDS = {
        "adjusted therms": "calendar_therms + weather_adjustment_therms - new_customer_therms - shifted_in_therms "
        "+ shifted_out_therms",
        "lost margin": "ROUND((base_therms - adjusted therms) * margin_rate, 2)",
        "deferral": "ROUND(lost margin * deferral_percent%, 2)",
    }
    IS_ALTERNATIVE_REVENUE = True
    GIVES = (WRITTEN_OFF,)
    FILING = MarginFiling
    FOR_FILINGS = (*Mechanism.FOR_FILINGS, "dsm_bands")
    USUAL_DUE = Due(month=9, day=1)  # Annual decoupling filing

    @property
    def is_tested(self) -> bool:
        return True

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        """Monthly revenue deferral calculation."""
        ((name, group),) = self.groups.items()
        account, schedules = f"{self.name}.{name}", calc.value(group.schedules, ())
        # (1) Weather-corrected sales, without new customers or those who have switched schedules.
        therms = (
            calc.calendar(account, group.schedules, "therms")
            + calc.adjustment(schedules, "weather_adjustment_therms")
            - calc.adjustment(schedules, "new_customer_therms")
            - calc.adjustment(schedules, "shifted_in_therms")
            + calc.adjustment(schedules, "shifted_out_therms")
        )
        therms = calc.step(account, "adjusted therms", therms, "therms", cite=self.cite)
        # (2) The difference from base sales, times the margin. The tariff takes current less base, and in (3) debits a
        # negative result. Here a debit is positive, so it is base less current, and the entry is the same.
        lost = ((calc.monthly(group.base_therms) - therms) * calc.rate(group.margin_rate)).rounded()
        lost = calc.step(account, "lost margin", lost, cite=self.cite)
        # (3) A share of that is deferred.
        return {name: (lost * calc.setting(self.deferral_percent).percent).rounded()}

    def yardstick(self) -> Yardstick:
        return OfBaseMargin(self)

    def unused_in_filing(self) -> set[str]:
        return super().unused_in_filing() | (set() if self.dsm_bands else {"dsm"})

    def test_earnings(self, paper: Workpaper) -> None:
        excess_revenue(paper, band=None)
        if self.dsm_bands and not paper.has("dsm"):
            paper.refuse_key("[dsm]", "is missing.", "Add it, with achieved_therms and target_therms.")
        if not self.dsm_bands:
            given = [each.name for each in self.group_accounts() if paper.if_in_file(each, "lost_margin")]
            for key in [*(["[dsm]"] if paper.has("dsm") else []), *(f"groups.{name}.lost_margin" for name in given)]:
                remedy = "Take it out, or give the mechanism its dsm_bands."
                paper.refuse_key(key, f"would not be used: {self.name} has no DSM test.", remedy)

    def write_off(self, paper: Workpaper, account: Balancing, year_balance: Figure) -> Figure:
        """Annual decoupling filing: each test stands alone, and the lower surcharge is used."""
        code = account.code
        if year_balance.value <= 0:
            tests = "neither test applies" if self.dsm_bands else "the earnings test does not apply"
            paper.find(code, f"The year is not a surcharge, so {tests}: a rebate goes back whole.")
        if year_balance.value <= 0 or paper.problems:
            return NOTHING
        # (1) Earnings test: the surcharge is cut by what the company earned above its authorized return.
        by_earnings = higher(ZERO, year_balance - paper.result(self.name, EXCESS))
        by_earnings = paper.step(code, "earnings limit", by_earnings, cite=paper.clause("earnings test"))
        if not self.dsm_bands:
            paper.find(code, _what_it_did("earnings", year_balance, by_earnings, other=year_balance))
            return higher(ZERO, year_balance - by_earnings)
        by_dsm = self._dsm_limit(paper, account, year_balance)
        paper.find(code, _what_it_did("earnings", year_balance, by_earnings, other=by_dsm))
        paper.find(code, _what_it_did("DSM", year_balance, by_dsm, other=by_earnings))
        return higher(ZERO, year_balance - lower(by_earnings, by_dsm))

    def _dsm_limit(self, paper: Workpaper, account: Balancing, year_balance: Figure) -> Figure:
        """(2) DSM test: the band's percent of the lost margin, and in the top band all that was deferred."""
        code, cite = account.code, paper.clause("DSM test")
        bands = self.dsm_bands.on(paper.month.first_day)
        if bands is None:
            return paper.missing(self.dsm_bands.lacking(paper.month))
        savings = paper.figure("dsm", "achieved_therms") * number(100) / paper.figure("dsm", "target_therms")
        savings = paper.step(code, "DSM savings, percent of target", savings, "percent", cite=cite)
        lost = sum_or_given(paper, account, "lost margin", "lost_margin")
        lost = paper.step(code, "lost margin", lost, cite=cite)

        # The tariff's table, "Actual vs Target DSM Savings" beside "Surcharge vs Lost Margin", from its lowest band up.
        # Its row "> 70% and < 80%, 15%" is { at_least = 70, percent = 15 }. Its first row, "< 70%, 0%", is `so_far`.
        table = [
            (
                self.dsm_bands.figure(bands, band.at_least, f"at_least, band {band.at_least}"),
                self.dsm_bands.figure(bands, band.percent, f"percent, band {band.at_least}"),
            )
            for band in bands.value
        ]
        percent = _look_up(savings, table, so_far=ZERO)
        label = "DSM band, percent of lost margin"
        percent = paper.step(code, label, percent, "percent", cite=cite, choice="dsm-boundary")
        below_the_top = higher(ZERO, lower((lost * percent.percent).rounded(), year_balance))
        # Its last row is "45% (amount deferred)": savings that reach it recover the year's balance, with its interest.
        top_band_begins, _ = table[-1]
        limit = if_over(top_band_begins, savings, then=below_the_top, otherwise=year_balance)
        return paper.step(code, "DSM limit", limit, cite=cite)

    def cap_base(self, paper: Workpaper, account: Balancing, forecast_therms: Figure) -> Figure:
        """Annual rate increase limitation: the 2% is of "the total normalized revenue" of the last July to June.

        Over the tariff's twelve-month recovery period, that is the base as it stands. A shorter or longer period has
        its share by forecast therms, so that the limit on the rate a therm stays the same.
        """
        revenue, code = paper.group_figure(account, "normalized_revenue"), account.code
        year = forecast_until(paper, account, paper.month.plus(11).last_day)
        if year.value in (0, forecast_therms.value):
            return revenue
        label = "forecast therms of twelve months"
        return revenue * forecast_therms / (paper.working.get(code, label) or paper.step(code, label, year, "therms"))

    def opening_may_be_untested(self) -> bool:
        return True

    def problems(self) -> list[Problem]:
        if len(self.groups) == 1:
            return []
        return [Problem("a lost-margin mechanism has exactly one group.", place="groups")]

    def slips(self, recent: RecentInputs, series: Series, month: Month) -> Iterator[str]:
        for group in self.groups.values():
            schedules, base = group.schedules.value(month) or (), group.base_therms.value(month)
            sold = sum(recent.sold(schedules, month), Decimal())
            if base and series.is_sales_of(schedules) and is_far(sold, base[month.number - 1]):
                yield f"against base {self.unit.name} of {base[month.number - 1]:,f}. {CHECK_IT}"


def _look_up(savings: Figure, table: list[tuple[Figure, Figure]], so_far: Figure) -> Figure:
    """Read down the table. Savings that fall short of a band keep the percent of the last one that they reached."""
    if not table:
        return so_far
    (at_least, percent), *higher_bands = table
    return if_over(at_least, savings, then=so_far, otherwise=_look_up(savings, higher_bands, so_far=percent))


def _what_it_did(test: str, year_balance: Figure, limit: Figure, other: Figure) -> str:
    held = (year_balance - limit).cents
    if not held:
        return f"The {test} test holds nothing back."
    if limit.value <= other.value:
        return f"The {test} test binds: it holds back {money(held)}."
    return f"The {test} test alone would hold back {money(held)}; the other test holds back more."

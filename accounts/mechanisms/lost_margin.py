"""Lost-margin decoupling: a share of the margin on therms that fell short of the base, subject to two tests."""

from decimal import Decimal
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from accounts.calculation.earnings_test import EXCESS, excess_revenue
from accounts.calculation.month import Calculation
from accounts.mechanisms.mechanism import Balancing, Group, Mechanism
from accounts.settings import plain
from accounts.settings.dated import MonthlySetting, RateSetting, Setting, ShareSetting, dated
from ledger.figures import ZERO, Figure, higher, if_over, lower, number, total
from ledger.money import money
from ledger.months import Month

if TYPE_CHECKING:
    from accounts.calculation.workpaper import Workpaper


class Band(NamedTuple):
    at_least: Decimal
    percent: Decimal


def _bands(raw: Any) -> tuple[Band, ...]:
    def band(item: Any) -> Band:
        return Band(**plain.table(item, {"at_least": plain.unsigned, "percent": plain.share}))

    bands = sorted(plain.list_of(band, "a list such as [{ at_least = 70, percent = 15 }]")(raw))
    if len({band.at_least for band in bands}) < len(bands):
        raise ValueError("two bands have the same at_least. Give each its own.")
    return tuple(bands)


class MarginGroup(Group):
    base_therms: MonthlySetting
    margin_rate: RateSetting


class LostMargin(Mechanism):
    deferral_percent: ShareSetting
    dsm_bands: Annotated[Setting[tuple[Band, ...]], dated(_bands)]
    groups: dict[str, MarginGroup]

    TESTED = True
    SALES_COLUMNS = (
        "unbilled_therms",
        "weather_adjustment_therms",
        "new_customer_therms",
        "shifted_in_therms",
        "shifted_out_therms",
    )
    FOR_FILINGS = (*Mechanism.FOR_FILINGS, "dsm_bands")
    FILING_KEYS = ("normalized_revenue", "earnings", "dsm", "lost_margin")

    def problems(self) -> list[str]:
        return [] if len(self.groups) == 1 else ["groups: a lost-margin mechanism has exactly one group."]

    def defer(self, calc: Calculation) -> dict[str, Figure]:
        ((name, group),) = self.groups.items()
        account, schedules = f"{self.name}.{name}", calc.value(group.schedules, ())
        therms = (
            calc.calendar(account, schedules, "therms")
            + calc.adjustment(schedules, "weather_adjustment_therms")
            - calc.adjustment(schedules, "new_customer_therms")
            - calc.adjustment(schedules, "shifted_in_therms")
            + calc.adjustment(schedules, "shifted_out_therms")
        )
        therms = calc.step(account, "adjusted therms", therms, "therms", self.cite)
        lost = ((calc.monthly(group.base_therms) - therms) * calc.rate(group.margin_rate)).rounded()
        lost = calc.step(account, "lost margin", lost, cite=self.cite)
        return {name: (lost * calc.setting(self.deferral_percent).percent).rounded()}

    def test_earnings(self, paper: "Workpaper") -> None:
        excess_revenue(paper, band=None)
        if paper.file.dsm is None:
            paper.missing("[dsm] is missing. Add it, with achieved_therms and target_therms.")

    def write_off(self, paper: "Workpaper", account: Balancing, year_balance: Figure) -> Figure:
        code = account.code
        if year_balance.value <= 0:
            paper.find(code, "The year is not a surcharge, so neither test applies: a rebate goes back whole.")
        if year_balance.value <= 0 or paper.problems:
            return ZERO
        by_earnings = higher(ZERO, year_balance - paper.working[self.name, EXCESS])
        by_earnings = paper.step(code, "earnings limit", by_earnings, cite=paper.clause("earnings test"))
        by_dsm = self._dsm_limit(paper, account, year_balance)
        for test, limit, other in (("earnings", by_earnings, by_dsm), ("DSM", by_dsm, by_earnings)):
            held = (year_balance - limit).cents
            if not held:
                paper.find(code, f"The {test} test holds nothing back.")
            elif limit.value <= other.value:
                paper.find(code, f"The {test} test binds: it holds back {money(held)}.")
            else:
                paper.find(code, f"The {test} test alone would hold back {money(held)}; the other test is lower.")
        return higher(ZERO, year_balance - lower(by_earnings, by_dsm))

    def _dsm_limit(self, paper: "Workpaper", account: Balancing, year_balance: Figure) -> Figure:
        code, cite = account.code, paper.clause("DSM test")
        bands = self.dsm_bands.on(paper.month.first_day)
        if bands is None:
            return paper.missing(self.dsm_bands.lacking(paper.month))
        achieved, target = paper.figure("dsm", "achieved_therms"), paper.figure("dsm", "target_therms")
        savings = paper.step(code, "DSM savings, percent of target", achieved * number(100) / target, "percent", cite)
        lost = paper.step(code, "lost margin", self._lost_margin(paper, account), cite=cite)

        def of_band(band: Band, part: str) -> Figure:
            return self.dsm_bands.figure(bands, getattr(band, part), f"{part}, band {band.at_least}")

        *below, percent = [ZERO, *(of_band(band, "percent") for band in bands.value)]
        for band in reversed(bands.value):
            percent = if_over(of_band(band, "at_least"), savings, below.pop(), percent)
        percent = paper.step(code, "DSM band, percent of lost margin", percent, "percent", cite, "dsm-boundary")
        below_the_top = higher(ZERO, lower((lost * percent.percent).rounded(), year_balance))
        limit = if_over(of_band(bands.value[-1], "at_least"), savings, below_the_top, year_balance)
        return paper.step(code, "DSM limit", limit, cite=cite)

    def _lost_margin(self, paper: "Workpaper", account: Balancing) -> Figure:
        months = paper.months_deferred(account)
        in_book = None
        if months is not None:
            in_book = total(paper.history.working(month).get(account.code, "lost margin") or ZERO for month in months)
        return paper.from_book_or_file(account, "lost_margin", in_book)

    def cap_base(self, paper: "Workpaper", account: Balancing, forecast_therms: Figure) -> Figure:
        return paper.group_figure(account, "normalized_revenue")

    def filing_due(self, year_end: Month) -> str:
        september = next(month for month in year_end.plus(1).through(year_end.plus(12)) if month.number == 9)
        return september.first_day.isoformat()

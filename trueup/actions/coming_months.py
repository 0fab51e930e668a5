"""The coming months, closed in a draft by the code that will close them for real."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper
from accounts.close.as_stored import recorded_orders
from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.filings.recording import require_approvable, require_earnings_left
from accounts.filings.request import compute
from accounts.outlook.assumptions import Assumptions
from accounts.outlook.coming_filings import ASSUMED, ComingFiling, FilingNeeded, cannot_be_assumed, coming_filings
from accounts.outlook.coming_inputs import coming_inputs
from accounts.outlook.coming_interest import carry_rates_on, ferc_rows
from accounts.outlook.forecast import Forecast
from accounts.outlook.what_if import WhatIf
from accounts.tariff.book_toml import Tariff
from ledger.errors import NextStep, Problem, Refused
from ledger.months import Month
from ledger.records import Act, InputRow, SourceFile
from ledger.storage.draft import Draft
from reports.filings.recorded import Filing
from trueup.actions.close import close_act
from trueup.actions.filing import as_filing, filing_act
from trueup.folder import Folder


@dataclass(frozen=True)
class Outlook:
    """What is asked of the coming months."""

    through: Month
    filings: Sequence[ComingFiling] = ()
    last_year: bool = False
    what_if: WhatIf = field(default_factory=WhatIf)
    # For a run-off: the last month that matters for each mechanism, and the book that has the forecast.
    horizons: Mapping[str, Month] | None = None
    forecast_of: History | None = None

    @property
    def is_a_run_off(self) -> bool:
        return self.horizons is not None

    @property
    def where_to_give_a_filing(self) -> NextStep:
        words = "Later years then take the figures of their cap from it."
        if self.is_a_run_off:
            return NextStep(
                f"Name that filing's file with --filing. {words}",
                "document",
                {"name": "classification", "filing": True},
            )
        return NextStep(f"Name that filing's file. {words}", "project", {"files": True})


class ComingMonths:
    """`tariff` is a copy for it alone, since what is assumed is written into it."""

    def __init__(self, folder: Folder, draft: Draft, tariff: Tariff, asked: Outlook) -> None:
        self._folder, self.draft, self.tariff, self._asked = folder, draft, tariff, asked
        self.assumed = Assumptions()
        self.warnings: list[str] = []
        self.filings: list[tuple[Filing, str]] = []  # each with its source
        self.assumed_records: set[int] = set()
        self._untested: set[tuple[str, Month]] = set()
        self._orders = recorded_orders(draft)  # read once, since a long book has hundreds
        self.months = self._history().open_month.through(asked.through)

    def _history(self) -> History:
        history = History(self.draft, self.tariff)
        history.orders = self._orders
        if self._asked.is_a_run_off:  # of the balances as booked: a correction belongs to the month that posts it
            history.tariff_changes = {}
        return history

    def close(self) -> None:
        history, asked = self._history(), self._asked
        if asked.is_a_run_off:
            self.assumed.add("There are no new deferrals in {months}.", *self.months)
        for change in history.tariff_changes:
            self.assumed.add(f"{self.months[0]} restates closed months, since {change}.")
        horizons = asked.horizons or dict.fromkeys(self.tariff.mechanisms, asked.through)
        waiting = coming_filings(history, list(asked.filings), horizons)
        if asked.horizons:
            waiting = [each for each in waiting if each.file.effective <= horizons[each.file.mechanism]]
        source = asked.forecast_of or history
        self._forecast = Forecast(source.reader, self.tariff, source.open_month, self.assumed)
        no_forecast = self._supply_inputs()
        for month in self.months:
            while waiting and waiting[0].file.effective <= month:
                self._approve(waiting.pop(0))
            self._close(month, no_forecast.get(month, []))
        for coming in waiting:
            self._approve_later(coming)

    def _store(self, rows: list[InputRow], superseded: Sequence[int] = ()) -> None:
        if rows:
            month, detail = self._history().open_month, self._folder.detail()
            self.draft.append(Act("import", month, "Assumed", detail=detail, inputs=rows, superseded=superseded))

    def _supply_inputs(self) -> dict[Month, list[str]]:
        draft, tariff, months, what_if = self.draft, self.tariff, self.months, self._asked.what_if
        carry_rates_on(tariff, months, self.assumed if what_if.interest_percent is None else Assumptions())
        what_if.set_interest(tariff, months[0])
        found = coming_inputs(draft, tariff, months, self._forecast, self.assumed, last_year=self._asked.last_year)
        for name, without in found.without.items():
            mechanism = tariff.mechanisms[name]
            if (idle := list(filter(mechanism.works_in, without))) and not self._asked.is_a_run_off:
                self.assumed.add(f"{name} has no inputs for {{months}}, and defers nothing then.", *idle)
            mechanism.defers_nothing_in(without)
        changed = [(row, new) for row in found.rows if (new := what_if.changed(row, tariff)) is not row or not row.id]
        rows = [new for _, new in changed] + ferc_rows(draft, tariff, months, self.assumed)
        self._store(rows, [row.id for row, _ in changed if row.id])
        return found.no_forecast

    def _close(self, month: Month, no_forecast: list[str]) -> None:
        history = self._history()
        try:
            plan = plan_close(history, restate="projected")
        except Refused as refusal:
            lacking = [
                Problem(
                    f"there is none for schedule {code} in {month}.", NextStep("Import it.", "import_files"), "forecast"
                )
                for code in no_forecast
                if any(f"schedule {code} in" in problem for problem in refusal.problems)
            ]
            others = [each for each in refusal.problems if not (lacking and each.place == "sales")]
            words = "Give all of that month's inputs, or take the rest from a year before with --assume last-year."
            would_help = others and not (self._asked.last_year or self._asked.is_a_run_off)
            remedy = NextStep(words, "project", {"assume": "last-year"}) if would_help else ""
            heading = f"{month} cannot be projected."
            if refusal.heading.cause.startswith(month):
                raise Refused(heading, [*lacking, *others], remedy=remedy) from None
            raise  # a closed month that a correction touches
        self.draft.append(close_act(self._folder, history, plan, "projected", plan.warnings))
        # On computed amortization every change of rate straddles some bills, and there is no revenue to import yet.
        self.warnings += [each for each in plan.warnings if "bills straddle" not in each]

    def _approve_later(self, coming: ComingFiling) -> None:
        """Its rate begins after the last month, so it changes no balance."""
        try:
            self._approve(coming)
        except Refused as refusal:
            self.warnings.append(f"No rate is shown for {coming.name}. {refusal.problems[0]}")

    def _approve(self, coming: ComingFiling) -> None:
        file, mechanism = coming.file, self.tariff.mechanisms[coming.file.mechanism]
        if coming.source == ASSUMED:
            self._untested.add((mechanism.name, file.as_of))
        self._store(self._forecast.rows_lacking(self._forecast_needed(coming)))
        history = self._history()
        try:
            if not history.tariff_changes:
                require_approvable(history, file, replacing=True)
            untested = [as_of for name, as_of in self._untested if name == mechanism.name]
            paper = compute(history, coming.name, file, act="approve", untested=untested)
        except Refused as refusal:
            if coming.source != ASSUMED:
                raise
            needed = cannot_be_assumed(coming, refusal, self._asked.where_to_give_a_filing)
            if isinstance(needed, FilingNeeded):
                refusal = self._with_its_tests(coming, refusal)
                needed = cannot_be_assumed(coming, refusal, self._asked.where_to_give_a_filing)
            raise needed from None
        self._record(history, coming, paper)

    def _with_its_tests(self, coming: ComingFiling, refusal: Refused) -> Refused:
        """A filing that is given is tested, unlike an assumed one, so it needs the figures of its tests too."""
        file = coming.file
        untested = [as_of for name, as_of in self._untested if name == file.mechanism and as_of != file.as_of]
        try:
            compute(self._history(), coming.name, file, act="approve", untested=untested)
        except Refused as tested:
            return Refused(refusal.heading, dict.fromkeys([*tested.problems, *refusal.problems]))
        return refusal

    def _record(self, history: History, coming: ComingFiling, paper: Workpaper) -> None:
        filing = as_filing(history, paper)
        whose = f"In {coming.name}: " if coming.source == ASSUMED else ""
        self.warnings += [*(whose + each for each in paper.warnings), *require_earnings_left(history, filing.order)]
        source = SourceFile.of(coming.name, coming.text.encode())
        record = self.draft.append(filing_act(self._folder, history, "approve", filing, source, summary=coming.name))
        self._orders = self._orders.with_filing(Order.of(record))
        self.filings.append((filing, coming.source))
        if coming.source == ASSUMED:
            self.assumed_records.add(record.number)
        self.assumed.add(coming.note or f"The {filing.order.name} is approved as it stands.", filing.order.effective)

    def _forecast_needed(self, coming: ComingFiling) -> list[tuple[str, Month]]:
        file, mechanism = coming.file, self.tariff.mechanisms[coming.file.mechanism]
        if mechanism.rates_on_last_year(file.effective):
            return []
        tables = [*file.groups.values(), file.refund]
        ordered = [each.ordered.until for each in tables if each and each.ordered and each.ordered.until]
        running = [day for order in self._orders.approved(mechanism.name) for day in order.until.values()]
        last = max(
            [
                file.effective.plus(max(file.recovery_months, 12) - 1),
                *(Month(str(day)[:7]) for day in (*ordered, *running)),
            ]
        )
        first = file.effective if mechanism.residual.value(file.effective) == "as-booked" else file.as_of.plus(1)
        return [(code, month) for month in first.through(last) for code in sorted(mechanism.schedules(month))]

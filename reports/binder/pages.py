"""The binder: one HTML file with no script. Its pages are sections that a link's target brings into view."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from accounts.calculation.choices import CHOICES
from accounts.chart.sub_accounts import COLUMNS, MANUAL, STAGES, by_balancing_account, presented_under, who_owes
from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.old_faults.finding import old_faults
from accounts.settings.dated import describe
from ledger.errors import Refused
from ledger.records import Entry
from ledger.workings import Working
from reports.binder import balance_chart
from reports.binder.links import Links
from reports.binder.months import Months
from reports.binder.period import Period
from reports.earnings_test import reconciliation
from reports.earnings_test.journal import Journal
from reports.explanation.node import Node
from reports.explanation.tracing import Tracer
from reports.filings import filing_workpaper
from reports.filings.recorded import Filing
from reports.made_by import began_under_other_rules
from reports.model import Table, Text
from reports.progress import Progress, paced, part_of
from reports.render.html import templates_in
from reports.rollforward.lines import SIGNS, Line
from reports.scope import Scope
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.wording.without_keys import without_keys

# These have pages of their own, so a formula links to them and does not repeat them.
_OWN_PAGES = frozenset({"filing", MANUAL})


def _accounts(scope: Scope, months: Months) -> list[dict[str, Any]]:
    closing = scope.reader.balances(scope.last)
    return [
        {
            "code": code,
            "cents": cents,
            "who_owes": who_owes(cents),
            "balances": {stage: closing.get(f"{code}.{stage}") for stage in STAGES},
            "ferc": presented_under(scope.chart[f"{code}.pending"], cents),
            "chart": balance_chart.chart(months.closings(code)),
        }
        for code, cents in by_balancing_account(closing).items()
    ]


def _settings(scope: Scope) -> Table:
    close = scope.reader.latest("close")
    assert close is not None
    rows = [
        (key, describe(item.value), str(item.start or ""), str(item.until or ""), item.cite or cite)
        for key, cite, setting in stored_tariff(scope.reader, close).settings()
        for item in setting.dated
    ]
    return Table(
        "settings",
        ("setting", "value", "from", "until", "citation"),
        rows,
        f"book.toml, as the close of {close.month} stored it",
    ).for_people()


def _old_faults(scope: Scope) -> list[str]:
    """By book.toml as the last close stored it, since the binder's figures are that close's."""
    close = scope.today.latest("close")
    if close is None or not began_under_other_rules(scope.today):
        return []
    try:
        faults = old_faults(History(scope.today, stored_tariff(scope.today, close)))
        return [scope.names.message(fault.problem) for fault in faults]
    except Refused as refusal:
        return [f"The book could not be checked for them. {refusal}"]


def _parts(found: Iterable[Table | Text]) -> list[Table | Text]:
    return [part.for_people() if isinstance(part, Table) else part for part in found]


class _Pages:
    """Each is made as the template comes to it, and is not kept. The percentages are of the whole binder's time."""

    def __init__(self, period: Period, progress: Progress | None) -> None:
        self._period, self._scope, self._progress = period, period.scope, progress
        self._sources = Sources(period.scope.today)
        self.months = Months(period, part_of(progress, 0, 8))
        self.links = Links(period, self._sources, self.months)
        self._choices: set[str] = set()  # in words, of the pages so far

    def lines(self) -> Iterator[tuple[Line, str | None]]:
        return self.months.lines(part_of(self._progress, 75, 85))

    def entries(self) -> Iterator[tuple[Entry, str, Node]]:
        tell, tracer = part_of(self._progress, 12, 75), Tracer(self._sources, _OWN_PAGES, with_keys=False)
        close = None
        for done, entry in enumerate(self.months.entries(), 1):
            if entry.label and entry.record != close:
                close = entry.record
                self._note_choices(self._sources.behind(entry)[0])
            node, said = self.links.within(tracer.entry_alone(entry)), set[str]()
            node.say_choices_once(said)
            self._choices |= said
            yield entry, self._scope.names.memo(entry), node
            if tell:
                tell(done, self.months.entry_count)

    def _worded(self, choice: str) -> str:
        return without_keys(self._sources.unit.worded(CHOICES.get(choice, "")))

    def _note_choices(self, working: Working) -> None:
        self._choices.update(map(self._worded, {step.choice for step in working.steps.values()}))

    def choices(self) -> list[str]:
        """Those that its closes and filings rest on, once they have all been shown."""
        return [words for words in map(self._worded, CHOICES) if words in self._choices]

    def _filing_numbers(self) -> list[int]:
        """The period's own, and then any other that an entry's formula uses."""
        own = [record.number for _, record in self._period.filings]
        return own + sorted(self.links.filings.difference(own))

    def filings(self) -> Iterator[tuple[int, list[Table | Text]]]:
        period, own = self._period, {record.number for _, record in self._period.filings}
        for number in paced(self._filing_numbers(), self._progress, 85, 92):
            record = self._sources.record(number)
            filing = Filing.stored(self._scope.today, record)
            self._note_choices(filing.working)
            shown = _parts(filing_workpaper.for_people(filing, self._sources))
            if not period.stands(record):
                shown.insert(0, Text(period.what_became_of(record)))
            elif number not in own:
                shown.insert(1, Text("It is of other months, and is here because this binder's entries use it."))
            elif period.is_after(record):
                shown.insert(
                    1,
                    Text(f"It was recorded after the close of {self._scope.last.name}, whose seal does not cover it."),
                )
            yield number, shown

    def tests(self) -> Iterator[list[Table | Text]]:
        journal = Journal(self._scope)
        for _, record in paced(self._period.filings, self._progress, 92, 98):
            filing = Filing.stored(self._scope.today, record)
            lines = reconciliation.lines(journal, filing)
            yield _parts(reconciliation.for_people(filing, lines, names_in(self._sources)))

    def log(self) -> list[Table | Text]:
        return self._period.log({*self.links.imports, *self._filing_numbers()})


def binder_html(scope: Scope, is_part: bool = False, progress: Progress | None = None) -> Iterator[str]:
    """In pieces. `is_part` says that its months were asked for, and that it holds only what bears on them."""
    period = Period(scope, is_part)
    pages = _Pages(period, progress)
    pieces = (
        templates_in(Path(__file__).parent)
        .get_template("binder.html")
        .stream(
            scope=scope,
            names=scope.names,
            name_of=scope.names.account,
            period=period,
            pages=pages,
            months=pages.months,
            link=pages.links,
            close=scope.reader.latest("close"),
            accounts=_accounts(scope, pages.months),
            old_faults=_old_faults(scope),
            columns=COLUMNS,
            stages=STAGES,
            drawing=balance_chart,
            signs=SIGNS,
            reviews=period.reviews(),
            settings=_settings(scope),
        )
    )
    pieces.enable_buffering(200)
    yield from pieces
    if progress:
        progress(1, 1)

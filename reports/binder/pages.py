"""The binder: one HTML file with no script. Its pages are sections that a link's target brings into view."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from accounts.calculation.choices import CHOICES
from accounts.chart.sub_accounts import (
    COLUMNS,
    MANUAL,
    STAGES,
    balancing,
    by_balancing_account,
    presented_under,
    who_owes,
)
from accounts.close.history import History, stored_tariff
from accounts.old_faults.finding import old_faults
from accounts.settings.dated import describe
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Entry
from ledger.workings import Working
from reports import corrections
from reports.binder import balance_chart
from reports.earnings_test import reconciliation
from reports.earnings_test.journal import Journal
from reports.explanation.tracing import Node, Tracer
from reports.filings import filing_workpaper
from reports.filings.recorded import Filing, recorded
from reports.log import log_for_people, log_table
from reports.made_by import began_under_other_rules
from reports.model import Table, Text
from reports.render.html import templates_in
from reports.review.evidence import Evidence
from reports.rollforward.lines import SIGNS, Line, rollforward_lines
from reports.scope import Scope
from reports.sources import Sources

# These have pages of their own, so a formula links to them and does not repeat them.
_OWN_PAGES = frozenset({"filing", MANUAL})


class _Links:
    """Gives each source an anchor, and remembers those that need a row."""

    def __init__(self, sources: Sources, lines: list[Line]) -> None:
        self._sources, self._months = sources, {line[:2] for line in lines}
        self.inputs: set[int] = set()
        self.tariff: dict[tuple[Any, ...], int] = {}
        self.filings: set[int] = set()

    def __call__(self, node: Node) -> str:
        if node.kind == "input":
            self.inputs.add(node.origin[0])
            return f"input-{node.origin[0]}"
        if node.kind == "tariff":
            return f"tariff-{self.tariff.setdefault(node.origin, len(self.tariff))}"
        if node.kind != "step" or node.children or "numbers" in node.facts or "note" in node.facts:
            return ""
        record, month = node.origin[:2]
        if self._sources.is_filing(self._sources.working(month, record)):
            self.filings.add(record)
            return f"filing-{record}"
        page = (self._sources.record(record).month, node.origin[2])
        return f"month-{'-'.join(page)}" if page in self._months else ""


def _accounts(scope: Scope, lines: list[Line]) -> list[dict[str, Any]]:
    closing, by_month = scope.reader.balances(scope.last), defaultdict[str, Counter[str]](Counter)
    for line in lines:
        by_month[balancing(line.sub_account)][line.period] += line.cents["closing"]
    found = []
    for code, cents in by_balancing_account(closing).items():
        by_stage = {stage: [line for line in lines if line.sub_account == f"{code}.{stage}"] for stage in STAGES}
        account = {
            "code": code,
            "cents": cents,
            "who_owes": who_owes(cents),
            "stages": {stage: own for stage, own in by_stage.items() if own},
            "balances": {stage: closing.get(f"{code}.{stage}") for stage in STAGES},
            "ferc": presented_under(scope.chart[f"{code}.pending"], cents),
            "chart": balance_chart.chart([(month, by_month[code][month]) for month in scope.months]),
        }
        found.append(account)
    return found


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
        return [str(fault.problem) for fault in old_faults(History(scope.today, stored_tariff(scope.today, close)))]
    except Refused as refusal:
        return [f"The book could not be checked for them. {refusal}"]


def _inputs(scope: Scope, sources: Sources, links: _Links) -> Iterator[dict[str, Any]]:
    current = {row.id for row in scope.reader.inputs()}
    by_import = defaultdict(list)
    for row in scope.reader.inputs_by_id(links.inputs).values():
        by_import[row.record, row.table].append(row)
    for (record, table), rows in sorted(by_import.items()):
        columns = list(dict.fromkeys(name for row in rows for name, value in row.given.items() if value is not None))
        yield {"record": sources.record(record), "table": table, "rows": rows, "columns": columns, "current": current}


def _reviews(scope: Scope) -> dict[Month, list[Table | Text]]:
    evidence = Evidence(scope.today)
    found = {month: evidence.for_people(month) for month in scope.book.first_month.through(scope.open_month)}
    return {month: parts for month, parts in found.items() if parts}


def binder_html(scope: Scope) -> str:
    sources, lines = Sources(scope.today), rollforward_lines(scope)
    links, entries = _Links(sources, lines), list(scope.reader.entries())
    touching: defaultdict[tuple[Month, str], list[tuple[Entry, int]]] = defaultdict(list)
    for entry in sorted(entries, key=lambda entry: entry.date):
        for code in dict.fromkeys(line.account for line in entry.postings):
            cents = sum(line.cents for line in entry.postings if line.account == code)
            touching[max(entry.month, scope.book.first_month), code].append((entry, cents))
    # A month with no entries of its own leads to the last ones that moved the balance.
    latest: dict[str, Month] = {}
    earlier = {}
    for line in lines:
        earlier[line[:2]] = latest.get(line.sub_account)
        if line[:2] in touching:
            latest[line.sub_account] = Month(line.period)
    filings, journal = recorded(scope), Journal(scope)

    def parts(found: Any) -> list[Table | Text]:
        return [part.for_people() if isinstance(part, Table) else part for part in found]

    def filing_pages() -> Iterator[tuple[int, list[Table | Text]]]:
        for each in filings:
            yield each.order.record, parts(filing_workpaper.for_people(each, sources))
        for number in sorted(links.filings - {each.order.record for each in filings}):
            shown = parts(filing_workpaper.for_people(Filing.stored(scope.today, sources.record(number)), sources))
            yield number, [Text("This filing was later replaced or withdrawn."), *shown]

    changed = corrections.differences(scope, lambda month: scope.reader.working(month) or Working(month))
    return (
        templates_in(Path(__file__).parent)
        .get_template("binder.html")
        .render(
            scope=scope,
            close=scope.reader.latest("close"),
            accounts=_accounts(scope, lines),
            old_faults=_old_faults(scope),
            lines=lines,
            columns=COLUMNS,
            stages=STAGES,
            drawing=balance_chart,
            signs=SIGNS,
            touching=touching,
            earlier=earlier,
            link=links,
            entries=((entry, Tracer(sources, _OWN_PAGES).entry(entry)) for entry in entries),
            filings=filings,
            filing_pages=filing_pages,
            inputs=lambda: _inputs(scope, sources, links),
            tests=[
                part
                for each in filings
                for part in parts(reconciliation.for_people(each, reconciliation.lines(journal, each)))
            ],
            corrections=[corrections.causes_table(scope, []), changed],
            reviews=_reviews(scope),
            log=log_for_people(scope.today, log_table(scope.today)),
            settings=_settings(scope),
            choices={name: scope.book.unit.worded(words) for name, words in CHOICES.items()},
        )
    )

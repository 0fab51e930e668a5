"""Where each part of a formula leads, and the input rows that they lead to."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import groupby
from operator import itemgetter
from typing import Any

from accounts.chart.sub_accounts import CLOSING
from ledger.months import NAMES, Month
from ledger.piles import Piles
from ledger.records import InputRow
from ledger.storage.view import in_batches
from ledger.workings import Working
from reports.binder.months import Months
from reports.binder.period import Period
from reports.explanation.node import Node
from reports.sources import Sources

_MONTHS = {name: number for number, name in enumerate(NAMES, 1)}


class Links:
    """Gives each source an anchor, and remembers those that need a row."""

    def __init__(self, period: Period, sources: Sources, months: Months) -> None:
        self._period, self._sources, self._months = period, sources, months
        self._inputs: set[int] = set()
        self._cited: Piles[tuple[str, str], tuple[Month, str, Decimal]] = Piles()
        self.tariff: dict[tuple[Any, ...], int] = {}
        self.filings: set[int] = set()
        self.imports: set[int] = set()

    def __call__(self, node: Node) -> str:
        if node.kind == "input":
            self._inputs.add(node.origin[0])
            return f"input-{node.origin[0]}"
        if node.kind == "tariff":
            return f"tariff-{self.tariff.setdefault(node.origin, len(self.tariff))}"
        if node.kind != "step" or node.children or "numbers" in node.facts or "note" in node.facts:
            return ""
        record, month, subject, label = node.origin
        if self._sources.is_filing(Working(month, record)):
            self.filings.add(record)
            return f"filing-{record}"
        posted = self._sources.record(record).month
        if not self._months.has_page(posted, subject):
            return ""
        if (label, month) != (CLOSING, posted):
            self._cited.add((posted, subject), (month, node.title, node.figure))
        return f"month-{posted}-{subject}"

    def cited(self, month: str, sub_account: str) -> list[tuple[str, Decimal]]:
        """The figures that link to a month's page, but for its closing balance, once every formula has been shown."""
        in_order = sorted(dict.fromkeys(self._cited[month, sub_account]), key=itemgetter(0))
        return [(title, figure) for _, title, figure in in_order]

    def within(self, node: Node) -> Node:
        """The tree, ending at each step that was worked out before the binder's first month."""
        if not self._period.begins_later:
            return node
        if node.kind == "step":
            record, month = node.origin[:2]
            posted = self._sources.record(record).month
            if posted < self._period.scope.first and not self._sources.is_filing(Working(month, record)):
                note = f"Outside this binder: it is from {posted.name}."
                return replace(node, facts={"title": node.title, "note": note}, children=[])
        return replace(node, children=[self.within(child) for child in node.children])

    def tariff_in_order(self) -> list[tuple[tuple[Any, ...], int]]:
        """By key, with a key's months as in the calendar."""

        def place(item: tuple[tuple[Any, ...], int]) -> tuple[str, int, str]:
            _, key, since, _ = item[0]
            name, _, part = key.partition(" (")
            return name, _MONTHS.get(part.removesuffix(")"), 0), f"{part} {since}"

        return sorted(self.tariff.items(), key=place)

    def inputs(self) -> Iterator[dict[str, Any]]:
        """By import and table, once every formula has been shown. Each row comes with whether it is superseded."""
        reader = self._period.scope.reader
        rows: Piles[tuple[int, str, int], InputRow] = Piles(most_held=2000)
        columns: defaultdict[tuple[int, str], dict[str, None]] = defaultdict(dict)
        months: set[Month] = set()
        for batch in in_batches(self._inputs):
            for row in reader.inputs_by_id(batch).values():
                rows.add((row.record, row.table, row.id), row)
                columns[row.record, row.table] |= {name: None for name, cell in row.given.items() if cell is not None}
                months.add(row.month)
        superseded = {row.id for month in months for row, _ in reader.superseded_inputs(month)}
        for (record, table), own in groupby(rows.in_order(), lambda pile: pile[0][:2]):
            self.imports.add(record)
            yield {
                "record": self._sources.record(record),
                "table": table,
                "rows": (row for _, (row,) in own),
                "columns": list(columns[record, table]),
                "superseded": superseded,
            }

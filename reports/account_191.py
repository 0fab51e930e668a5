"""The monthly Account 191 report: actual against embedded cost, the shareholders' share, storage and releases."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from itertools import groupby
from typing import NamedTuple

from accounts.chart.ferc_accounts import GAS_COSTS_ACCOUNT
from accounts.chart.sub_accounts import COLUMNS, balancing, in_order, stage
from accounts.close.as_stored import stored_tariff
from accounts.mechanisms.mechanism import Mechanism
from accounts.mechanisms.purchased_gas.group_and_step_names import EMBEDDED, GROUPS
from accounts.mechanisms.purchased_gas.kind import PurchasedGas
from ledger.money import dollars
from ledger.months import Month, spans
from ledger.workings import Working
from reports.formula_lines import formula_parts
from reports.gas_cost_lines import CostLine, Parts, added, changed, embedded_rate, parts_of
from reports.model import Heading, Report, Row, Subtotal, Table, Text, capital
from reports.our_choices import as_notes, choices_in
from reports.rollforward.lines import FIGURES, Line, rollforward_lines, rollforward_table
from reports.rollforward.rollforward_report import by_sub_account
from reports.scope import Scope
from reports.sources import Sources
from reports.wording.names import Names

_NOTHING_DEFERRED = "No purchased-gas mechanism deferred in these months, and no formula in account 191."
_NOTES = [
    "A positive share is cost that shareholders bear; one in parentheses is a saving that they keep.",
    "A correction stands in the month that posted it, and what it defers is under Adjusted.",
]


class _Block(NamedTuple):
    month: Month
    mechanism: str
    part: str
    lines: list[CostLine]
    adds_up: bool  # an analyst's steps may be rates, or running totals
    corrects: Month | None = None
    rate: Decimal | None = None  # that of its embedded cost
    choices: frozenset[str] = frozenset()  # ours, in its mechanism's month

    @property
    def for_people(self) -> list[CostLine]:
        lines = list(self.lines)
        if self.rate is not None:
            at = [label for label, _, _ in lines].index(EMBEDDED)
            lines.insert(at, (f"{EMBEDDED} a therm", self.rate, False))
        return lines

    @property
    def is_empty(self) -> bool:
        """A group shows even a month of zeros. Storage and releases need not."""
        return self.adds_up and self.part not in GROUPS and not any(amount for _, amount, _ in self.lines)

    def heading(self, names: Names) -> str:
        correcting = f", correcting {self.corrects.name}" if self.corrects else ""
        return f"{self.month.name}{correcting}: {_part(names, self.mechanism, self.part)}"


def _part(names: Names, mechanism: str, part: str) -> str:
    """A group, a storage facility, or the capacity releases."""
    return names.accounts.get(f"{mechanism}.{part}") or names.subject(f"{mechanism} {part}")


def _recomputed(scope: Scope, month: Month) -> Iterator[tuple[Working, Working]]:
    """Each earlier month that this month's close corrected: as it stood until then, and as corrected."""
    close = scope.reader.latest("close", month=month)
    if close and close.detail["corrected"]:
        until_then = scope.reader.before(close.number)
        for earlier in scope.book.first_month.through(month.plus(-1)):
            if corrected := scope.reader.working(earlier, close.number):
                yield until_then.working(earlier) or Working(earlier), corrected


def _parts(working: Working, mechanism: Mechanism, sources: Sources) -> Parts:
    return formula_parts(working, mechanism) if mechanism.monthly_steps else parts_of(working, mechanism.name, sources)


def _blocks(scope: Scope, mechanisms: list[Mechanism]) -> Iterator[_Block]:
    sources = Sources(scope.reader)
    for month in scope.closed_months:
        booked, recomputed = scope.as_booked(month), list(_recomputed(scope, month))
        for each in mechanisms:
            name, adds_up = each.name, not each.monthly_steps
            for was, now in recomputed:
                for part, lines in changed(_parts(was, each, sources), _parts(now, each, sources)).items():
                    yield _Block(month, name, part, lines, adds_up, corrects=now.month)
            choices = frozenset(choices_in(booked, [name]))
            for part, lines in _parts(booked, each, sources).items():
                rate = embedded_rate(booked, f"{name}.{part}") if adds_up and part in GROUPS else None
                yield _Block(month, name, part, lines, adds_up, rate=rate, choices=choices)


def _costs_for_people(scope: Scope, blocks: list[_Block], names: Names) -> Table:
    sections = [(block.heading(names), block.for_people) for block in blocks if not block.is_empty]
    by_group: defaultdict[tuple[str, str], list[_Block]] = defaultdict(list)
    for block in (block for block in blocks if block.adds_up and block.part in GROUPS):
        by_group[block.mechanism, block.part].append(block)
    for (mechanism, group), own in by_group.items():
        if len(own) > 1:
            lines = added(block.lines for block in own)
            sections.append((f"{scope.period}, in all: {_part(names, mechanism, group)}", lines))
    rows: list[Row] = []
    for heading, lines in sections:
        rows.append(Heading(heading))
        for label, amount, is_result in lines:
            row = (f"  {names.line(label)}", amount)
            rows.append(Subtotal(row) if is_result else row)
    return Table("costs", ("line", "amount"), rows)


def _one_month(lines: list[Line], names: Names) -> Table:
    rows: list[Row] = []
    for account, own in groupby(
        sorted(lines, key=lambda line: in_order(line.sub_account)), lambda line: balancing(line.sub_account)
    ):
        rows.append(Heading(names.account(account)))
        rows += [(f"  {capital(stage(line.sub_account))}", *line.figures) for line in own]
    return Table("rollforward", ("stage", *FIGURES), rows, "Account 191", if_used=COLUMNS)


def _on_one_sheet(lines: list[Line], names: Names) -> Table:
    rows = [row for table in by_sub_account(lines, names) for row in (Heading(table.title), *table.rows)]
    return Table("rollforward", ("month", *FIGURES), rows, if_used=COLUMNS)


def _is_in_191(scope: Scope, code: str, month: Month) -> bool:
    return scope.held(code, month).ferc == GAS_COSTS_ACCOUNT


def _while_in_191(scope: Scope, line: Line) -> Line:
    """A balance that changes account is transferred in or out on the 1st."""
    month, cents = Month(line.period), dict(line.cents)
    was_in, is_in = (_is_in_191(scope, line.sub_account, each) for each in (month.plus(-1), month))
    if not is_in:
        opening = cents["opening"] if was_in else 0
        cents = dict.fromkeys(cents, 0) | {"opening": opening, "transferred": -opening}
    elif not was_in:
        cents |= {"opening": 0, "transferred": cents["transferred"] + cents["opening"]}
    return line._replace(cents=cents)


def _adjustments(scope: Scope, is_shown: Callable[[str, Month], bool]) -> Table:
    rows = [
        (entry.month, balancing(line.account), stage(line.account), entry.number, entry.kind, dollars(line.cents))
        for entry in scope.reader.entries(scope.first, scope.last)
        if entry.column == "adjusted"
        for line in entry.postings
        if line.cents and is_shown(line.account, entry.month)
    ]
    columns = ("month", "account", "stage", "entry", "kind", "adjustment")
    return Table("adjustments", columns, rows, "The entries under Adjusted")


def _corrected_later(scope: Scope, mechanisms: list[Mechanism]) -> list[str]:
    sources, months = Sources(scope.today), []
    for month in scope.closed_months:
        was, now = scope.reader.working(month), scope.today.working(month)
        if not was or not now or was.record == now.record:
            continue
        if any(changed(_parts(was, each, sources), _parts(now, each, sources)) for each in mechanisms):
            months.append(month)
    if not months:
        return []
    return [f"The costs of {spans(months)} were corrected after {scope.last}. The month that posted that shows it."]


def account_191(scope: Scope) -> Report:
    close = scope.require_closed("The Account 191 report")
    selected, tariff = scope.sub_accounts(), stored_tariff(scope.reader, close)
    named = {code.partition(".")[0] for code in selected}
    ever = {account.code for _, account in scope.reader.account_versions() if account.ferc == GAS_COSTS_ACCOUNT}
    purchased_gas = {name for name in named if isinstance(tariff.mechanisms.get(name), PurchasedGas)}
    held = {code for code in selected if code.partition(".")[0] in purchased_gas or code in ever}
    owners = {code.partition(".")[0] for code in held}
    mechanisms = [
        each
        for name, each in tariff.mechanisms.items()
        if name in purchased_gas or (name in owners and each.monthly_steps)
    ]
    blocks = list(_blocks(scope, mechanisms))
    rows = [
        (block.month, block.mechanism, block.part, label, amount, block.corrects or "")
        for block in blocks
        for label, amount, _ in block.lines
    ]
    lines = (line for line in rollforward_lines(scope) if line.sub_account in held)
    in_191 = (_while_in_191(scope, line) if line.sub_account in ever else line for line in lines)
    found = [line for line in in_191 if any(line.cents.values())]
    adjustments = _adjustments(
        scope, lambda code, month: code in held and (code not in ever or _is_in_191(scope, code, month))
    )
    tables = [
        Table("costs", ("month", "mechanism", "part", "line", "amount", "corrects"), rows, last=("corrects",)),
        rollforward_table(found, "rollforward"),
        adjustments,
    ]

    def layout(in_a_workbook: bool = False) -> Iterator[Table | Text]:
        names = scope.names
        yield (_costs_for_people(scope, blocks, names) if blocks else Text(_NOTHING_DEFERRED))
        if found and scope.first == scope.last:
            yield _one_month(found, names)
        elif found:
            yield from [_on_one_sheet(found, names)] if in_a_workbook else by_sub_account(found, names)
        if adjustments.rows:
            yield adjustments

    notes = (_NOTES if purchased_gas else _NOTES[1:]) if rows else []
    notes = [*notes, *as_notes({choice for block in blocks for choice in block.choices}, scope.book.unit)]
    report = Report("Account 191 report", scope.masthead(), tables, notes, lambda: list(layout()), names=scope.names)
    report.sheets = lambda: list(layout(in_a_workbook=True))
    report.warnings = _corrected_later(scope, mechanisms)
    return report

"""A filing's workpaper."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import filterfalse
from typing import Any

from accounts.calculation.choices import CHOICES
from accounts.calculation.orders import ADJUSTMENT
from ledger.formula_text import with_numbers
from ledger.workings import Step, Working
from reports.decoupling import by_account
from reports.filings.calculations import calculation, not_in_use
from reports.filings.recorded import Filing, recorded
from reports.filings.schedules import schedule_parts
from reports.model import Masthead, Report, Row, Subtotal, Table, Text, bullet, capital
from reports.monthly_steps import in_reading_order, is_monthly, is_supporting, schedules
from reports.scope import Scope
from reports.sources import Sources
from reports.step_figures import RESULTS, TOTAL_RATES, as_filed
from reports.wording.formulas import names_in
from reports.wording.without_keys import without_keys

_COLUMNS = ("step", "value", "calculation", "clause")
_NO_CLAUSE = ("rate", "annual filing")  # headings of ours, which older filings stored as citations


def steps_table(filings: list[Filing]) -> Table:
    rows = [
        (
            f.order.as_of,
            step.subject,
            step.label,
            step.exact,
            with_numbers(step.formula),
            step.cite,
            CHOICES.get(step.choice, ""),
        )
        for f in filings
        for step in f.working.steps.values()
    ]
    return Table("steps", ("balances_of", "account", "step", "value", "calculation", "cite", "our_choice"), rows)


def for_people(filing: Filing, sources: Sources) -> Iterator[Table | Text]:
    """The request and the rate come first, and then the working behind them."""
    names, left_out = names_in(sources), not_in_use(filing.working)
    steps = [step for name, step in filing.working.steps.items() if name not in left_out]
    place = {subject: at for at, subject in enumerate(in_reading_order(step.subject for step in steps))}
    steps.sort(key=lambda step: place[step.subject])
    choices, monthly = list(dict.fromkeys(step.choice for step in steps if step.choice)), schedules(steps)
    subjects = [subject for subject in place if subject != ADJUSTMENT]
    shown: list[Table] = []

    def marks(own: Iterable[Step]) -> str:
        return "".join(dict.fromkeys(f" [{choices.index(step.choice) + 1}]" for step in own if step.choice))

    def line(step: Step) -> Row:
        how, clause = calculation(step, filing.working, sources, left_out), _clause(step.cite, filing.cite)
        row = (names.line(step.label) + marks([step]), as_filed(step), how, clause)
        return Subtotal(row) if step.label in RESULTS else row

    def section(subject: str) -> Iterator[Table | Text]:
        own = [step for step in steps if step.subject == subject]
        if subject in monthly:
            table, *notes = schedule_parts(subject, monthly[subject], names)
            assert isinstance(table, Table)
            if same := next((each for each in shown if _is_repeated(each, table)), None):
                yield Text(f"“{table.title}” is the same as “{same.title}”.")
            else:
                shown.append(table)
                yield from (replace(table, title=table.title + marks(filter(is_monthly, own))), *notes)
        if rows := [line(step) for step in own if not is_monthly(step)]:
            yield Table(subject, _COLUMNS, rows, names.section(subject), if_used=("clause",))
        yield from (bullet(names.finding(finding), "* ") for about, finding in filing.findings if about == subject)

    yield Text(filing.title(names))
    yield Text(f"Tariff: {filing.cite}")
    for subject in filterfalse(is_supporting, subjects):
        yield from section(subject)
    if adjustment := _adjustment(filing.working):
        rows = [_component(name, sides.values()) for name, sides in adjustment.items()]
        yield Table(
            ADJUSTMENT,
            ("component", "present", "proposed", "change"),
            rows,
            f"Adjustment to rates, in dollars per {sources.unit.one} as billed",
        )
    for subject in filter(is_supporting, subjects):
        yield from section(subject)
    if choices:
        rows = [
            (f"[{n}]", sources.unit.worded(without_keys(CHOICES.get(choice, choice))))
            for n, choice in enumerate(choices, 1)
        ]
        yield Table("choices", ("mark", "our_choice"), rows, "Where the tariff is silent")


def _clause(cite: str, tariff: str) -> str:
    """The tariff as a whole is named once, at the head of the paper."""
    clause = cite.removeprefix(f"{tariff}: ")
    return "" if cite == tariff or (clause != cite and clause in _NO_CLAUSE) else clause


def _component(name: str, sides: Iterable[Step]) -> Row:
    row: Row = (capital(name), *map(as_filed, sides))
    return Subtotal(row) if name in TOTAL_RATES else row


def _is_repeated(earlier: Table, table: Table) -> bool:
    """As where an order changes nothing that one account's schedule rests on."""
    is_of_one_account = earlier.name.partition(" ")[0] == table.name.partition(" ")[0] != "interest"
    return is_of_one_account and (earlier.columns, earlier.rows) == (table.columns, table.rows)


def _adjustment(working: Working) -> dict[str, dict[str, Step]]:
    found: defaultdict[str, dict[str, Step]] = defaultdict(dict)
    for step in working.steps.values():
        if step.subject == ADJUSTMENT:
            component, _, when = step.label.rpartition(", ")
            found[component][when] = step
    return found


def _key(label: str) -> str:
    return re.sub(r"\W+", "_", label.lower())


def _figures(filing: Filing) -> dict[str, Any]:
    order = filing.order
    found: dict[str, Any] = {"mechanism": order.mechanism, "balances_of": order.as_of, "effective": order.effective}
    found |= {"docket": order.docket, "status": filing.status.partition(",")[0], "excess_revenue": "0.00", "groups": {}}
    for step in filing.working.steps.values():
        if not is_supporting(step.subject) and "(" not in step.label:
            group = step.subject.partition(".")[2]
            into = found["groups"].setdefault(group, {}) if group else found
            if step.label.startswith("ordered "):
                into = into.setdefault("ordered", {})
            key = _key(step.label.removeprefix("ordered "))
            # An analyst's own name never takes the place of one of our keys.
            if key not in into or " " in step.label:
                into[key] = step.exact
    if adjustment := _adjustment(filing.working):
        found["adjustment"] = {
            _key(component): {side: step.exact for side, step in sides.items()}
            for component, sides in adjustment.items()
        }
    return found | {"findings": [f"{subject}: {finding}" for subject, finding in filing.findings]}


def filing_report(scope: Scope, filing: Filing, attached: list[Table]) -> Report:
    """`attached` is the work paper that some tariffs require with a filing."""
    sources = Sources(scope.today, filing.unsaved)
    masthead = filing.masthead(scope.book.name)

    def workbook() -> bytes:
        from reports.filings.filing_workbook import filing_workbook

        return filing_workbook("Filing workpaper", masthead, [filing], sources, attached)

    return Report(
        "Filing workpaper",
        masthead,
        [steps_table([filing])],
        [],
        lambda: [*for_people(filing, sources), *(by_account(table, names_in(sources)) for table in attached)],
        _figures(filing)
        | {table.name: [dict(zip(table.columns, row, strict=True)) for row in table.data] for table in attached},
        workbook,
    )


def filings(scope: Scope) -> Report:
    found, sources = recorded(scope), Sources(scope.today)
    masthead = Masthead.sealed_by(found[-1].record if found else None, scope.book.name)

    def layout() -> list[Table | Text]:
        return [part for each in found for part in for_people(each, sources)] or [
            Text("No filing is recorded for these months.")
        ]

    def workbook() -> bytes:
        from reports.filings.filing_workbook import filing_workbook

        return filing_workbook("Filings", masthead, found, sources, [])

    return Report("Filings", masthead, [steps_table(found)], layout=layout, workbook=workbook if found else None)

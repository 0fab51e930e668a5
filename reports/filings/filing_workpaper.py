"""A filing's workpaper."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from accounts.calculation.choices import CHOICES
from accounts.calculation.orders import ADJUSTMENT
from ledger.formula_text import with_numbers
from ledger.workings import Working
from reports.decoupling import by_account
from reports.filings.calculations import calculation, not_in_use
from reports.filings.recorded import Filing, recorded
from reports.model import Masthead, Report, Row, Subtotal, Table, Text, bullet, capital
from reports.scope import Scope
from reports.sources import Sources, as_filed, readable
from reports.wording.formulas import names_in

_RULED = ("excess revenue", "requested", "to amortize", "rate", "ordered to amortize", "ordered rate")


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
    names, left_out = names_in(sources), not_in_use(filing.working)
    steps = [step for name, step in filing.working.steps.items() if name not in left_out]
    choices = list(dict.fromkeys(step.choice for step in steps if step.choice))
    yield Text(filing.title(names))
    yield Text(f"Tariff: {filing.cite}")
    for subject in dict.fromkeys(step.subject for step in steps if step.subject != ADJUSTMENT):
        rows: list[Row] = []
        for step in (step for step in steps if step.subject == subject):
            mark = f" [{choices.index(step.choice) + 1}]" if step.choice else ""
            clause = step.cite.removeprefix(f"{filing.cite}: ")
            row = (
                names.line(step.label) + mark,
                as_filed(step),
                calculation(step, filing.working, sources, left_out),
                clause,
            )
            rows.append(Subtotal(row) if step.label in _RULED else row)
        yield Table(subject, ("step", "value", "calculation", "clause"), rows, names.subject(subject))
        yield from (bullet(finding, "* ") for about, finding in filing.findings if about == subject)
    if adjustment := _adjustment(filing.working):
        rows = [(capital(name), *figures.values()) for name, figures in adjustment.items()]
        rows = [Subtotal(row) if str(row[0]).startswith(("Cost of gas", "Firm")) else row for row in rows]
        yield Table(
            ADJUSTMENT,
            ("component", "present", "proposed", "change"),
            rows,
            f"Adjustment to rates, in dollars per {sources.unit.one} as billed",
        )
    if choices:
        rows = [(f"[{n}]", sources.unit.worded(CHOICES.get(choice, choice))) for n, choice in enumerate(choices, 1)]
        yield Table("choices", ("mark", "our_choice"), rows, "Where the tariff is silent")


def _adjustment(working: Working) -> dict[str, dict[str, Any]]:
    found: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for step in working.steps.values():
        if step.subject == ADJUSTMENT:
            component, _, when = step.label.rpartition(", ")
            found[component][when] = readable(step.value, step.unit)
    return found


def _key(label: str) -> str:
    return re.sub(r"\W+", "_", label.lower())


def _figures(filing: Filing) -> dict[str, Any]:
    order = filing.order
    found: dict[str, Any] = {"mechanism": order.mechanism, "balances_of": order.as_of, "effective": order.effective}
    found |= {"docket": order.docket, "status": filing.status.partition(",")[0], "excess_revenue": "0.00", "groups": {}}
    for step in filing.working.steps.values():
        # A subject of several words, such as a replay's, is working behind the figures.
        if " " not in step.subject and "(" not in step.label:
            group = step.subject.partition(".")[2]
            into = found["groups"].setdefault(group, {}) if group else found
            if step.label.startswith("ordered "):
                into = into.setdefault("ordered", {})
            key = _key(step.label.removeprefix("ordered "))
            # An analyst's own name never takes the place of one of our keys.
            if key not in into or " " in step.label:
                into[key] = step.exact
    if adjustment := _adjustment(filing.working):
        found["adjustment"] = {_key(component): figures for component, figures in adjustment.items()}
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

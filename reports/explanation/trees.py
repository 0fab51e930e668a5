"""The explanation of a balance or an entry, laid out as a tree."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from accounts.chart.sub_accounts import in_order, is_sub_account, who_owes
from ledger.errors import NextStep, Refused
from ledger.money import dollars
from reports.explanation.node import Node
from reports.explanation.tracing import Tracer
from reports.fiscal_year import RETAINED, after_closing, closed_to_equity
from reports.journal import entries_in
from reports.model import Masthead, Report, Row, Table, Text
from reports.render.text import shown
from reports.scope import Scope
from reports.sources import Sources
from reports.wording.formulas import names_in


def _is_empty(node: Node) -> bool:
    """A sub-account that held nothing all month, as pending does for most of the year."""
    return node.kind == "balance" and not node.value and [each.kind for each in node.children] == ["balance"]


def _text(node: Node, first: str = "", rest: str = "") -> Iterator[Text]:
    bar = rest + ("│  " if node.children else "   ")
    yield Text(f"{node.title}: {shown(node.figure)}", first, bar[: len(first)] if first else "")
    yield from (Text(line, bar, bar) for line in node.lines)
    for child in node.children:
        is_last = child is node.children[-1]
        yield from _text(child, rest + ("└─ " if is_last else "├─ "), rest + ("   " if is_last else "│  "))


def _rows(node: Node, depth: int = 0) -> Iterator[Row]:
    yield (depth, node.kind, node.what, node.value, " | ".join(node.lines))
    for child in node.children:
        yield from _rows(child, depth + 1)


def _closed_by(node: Node) -> Iterator[str]:
    """For the entries that do not say it themselves."""
    if node.kind == "entry" and node.children and "computed" not in node.facts:
        yield f"Closed by {node.made_by}."
    for child in node.children:
        yield from _closed_by(child)


def _report(title: str, masthead: Masthead, root: Node, depth: int | None, others: Sequence[Node] = ()) -> Report:
    ending = [Text(line) for line in dict.fromkeys(_closed_by(root))]
    in_use = replace(root, children=[each for each in root.children if not _is_empty(each)]).to_depth(depth)
    root = root.to_depth(depth)
    table = Table("tree", ("depth", "kind", "what", "value", "detail"), list(_rows(root)))
    others = [each.to_depth(depth and depth - 1) for each in others if depth != 0]
    figures = {"tree": root.to_json(), "other_steps": [each.to_json() for each in others]}
    said: set[str] = set()
    for each in (in_use, *others):
        each.say_choices_once(said)

    def layout() -> list[Text]:
        apart = [Text(""), Text("Other figures of the month:"), *(line for each in others for line in _text(each))]
        return [*_text(in_use), *(apart if others else []), *ending]

    return Report(title, masthead, [table], layout=layout, figures=figures)


def explain_entry(scope: Scope, number: int, depth: int | None) -> Report:
    entry = scope.today.entry(number)
    if entry is None:
        raise Refused(
            f"There is no entry {number}.",
            remedy=NextStep(
                "`trueup report journal` lists the entries with their numbers.", "report", {"name": "journal"}
            ),
        )
    sources = Sources(scope.today)
    record = sources.record(entry.record)
    report = _report(
        f"Entry {number}",
        Masthead.sealed_by(record, record.detail["name"]),
        Tracer(sources).entry(entry),
        depth,
    )
    report.warnings = [f"It was reversed by entry {later.number}." for later in scope.today.entries(reverses=number)]
    return report


def explain_balance(scope: Scope, depth: int | None, fiscal_year_ends: int | None) -> Report:
    sources, month, entries = Sources(scope.reader), scope.last, entries_in(scope)
    tracer, names = Tracer(sources), names_in(sources)

    def name_of(code: str) -> str:
        return names.account(code) if code in names.accounts else code

    def balance(code: str, cents: int) -> Node:
        title = {"title": f"{name_of(code)}, at the end of {month}"}
        return Node("balance", f"{code} at the end of {month}", dollars(cents), title)

    closed = closed_to_equity(scope.reader, month, fiscal_year_ends)
    opening, closing = (after_closing(scope.reader.balances(each), closed) for each in (month.plus(-1), month))
    nodes, found = [], [code for code in closing if scope.has_at(code, month)]
    for code in sorted(found, key=in_order):
        earlier = {"note": f"See `trueup explain {code} {month.plus(-1)}`."} if code in opening else {}
        if closed and (code == RETAINED.code or (code in closed and month.plus(-1).number == fiscal_year_ends)):
            earlier = {"note": f"The income and expenses of earlier fiscal years are closed to {RETAINED.code}."}
        node = balance(code, closing[code])
        node.children = [Node("balance", "Opening balance", dollars(opening.get(code, 0)), earlier)]
        for entry in entries:
            if amounts := [line.cents for line in entry.postings if line.account == code]:
                node.children.append(tracer.entry(entry, sum(amounts)))
        nodes.append(node)
    cents = sum(closing[code] for code in found)
    root = nodes[0] if len(nodes) == 1 else replace(balance(str(scope.account), cents), children=nodes)
    if any(map(scope.has, filter(is_sub_account, scope.chart))):
        root.facts["note"] = f"{who_owes(cents).capitalize()}."
    others = []
    if scope.close and scope.close.month == month:
        working = sources.working(month, scope.close.number)
        others = tracer.other_steps(working, lambda code: code in found or f"{code}.".startswith(f"{scope.account}."))
    report = _report(f"Balance of {name_of(str(scope.account))}", scope.masthead(), root, depth, others)
    report.figures["report"] = f"Balance of {scope.account}"  # programs know it by its code
    report.warnings += scope.presented_elsewhere()
    latest = scope.today.working(month)
    if scope.close and latest and latest.record != scope.close.number:
        report.warnings.append(
            f"This is {month} as it was booked. It was recomputed later: see `trueup report corrections`."
        )
    return report

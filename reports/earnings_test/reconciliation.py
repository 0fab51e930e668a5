"""The earnings-test reconciliation: from the return, to what went into rates, to the entries in the ledger."""

from collections.abc import Iterator

from accounts.chart.sub_accounts import is_liability
from accounts.settings.units import GasUnit
from ledger.figures import NOTHING, Figure, total
from ledger.months import spans
from reports.earnings_test.journal import Journal
from reports.earnings_test.ties import OWN, Ledger, Line
from reports.filings.recorded import Filing, recorded
from reports.model import Heading, Masthead, Report, Row, Subtotal, Table, Text, bullet, dollars_if_any
from reports.scope import Scope
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.wording.names import Names

_TEST = (
    "rate base", "authorized return, percent", "band, percentage points", "allowed income", "reported income",
    "reported return, percent", "headroom", "excess income", "conversion factor", "excess revenue",
)  # fmt: skip
_HELD_BACK = "held back by the {}, and carried over"
TEST, RATES = "earnings test", "into rates"


def lines(journal: Journal, filing: Filing) -> list[Line]:
    scope, order, working = journal.scope, filing.order, filing.working
    steps = (working.steps[order.mechanism, label] for label in _TEST if (order.mechanism, label) in working.steps)
    found = [
        Line(TEST, order.mechanism, s.label, working[s.subject, s.label], s.unit, is_result=s.label == _TEST[-1])
        for s in steps
    ]
    found += _own_steps(filing, order.mechanism, scope.book.unit)
    ledger = Ledger(journal, filing)
    for account in sorted(order.figures, key=is_liability):
        if account != order.mechanism:
            found += [
                *_own_steps(filing, account, scope.book.unit),
                *_into_rates(filing, account),
                *ledger.ties(account),
            ]
    return found


def _own_steps(filing: Filing, account: str, unit: GasUnit) -> Iterator[Line]:
    for step in (filing.working.steps[subject, label] for subject, label in filing.own_steps if subject == account):
        yield Line(OWN, account, unit.label(step.label), filing.working[account, step.label], step.unit, note=step.cite)


def _into_rates(filing: Filing, account: str) -> Iterator[Line]:
    def step(label: str) -> Figure:
        return filing.working.get(account, label) or NOTHING

    if not filing.order.sets_rate(account):
        return
    year, by_earnings = step("year balance"), NOTHING
    if limit := filing.working.get(account, "earnings limit"):
        by_earnings = year - limit
    has_dsm = step("DSM limit").in_use
    is_ordered = step("ordered carried over").in_use
    limit_name = "cap or the floor" if step("floor").in_use else "cap"
    parts = {
        "deferred in the year, with interest": year,
        "held back by the earnings test": -by_earnings,
        "held back by the DSM test, beyond that": by_earnings - step("written off") if has_dsm else NOTHING,
        "written off": -step("written off") if (account, "written off") in filing.own_steps else NOTHING,
        "shared with customers": -step("shared"),
        "carried in from earlier years": step("carried in") if year.in_use else NOTHING,
        "excess earnings owed, after offsets": step("left after offsets"),
        "residual of the present rate": step("residual"),
        "written off for corrected years, with interest": -step("written off for corrected years")
        - step("interest on that"),
        "shared for corrected years, with interest": NOTHING
        if is_liability(account)  # it is among what is owed, or stays in pending
        else -step("shared for corrected years") - step("interest on what is shared"),
        "excess earnings set against it": -step("earnings offset"),
        "disallowed by the order": -step("ordered disallowed"),
        _HELD_BACK.format("order" if is_ordered else limit_name): -filing.booked(account, "carried over"),
    }
    yield from (Line(RATES, account, label, figure) for label, figure in parts.items() if figure.in_use)
    yield Line(RATES, account, "went into rates", total(parts.values()), is_result=True)


def _row(line: Line) -> Row:
    return (line.amount, dollars_if_any(line.ledger), dollars_if_any(line.difference), line.note)


def shown(filing: Filing, found: list[Line]) -> list[Line]:
    """Without a line for what the cap held back, where there is no cap and nothing else held any."""

    def is_idle(line: Line) -> bool:
        has_limit = any((line.account, label) in filing.working.steps for label in ("cap", "floor"))
        return line.label == _HELD_BACK.format("cap") and not (line.figure.value or has_limit)

    return [line for line in found if not is_idle(line)]


def for_people(filing: Filing, found: list[Line], names: Names) -> list[Table | Text]:
    rows: list[Row] = []
    found = shown(filing, found)
    for at, line in enumerate(found):
        if not at or line[:2] != found[at - 1][:2]:
            rows.append(Heading(names.about(line.account, line.part)))
        row = (line.in_words(names), *_row(line))
        rows.append(Subtotal(row) if line.is_result else row)
    table = Table(
        "rows", ("line", "amount", "in_the_ledger", "difference", "note"), rows, filing.title(names), if_used=("note",)
    )
    return [table, *(bullet(names.about(subject, names.finding(text)), "* ") for subject, text in filing.findings)]


def earnings_test(scope: Scope, unrecorded: Filing | None = None) -> Report:
    chosen = [unrecorded] if unrecorded else recorded(scope)
    journal = Journal(scope)
    found = [(filing, lines(journal, filing)) for filing in chosen]
    rows = [
        (filing.order.as_of, line.account, line.part, line.label, *_row(line))
        for filing, each in found
        for line in each
        if not line.is_memo
    ]
    table = Table("rows", ("year_ended", "account", "part", "line", "amount", "ledger", "difference", "note"), rows)
    # The seal is that of the last close that the report draws on, so later months do not change it.
    last = max((min(f.order.effective, scope.open_month.plus(-1)) for f in chosen), default=None)
    close = scope.today.latest("close", month=last) if last else None
    masthead = Masthead.sealed_by(
        close, scope.book.name, f"balances of {spans([f.order.as_of for f in chosen])}" if chosen else ""
    )

    def layout() -> list[Table | Text]:
        names = names_in(Sources(scope.today))
        nothing = Text(
            "No filing is recorded for these months. To see one that is not recorded yet, give --filing FILE."
        )
        return [part for filing, each in found for part in for_people(filing, each, names)] or [nothing]

    def workbook() -> bytes:
        from reports.earnings_test.earnings_workbook import earnings_workbook

        to_show = [(filing, shown(filing, each)) for filing, each in found]
        return earnings_workbook(masthead, to_show, Sources(scope.today, unrecorded.unsaved if unrecorded else ()))

    return Report(
        "Earnings-test reconciliation", masthead, [table], layout=layout, workbook=workbook if found else None
    )

"""The projection: the coming roll-forward and filings, what they assume, and a what-if beside them."""

from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from ledger.money import dollars
from ledger.records import Record
from reports.filings.recorded import Filing
from reports.model import BalanceOverTime, Heading, Masthead, Report, Row, Table, Text
from reports.outlook.projected import Balances, Projected
from reports.rollforward.lines import SIGNS, rollforward_table
from reports.rollforward.rollforward_report import by_sub_account
from reports.step_figures import as_filed
from reports.wording.names import Names

NOT_BOOKED = "The coming months are projected. None of their figures is in the ledger."
_FILINGS = (
    "account",
    "balances_of",
    "effective",
    "source",
    "requested",
    "to_amortize",
    "carried_over",
    "present_rate",
    "rate",
)
_BESIDE = ("without", "what_if", "difference")


def _rate(filing: Filing, account: str, *labels: str) -> Decimal | None:
    step = next(
        (filing.working.steps[account, each] for each in labels if (account, each) in filing.working.steps), None
    )
    return as_filed(step) if step else None


def _filing_rows(projected: Projected) -> Iterator[Row]:
    for filing, source in projected.filings:
        order = filing.order
        for account in filter(order.sets_rate, order.figures):
            amounts = (
                filing.working[account, "requested"],
                *(filing.booked(account, name) for name in ("to amortize", "carried over")),
            )
            rates = _rate(filing, account, "present rate"), _rate(filing, account, "ordered rate", "rate")
            yield account, order.as_of, order.effective, source, *(dollars(each.cents) for each in amounts), *rates


def _beside(without: Decimal | None, changed: Decimal | None) -> Row:
    return without, changed, None if without is None or changed is None else changed - without


def _comparisons(plain: Projected, changed: Projected) -> list[Table]:
    last, before, after = plain.months[-1], plain.balances, changed.balances
    balances = [
        (account, month, *_beside(*(dollars(each.get(account, {}).get(month, 0)) for each in (before, after))))
        for account in sorted(before.keys() | after.keys())
        for month in plain.months
        if month.number == 12 or month == last
    ]
    filed = {tuple(row[:3]): row for row in _filing_rows(plain)}
    rates = [
        (row[0], row[2], *_beside(_figure(filed.get(tuple(row[:3]))), _figure(row))) for row in _filing_rows(changed)
    ]
    billed = {bill[:3]: bill.cents for bill in changed.bills}
    bills = [
        (bill.schedule, bill.series, bill.effective, bill.therms, *_beside(dollars(bill.cents), dollars(other)))
        for bill in plain.bills
        if bill.cents is not None and (other := billed.get(bill[:3])) is not None
    ]
    tables = [
        Table(
            "what_if_balances",
            ("account", "month", *_BESIDE),
            balances,
            "Projected balances, without and with the what-if",
            2,
        ),
        Table(
            "what_if_rates",
            ("account", "effective", *_BESIDE),
            rates,
            "Projected rates, without and with the what-if",
            2,
        ),
    ]
    if plain.bills:
        columns = ("schedule", "mechanism", "effective", "therms", *_BESIDE)
        tables.append(
            Table("what_if_bills", columns, bills, "A typical month's bill under each coming filing (projected)", 3)
        )
    return tables


def _figure(row: Row | None) -> Decimal | None:
    return row[-1] if row and isinstance(row[-1], Decimal) else None


def _by_account(filings: Table, names: Names) -> Table:
    """Narrow enough for a terminal: each account heads its own filings, and what is requested is left to the data."""
    kept = [at for at, name in enumerate(filings.columns) if name not in ("account", "requested")]
    rows: list[Row] = []
    for account in sorted({str(row[0]) for row in filings.rows}):
        rows.append(Heading(names.account(account)))
        rows += [[row[at] for at in kept] for row in filings.rows if row[0] == account]
    return Table(filings.name, [filings.columns[at] for at in kept], rows, filings.title, keys=2)


def _over_time(booked: Balances, plain: Projected, changed: Projected | None) -> list[BalanceOverTime]:
    ahead, what_if = plain.balances, changed.balances if changed else {}
    none_before, none_ahead = dict.fromkeys(next(iter(booked.values()), ()), 0), dict.fromkeys(plain.months, 0)
    return [
        BalanceOverTime(
            account,
            booked.get(account, none_before),
            ahead.get(account, none_ahead),
            what_if.get(account, none_ahead) if changed else {},
            plain.rate_changes.get(account, []),
        )
        for account in sorted({*ahead, *what_if, *(code for code, own in booked.items() if any(own.values()))})
    ]


def projection_report(
    company: str, names: Names, head: Record | None, booked: Balances, plain: Projected, changed: Projected | None
) -> Report:
    """`head` is the book's newest record. With a what-if, the roll-forward and the filings are the what-if's."""
    shown, months = changed or plain, plain.months
    period = " to ".join(dict.fromkeys([months[0].name, months[-1].name])) + (", with a what-if" if changed else "")
    label = "(projected, with the what-if)" if changed else "(projected)"
    filings = Table("filings", _FILINGS, list(_filing_rows(shown)), f"Coming filings {label}", keys=3)
    comparisons = _comparisons(plain, changed) if changed else []
    # The projection that it stands beside may have assumed what the what-if replaces.
    assumptions = list(dict.fromkeys([*shown.assumptions, *plain.assumptions]))
    if changed and (unknown := sorted({bill.schedule for bill in plain.bills if bill.cents is None})):
        assumptions.append(
            f"No typical bill is shown for schedule {', '.join(unknown)}: the book lacks its rates, or twelve "
            "months of its customers and therms."
        )
    assumptions = [names.unit.worded(each) for each in assumptions]
    rows = replace(rollforward_table(shown.lines), title=f"Roll-forward {label}")
    assumed = Table("assumptions", ("assumption",), [(each,) for each in assumptions], "What the projection assumes")

    def layout() -> list[Table | Text]:
        rolled = (replace(each, title=f"{each.title} {label}") for each in by_sub_account(shown.lines, names))
        return [Text(NOT_BOOKED), *comparisons, _by_account(filings, names), *rolled, Text(SIGNS)]

    def workbook() -> bytes:
        from reports.outlook.projection_workbook import projection_workbook

        return projection_workbook(report)

    def page() -> str:
        from reports.outlook.page import page_html

        return page_html(report)

    report = Report(
        "Projection",
        Masthead.sealed_by(head, company, period),
        [rows, filings, *comparisons, assumed],
        [NOT_BOOKED, *(f"Assumed: {each}" for each in assumptions)],
        layout,
        figures={"projected": True},
        workbook=workbook,
        in_csv=rows,
        page=page,
        balances=_over_time(booked, plain, changed),
        unit=names.unit,
        names=names,
    )
    return report

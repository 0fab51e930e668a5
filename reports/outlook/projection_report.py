"""The projection: the coming roll-forward and filings, what they assume, and a what-if beside them."""

from collections.abc import Iterator
from decimal import Decimal

from accounts.chart.sub_accounts import COLUMNS, balancing, in_order, stage
from ledger.money import dollars
from ledger.records import Record
from reports.filings.recorded import Filing
from reports.model import Masthead, Report, Row, Table, Text
from reports.outlook.projected import Balances, Projected
from reports.rollforward.lines import FIGURES, SIGNS, rollforward_table
from reports.rollforward.rollforward_report import total_row
from reports.sources import readable

NOT_BOOKED = "These figures are projected. None of them is in the ledger."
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
    return readable(step.value, "rate") if step else None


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
    bills = [
        (one.schedule, one.series, one.effective, one.therms, *_beside(dollars(one.cents), dollars(other.cents)))
        for one, other in zip(plain.bills, changed.bills, strict=False)
        if one.cents is not None and other.cents is not None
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
        tables.append(Table("what_if_bills", columns, bills, "A typical month's bill under each coming filing", 3))
    return tables


def _figure(row: Row | None) -> Decimal | None:
    return row[-1] if row and isinstance(row[-1], Decimal) else None


def _by_sub_account(projected: Projected) -> Iterator[Table]:
    for code in sorted({line.sub_account for line in projected.lines}, key=in_order):
        rows: list[Row] = [(line.period, *line.figures) for line in projected.lines if line.sub_account == code]
        title = f"{balancing(code)}, {stage(code)} (projected)"
        yield Table(code, ("month", *FIGURES), [*rows, total_row(rows)] if rows[1:] else rows, title, if_used=COLUMNS)


def projection_report(
    company: str, head: Record | None, booked: Balances, plain: Projected, changed: Projected | None
) -> Report:
    """`head` is the book's newest record. With a what-if, the roll-forward and the filings are the what-if's."""
    shown, months = changed or plain, plain.months
    period = f"projected for {months[0].name} to {months[-1].name}" + (", with a what-if" if changed else "")
    filings = Table("filings", _FILINGS, list(_filing_rows(shown)), "Coming filings (projected)", keys=3)
    comparisons = _comparisons(plain, changed) if changed else []
    assumptions = list(shown.assumptions)
    if changed and (unknown := sorted({bill.schedule for bill in plain.bills if bill.cents is None})):
        assumptions.append(
            f"No typical bill is shown for schedule {', '.join(unknown)}: the book lacks its rates, or twelve "
            "months of its customers and therms."
        )
    rows = rollforward_table(shown.lines)
    tables = [rows, filings, *comparisons, Table("assumptions", ("assumption",), [(each,) for each in assumptions])]

    def layout() -> list[Table | Text]:
        return [Text(NOT_BOOKED), *comparisons, filings, *_by_sub_account(shown), Text(SIGNS)]

    return Report(
        "Projection",
        Masthead.sealed_by(head, company, period),
        tables,
        [NOT_BOOKED, *(f"Assumed: {each}" for each in assumptions)],
        layout,
        figures={"projected": True},
        in_csv=rows,
    )

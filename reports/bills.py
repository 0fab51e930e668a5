"""A bill, a deficiency bill, a filing's effect on a typical bill, and the revenue proof."""

from datetime import date
from decimal import Decimal

from accounts.bills.bill import DELIVERY, Bill
from accounts.calculation.choices import CHOICES
from accounts.tariff.book_toml import Tariff
from ledger.figures import Figure, leaves
from ledger.formula_text import with_numbers
from ledger.money import accounting, rounded
from ledger.workings import Working
from reports.model import Heading, Masthead, Report, Row, Subtotal, Table, Text, Total, capital
from reports.scope import Scope
from reports.sources import readable

_PROVED = ("customers", "billed_therms", "billed_margin")


def _description(tariff: Tariff, schedule: str, charge: str) -> str:
    kind, _, name = charge.partition(" ")
    own = {"rider": tariff.riders, "tax": tariff.taxes}.get(kind, {}).get(name)  # type: ignore[attr-defined]
    if kind == "rider" and own is None:
        return f"Amortization of {name}"
    if charge == DELIVERY and schedule in tariff.rate_schedules and tariff.rate_schedules[schedule].includes_gas_cost:
        return "Delivery and gas"
    plain = {"basic": "Basic charge", "minimum": "To reach the minimum charge"}.get(charge, capital(charge))
    return f"{plain}: {own.name}" if own and own.name else plain


def _cites(figure: Figure, otherwise: str) -> str:
    found = (
        leaf[4] if leaf[0] == "tariff" else f"the filing effective {leaf[4]}"
        for leaf in leaves(figure.formula)
        if leaf[0] in ("tariff", "step")
    )
    return "; ".join(dict.fromkeys(found)) or otherwise


def _left_out(bill: Bill) -> list[str]:
    return [
        f"The total leaves out {' and '.join(bill.left_out)}, which book.toml does not give for these days."
    ] * bool(bill.left_out)


def bill_report(
    tariff: Tariff, code: str, bill: Bill, therms: Decimal, start: date, end: date, is_prorated: bool
) -> Report:
    schedule, days = tariff.rate_schedules[code], (end - start).days
    rows: list[Row] = [
        (
            name,
            _description(tariff, code, name),
            amount.decimal(2),
            with_numbers(amount.formula),
            _cites(amount, schedule.cite),
        )
        for name, amount in bill.charges
    ]
    margin = None if schedule.includes_gas_cost else bill.amount(DELIVERY).decimal(2)
    notes = _left_out(bill)
    notes.append(
        "These rates include gas cost, so they give no margin." if margin is None else f"Margin: {accounting(margin)}."
    )
    figures = {
        "schedule": code,
        "therms": therms,
        "margin": margin,
        "total": bill.total.decimal(2),
        "left_out": bill.left_out,
    }
    if bill.fuel_therms:
        figures["fuel_in_kind_therms"] = fuel = readable(bill.fuel_therms.value, "therms")
        notes.append(f"The customer also gives {fuel:,f} therms of fuel in kind.")
    notes += [f"Our choice: {CHOICES['proration']}"] * is_prorated
    shown: list[Row] = [*(row[1:] for row in rows), Total(("Total", bill.total.decimal(2), "", ""))]
    report = Report(
        f"Bill under Schedule {code}" + f", {schedule.name}" * bool(schedule.name),
        Masthead(tariff.name, f"{therms:,f} therms from {start} to {end} ({days} days)"),
        [Table("charges", ("charge", "description", "amount", "calculation", "cite"), rows)], notes,
        lambda: [Table("charges", ("charge", "amount", "calculation", "cite"), shown)], figures,
    )  # fmt: skip
    if days > 45:
        report.warnings.append(
            f"This bill covers {days} days, and has one month's basic charge and blocks. Check its dates."
        )
    return report


def deficiency_report(tariff: Tariff, found: list[tuple[str, str, Working, list[str]]]) -> Report:
    """Each of `found` is an account, its schedule, the steps and their notes."""
    rows: list[Row] = []
    shown: list[Table | Text] = []
    choices = set()
    for account, schedule, working, notes in found:
        lines: list[Row] = []
        for step in working.steps.values():
            value, how = readable(step.value, step.unit), with_numbers(step.formula)
            rows.append((account, schedule, step.subject, step.label, value, how, step.cite))
            lines += [Heading(step.subject.capitalize())] * (not lines or rows[-2][2] != step.subject)
            lines.append(
                (Subtotal if step.label.startswith(("total", "to pay")) else tuple)((capital(step.label), value, how))
            )
            choices.add(step.choice)
        title = f"{f'Account {account}, ' * bool(account)}Schedule {schedule} ({tariff.rate_schedules[schedule].cite})"
        shown += [Table("steps", ("step", "value", "calculation"), lines, title), *map(Text, notes)]
    table = Table("rows", ("account", "schedule", "part", "step", "value", "calculation", "cite"), rows)
    ours = [f"Our choice: {CHOICES[choice]}" for choice in sorted(choices - {""})]
    return Report(
        "Annual deficiency",
        Masthead(tariff.name),
        [table],
        ours,
        lambda: shown,
        {"remarks": [note for *_, notes in found for note in notes]},
    )


def impact_report(
    tariff: Tariff, masthead: Masthead, found: list[tuple[str, Decimal, Bill, Bill]], notes: list[str]
) -> Report:
    """Each of `found` is a schedule, its therms, and its bills at present and proposed rates."""
    rows: list[Row] = []
    shown: list[Table | Text] = []
    for schedule, therms, present, proposed in found:
        names = dict.fromkeys(charge.name for bill in (present, proposed) for charge in bill.charges)
        pairs = {name: (present.amount(name), proposed.amount(name)) for name in names} | {
            "total": (present.total, proposed.total)
        }
        lines: list[Row] = []
        for name, (was, now) in pairs.items():
            # A percent of part of a bill would mislead.
            percent = (
                rounded((now - was).value * 100 / was.value)
                if name == "total" and was.value and not present.left_out
                else None
            )
            figures = (was.decimal(2), now.decimal(2), (now - was).decimal(2), percent)
            rows.append((schedule, therms, name, *figures))
            lines.append((Subtotal if name == "total" else tuple)((_description(tariff, schedule, name), *figures)))
        title = f"Schedule {schedule}, {therms:,f} therms in a month"
        shown += [
            Table("bill", ("charge", "present", "proposed", "change", "percent"), lines, title, if_used=("percent",)),
            *map(Text, _left_out(present)),
        ]
    table = Table("rows", ("schedule", "therms", "charge", "present", "proposed", "change", "percent"), rows)
    left_out = {schedule: present.left_out for schedule, _, present, _ in found if present.left_out}
    notes = [
        *notes,
        "Present rates are those of the day before the filing takes effect. Only what the filing sets is changed.",
    ]
    return Report("Bill impact", masthead, [table], notes, lambda: shown, {"left_out": left_out})


def revenue_proof(scope: Scope, first: str | None, last: str | None) -> Report:
    """The register's totals against the sales table's. It covers months that are not open yet, too."""
    sales = {(row.month, row.key): row.cells for row in scope.today.inputs(None, None, "sales")}
    rows: list[Row] = []
    for row in sorted(scope.today.inputs(None, None, "register"), key=lambda row: (row.month, row.key)):
        for name in (*_PROVED, "rider_revenue") if (first or row.month) <= row.month <= (last or row.month) else ():
            rated, stated = (
                Decimal(text) if text else None
                for text in (row.cells.get(name), sales.get((row.month, row.key), {}).get(name))
            )
            if rated is not None:
                rows.append((row.month, row.key, name, rated, stated, None if stated is None else stated - rated))
    compared = [row for row in rows if row[-1] is not None]
    off = sum(bool(row[-1]) for row in compared)
    note = (
        f"{off} of {len(compared)} figures differ. A difference is the sales table less the register. Where both "
        "give a figure, the close uses the sales table's."
    )
    notes = [
        note
        if compared
        else "The sales table gives no billed figures to compare."
        if rows
        else "No billing register is imported for these months."
    ]
    table = Table("rows", ("month", "schedule", "figure", "register", "sales_table", "difference"), rows, keys=3)
    return Report("Revenue proof", Masthead(scope.book.name), [table], notes)

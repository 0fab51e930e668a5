"""One bill, charge by charge."""

from datetime import date
from decimal import Decimal

from accounts.bills.bill import DELIVERY, Bill
from accounts.bills.rates import left_out_words
from accounts.calculation.choices import CHOICES
from accounts.tariff.book_toml import Tariff
from ledger.figures import Figure, leaves
from ledger.formula_text import with_numbers
from ledger.money import accounting
from reports.model import Masthead, Report, Row, Table, Total, capital
from reports.step_figures import readable


def description(tariff: Tariff, schedule: str, charge: str) -> str:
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


def left_out_notes(bill: Bill) -> list[str]:
    if not bill.left_out:
        return []
    return [f"The total leaves out {left_out_words(bill.left_out)}, which book.toml does not give for these days."]


def bill_report(
    tariff: Tariff, code: str, bill: Bill, therms: Decimal, start: date, end: date, is_prorated: bool
) -> Report:
    schedule, days = tariff.rate_schedules[code], (end - start).days
    rows: list[Row] = [
        (
            name,
            description(tariff, code, name),
            amount.decimal(2),
            with_numbers(amount.formula),
            _cites(amount, schedule.cite),
        )
        for name, amount in bill.charges
    ]
    margin = None if schedule.includes_gas_cost else bill.amount(DELIVERY).decimal(2)
    notes = left_out_notes(bill)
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
        notes.append(f"The customer also gives {fuel:,f} {tariff.unit.name} of fuel in kind.")
    if is_prorated:
        notes.append(f"Our choice: {CHOICES['proration']}")
    shown: list[Row] = [*(row[1:] for row in rows), Total(("Total", bill.total.decimal(2), "", ""))]
    report = Report(
        f"Bill under Schedule {code}, {schedule.name}" if schedule.name else f"Bill under Schedule {code}",
        Masthead(tariff.name, f"{therms:,f} {tariff.unit.name} from {start} to {end} ({days} days)"),
        [Table("charges", ("charge", "description", "amount", "calculation", "cite"), rows)],
        notes,
        lambda: [Table("charges", ("charge", "amount", "calculation", "cite"), shown)],
        figures,
    )
    if days > 45:
        report.warnings.append(
            f"This bill covers {days} days, and has one month's basic charge and blocks. Check its dates."
        )
    return report

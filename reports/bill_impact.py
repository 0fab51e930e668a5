"""A filing's effect on a typical bill."""

from decimal import Decimal

from accounts.bills.bill import Bill
from accounts.bills.rates import ADJUSTMENT
from accounts.tariff.book_toml import Tariff
from ledger.money import rounded
from reports.model import Masthead, Report, Row, Subtotal, Table, Text
from reports.rated_bill import description, left_out_notes


def impact_report(
    tariff: Tariff, masthead: Masthead, filing: str, found: list[tuple[str, Decimal, Bill, Bill]], notes: list[str]
) -> Report:
    """Each of `found` is a schedule, its therms, and its bills at present and proposed rates."""
    rows: list[Row] = []
    shown: list[Table | Text] = [Text(filing)]
    for schedule, therms, present, proposed in found:
        names = dict.fromkeys(charge.name for bill in (present, proposed) for charge in bill.charges)
        pairs = {name: (present.amount(name), proposed.amount(name)) for name in names}
        pairs["total"] = (present.total, proposed.total)
        # Without a charge such as the gas cost, a percent would mislead.
        is_nearly_whole = all(name.startswith(ADJUSTMENT) for name in present.left_out)
        lines: list[Row] = []
        for name, (was, now) in pairs.items():
            has_percent = name == "total" and was.value and is_nearly_whole
            percent = rounded((now - was).value * 100 / was.value) if has_percent else None
            figures = (was.decimal(2), now.decimal(2), (now - was).decimal(2), percent)
            rows.append((schedule, therms, name, *figures))
            line = (description(tariff, schedule, name), *figures)
            lines.append(Subtotal(line) if name == "total" else line)
        title = f"Schedule {schedule}, {therms:,f} {tariff.unit.name} in a month"
        shown += [
            Table("bill", ("charge", "present", "proposed", "change", "percent"), lines, title, if_used=("percent",)),
            *map(Text, left_out_notes(present)),
        ]
    table = Table("rows", ("schedule", "therms", "charge", "present", "proposed", "change", "percent"), rows)
    left_out = {schedule: present.left_out for schedule, _, present, _ in found if present.left_out}
    notes = [
        *notes,
        "Present rates are those of the day before the filing takes effect. Only what the filing sets is changed.",
    ]
    return Report("Bill impact", masthead, [table], notes, lambda: shown, {"left_out": left_out}, unit=tariff.unit)

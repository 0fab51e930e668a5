"""The commands that rate bills: bill, deficiency and the bill-impact report."""

from datetime import date
from decimal import Decimal
from pathlib import Path

from accounts.bills import impact
from accounts.bills.bill import rate_bill
from accounts.bills.deficiency import deficiency as annual_deficiency
from accounts.bills.rates import RateBook
from accounts.tariff.book_toml import Tariff
from importers.checked_files import read_year_of_bills
from importers.tables import dates, numbers
from importers.tables.names import finder
from ledger.errors import Refused
from reports.bills import bill_report, deficiency_report, impact_report
from reports.filing import recorded
from reports.model import Report
from reports.scope import Scope
from trueup.folder import Folder

Given = Decimal | int | str | None


def _figure(flag: str, value: Given, kind: str = "therms") -> Decimal | None:
    if value is None:
        return None
    try:
        if isinstance(value, float):
            raise ValueError("is a float, which is not exact. Give a Decimal, an int or text.")
        figure = numbers.number(f"{value:f}" if isinstance(value, Decimal) else str(value), kind)
        if figure < 0:
            raise ValueError("is below zero. Give it as a positive figure.")
    except ValueError as error:
        raise Refused(f"{flag} {value} {error}") from None
    return figure


def _day(flag: str, value: date | str) -> date:
    try:
        return dates.day(value)
    except ValueError:
        raise Refused(f"{flag} {value} is not a date. Write it as 2025-03-31.") from None


def _schedule(name: str, known: list[str], tariff: Tariff) -> str:
    try:
        return finder("schedule", known, tariff.mapping.schedules)(str(name))
    except ValueError as error:
        raise Refused(f"{name} {error} A schedule's rates are given under [rate_schedules] in book.toml.") from None


def _rates(folder: Folder) -> RateBook:
    tariff = folder.tariff
    with folder.reading() as reader:
        return RateBook(tariff, folder.history(reader, complete=False).orders)


def bill(
    folder: Folder,
    schedule: str,
    therms: Given,
    start: date | str,
    end: date | str,
    contract_demand: Given,
    minimum: Given,
) -> Report:
    rates, first, last = _rates(folder), _day("--from", start), _day("--to", end)
    code, used = (
        _schedule(schedule, list(rates.tariff.rate_schedules), rates.tariff),
        _figure("--therms", "" if therms is None else therms),
    )
    assert used is not None
    stretches = rates.stretches(code, first, last)
    rated = rate_bill(
        stretches, used, _figure("--contract-demand", contract_demand), _figure("--minimum", minimum, "money")
    )
    report = bill_report(rates.tariff, code, rated, used, first, last, len(stretches) > 1)
    if contract_demand is not None and not any(each.contract_demand for each, _ in stretches):
        report.warnings.append(f"Schedule {code} has no contract demand charge, so --contract-demand was not used.")
    return report


def deficiency(folder: Folder, path: Path, minimum_therms: Given) -> Report:
    rates, agreed = _rates(folder), _figure("--minimum-therms", minimum_therms)
    years, notices = read_year_of_bills(path, rates.tariff)
    if not years:
        raise Refused(f"Every bill in {path.name} is cancelled. Give a customer's year of bills.")
    found = [
        (account, code, *annual_deficiency(rates, code, bills, agreed)) for (account, code), bills in years.items()
    ]
    report = deficiency_report(rates.tariff, found)
    report.warnings = notices
    return report


def bill_impact(folder: Folder, scope: Scope, path: Path | None, schedule: str | None, therms: Given) -> Report:
    from trueup.filing import look_at

    history, used = folder.history(scope.today), _figure("--therms", therms)
    tariff, warnings = history.tariff, list[str]()
    if path:
        filing, warnings = look_at(history, path)
    elif filings := recorded(scope):
        filing = filings[-1]
    else:
        raise Refused("No filing is recorded for these months. Name a filing's file with --filing.")
    order = filing.order
    accounts = tariff.mechanisms[order.mechanism].balancing_accounts()
    affected = list(dict.fromkeys(code for account in accounts for code in account.schedules(order.effective)))
    rates = RateBook(tariff, history.orders.without_approval(order.series, order.as_of))
    found, unknown = [], []
    for code in [_schedule(schedule, affected, tariff)] if schedule else affected:
        typical = impact.typical_therms(history, code, order) if used is None else used
        if typical is None:
            unknown.append(code)
        else:
            found.append((code, typical, *impact.bills(rates, order, filing.working, code, typical)))
    lacking = (
        f"The book lacks twelve months of customers and therms for schedule {', '.join(unknown)}. Give a typical "
        "month's use with --therms."
    )
    if not found:
        raise Refused(lacking)
    notes = ["A typical month is the year's billed therms over its monthly customer counts."] * (used is None)
    report = impact_report(tariff, filing.masthead(tariff.name), found, notes)
    report.warnings = warnings + [lacking] * bool(unknown)
    return report

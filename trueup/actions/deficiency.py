"""Compute the annual deficiency bill from a year of bills."""

from pathlib import Path

from accounts.bills.deficiency import deficiency as annual_deficiency
from importers.year_of_bills import read_year_of_bills
from ledger.errors import Refused
from reports.annual_deficiency import deficiency_report
from reports.model import Report
from trueup.actions.shared.arguments import Given, given_figure
from trueup.actions.shared.todays_rates import rate_book
from trueup.folder import Folder


def deficiency(folder: Folder, path: Path, minimum_therms: Given) -> Report:
    rates, agreed = rate_book(folder), given_figure("--minimum-therms", minimum_therms)
    years, notices = read_year_of_bills(path, rates.tariff)
    if not years:
        raise Refused(f"Every bill in {path.name} is cancelled.", remedy="Give a customer's year of bills.")
    found = [
        (account, code, *annual_deficiency(rates, code, bills, agreed)) for (account, code), bills in years.items()
    ]
    report = deficiency_report(rates.tariff, found)
    report.warnings = notices
    return report

"""Rate one bill."""

from datetime import date

from accounts.bills.bill import rate_bill
from reports.model import Report
from reports.rated_bill import bill_report
from trueup.actions.shared.arguments import Given, given_day, given_figure, given_schedule
from trueup.actions.shared.todays_rates import rate_book
from trueup.folder import Folder


def bill(
    folder: Folder,
    schedule: str,
    *,
    therms: Given,
    start: date | str,
    end: date | str,
    contract_demand: Given,
    minimum: Given,
) -> Report:
    rates, first, last = rate_book(folder), given_day("--from", start), given_day("--to", end)
    code = given_schedule(schedule, list(rates.tariff.rate_schedules), rates.tariff)
    used = given_figure("--therms", "" if therms is None else therms)
    assert used is not None
    stretches = rates.stretches(code, first, last)
    rated = rate_bill(
        stretches, used, given_figure("--contract-demand", contract_demand), given_figure("--minimum", minimum, "money")
    )
    report = bill_report(rates.tariff, code, rated, used, first, last, len(stretches) > 1)
    if contract_demand is not None and not any(each.contract_demand for each, _ in stretches):
        report.warnings.append(f"Schedule {code} has no contract demand charge, so --contract-demand was not used.")
    return report

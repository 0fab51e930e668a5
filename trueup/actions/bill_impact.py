"""Rate a typical bill at present rates and at a filing's."""

from collections.abc import Iterator

from accounts.bills import impact
from accounts.bills.rates import RateBook
from accounts.calculation.orders import Order
from accounts.close.history import History
from ledger.errors import NextStep, Problem, Refused
from reports.bill_impact import impact_report
from reports.filings.recorded import recorded
from reports.model import Report
from reports.scope import Scope
from trueup.actions.filing import look_at
from trueup.actions.shared.arguments import Given, given_figure, given_schedule
from trueup.actions.shared.filing_files import GivenFiling
from trueup.folder import Folder

_TYPICAL = "A typical month is the year's billed therms over its monthly customer counts."


def bill_impact(folder: Folder, scope: Scope, given: GivenFiling | None, schedule: str | None, therms: Given) -> Report:
    history, used = folder.history(scope.today), given_figure("--therms", therms)
    tariff, warnings = history.tariff, list[str]()
    if given:
        filing, warnings = look_at(history, given)
    elif filings := recorded(scope):
        filing = filings[-1]
    else:
        raise Refused(
            "No filing is recorded for these months.",
            remedy=NextStep("Name a filing's file with --filing.", "document", {"name": "bill-impact", "filing": True}),
        )
    order = filing.order
    accounts = tariff.mechanisms[order.mechanism].balancing_accounts()
    affected = list(dict.fromkeys(code for account in accounts for code in account.schedules(order.effective)))
    rates = RateBook(tariff, history.orders.without_approval(order.series, order.as_of))
    found, unknown = [], []
    for code in [given_schedule(schedule, affected, tariff)] if schedule else affected:
        typical = impact.typical_therms(history, code, order.as_of) if used is None else used
        if typical is None:
            unknown.append(code)
        else:
            found.append((code, typical, *impact.bills(rates, order, filing.working, code, typical)))
    lacking = Problem(
        f"The book lacks twelve months of customers and {folder.tariff.unit.name} for schedule {', '.join(unknown)}.",
        NextStep("Give a typical month's use with --therms.", "document", {"name": "bill-impact", "therms": True}),
    )
    if not found:
        raise Refused(lacking)
    notes = [folder.tariff.unit.worded(_TYPICAL)] if used is None else []
    report = impact_report(tariff, filing.masthead(tariff.name), filing.title(scope.names), found, notes)
    report.warnings = [*warnings, lacking] if unknown else warnings
    report.warnings += _others_on_that_day(history, order, {code for code, *_ in found})
    return report


def _others_on_that_day(history: History, order: Order, schedules: set[str]) -> Iterator[Problem]:
    """Without them, a bill could be shown to fall on the day that it rises."""
    accounts = history.tariff.balancing_accounts()
    for other in history.orders.approved():
        if other.effective == order.effective and other.mechanism != order.mechanism:
            own = (accounts[code] for code in other.figures if code in accounts and other.sets_rate(code))
            if any(schedules.intersection(account.schedules(other.effective)) for account in own):
                words = f"For its effect, give --account {other.mechanism}."
                yield Problem(
                    f"The {other.name} also changes these bills in {other.effective}, and is not in these figures.",
                    NextStep(words, "document", {"name": "bill-impact", "account": other.mechanism}),
                )

"""The filings that a book has recorded, and those that come next."""

from datetime import date
from typing import NamedTuple

from accounts.calculation.orders import Order
from accounts.close.as_stored import stored_text
from accounts.close.history import History
from accounts.filings.dates import unfiled_years
from accounts.filings.edited_filings import edited_filings
from accounts.filings.reminders import reminders
from accounts.mechanisms.mechanism import Mechanism
from accounts.old_faults.unrestated import corrected_approvals
from ledger.errors import Problem, Refused
from ledger.months import Month
from ledger.records import Record
from reports.filings.recorded import standing_orders
from trueup.actions.close import as_submitted
from trueup.folder import Folder


class Next(NamedTuple):
    mechanism: Mechanism
    year_ended: Month | None
    effective: Month | None
    accrual: int | None  # the record of that year's, whose figures its filing starts from


class Filings(NamedTuple):
    open_month: Month
    recorded: list[tuple[Order, Record]]  # the newest first
    next: list[Next]
    reminders: list[str]
    corrected: dict[int, Problem]  # by its record, each approval that no longer has today's figures
    edited: list[Problem]  # of filings that read a tariff value that has changed since


def filings_due(folder: Folder) -> Filings:
    with folder.reading() as reader:
        history = folder.history(reader)
        following = [_next(history, mechanism) for mechanism in history.tariff.mechanisms.values()]
        new_rules = as_submitted(folder, folder.review(history)).new_rules
        return Filings(
            history.open_month,
            standing_orders(folder.scope(reader))[::-1],
            following,
            reminders(history, date.today()),
            corrected_approvals(history.under_todays_rules() if new_rules else history),
            edited_filings(history),
        )


def _next(history: History, mechanism: Mechanism) -> Next:
    years = unfiled_years(history, mechanism, history.open_month.plus(11))
    ended = [year for year in years if year < history.open_month]
    year = next(iter((ended if mechanism.is_tested else ended[-1:]) or years), None)
    annual = [order for order in history.orders.approved(mechanism.name) if mechanism.ends_year(order.as_of)]
    usual = [annual[-1].effective.number] if annual else mechanism.rates_change.value(history.open_month) or ()
    effective = min((year.next(number) for number in usual), default=None) if year else None
    accrual = history.orders.accrual(mechanism.name, year, history.open_month) if year else None
    return Next(mechanism, year, effective and max(effective, history.open_month), accrual.record if accrual else None)


def recorded_file(folder: Folder, number: int) -> tuple[str, str]:
    """The name and the text of the file that a filing was recorded from."""
    with folder.reading() as reader:
        record = next((each for each in reader.records("accrue", "approve") if each.number == number), None)
        if record is None:
            raise Refused(f"Record {number} is not a filing.", remedy="Choose one that is listed.")
        return record.file_name, stored_text(reader, record.file_sha256)

"""Say where the book stands."""

from datetime import date

from accounts.close.history import History
from reports import status_report
from reports.model import Report
from trueup.actions.stale_imports import stale_imports
from trueup.actions.stale_registers import StaleRegisters
from trueup.folder import Folder


def status(folder: Folder) -> Report:

    tariff = folder.tariff
    with folder.reading() as reader:
        history = History(reader, tariff)
        waiting, warnings = StaleRegisters(history).named(history.open_month)
        to_import, in_doubt = stale_imports(history)
        report = status_report.status(history, date.today(), waiting + to_import)
        report.warnings += warnings + in_doubt
        return report

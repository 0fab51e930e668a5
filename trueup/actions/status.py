"""Say where the book stands."""

from datetime import date

from accounts.close.history import History
from reports import status_report
from reports.model import Report
from trueup.folder import Folder


def status(folder: Folder) -> Report:

    tariff = folder.tariff
    with folder.reading() as reader:
        return status_report.status(History(reader, tariff), date.today())

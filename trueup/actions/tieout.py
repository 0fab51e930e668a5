"""Compare the book's balances with the general ledger's."""

from pathlib import Path

from importers.checked_files import read_balances
from reports import tieout_report
from reports.model import Report
from trueup.folder import Folder


def tieout(folder: Folder, path: Path, account: str | None) -> Report:
    tariff = folder.tariff
    theirs, notices = read_balances(path, tariff)
    with folder.reading() as reader:
        chart = reader.accounts() | tariff.chart()
        scope = folder.scope(reader, account=account)
        report = tieout_report.tieout(scope, chart, path.name, theirs, tariff.fiscal_year_ends)
    report.warnings += notices
    return report

"""Compare the book's balances with the general ledger's."""

from pathlib import Path

from accounts.close.charts import Charts
from importers.balances.reading import read_balances
from reports import tieout_report
from reports.model import Report
from trueup.folder import Folder


def tieout(folder: Folder, path: Path, account: str | None) -> Report:
    tariff = folder.tariff
    with folder.reading() as reader:
        charts = Charts(reader, tariff)
        theirs, notices = read_balances(path, tariff, charts, reader.balances)
        scope = folder.scope(reader, account=account)
        report = tieout_report.tieout(scope, charts, path.name, theirs, tariff.fiscal_year_ends)
    report.warnings += notices
    return report

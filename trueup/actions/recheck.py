"""Recompute someone else's roll-forward."""

from pathlib import Path

from importers.checked_files import read_rollforward
from reports import recheck_report
from reports.model import Report


def recheck(path: Path) -> Report:

    rows, notices = read_rollforward(path)
    report = recheck_report.recheck(path.name, rows)
    report.warnings += notices
    return report

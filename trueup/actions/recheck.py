"""Recompute someone else's roll-forward."""

from pathlib import Path

from importers.rollforward.reading import read_rollforward
from reports.model import Report
from reports.recheck import recheck_report


def recheck(path: Path) -> Report:
    rows, precision, notices = read_rollforward(path)
    report = recheck_report.recheck(path.name, rows, precision)
    report.warnings += notices
    return report

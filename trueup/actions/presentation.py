"""The presentation entries: for upload to the general ledger, and for a tie-out to a ledger that holds them."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from accounts.close.chart_by_month import Charts
from accounts.outlook.coming_filings import ComingFiling
from accounts.outlook.presentation import Presented, presentation_entries
from ledger.months import Month
from ledger.storage.reader import Reader
from reports.model import Masthead, Report
from reports.outlook.classification_report import JUDGMENT
from reports.outlook.presentation_upload import presentation_upload
from trueup.actions.classify import classify
from trueup.actions.shared.filing_files import given_filings
from trueup.folder import Folder


class Presentation(NamedTuple):
    masthead: Masthead
    entries: list[Presented]
    assumptions: list[str]
    warnings: list[str]


def presented(
    folder: Folder, reader: Reader, month: Month, given: Sequence[ComingFiling], seal: str | None
) -> Presentation:
    """Its accounts are those that book.toml names today, as in any upload."""
    found, warnings = classify(folder, reader, month, None, given, seal)
    chart = Charts(reader, folder.tariff).of(month)
    entries = [entry for each in found.accounts for entry in presentation_entries(each, folder.tariff, chart)]
    if any(each.deferred_tax is None for each in found.accounts):
        warnings.append(f"book.toml gives no income_tax_percent for {month}, so there is no entry for deferred tax.")
    return Presentation(found.masthead, entries, found.assumptions, warnings)


def for_upload(folder: Folder, month: str, summed: bool, filings: Sequence[Path], seal: str | None) -> Report:
    given, last = given_filings(folder, filings), Month.parse(month)
    with folder.reading() as reader:
        found = presented(folder, reader, last, given, seal)
    report = presentation_upload(found.masthead, folder.tariff.gl, last, found.entries, summed)
    report.notes += [JUDGMENT, *(f"Assumed: {each}" for each in found.assumptions)]
    report.notes.append(f"The seal {found.masthead.seal} gives the same entries later, for a tie-out too.")
    report.warnings += found.warnings
    return report


def of_months(
    folder: Folder, reader: Reader, months: Collection[Month], filings: Sequence[Path], seal: str | None
) -> tuple[dict[Month, list[Presented]], list[str]]:
    """Each month's entries, with the warnings of them all."""
    given = given_filings(folder, filings)
    found = {month: presented(folder, reader, month, given, seal) for month in sorted(months)}
    warnings = dict.fromkeys(warning for each in found.values() for warning in each.warnings)
    return {month: each.entries for month, each in found.items()}, list(warnings)

"""Check book.toml alone, with no data."""

from accounts.tariff.mistakes import all_mistakes, located
from importers.tables.headings import Headings
from ledger.errors import Refused, counted
from reports.model import Report
from reports.tariff_check import tariff_check
from trueup.folder import Folder, read_toml_text


def check(folder: Folder) -> Report:
    try:
        tariff = folder.tariff
        Headings.of(tariff)
    except Refused as refusal:
        if not folder.toml.exists():
            raise
        mistakes = all_mistakes(read_toml_text(folder.toml), refusal.problems)
        raise Refused(f"book.toml has {counted(len(mistakes), 'mistake')}:", mistakes) from None
    return tariff_check(tariff, list(located(tariff.text, tariff.blanks)))

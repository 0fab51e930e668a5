"""Check book.toml alone, with no data."""

from accounts.tariff.book_toml import Tariff
from accounts.tariff.mistakes import all_mistakes, located
from importers.tables.headings import Headings
from ledger.errors import Refused, counted
from reports.model import Report
from reports.tariff_check import tariff_check
from trueup.folder import Folder, read_toml_text


def checked(text: str) -> Tariff:
    """A refusal lists every mistake, each at its line."""
    try:
        tariff = Tariff.read(text)
        Headings.of(tariff)
    except Refused as refusal:
        mistakes = all_mistakes(text, refusal.problems)
        raise Refused(f"book.toml has {counted(len(mistakes), 'mistake')}:", mistakes) from None
    return tariff


def check(folder: Folder) -> Report:
    tariff = checked(read_toml_text(folder.toml)) if folder.toml.exists() else folder.tariff
    return tariff_check(tariff, list(located(tariff.text, tariff.blanks)))

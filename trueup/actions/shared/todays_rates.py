"""The rates that bills are rated on, read before any file is."""

from accounts.bills.rates import RateBook
from trueup.folder import Folder


def rate_book(folder: Folder) -> RateBook:
    """book.toml may still have blanks."""
    tariff = folder.tariff
    with folder.reading() as reader:
        return RateBook(tariff, folder.history(reader, complete=False).orders)

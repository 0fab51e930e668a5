"""The tariffs and the orders that a book's records hold, read back."""

from dataclasses import replace

from accounts.calculation import orders
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import EARNINGS, belongs
from accounts.tariff.book_toml import Tariff
from ledger.errors import NextStep, Refused
from ledger.records import Record
from ledger.storage.reader import Reader


def stored_text(reader: Reader, sha256: str) -> str:
    content = reader.file(sha256)
    if content is None:
        verify = NextStep("Run `trueup verify`.", "verify")
        raise Refused(f"The stored file {sha256} is missing from the book.", remedy=verify)
    return content.decode()


def stored_tariff(reader: Reader, close: Record) -> Tariff:
    """book.toml and FERC's rates as a close used them."""
    return Tariff.read(stored_text(reader, close.file_sha256)).with_ferc(close.detail["ferc"])


def recorded_orders(reader: Reader) -> orders.Orders:
    def read(record: Record) -> orders.Order:
        order = orders.Order.of(record)
        liability = f"{order.mechanism}.{EARNINGS}"
        if not (order.is_of_release_1 and order.figure(liability, "earnings deferral").value):
            return order
        entries = reader.before(record.number).by_hand(order.as_of.plus(1), record.month, [OPENING])
        lines = (line for entry in entries for line in entry.postings)
        cents = sum(line.cents for line in lines if line.account == f"{liability}.pending")
        # A year in which the mechanism has entries is not the one that the opening balances hold.
        if not cents or any(belongs(code, order.mechanism) for code in reader.balances(order.as_of.plus(-1))):
            return order
        return replace(order, opening_by_hand=cents)

    return orders.Orders(reader.records(*orders.KINDS), read)

"""The chart of accounts of each month, as the general ledger knows it.

A closed month keeps the FERC accounts that it was closed with. Its ledger numbers are those that book.toml gives it
today, since numbers are often added after the first close.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cached_property

from accounts.chart.ferc_accounts import OPENING, company_account
from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from ledger.months import Month, spans
from ledger.records import Account, Record
from ledger.storage.reader import Reader

Chart = dict[str, Account]


def chart_of_close(reader: Reader, close: Record) -> Chart:
    return reader.before(close.number + 1).accounts()


class Charts:
    def __init__(self, reader: Reader, tariff: Tariff) -> None:
        self._reader, self._tariff = reader, tariff
        self._closes = {close.month: close for close in reader.records("close")}
        self._found: dict[Month, Chart] = {}

    def as_closed(self, month: Month) -> Chart:
        """With the numbers of that time. The open month has the last close's, and the opening balances the first's."""
        if not self._closes:
            return {}
        return chart_of_close(self._reader, self._closes[min(max(month, min(self._closes)), max(self._closes))])

    def of(self, month: Month) -> Chart:
        month = max(month, self._tariff.first_month)
        if month not in self._found:
            closed = self.as_closed(month) if month in self._closes else {}
            chart = self._reader.accounts() | closed | self._tariff.chart(month)
            for code, account in closed.items():
                if account.ferc != chart[code].ferc:
                    chart[code] = account._replace(ledger_number=self._before_the_restatement(account, month))
            self._found[month] = chart
        return self._found[month]

    def numbers(self) -> set[str]:
        """Every ledger number that book.toml gives for any date, or that a month was closed with."""
        given = self._tariff.ledger_numbers()
        months = {close.file_sha256: month for month, close in self._closes.items()}.values()
        return given | {account.ledger_number for month in months for account in self.as_closed(month).values()}

    @cached_property
    def _earlier_tariffs(self) -> list[Tariff]:
        """The newest first."""
        versions = {close.file_sha256: close for close in reversed(self._closes.values())}
        return [stored_tariff(self._reader, close) for close in versions.values()]

    def _before_the_restatement(self, account: Account, month: Month) -> str:
        """Today's book.toml holds the sub-account elsewhere in that month, so its number may be the new account's."""
        versions = (tariff.chart(month).get(account.code) for tariff in self._earlier_tariffs)
        last = next((each for each in versions if each and each.ferc == account.ferc), account)
        return last.ledger_number or self._tariff.ledger_number(account.code, month, held_in=account.ferc)

    def unlike_the_close(self, month: Month, codes: Collection[str]) -> list[str]:
        """A warning for each of those accounts that the month was closed with under another ledger number."""
        closed = self.as_closed(month) if month in self._closes else {}
        numbered = [code for code in codes if code in closed and closed[code].ledger_number]
        return [_warning(*numbers, [month]) for numbers in _differences(closed, self.of(month), numbered)]


def renumbered(history: History) -> Iterator[str]:
    """What book.toml has done to the ledger numbers of closed months since the last close."""
    reader, tariff, before = history.reader, history.tariff, history.earlier_tariff
    if before is None or _numbers_given(before) == _numbers_given(tariff):
        return
    was, now = Charts(reader, before), Charts(reader, tariff)
    found: defaultdict[tuple[str, str], list[Month]] = defaultdict(list)
    for month in history.closed_months():
        # To give a month back the number that it was closed with is no change to warn of.
        closed, chart = now.as_closed(month), now.of(month)
        codes = [code for code in reader.balances(month) if closed[code].ledger_number != chart[code].ledger_number]
        for numbers in _differences(was.of(month), chart, codes):
            found[numbers].append(month)
    yield from (_warning(*numbers, months) for numbers, months in found.items())


def _numbers_given(tariff: Tariff) -> dict[str, object]:
    return {code: own.ledger_number.dated for code, own in tariff.accounts.items() if own.ledger_number}


def _differences(was: Chart, now: Chart, codes: Collection[str]) -> list[tuple[str, str]]:
    pairs = {(company_account(was[code]), company_account(now[code])) for code in codes if code != OPENING}
    return sorted((old, new) for old, new in pairs if old != new)


def _warning(old: str, new: str, months: list[Month]) -> str:
    return (
        f"A ledger_number in book.toml changes the uploads and tie-outs of closed months ({spans(months)}): {old} "
        f"becomes {new}, and no upload moves what the general ledger already has in {old}. If it was renumbered from "
        f'a date, keep the old one before it: [{{ value = "{old}" }}, {{ from = ..., value = "{new}" }}].'
    )

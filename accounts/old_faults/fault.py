"""A wrong figure in a book, and the manual entries that may have put it right."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import STAGES
from accounts.close.history import History
from accounts.filings.by_hand import net, standing_entries
from ledger.errors import Problem, Remedy
from ledger.money import money
from ledger.months import Month
from ledger.records import Entry

RELEASE_1 = 1  # the number of its arithmetic
MOST_NAMED, MOST_NUMBERED = 5, 50  # entries in a message: with their amounts, and at all


class Fault(NamedTuple):
    name: str
    account: str
    cents: int
    cause: str  # with the amount, in words
    remedy: Remedy
    since: Month | None = None  # the first month whose balance is wrong, where that is known
    short: Mapping[Month, int] | None = None  # the debit that each month's closing balance lacks, likewise

    @property
    def problem(self) -> Problem:
        return Problem(f"{self.name}. {self.cause}", self.remedy, place=self.account)


def with_new_rules(history: History) -> str:
    """The end of a sentence that says to run it. A submission posts nothing, so it needs no look first."""
    look = ", after a look with --dry-run" if history.restates_by == "close" else ""
    return f'`trueup {history.restates_by} {history.open_month} --restate "REASON" --new-rules`{look}.'


def too_much(short: int) -> str:
    return f"{money(abs(short))} too much in {'credit' if short > 0 else 'debit'}"


def began_in_release_1(history: History) -> bool:
    return history.reader.latest() is not None and history.reader.record(1).arithmetic == RELEASE_1


def old_months(history: History) -> list[Month]:
    """Those that are still under the rules of release 1.0."""
    return [month for month in history.closed_months() if history.rules.arithmetic(month).number == RELEASE_1]


def entries_that_may_mend(history: History, account: Balancing, since: Month) -> list[Entry]:
    """Manual entries that change a balancing account's total, and have not been reversed."""
    return [entry for entry in _besides_its_opening(history, account, since) if net(entry, account.code)]


def entries_in_question(history: History, account: Balancing, since: Month, *, moves: bool = False) -> list[Entry]:
    """Likewise of any date. `moves` adds those that change only its stages.

    A person may see a fault coming, so those before `since` count too. They come last, the latest first.
    """
    code, standing = account.code, _besides_its_opening(history, account, history.tariff.first_month)
    found = [each for each in standing if net(each, code) or (moves and _moved(each, code))]
    return sorted(found, key=lambda entry: (entry.month < since, abs(entry.month.since(since))))


def _besides_its_opening(history: History, account: Balancing, since: Month) -> list[Entry]:
    """After its first day, an entry against opening balances may be a mend like any other."""
    first_day = f"{history.tariff.mechanism_of(account.code).starts}-01"
    standing = standing_entries(history, account, since)
    return [entry for entry in standing if not (net(entry, OPENING) and str(entry.date) <= first_day)]


def _moved(entry: Entry, account: str) -> int:
    return sum(max(net(entry, f"{account}.{stage}"), 0) for stage in STAGES)


def made_for(entries: list[Entry], account: str, amounts: Collection[int]) -> list[Entry]:
    """Those that are for one of the fault's amounts to the cent, alone or all together."""
    if sum(net(entry, account) for entry in entries) in amounts:
        return entries
    return [entry for entry in entries if net(entry, account) in amounts]


def named(entries: list[Entry], account: str) -> str:
    each = [_with_its_amount(entry, account) for entry in entries[:MOST_NAMED]]
    each += [str(entry.number) for entry in entries[MOST_NAMED:MOST_NUMBERED]]
    more = f" and {len(entries) - MOST_NUMBERED:,} more" if len(entries) > MOST_NUMBERED else ""
    return f"manual {'entry' if len(entries) == 1 else 'entries'} {', '.join(each)}{more}"


def _with_its_amount(entry: Entry, account: str) -> str:
    cents, memo = net(entry, account), f": {entry.memo}" if entry.memo else ""
    if not cents:
        return f"{entry.number} (a move of {money(_moved(entry, account))} between stages{memo})"
    return f"{entry.number} (a {'debit' if cents > 0 else 'credit'} of {money(abs(cents))}{memo})"


def reversing(entries: list[Entry]) -> str:
    commands = " and ".join(f'`trueup reverse {entry.number} --reason "WHY"`' for entry in entries[:MOST_NAMED])
    return commands + (" and so on" if len(entries) > MOST_NAMED else "")


def doubt(entries: list[Entry], account: str) -> str:
    """For entries whose amounts do not say what they were for."""
    if not entries:
        return ""
    reverse = f"reverse that first with {reversing(entries)}"
    return f" If {named(entries, account)} put any of this right, {reverse}, or it is corrected twice."

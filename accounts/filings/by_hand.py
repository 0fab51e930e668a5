"""The manual entries in a filing's balances. A reader cannot tell them from computed figures, so they are listed."""

from accounts.calculation.balancing import Balancing
from accounts.calculation.workpaper import Workpaper
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import belongs
from accounts.close.history import History
from accounts.filings.outstanding import Balances
from ledger.errors import counted
from ledger.money import money
from ledger.records import Entry

_MOST_LISTED = 20


def list_manual_entries(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """Those since the last filing, which listed the earlier ones."""
    code, codes = account.code, [account.sub_account(stage) for stage in account.stages]
    filed = [order.as_of for order in paper.orders.approved(paper.terms.name) if order.as_of < paper.as_of]
    first = max([paper.terms.starts, *(as_of.plus(1) for as_of in filed)])
    undone = {pair.entry.number: pair.reversal for pair in history.reversals}
    posted = history.reader.by_hand(first, history.open_month, codes)
    standing = [entry for entry in posted if entry.reverses is None and entry.number not in undone]
    in_balance = [entry for entry in standing if entry.month <= balances.at]
    if balances.at < paper.terms.starts:
        in_balance = [entry for entry in balances.opening_entries() if _net(entry, code)]
    for entry in in_balance[:_MOST_LISTED]:
        paper.find(code, f"It counts {_named(entry, code)}.")
    if rest := in_balance[_MOST_LISTED:]:
        net = money(sum(_net(entry, code) for entry in rest))
        paper.find(
            code, f"It counts {counted(len(rest), 'more manual entry', 'more manual entries')}, for {net} in all."
        )
    for entry in [entry for entry in posted if entry.number in undone and entry.month <= balances.at][:_MOST_LISTED]:
        paper.find(code, f"It leaves out {_named(entry, code)}, which entry {undone[entry.number].number} reversed.")
    since = {_lines(entry): entry for entry in standing if entry.month > balances.at}
    for entry in in_balance[:_MOST_LISTED]:
        _doubt(paper, account, entry, opposite=since.get(_lines(entry, sign=-1)))


def _doubt(paper: Workpaper, account: Balancing, entry: Entry, opposite: Entry | None) -> None:
    code, others = account.code, {line.account for line in entry.postings}
    tested = paper.working.or_nothing(code, "earnings deferral")
    tested -= paper.working.or_nothing(code, "written off") + paper.working.or_nothing(code, "shared")
    may_be_an_estimate = (account.is_liability or tested.value) and entry.month > paper.as_of.plus(-12)
    if opposite:
        paper.warnings.append(
            f"{code}: this filing counts {_named(entry, code)}, but not entry {opposite.number}, its exact opposite, "
            "which is dated after the balance. If that was meant to undo it, reverse both, and neither will count."
        )
    elif may_be_an_estimate and tested.in_use and _net(entry, code) < 0 and OPENING not in others:
        paper.warnings.append(
            f"{code}: this filing counts {_named(entry, code)} as well as its own tests. "
            "If that entry was an estimate of them, reverse it first, or the same amount is taken twice."
        )


def _net(entry: Entry, account: str) -> int:
    return sum(line.cents for line in entry.postings if belongs(line.account, account))


def _lines(entry: Entry, sign: int = 1) -> tuple[tuple[str, int], ...]:
    """Whichever stage they name."""
    return tuple(sorted((".".join(line.account.split(".")[:2]), sign * line.cents) for line in entry.postings))


def _named(entry: Entry, account: str) -> str:
    own = ", ".join(
        f"{money(line.cents)} to {line.account.rpartition('.')[2]}"
        for line in entry.postings
        if belongs(line.account, account)
    )
    memo = f": {entry.memo}" if entry.memo else ""
    return f"manual entry {entry.number} of {entry.date} ({own}{memo})"

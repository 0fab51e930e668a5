"""The manual entries in a filing's balances, and since. A reader cannot tell them from computed figures."""

from collections.abc import Iterator

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import Order
from accounts.calculation.rulings import amounts_ruled
from accounts.calculation.workpaper import Workpaper
from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import belongs
from accounts.close.history import History
from accounts.filings.outstanding import Balances
from ledger.errors import counted
from ledger.money import money
from ledger.months import Month
from ledger.records import Entry

_MOST_LISTED = 20
_TWICE = "If that entry was an estimate of them, reverse it{first}, or the same amount is taken twice."


def list_manual_entries(history: History, paper: Workpaper, account: Balancing, balances: Balances) -> None:
    """Those since the last filing, which listed the earlier ones."""
    if paper.is_computed_again:
        return
    code, order = account.code, paper.order()
    filed = [each.as_of for each in paper.orders.approved(paper.terms.name) if each.as_of < paper.as_of]
    first = max([paper.terms.starts, *(as_of.plus(1) for as_of in filed)])
    standing = standing_entries(history, account, first)
    in_balance = [entry for entry in standing if entry.month <= balances.at]
    if balances.at < paper.terms.starts:
        in_balance = [entry for entry in balances.opening_entries() if net(entry, code)]
    for entry in in_balance[:_MOST_LISTED]:
        paper.find(code, f"The filing counts {_named(entry, code)}.")
    _sum_up(paper, code, "The filing counts", in_balance[_MOST_LISTED:])
    undone = [pair for pair in history.reversals if pair.touches(code) and first <= pair.entry.month <= balances.at]
    for reversal, entry in undone[:_MOST_LISTED]:
        paper.find(code, f"The filing leaves out {_named(entry, code)}, which entry {reversal.number} reversed.")
    later = [entry for entry in standing if entry.month > balances.at and entry not in in_balance]
    opposites = {_lines(entry): entry for entry in later}
    for entry in in_balance[:_MOST_LISTED]:
        _doubt(paper, order, account, entry, opposite=opposites.get(_lines(entry, sign=-1)))
    later = [entry for entry in later if _bears_on(history, order, account, entry)]
    for entry in later[:_MOST_LISTED]:
        paper.find(code, f"The filing does not count {_dated_after(history, order, account, entry)}.")
    _sum_up(paper, code, "The filing does not count", later[_MOST_LISTED:])
    explained = {_lines(entry, sign=-1) for entry in in_balance}
    later = [entry for entry in later if _lines(entry) not in explained]
    paper.warnings += _doubts_of_later(history, order, account, later, is_approved=False)


def entries_in_doubt(history: History, order: Order) -> Iterator[str]:
    """Until an approval is in effect: what was posted since, and any estimate that still stands beside it."""
    for account in history.tariff.mechanisms[order.mechanism].balancing_accounts():
        entries = [
            entry
            for entry in standing_entries(history, account, order.as_of.plus(1))
            if _may_be_an_estimate(order, account, entry)
            or (entry.record > order.record and _bears_on(history, order, account, entry))
        ]
        yield from _doubts_of_later(history, order, account, entries, is_approved=True)


def standing_entries(history: History, account: Balancing, first: Month) -> list[Entry]:
    undone = {entry.number for pair in history.reversals for entry in pair}
    posted = history.reader.by_hand(first, history.open_month, [account.sub_account(each) for each in account.stages])
    return [entry for entry in posted if entry.number not in undone]


def _sum_up(paper: Workpaper, code: str, verb: str, rest: list[Entry]) -> None:
    if rest:
        in_all = money(sum(net(entry, code) for entry in rest))
        paper.find(
            code, f"{verb} {counted(len(rest), 'more manual entry', 'more manual entries')}, for {in_all} in all."
        )


def _may_be_an_estimate(order: Order, account: Balancing, entry: Entry) -> bool:
    """Whether it goes the way of the filing's own write-off, disallowance or excess earnings."""
    code = account.code
    ruled = [amount.cents for (_, of, _), amount in amounts_ruled(order) if of == code]
    if net(entry, OPENING):
        return False
    if account.is_liability:
        return bool(ruled) and net(entry, code) < 0
    return any(cents * net(entry, code) > 0 for cents in ruled)


def _doubt(paper: Workpaper, order: Order, account: Balancing, entry: Entry, opposite: Entry | None) -> None:
    code = account.code
    if opposite:
        paper.warnings.append(
            f"{code}: this filing counts {_named(entry, code)}, but not entry {opposite.number}, its exact opposite, "
            "which is dated after the balance. If that was meant to undo it, reverse both, and neither will count."
        )
    elif entry.month > paper.as_of.plus(-12) and _may_be_an_estimate(order, account, entry):
        advice = _TWICE.format(first=" first")
        paper.warnings.append(f"{code}: this filing counts {_named(entry, code)} as well as its own tests. {advice}")


def _bears_on(history: History, order: Order, account: Balancing, entry: Entry) -> bool:
    """Of an entry after the balance date. Once a year has ended, what goes to deferral is the next one's."""
    is_of_next_year = history.tariff.mechanisms[order.mechanism].ends_year(order.as_of) and all(
        line.account == account.sub_account("deferral")
        for line in entry.postings
        if belongs(line.account, account.code)
    )
    return not is_of_next_year or _may_be_an_estimate(order, account, entry)


def _dated_after(history: History, order: Order, account: Balancing, entry: Entry) -> str:
    code, ends_year = account.code, history.tariff.mechanisms[order.mechanism].ends_year
    words = f"{_named(entry, code)}, which is dated after its balance"
    holds_more = any(map(ends_year, order.as_of.plus(1).through(order.effective.plus(-1))))
    takes_all = order.sets_rate(code) and not order.leaves_some_pending(code) and not holds_more
    if takes_all and entry.month < order.effective and net(entry, account.sub_account("pending")):
        return f"{words} but moves into rates in {order.effective}, with the rest of pending"
    return words


def _doubts_of_later(
    history: History, order: Order, account: Balancing, entries: list[Entry], *, is_approved: bool
) -> list[str]:
    """A filing lists them all, so it warns only of what may count twice, or takes out what its rate is set on."""
    code, warnings = account.code, []
    filing = f"the {order.name}" if is_approved else "this filing"
    in_rates = order.figure(code, "to amortize").cents
    for entry in entries:
        cents = net(entry, code)
        start = f"{code}: {filing} does not count {_dated_after(history, order, account, entry)}"
        is_requested = cents < 0 < in_rates and not (account.is_liability or is_approved)
        requested = (
            f"still requests that {money(-cents)}. If that is not to be recovered, reverse the entry and give the "
            "amount as disallowed, under ordered. Otherwise the next filing makes up the difference."
        )
        if _may_be_an_estimate(order, account, entry):
            advice = _TWICE.format(first="" if is_approved else " first")
            advice += f" If it was not, the filing {requested}" if is_requested else ""
            warnings.append(f"{start}. Its own tests and disallowances are posted as well. {advice}")
        elif is_requested:
            warnings.append(f"{start}, so it {requested}")
        elif cents * in_rates < 0 or (is_approved and cents and order.sets_rate(code)):
            warnings.append(
                f"{start}. Its rate does not allow for that {money(abs(cents))}, so the next filing makes up the "
                "difference. If the entry should not stand, reverse it."
            )
    if rest := len(warnings[_MOST_LISTED:]):
        return [*warnings[:_MOST_LISTED], f"{code}: the same may hold for {rest:,} more. The journal lists them."]
    return warnings


def net(entry: Entry, account: str) -> int:
    return sum(line.cents for line in entry.postings if belongs(line.account, account))


def _lines(entry: Entry, sign: int = 1) -> tuple[tuple[str, int], ...]:
    """Whichever stage they name."""
    return tuple(sorted((".".join(line.account.split(".")[:2]), sign * line.cents) for line in entry.postings))


def _named(entry: Entry, account: str) -> str:
    own = ", ".join(
        f"{'' if line.cents >= 0 else 'a credit of '}{money(abs(line.cents))} to {line.account.rpartition('.')[2]}"
        for line in entry.postings
        if belongs(line.account, account)
    )
    memo = f": {entry.memo}" if entry.memo else ""
    return f"manual entry {entry.number} of {entry.date} ({own}{memo})"

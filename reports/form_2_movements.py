"""An account's year as Form 2 sorts it: recovered, written off as unrecoverable, and all the rest."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

from accounts.chart.reclassified import RECLASSIFICATION, journal_charts, months_of_lines
from accounts.chart.sub_accounts import COLUMN_OF, CORRECTION, balancing, by_balancing_account, is_sub_account
from ledger.money import rounded
from ledger.months import Month
from ledger.records import BY_HAND, Entry
from reports.scope import Scope


@dataclass
class Movements:
    """Cents in the ledger's sign. What is recovered or unrecoverable is positive where it was credited."""

    opening: int = 0
    debits: int = 0
    credits: int = 0
    recovered: int = 0
    unrecoverable: int = 0
    moved_in: int = 0  # its balance on coming from an account that is not on the form
    debited_against: set[str] = field(default_factory=set)
    credited_against: set[str] = field(default_factory=set)
    written_off_against: set[str] = field(default_factory=set)

    @property
    def closing(self) -> int:
        return self.opening + self.debits - self.credits

    @property
    def side(self) -> int:
        """1 for an asset and -1 for a liability: where it began, or else where it ended or was written off from."""
        return -1 if (self.opening or self.moved_in or self.closing or self.recovered + self.unrecoverable) < 0 else 1


def on_the_form(scope: Scope) -> tuple[dict[str, int], list[Entry]]:
    """The opening balances and the entries. While a sub-account is held elsewhere, that account stands in its place."""
    chart_of, before = journal_charts(scope.reader), scope.first.plus(-1)

    def held(code: str, month: Month) -> str:
        ferc = chart_of(month)[code].ferc
        return ferc if is_sub_account(code) and ferc not in ("182.3", "254") else code

    opening = {code: cents for code, cents in scope.reader.balances(before).items() if held(code, before) == code}
    entries = []
    for entry in scope.reader.entries(scope.first, scope.last):
        lines = zip(entry.postings, months_of_lines(entry), strict=True)
        entries.append(
            entry._replace(postings=tuple(line._replace(account=held(line.account, at)) for line, at in lines))
        )
    return by_balancing_account(opening), entries


def movements(account: str, opening: int, entries: Iterable[Entry], losses: Collection[str]) -> Movements:
    """`losses` are the accounts to which a manual entry writes a balance off."""
    found = Movements(opening)
    for entry in entries:
        net = _net(entry)
        if not (cents := net[account]):
            continue
        # A correction counts as what it corrects.
        column = COLUMN_OF.get(entry.kind.removesuffix(CORRECTION)) if entry.kind.endswith(CORRECTION) else entry.column
        others = {line.account for line in entry.postings if line.cents and balancing(line.account) != account}
        if entry.column == "opening":
            found.opening += cents
            continue
        if entry.kind == RECLASSIFICATION and is_sub_account(entry.postings[0].account):
            found.moved_in += cents
        if cents > 0:
            found.debits += cents
            found.debited_against |= others
        else:
            found.credits -= cents
            found.credited_against |= others
        if column == "amortized":
            found.recovered -= cents
            found.written_off_against |= others
        elif column == "written_off":
            found.unrecoverable -= cents
            found.written_off_against |= others
        elif entry.kind in BY_HAND and (lost := _written_off_by_hand(entry, account, losses)):
            found.unrecoverable -= lost
            found.written_off_against |= others & set(losses)
    return found


def _net(entry: Entry) -> Counter[str]:
    """Its lines by balancing account."""
    net: Counter[str] = Counter()
    for line in entry.postings:
        if is_sub_account(line.account):
            net[balancing(line.account)] += line.cents
    return net


def _written_off_by_hand(entry: Entry, account: str, losses: Collection[str]) -> int:
    """The part of an account's lines that stands against a loss."""
    net = _net(entry)
    others = [line for line in entry.postings if line.cents and not is_sub_account(line.account)]
    if others and all(line.account in losses for line in others):
        return net[account]
    lost = -sum(line.cents for line in others if line.account in losses)
    alike = {code: cents for code, cents in sorted(net.items()) if cents * lost > 0}
    if account not in alike:
        return 0
    # The entry does more than write off, so the accounts share the loss in proportion. Running sums lose no cent.
    share = min(Fraction(lost, sum(alike.values())), Fraction(1))
    before = sum(cents for code, cents in alike.items() if code < account)
    return int(rounded((before + alike[account]) * share, 0) - rounded(before * share, 0))

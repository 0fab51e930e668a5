"""Interest follows its principal: the entries that bring the ledger to where a replay says that it should be."""

from collections import defaultdict
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.rulings import DISALLOWANCE, EXCESS_EARNINGS, WRITE_OFF, Ruling
from accounts.chart.sub_accounts import INTEREST_ADJUSTMENT, STAGE_ADJUSTMENT, balancing
from accounts.close.book_before_month import Lookback
from accounts.close.first_of_month import FirstOfMonth
from accounts.close.replay import Earned
from ledger.figures import Figure, total
from ledger.months import Month, spans

_WHAT_WAS_DONE = {DISALLOWANCE: "disallowed", WRITE_OFF: "written off", EXCESS_EARNINGS: "owed from earnings"}


class Cause(NamedTuple):
    """Why an account's interest is adjusted, in words for a memo."""

    amount: str
    source: str
    only_takes_out: bool

    @classmethod
    def of(cls, late: list[Ruling], reversed_entries: list[int]) -> "Cause":
        sources = [each.bookings[-1].filing for each in late] + [f"entry {each}, reversed" for each in reversed_entries]
        done = [words for kind, words in _WHAT_WAS_DONE.items() if any(each.kind == kind for each in late)]
        done += ["reversed"] if reversed_entries else []
        # A ruling that was changed or withdrawn may give interest back, and excess earnings earn their own.
        takes_out = all(
            len(each.bookings) == 1 and each.kind != EXCESS_EARNINGS and each.period == each.stated_at for each in late
        )
        return cls(
            f"the amount {' or '.join(done) or 'taken out'}",
            "; ".join(dict.fromkeys(sources)) or "what was set against it",
            bool(done) and takes_out,
        )


def interest_differences(
    past: Lookback, terms: Terms, account: Balancing, earned: list[Earned], months: list[Month]
) -> dict[str, Figure]:
    """The replay's interest less the ledger's over those months, by the account that it goes to."""
    parts: defaultdict[str, list[Figure]] = defaultdict(list)
    replayed = {(month, code): amount for month, code, amount in earned if balancing(code) == account.code}
    for month in months:
        booked = past.working(month)
        for (when, _), amount in replayed.items():
            if when == month and amount.value:
                parts[terms.accounts_in(month).interest(amount.cents)].append(amount)
        for move in booked.moves_of(account.code):
            is_replaced = move.kind == "interest" and (month, move.account) in replayed
            if move.cents and (is_replaced or move.kind == INTEREST_ADJUSTMENT):
                parts[move.other].append(-booked.amount(move))
    return {other: difference for other, each in parts.items() if (difference := total(each)).value}


def catch_up(
    first: FirstOfMonth,
    replayed: FirstOfMonth,
    account: Balancing,
    interest: dict[str, Figure],
    *,
    months: list[Month],
    cause: Cause,
) -> None:
    pending, codes = account.sub_account("pending"), [account.sub_account(stage) for stage in account.stages]

    def short(code: str) -> Figure:
        return replayed.balances[code] - first.balances[code]

    # The interest goes to where its principal now stands.
    stands_in = max([pending, *codes], key=lambda code: abs(short(code).value))
    verb = "Reverses" if cause.only_takes_out else "Adjusts"
    for other, amount in interest.items():
        memo = f"{verb} the interest of {spans(months, by_name=True)} on {cause.amount} ({cause.source})"
        label = f"{INTEREST_ADJUSTMENT} against {other}"
        first.move(INTEREST_ADJUSTMENT, stands_in, other, amount, memo=memo, label=label, choice="interest-follows")
    for code in codes:
        if code != pending and short(code).value:
            memo = f"Reclassifies between stages for {cause.amount} ({cause.source})"
            first.move(STAGE_ADJUSTMENT, code, pending, short(code), memo=memo, choice="interest-follows")
    assert not short(pending).value, f"the replay of {account.code} holds another principal than the ledger"

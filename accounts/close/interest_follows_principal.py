"""Interest follows its principal: the entries that bring the ledger to where a replay says that it should be."""

from collections import defaultdict

from accounts.calculation.balancing import Balancing
from accounts.calculation.mechanism_terms import Terms
from accounts.chart.sub_accounts import INTEREST_ADJUSTMENT, STAGE_ADJUSTMENT, balancing
from accounts.close.book_before_month import Lookback
from accounts.close.first_of_month import FirstOfMonth
from accounts.close.replay import Earned
from ledger.figures import Figure, total
from ledger.months import Month, spans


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
    because: str,
) -> None:
    pending, codes = account.sub_account("pending"), [account.sub_account(stage) for stage in account.stages]

    def short(code: str) -> Figure:
        return replayed.balances[code] - first.balances[code]

    # The interest goes to where its principal now stands.
    stands_in = max([pending, *codes], key=lambda code: abs(short(code).value))
    for other, amount in interest.items():
        memo = f"Interest of {spans(months)} follows its principal ({because})"
        label = f"{INTEREST_ADJUSTMENT} against {other}"
        first.move(INTEREST_ADJUSTMENT, stands_in, other, amount, memo=memo, label=label, choice="interest-follows")
    for code in codes:
        if code != pending and short(code).value:
            memo = f"Moves between stages follow their principal ({because})"
            first.move(STAGE_ADJUSTMENT, code, pending, short(code), memo=memo, choice="interest-follows")
    assert not short(pending).value, f"the replay of {account.code} holds another principal than the ledger"

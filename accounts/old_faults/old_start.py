"""What release 1.0 did with opening balances."""

from collections import Counter
from collections.abc import Iterator

from accounts.chart.ferc_accounts import OPENING
from accounts.chart.sub_accounts import is_sub_account
from accounts.close.cautions import opened_in_mid_quarter
from accounts.close.history import History
from accounts.old_faults.fault import RELEASE_1, Fault, doubt, entries_in_question
from ledger.errors import NextStep
from ledger.money import money, to_cents


def compounded_too_early(history: History) -> Iterator[Fault]:
    for mechanism in history.tariff.running(history.open_month.plus(-1)):
        month = mechanism.starts
        for account, stage in opened_in_mid_quarter(history.tariff, mechanism):
            close, code = history.reader.latest("close", month=month), account.sub_account(stage)
            base, earned = (history.booked(month).or_nothing(code, label) for label in ("interest base", "interest"))
            if close is None or close.arithmetic != RELEASE_1 or not base.value:
                continue
            # Had the balance stood all quarter at this month's rate.
            factor, before = earned.value / base.value, (month.number - 1) % 3
            opening = mechanism.opening_balance(code)
            uncompounded = opening.value - opening.value / (1 + before * factor)
            cents = to_cents(uncompounded * factor * len(month.through(history.open_month.plus(-1))[: 3 - before]))
            cause = (
                f"It opened in {month}, and all of its {money(opening.cents)} earned interest at once. If about "
                f"{money(to_cents(uncompounded))} of that was the quarter's interest, {money(cents)} was not due "
                "in that quarter. Later balances, and a request made on them, also hold any interest on that amount."
            )
            words = (
                f"Add the true figure to its opening, as uncompounded = {{ {stage} = ... }}, or 0 if there is none. "
                f'Then run `trueup {history.restates_by} {history.open_month} --restate "REASON"`.'
            )
            words += doubt(entries_in_question(history, account, month), account.code)
            yield Fault("Interest compounded in mid-quarter", code, cents, cause, history.to_restate(words))


def uploaded_again(history: History) -> Iterator[Fault]:
    """The book cannot know what became of an upload, so this is said only until the next close."""
    if history.last_close is None or history.last_close.arithmetic != RELEASE_1:
        return
    for month in sorted({total.month for total in history.reader.totals() if total.account == OPENING}):
        uploaded: Counter[str] = Counter()
        for entry in history.reader.entries(month, month):
            if entry.kind != "opening" and any(line.account == OPENING for line in entry.postings):
                uploaded.update({line.account: line.cents for line in entry.postings if is_sub_account(line.account)})
        for code, cents in uploaded.items():
            cause = f"The upload of {month} gave the general ledger {money(cents)}, a balance that it had already."
            words = "If it was posted there, reverse it there. `trueup tieout` shows whether the two agree."
            yield Fault("An opening balance was uploaded", code, cents, cause, NextStep(words, "tieout"))

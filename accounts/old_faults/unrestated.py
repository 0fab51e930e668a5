"""What else must be said while wrong figures of release 1.0 wait for a restatement."""

from accounts.calculation.orders import Order
from accounts.chart.sub_accounts import belongs
from accounts.close.history import History
from accounts.filings.stale_approvals import approving_again, as_it_stands, stale_approvals
from accounts.old_faults import old_accounts, old_rules, old_start
from accounts.old_faults.fault import began_in_release_1
from ledger.errors import NextStep, Problem


def is_unrestated(history: History, mechanism: str) -> bool:
    return began_in_release_1(history) and (
        any(old_rules.faults(history, mechanism))
        or any(belongs(fault.account, mechanism) for fault in old_start.compounded_too_early(history))
    )


def corrected_approvals(history: History) -> dict[int, Problem]:
    """The stale approvals, with no advice to approve figures that are wrong themselves."""
    found = stale_approvals(history)
    for order in history.orders.approved():
        if order.record not in found:
            continue
        if is_unrestated(history, order.mechanism):
            cause = f"{found[order.record].cause} But today's figures hold a wrong one that release 1.0 left."
            # A restatement is posted by a close, which is too late for an order that the same close puts into effect.
            words = f"They are not the ones to approve. {as_it_stands(order)}"
            if order.effective > history.open_month:
                words = "Restate first, as `trueup status` says, and approve it again only if its figures still differ."
            found[order.record] = Problem(cause, NextStep(words, "status"))
        elif history.takes_up_new_rules:
            found[order.record] = Problem(found[order.record].cause, _after_the_restatement(history, order))
    return found


def _after_the_restatement(history: History, order: Order) -> str:
    """A filing is computed by the rules that closes have posted, and not by those of a preview or a submission."""
    words = (
        f"{as_it_stands(order)} Today's figures rest on the new rules, which the close of {history.open_month} takes up"
    )
    if order.effective == history.open_month:
        return f"{words}, too late for this order."
    return f"{words}. Approve it again only after that close, with {approving_again(order)}."


def left_without_new_rules(history: History) -> list[str]:
    """For a submission that does not take them up."""
    if not began_in_release_1(history):
        return []
    faults = (*old_rules.faults(history), *old_accounts.moved_with_no_entry(history))
    return [
        f"{account}: this submission does not take up the new rules, so the wrong figure that release 1.0 left stays."
        for account in dict.fromkeys(fault.account for fault in faults)
    ]

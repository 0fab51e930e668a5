"""Every fault that is looked for."""

from accounts.close.history import History
from accounts.old_faults import old_accounts, old_orders, old_rules, old_start
from accounts.old_faults.fault import Fault, began_in_release_1

_DETECTORS = (
    old_rules.faults,
    old_orders.faults,
    old_orders.untested,
    old_start.compounded_too_early,
    old_start.uploaded_again,
    old_accounts.moved_with_no_entry,
)


def old_faults(history: History) -> list[Fault]:
    if not began_in_release_1(history):
        return []
    return [fault for detector in _DETECTORS for fault in detector(history)]

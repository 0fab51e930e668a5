"""Where a report's page begins, in a book too long to show whole."""

from ledger.months import Month
from trueup.folder import Folder
from trueup.views.month import open_month_of

# By report: about how many months of one account fill a page, and the fewest months that make sense.
_FILLS = {
    "rollforward": (150, 1),
    "journal": (50, 1),
    "corrections": (300, 12),
    "filings": (300, 23),
    "earnings-test": (300, 23),
}
_SHOWN_WHOLE = 300


def first_shown(folder: Folder, report: str) -> Month | None:
    if report not in _FILLS or (open_month := open_month_of(folder)) is None:
        return None
    accounts, (fill, fewest) = len(folder.tariff.balancing_accounts()), _FILLS[report]
    if accounts * open_month.since(folder.tariff.first_month) <= _SHOWN_WHOLE:
        return None
    first = open_month.plus(-max(fill // accounts, fewest))
    return first if first > folder.tariff.first_month else None

"""An approved filing keeps its figures. This says what a correction would have made of them."""

from accounts.close.history import History, stored_text
from accounts.filings.reading import read_filing
from accounts.filings.request import compute
from ledger.errors import Refused
from ledger.figures import NOTHING
from ledger.money import money

_WATCHED = {
    "written off": "a write-off of",
    "cap": "a cap of",
    "carried over": "a carry-over of",
}


def changed_filings(history: History) -> list[str]:
    warnings = []
    for order in history.orders.approved():
        if not history.recomputed or order.as_of.plus(1) < min(history.recomputed):
            continue
        record = history.reader.record(order.record)
        filed = history.reader.working(order.effective, order.record)
        try:
            file = read_filing(history.tariff, record.file_name, stored_text(history.reader, record.file_sha256))
            now = compute(history, record.file_name, file, check_dates=False).working
        except Refused as refusal:
            warnings.append(
                f"The {order.name} keeps its figures, and could not be computed again: {refusal.problems[0]}"
            )
            continue
        for account in order.figures:
            for label, words in _WATCHED.items():
                was, would_be = ((w and w.get(account, label)) or NOTHING for w in (filed, now))
                if was.value != would_be.value and (label != "cap" or (was.in_use and would_be.in_use)):
                    warnings.append(
                        f"{account}: the corrected figures would have given the {order.name} {words} "
                        f"{money(would_be.cents)}, not {money(was.cents)}: a difference of "
                        f"{money(abs((would_be - was).cents))}. The approved filing keeps its figures."
                    )
    return warnings

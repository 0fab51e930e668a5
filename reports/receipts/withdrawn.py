"""The receipt of a withdrawn approval or accrual."""

from ledger.records import Record
from reports.model import Masthead, Report, Table


def withdrawal_receipt(company: str, record: Record, *, was_approved: bool, was_accrued: bool) -> Report:
    note = f"{record.summary}."
    if not was_approved:
        note += " The next close reverses what it has posted, with the interest on it."
    elif was_accrued:
        note += " Its accrual still stands; --withdraw again takes that back too."
    table = Table("rows", ("record", "what"), [(record.number, record.summary)])
    return Report("Withdrawal", Masthead(company), [table], [note], layout=lambda: [])

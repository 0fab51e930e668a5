"""The kinds of record that a review adds."""

from ledger.records import Act, Record

SUBMIT, SEND_BACK, NOTE, ATTACH, TIE_OUT = "submit", "send-back", "note", "attach", "tie-out"
TARIFF_EDIT = "tariff"
# Any other kind voids a submission, so a kind that is added later does too.
AFFECT_NO_FIGURE = (SUBMIT, SEND_BACK, NOTE, ATTACH, TIE_OUT)
TESTED_AGAIN = "tested_again"  # in a note's record: the filings whose years take the values that it keeps


def gives_other_values(record: Record | Act) -> bool:
    """Such a note decides an amount, as a tariff edit does."""
    return record.kind == NOTE and TESTED_AGAIN in record.detail

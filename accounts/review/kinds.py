"""The kinds of record that a review adds."""

SUBMIT, SEND_BACK, NOTE, ATTACH, TIE_OUT = "submit", "send-back", "note", "attach", "tie-out"
TARIFF_EDIT = "tariff"
# Any other kind voids a submission, so a kind that is added later does too.
AFFECT_NO_FIGURE = (SUBMIT, SEND_BACK, NOTE, ATTACH, TIE_OUT)

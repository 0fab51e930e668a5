"""The order and the wording of the Calculation sheet's rows."""

from accounts.chart.sub_accounts import COLUMN_OF, CORRECTION, MANUAL, MANUAL_ON_THE_FIRST, STAGES, is_sub_account
from reports.wording.labels import for_its_account
from reports.wording.names import INTEREST_TERMS, Names

_MOVES = [kind for kind in COLUMN_OF if kind != "interest"]


def lines_of(names: Names, subject: str, labels: list[str]) -> dict[str, str]:
    """The words for each label, in the order of the rows."""
    if is_sub_account(subject):
        labels = sorted(labels, key=_place_in_the_month)
    words = {label: names.line(for_its_account(subject, label)) for label in labels}
    if MANUAL in words and MANUAL_ON_THE_FIRST in words:  # as equals, they would read as one entry posted twice
        labels = [label for label in labels if label != MANUAL_ON_THE_FIRST]
        labels.insert(labels.index(MANUAL) + 1, MANUAL_ON_THE_FIRST)
        words[MANUAL_ON_THE_FIRST] = "    of which, counted from the 1st for interest"
    return {label: words[label] for label in labels}


def _place_in_the_month(label: str) -> int:
    """Of a sub-account's steps, corrections of earlier months come first, then the moves. No month has them all."""
    if CORRECTION in label:
        return -1
    return next((at for at, kind in enumerate(_MOVES) if label.startswith(kind)), len(_MOVES))


def subject_order(subject: str) -> tuple[bool, str, int, str, int]:
    """Interest terms first, then each mechanism from its costs to its sub-accounts."""
    name, *rest = subject.partition(" ")[0].split(".")
    stage = STAGES.index(rest[1]) if len(rest) > 1 else -1
    return not subject.startswith(INTEREST_TERMS), name, len(rest) > 0, rest[0] if rest else "", stage

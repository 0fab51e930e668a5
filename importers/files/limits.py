"""The limits on a file's size."""

from ledger.errors import Problem, Refused

MOST_MEGABYTES = 100
MOST_UNPACKED_MEGABYTES = 250
MOST_ROWS = 1_000_000
MOST_CELLS = 10_000_000
MOST_CHARACTERS = 10_000
MOST_LEVELS = 256  # the XML parser's own limit
_TOO_LARGE = "Split it, or take out what Trueup does not need."


def cell_past_limit(place: str, limit: str = f"{MOST_CHARACTERS:,} characters") -> Refused:
    return Refused(f"a cell is past the limit of {limit}.", remedy=_TOO_LARGE, place=place)


def past_limit(place: str, limit: str) -> Refused:
    return Refused(Problem.about(place, f"is past the limit of {limit}.", _TOO_LARGE))

"""The one error that users see, and a way to gather all of its causes."""

from collections.abc import Iterable
from difflib import get_close_matches

MOST_LISTED = 50


class Refused(Exception):
    """Nothing was done. Each of `problems` says where, what is wrong and what to do."""

    def __init__(self, heading: str, problems: Iterable[str] = ()) -> None:
        self.problems = list(dict.fromkeys(problems))
        lines = [heading, *(f"  - {problem}" for problem in self.problems[:MOST_LISTED])]
        if len(self.problems) > MOST_LISTED:
            lines.append(f"  ... and {len(self.problems) - MOST_LISTED:,} more")
        super().__init__("\n".join(lines))
        self.problems = self.problems or [heading]


def refuse_if(problems: list[str], heading: str) -> None:
    if problems:
        raise Refused(heading, problems)


def suggest(found: str, known: Iterable[str]) -> str:
    """The advice that ends a message about an unknown name."""
    names = sorted(known)
    nearest = get_close_matches(found.lower(), names, n=1, cutoff=0.6)
    guess = f"Did you mean {nearest[0]}? " if nearest else ""
    if not names:
        return "There are none."
    return f"{guess}Allowed: {', '.join(names[:20])}{' and others' if len(names) > 20 else ''}."


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"

"""Sections of one report that are titled for different companies. A book is one company's."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from accounts.tariff.company import LEAVE_OUT
from importers.files.cells import Findings, quoted
from importers.questions import answer, question
from importers.tables.codes.coded_column import listed
from importers.tables.headings import Headings
from importers.tables.titles.sections import Part
from importers.tables.words.notes import PAGE, Note

_OWNER = re.compile(
    r"(?P<label>(company|co|(legal )?entity|(business|operating) unit|utility|commodity|cocd|bukrs)"
    r"( (code|cd|id|no|number|name))?)\.?( ?[:#=] ?| (?=\d))(?P<name>\S.*)",
    re.IGNORECASE,
)
_AFTER_THE_NAME = re.compile(rf"{PAGE.pattern}|\(?\b(continued|cont'?d|totals?)\b| (run )?\w+:| \d+[-/.]\d+", re.I)


class _Owner(NamedTuple):
    name: str  # its code, where it has one
    note: Note


def _owner_in(note: Note) -> tuple[str, _Owner] | None:
    found = _OWNER.match(note.text[:200])
    if not found or not (name := _AFTER_THE_NAME.split(found["name"])[0].strip(" -,")):
        return None
    code = name.split()[0].strip(":,-")
    return found["label"].title(), _Owner(code if any(map(str.isdigit, code)) else name, note)


def by_company(parts: list[Part], headings: Headings, findings: Findings) -> list[Part]:
    """The same parts, split where the company changes. They are answered for as a column of companies would be."""
    notes = (note for part in parts for run in part.runs for note in run.above)
    for label in dict.fromkeys(found[0] for note in notes if (found := _owner_in(note))):
        owned = _split(parts, label)
        owners = {owner.name.casefold(): (part, owner) for part, owner in reversed(owned) if owner}
        given = {code.casefold(): meaning for code, meaning in headings.codes(label).items()}
        if len(owners) < 2 and not given:
            continue
        parts = [part for part, _ in owned]
        new = [each for name, each in reversed(owners.items()) if name not in given] if len(owners) > 1 else []
        if new:
            _ask(label, new, headings, findings)
        for part, owner in owned:
            if new:
                part.is_in_question = part.block.in_question = True
            elif owner and given.get(owner.name.casefold()) == LEAVE_OUT:
                part.is_left_out, part.name = True, owner.note.text
    return parts


def _split(parts: Sequence[Part], label: str) -> list[tuple[Part, _Owner | None]]:
    owned: list[tuple[Part, _Owner | None]] = []
    owner: _Owner | None = None
    for part in parts:
        if owned and owned[-1][0].block.sheet is not part.block.sheet:
            owner = None
        runs = []
        for run in part.runs:
            for its_label, named in filter(None, map(_owner_in, run.above)):
                if its_label == label and not (owner and owner.name.casefold() == named.name.casefold()):
                    owner = named
            runs.append((owner, run))
        for its_owner, same in groupby(runs, key=lambda pair: pair[0]):
            owned.append((replace(part, runs=[run for _, run in same]), its_owner))
    return owned


def _ask(label: str, new: list[tuple[Part, _Owner]], headings: Headings, findings: Findings) -> None:
    key, given = headings.key_in_codes(label), headings.codes(label)
    names = [owner.name for _, owner in new]

    def counting(ours: Sequence[str]) -> dict[str, str]:
        return given | {name: "count" if name in ours else LEAVE_OUT for name in names}

    if given:
        answers = [answer(f"If rows under {listed(names)} do not count", ["codes", key], counting([]))]
    else:
        answers = [
            answer(f"If only {quoted(owner.note.text)} belongs in this book", ["codes", key], counting([owner.name]))
            for _, owner in new[:6]
        ]
    answers.append(answer("If they all count as they stand", ["codes", key], counting(names)))
    part, (_, note) = new[-1]
    cause = f"{quoted(note.text)} is one of several such titles, whose rows may not all be this book's."
    sheet = part.block.sheet
    otherwise = "Export only the rows that belong in this book."
    findings.problems.append(question(cause, note.place(sheet), note.cells(sheet), *answers, otherwise=otherwise))

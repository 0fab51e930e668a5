"""What `[import]` holds, one answer at a time, in plain words."""

import json
from collections.abc import Iterator
from typing import NamedTuple

from accounts.tariff.company import AS_WRITTEN, LEAVE_OUT, Heading, ImportMap, TitleMeaning

_CODES = {
    "debit": "are debits",
    "credit": "are credits",
    "count": "count as they stand",
    "other sign": "count with the other sign",
    LEAVE_OUT: "are left out",
}


class SavedAnswer(NamedTuple):
    path: tuple[str, ...]  # under [import]
    words: str

    @property
    def name(self) -> str:
        """What a form calls it."""
        return json.dumps(self.path)


def saved_answers(mapping: ImportMap) -> list[SavedAnswer]:
    return [SavedAnswer(*each) for each in dict.fromkeys(_answers(mapping))]


def _answers(mapping: ImportMap) -> Iterator[tuple[tuple[str, ...], str]]:
    for theirs, heading in mapping.columns.items():
        yield ("columns", theirs), f"The column “{theirs}” {_column(heading)}."
    for theirs in mapping.ignore_columns:
        yield ("ignore_columns", theirs), f"The column “{theirs}” is ignored."
    for key, noun in (("schedules", "schedule"), ("categories", "category"), ("accounts", "account")):
        for theirs, ours in getattr(mapping, key).items():
            yield (key, theirs), f"The {noun} “{theirs}” is {ours}."
    for theirs in mapping.ignore_schedules:
        yield ("ignore_schedules", theirs), f"Rows of the schedule “{theirs}” are left out."
    for theirs in mapping.ignore_accounts:
        yield ("ignore_accounts", theirs), f"The account “{theirs}” is left out of a tie-out."
    for column, codes in mapping.codes.items():
        for code, meaning in codes.items():
            found, does = f"“{code}”" if code else "nothing", _CODES.get(meaning, f"are in {meaning}")
            yield ("codes", column, code), f"Rows with {found} under “{column}” {does}."
    for title, stated in mapping.titles.items():
        yield ("titles", title), f"Under “{title}”, {_title(stated)}."
    for label, meaning in mapping.rows.items():
        row = f"A row {label}" if label == "without a label" else f"A row labelled “{label}”"
        yield ("rows", label), f"{row} {'is a total, and is not imported' if meaning == 'total' else 'counts as data'}."
    if mapping.date_order:
        yield ("date_order",), f"A date that could be read both ways has the {mapping.date_order}."
    if "cycles_share_accounts" in mapping.keys_given:
        share = "may share accounts" if mapping.cycles_share_accounts else "never share an account"
        yield ("cycles_share_accounts",), f"A register's billing cycles {share}."


def _column(heading: Heading) -> str:
    ours = heading.column.replace("_", " ")
    if heading.sign:
        return f"is {'added to' if heading.sign > 0 else 'subtracted from'} {ours}"
    return f"is read as {ours}" + (f", and is in {heading.unit}" if heading.unit else "")


def _title(stated: TitleMeaning) -> str:
    if isinstance(stated, str):
        return "figures are read as written" if stated == AS_WRITTEN else "figures are left out"
    said = {"dollars": "dollars are in {}", "gas": "gas is in {}", "signs": "signs are {}"}
    return " and ".join(said[key].format(value) for key, value in stated.items())

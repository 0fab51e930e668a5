"""Accounts, settings and a filing's figures, by name."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

from accounts.calculation.orders import ADJUSTMENT
from accounts.chart.sub_accounts import is_sub_account
from accounts.chart.titles import ALL, account_names, as_a_title, in_words, title_of_code
from accounts.settings.units import THERMS, GasUnit
from ledger.records import Account, Entry
from reports.model import Heading, Row, Table, Value, capital, like
from reports.wording.labels import for_its_account, label_in_words
from reports.wording.memos import memo_in_words, rows_in_words
from reports.wording.own_names import own_in_words
from reports.wording.without_keys import without_keys

INTEREST_TERMS = "interest terms "  # begins the subject of their steps
# What follows an account's code, in the subject of the working behind a figure.
_ENDINGS = {
    r"^replayed without the corrections to .+": "recomputed after the write-off for corrected years",
    r"^replayed with what .+ shares": "recomputed with what is shared",
    r"^replayed retested": "recomputed for the second test",
    r"^replayed": "recomputed",
    r"^retested": "tested again",
    r"(?<=for \d{4}-\d\d) with (\S+)": r", in the test of \1",
    r" again and again$": ", third pass",
    r"(?<!tested) again$": ", second pass",
}
_OWN_TABLES = ("values", "figures", "year_so_far")  # their keys are an analyst's own names
_CODE = re.compile(r"[\w-]+(\.[\w-]+){1,2}")
# Where a stored sentence has a code or a key. They are narrow, since a user's reason may stand in the same sentence.
_OF_A_FILING = re.compile(r"[\w.-]+(?= filing for \d{4}-\d\d)")
_RESTATED = re.compile(r"\b(?:mechanisms|interest)\.\S+(?: \(\w+\))?(?= was .+ and is now )")
_SUBJECT = re.compile(
    r"(?:^|(?<=^Assumed: )|(?<=^This includes )|(?<=^The note on ))"
    r"(?:[\w-]+(?:\.[\w-]+){1,2}(?=[:,]? )|[\w-]+(?=: | has | cannot ))"
)
_ACCOUNT_COLUMNS = ("account", "sub-account", "mechanism", "attached_to")
_SENTENCE_COLUMNS = ("warning", "what_was_corrected", "filing")
BY_SCHEDULE = ("sales", "forecast", "register")  # input tables


def is_an_analysts_key(key: str) -> bool:
    return key.partition(" (")[0].rpartition(".")[0].endswith(_OWN_TABLES)


def _storage(facility: str) -> str:
    return " ".join([*map(capital, in_words(facility).split()), "storage"])


class Names(NamedTuple):
    accounts: Mapping[str, str]
    unit: GasUnit

    @classmethod
    def of(cls, chart: Mapping[str, Account], unit: GasUnit = THERMS) -> "Names":
        return cls(account_names(chart), unit)

    def account(self, code: str) -> str:
        """One of the general ledger's keeps its number, by which a reader knows it."""
        name = self.accounts.get(code)
        if code[:1].isdigit():
            return f"{code} {name}" if name else code
        return name or title_of_code(code)

    def subject(self, subject: str) -> str:
        """Of a step: an account or a mechanism, and any words after it."""
        if subject == ADJUSTMENT:
            return "Adjustment to rates"
        if subject.startswith(INTEREST_TERMS):
            name, _, ending = subject.removeprefix(INTEREST_TERMS).partition(" ")
            return ", ".join(filter(None, ["Interest terms", in_words(name), ending]))
        code, _, ending = subject.partition(" ")
        if not ending:
            return self.account(code)
        if ending.startswith("storage "):
            return f"{self.account(code)}, {_storage(ending.removeprefix('storage '))}"
        for stored, words in _ENDINGS.items():
            ending = re.sub(stored, words, ending)
        return f"{self.account(code)}, {ending}"

    def section(self, subject: str) -> str:
        """In a filing, a mechanism's own steps stand above those of its groups."""
        is_a_mechanism = "." not in subject and subject in self.accounts
        return f"{self.subject(subject)}: company figures" if is_a_mechanism else self.subject(subject)

    def owner(self, key: str) -> str:
        """Of an input row: a schedule, an account, a mechanism or one of its storage facilities."""
        mechanism, _, facility = key.partition(".")
        if key[:1].isdigit() or mechanism not in self.accounts:
            return key
        return self.accounts.get(key) or f"{self.accounts[mechanism]}, {_storage(facility)}"

    def owner_in(self, table: str, key: str) -> str:
        """Where no column's heading says that it is a schedule."""
        return f"Schedule {key}" if table in BY_SCHEDULE else self.owner(key)

    def category(self, stored: str) -> str:
        return self.label(stored.replace("_", " "))

    def label(self, label: str) -> str:
        return label_in_words(label, self.unit)

    def line(self, label: str) -> str:
        return capital(self.label(label))

    def about(self, subject: str, words: str) -> str:
        name = self.subject(subject)
        return f"{name.replace(': ', ', ') if is_sub_account(subject.partition(' ')[0]) else name}: {words}"

    def step(self, subject: str, label: str) -> str:
        return self.about(subject, self.label(for_its_account(subject, label)))

    def _named(self, code: re.Match[str]) -> str:
        return self.accounts.get(code[0], code[0])

    def message(self, text: str) -> str:
        """A warning, a reminder or a note, with a name for what it is about. It keeps the keys that it says to edit."""

        def subject(code: re.Match[str]) -> str:
            return code[0] if code[0][0].isdigit() else self._named(code).replace(": ", ", ")

        return _SUBJECT.sub(subject, _OF_A_FILING.sub(self._named, text))

    def said(self, text: str) -> str:
        """A sentence of ours that was stored with codes in it."""
        if " filing for " in text:
            text = _OF_A_FILING.sub(self._named, text)
        if " (row " in text:
            text = rows_in_words(text, self.owner_in)
        if " and is now " in text:
            text = _RESTATED.sub(lambda key: self.setting(key[0]), text)
        code, colon, rest = text.partition(": ")
        return self.about(code, rest) if colon and code in self.accounts else text

    def memo(self, entry: Entry) -> str:
        """A manual entry's is the user's own."""
        return self.said(memo_in_words(entry.memo)) if entry.label else entry.memo

    def source(self, stored: str) -> str:
        """Of a figure that is given."""
        return self.said(stored).replace(", tested again", ", with its months as corrected")

    def finding(self, text: str) -> str:
        return self.said(without_keys(text))

    def _once_each(self, warnings: Iterable[str]) -> list[str]:
        """What is said of several accounts is said once, of them all."""
        accounts: dict[str, list[str]] = {}
        for warning in map(without_keys, warnings):
            code, _, rest = warning.partition(": ")
            if code in self.accounts:
                accounts.setdefault(rest, []).append(self.account(code).replace(": ", ", "))
            else:
                accounts.setdefault(self.message(warning), [])
        return [self.said(f"{'; '.join(names)}: {text}" if names else text) for text, names in accounts.items()]

    def in_table(self, table: Table) -> Table:
        """With names where its cells have codes."""

        def cell(column: str, value: Value) -> Value:
            if not isinstance(value, str):
                return value
            if column in _SENTENCE_COLUMNS:
                return self.said(value)
            if column == "assumption":
                return self.message(value)
            if column == "figure":
                return value.replace("_", " ")
            code = value.lstrip()
            is_a_code = column in _ACCOUNT_COLUMNS and code in self.accounts and not code[0].isdigit()
            return value.removesuffix(code) + self.accounts[code] if is_a_code else value

        def named(row: Row) -> Row:
            return row if isinstance(row, Heading) else like(row, map(cell, table.columns, row))

        if tuple(table.columns) == ("warning",):
            return replace(table, rows=[(text,) for text in self._once_each(str(row[0]) for row in table.rows)])
        has_codes = any(column in (*_ACCOUNT_COLUMNS, *_SENTENCE_COLUMNS, "assumption") for column in table.columns)
        return replace(table, rows=list(map(named, table.rows))) if has_codes else table

    def key(self, key: str) -> str:
        """The last part of a key of book.toml or of a filing, as it stands in a formula."""
        path, bracket, part = key.partition(" (")
        *tables, name = path.split(".")
        if tables and tables[-1] in _OWN_TABLES:
            return f"{own_in_words(name, self.unit)}{bracket}{part}"
        if tables and tables[-1] in ("opening", "uncompounded"):
            name = f"opening {name}" if tables[-1] == "opening" else f"opening uncompounded interest in {name}"
        elif tables[-1:] == ["ordered"] or tables[-2:] == ["ordered", "rate"]:
            name = f"{'rate of schedule ' if tables[-1] == 'rate' else ''}{name} as ordered"
        elif tables[-2:-1] == ["storage"]:
            name = f"opening {name}"
        elif name == "authorized_margin":
            name = "authorized margin per customer"
        elif name[:1].isdigit():  # one of a list, or of a table by schedule
            name = f"{tables[-1]} {name}" if tables else name
        return self.unit.label(in_words(name) + bracket + part.replace("at_least", "at least"))

    def setting(self, key: str) -> str:
        """A key of book.toml, with whose it is."""
        table, *path = key.partition(" (")[0].split(".")
        if table == "interest" and path:
            return self.about(INTEREST_TERMS + path[0], self.key(key))
        if table != "mechanisms" or len(path) < 2:
            return f"{as_a_title('.'.join([table, *path[:-1]]))}: {self.key(key)}" if path else key
        whose = {"groups": f"{path[0]}.{{}}", "storage": f"{path[0]} storage {{}}", "earnings": f"{path[0]}.earnings"}
        return self.about(whose.get(path[1], path[0]).format(*path[2:3]) if path[2:] else path[0], self.key(key))

    def given(self, label: str, with_group: bool = False) -> str:
        """A figure from a filing's file, by its key, or from an order or the journal, by words of ours."""
        if contract := re.fullmatch(r"estimate\.contracts (.*): (\w+)", label, re.DOTALL):
            return f"{self.unit.worded(contract[2])} of contract {contract[1]}"
        if not re.fullmatch(r"\S+( \d+)?", label) or label.startswith("entry "):
            return self.unit.label(_CODE.sub(self._named, label))
        table, *path = label.split(".")
        words = f"DSM {self.key(label)}" if table == "dsm" else self.key(label)
        return f"{words} ({in_words(path[0])})" if with_group and table == "groups" and path[0] != ALL else words

"""The company's own words: how its exports name things, and what its general ledger wants back."""

import json
from collections.abc import Iterator
from hashlib import sha256
from typing import Annotated, Any, NamedTuple

from accounts.settings import plain
from accounts.settings.section import Section
from accounts.settings.units import ALL_UNITS, UNITS, GasUnit
from ledger.errors import NotAllowed

GL_FIELDS = (
    "entry",
    "date",
    "month",
    "account",
    "ferc_account",
    "sub_account",
    "debit",
    "credit",
    "amount",
    "memo",
    "kind",
    "cite",
)


class Heading(NamedTuple):
    column: str
    unit: str = ""
    sign: int = 0  # for a column that is added to ours, or subtracted from it
    replaces: bool = False  # whether it is read though the file has our own column too

    @property
    def as_written(self) -> str | dict[str, str]:
        if self.replaces:
            return {"in_place_of": self.column}
        if self.sign:
            return {"add_to" if self.sign > 0 else "subtract_from": self.column}
        return {"column": self.column, "unit": self.unit} if self.unit else self.column


def _heading(raw: Any) -> Heading:
    if not isinstance(raw, dict):
        return Heading(plain.text(raw))
    if "in_place_of" in raw:
        return Heading(plain.table(raw, {"in_place_of": plain.text})["in_place_of"], replaces=True)
    for key, sign in (("add_to", 1), ("subtract_from", -1)):
        if key in raw:
            return Heading(plain.table(raw, {key: plain.text})[key], sign=sign)
    parts = plain.table(raw, {"column": plain.text}, {"unit": plain.one_of(*UNITS)})
    return Heading(parts["column"], parts.get("unit", ""))


_MEANINGS = ("debit", "credit", "count", "other sign", "leave out", *ALL_UNITS)
_Meaning = Annotated[str, plain.one_of(*_MEANINGS)]


AS_WRITTEN, LEAVE_OUT = "as written", "leave out"
SCALES = {"cents": -2, "hundreds": 2, "thousands": 3, "millions": 6, "billions": 9}  # powers of ten
_GAS_IN = (
    "thousands",
    "millions",
    *(f"{scale}{unit}" for unit in UNITS for scale in ("", "thousands of ", "millions of ")),
)
_STATED = {"dollars": plain.one_of(*SCALES), "gas": plain.one_of(*_GAS_IN), "signs": plain.one_of("reversed")}
_OF_ROWS = ("total", "count", LEAVE_OUT, "other sign")
TitleMeaning = str | dict[str, str]


def _title_meaning(raw: Any) -> TitleMeaning:
    if raw in (AS_WRITTEN, LEAVE_OUT):
        return str(raw)
    if isinstance(raw, dict) and raw and set(raw) <= set(_STATED):
        return plain.table(raw, {}, _STATED)
    remedy = f'Give "{AS_WRITTEN}", "{LEAVE_OUT}", or a table of dollars, gas or signs: {{ dollars = "thousands" }}.'
    raise NotAllowed(f"{plain.shown(raw)} is not allowed.", remedy)


class ImportMap(Section):
    """`[import]`: from the company's headings and codes to ours."""

    columns: dict[str, Annotated[Heading, _heading]] = {}
    schedules: dict[str, plain.Code] = {}
    categories: dict[str, plain.Text] = {}
    titles: dict[str, Annotated[TitleMeaning, _title_meaning]] = {}
    rows: dict[str, Annotated[str, plain.one_of(*_OF_ROWS)]] = {}
    accounts: dict[str, plain.Code] = {}
    codes: dict[str, dict[str, _Meaning]] = {}  # by heading: what each value does to its row
    date_order: Annotated[str, plain.one_of("month first", "day first")] = ""
    ignore_columns: list[plain.Text] = []
    ignore_schedules: list[plain.Code] = []
    ignore_accounts: list[plain.Code] = []  # in a tie-out only
    cycles_share_accounts: plain.Switch = True

    def units_named(self) -> Iterator[tuple[str, GasUnit]]:
        """Each with its key."""
        named = {f'columns."{heading}"': each.unit for heading, each in self.columns.items()}
        named |= {f'codes."{name}"."{code}"': word for name, its in self.codes.items() for code, word in its.items()}
        for title, meaning in self.titles.items():
            named[f'titles."{title}"'] = meaning.get("gas", "").split(" of ")[-1] if isinstance(meaning, dict) else ""
        return ((key, ALL_UNITS[word]) for key, word in named.items() if word in ALL_UNITS)

    @property
    def digest(self) -> str:
        """An import stores this, to tell later whether its file was read under the same mapping."""
        given = {key: getattr(self, key) for key in self.keys_given}
        return sha256(json.dumps(given, sort_keys=True, default=str).encode()).hexdigest()[:16]


class GlColumn(NamedTuple):
    field: str = ""
    text: str = ""


def _gl_column(raw: Any) -> GlColumn:
    if isinstance(raw, dict):
        return GlColumn(text=plain.table(raw, {"text": lambda text: text if text == "" else plain.code(text)})["text"])
    return GlColumn(plain.one_of(*GL_FIELDS)(raw))


class GlLayout(Section):
    """`[gl]`: the upload file's columns, each a field of ours or a fixed text."""

    columns: dict[str, Annotated[GlColumn, _gl_column]] = {}
    date_format: Annotated[str, plain.one_of("YYYY-MM-DD", "MM/DD/YYYY", "YYYYMMDD")] = "YYYY-MM-DD"

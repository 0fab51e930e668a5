"""The figures that a workpaper takes as they stand: tariff values, and those of filings, orders and earlier months."""

from decimal import Decimal

from ledger.figures import Formula
from ledger.money import stored_decimal
from ledger.workings import Step, Working
from reports.model import capital
from reports.render.excel.sheets import Excel
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.workpapers.notation import Place
from reports.workpapers.source_sheets import BOOKED, Constant, Places, write_constants

_CORRECTED = "the month as"
_Key = tuple[object, ...]  # a leaf of a formula, or a step's record, month, subject and label


class Constants:
    def __init__(self, sources: Sources) -> None:
        self._sources, self._names = sources, names_in(sources)
        self._tariff: dict[_Key, Constant] = {}
        self._brought_in: dict[_Key, Constant] = {}
        self._places: Places = {}

    def __contains__(self, key: _Key) -> bool:
        return key in self._brought_in

    def place(self, key: _Key) -> Place:
        return self._places[key]

    def add_tariff_value(self, leaf: Formula) -> None:
        if tuple(leaf) not in self._tariff:
            name = self._names.setting(leaf[2])
            key = leaf[2].partition(" (")[0] if name != leaf[2] else ""
            self._tariff[tuple(leaf)] = Constant(name, Decimal(leaf[1]), leaf[3], leaf[4], key)

    def add_given(self, leaf: Formula) -> None:
        name = self._names.given(leaf[2], with_group=True)
        name = self._names.line(name) if name == leaf[2] else capital(name)
        self._brought_in[tuple(leaf)] = Constant(name, Decimal(leaf[1]), when="", source=self._names.source(leaf[3]))

    def add_step(self, key: _Key, step: Step, working: Working, corrected: str) -> None:
        """`corrected` says when its month was, if it was."""
        words = self._names.step(step.subject, step.label)
        value = stored_decimal(step.value) if step.unit == "rate" else step.exact  # with its own places
        self._brought_in[key] = Constant(words, value, working.month, self._source(working, corrected))

    def _source(self, working: Working, corrected: str) -> str:
        if not self._sources.is_filing(working):
            return f"{_CORRECTED} {corrected}" if corrected else BOOKED
        if not working.record:
            return "the filing, as computed"
        record = self._sources.record(working.record)
        state = "approved" if record.kind == "approve" else "accrued"
        return f"the filing for {record.detail['as_of']}, as {state} (record {record.number})"

    def write(self, excel: Excel) -> None:
        self._places |= write_constants(
            excel,
            self._tariff,
            name="Tariff",
            title="Tariff values, as the closes used them",
            headings=["Setting", "Value", "In force from", "Citation", "Key in book.toml"],
        )
        self._write_given(excel)

    def _write_given(self, excel: Excel) -> None:
        """A figure that a correction left as it was has one row, which both versions of its month read."""
        booked = {each[:3]: key for key, each in self._brought_in.items() if each.source == BOOKED}
        same = {
            key: booked[each[:3]]
            for key, each in self._brought_in.items()
            if each.source.startswith(_CORRECTED) and each[:3] in booked
        }
        self._places |= write_constants(
            excel,
            {key: each for key, each in self._brought_in.items() if key not in same},
            name="Given",
            title="Figures from filings, orders and earlier months",
            headings=["Figure", "Value", "Month", "Source"],
        )
        self._places |= {key: self._places[other] for key, other in same.items()}

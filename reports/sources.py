"""Following a stored formula to its steps, input rows and imports."""

from collections.abc import Sequence
from functools import cache, cached_property, lru_cache

from accounts.calculation.choices import CHOICES
from accounts.calculation.orders import KINDS
from accounts.chart.titles import account_names
from accounts.settings.units import THERMS, GasUnit, unit_in
from ledger.figures import Formula, leaves
from ledger.months import Month
from ledger.records import Entry, InputRow
from ledger.storage.reader import Reader
from ledger.workings import Step, Working
from reports.made_by import MadeBy, began_under_other_rules, recomputed
from reports.stored_workings import StoredWorkings

_MOST_RECORDS, _MOST_INPUTS = 512, 2000


def is_booked_side(leaf: Formula, holder: Working) -> bool:
    """Of a step that a correction refers to: an earlier close stored it, and not the one that corrects."""
    return (leaf[5] or holder.record) != holder.record


class Sources:
    def __init__(self, reader: Reader, unsaved: Sequence[Working] = ()) -> None:
        """`unsaved` are those of a filing that is not recorded: any recomputed months, then its own."""
        self._reader, self._filing = reader, unsaved[-1] if unsaved else None
        self._unsaved = {(working.month, working.record): working for working in unsaved}
        self._stored = StoredWorkings(reader)
        self._inputs: dict[int, InputRow] = {}
        self.record = lru_cache(_MOST_RECORDS)(reader.record)
        self.made_by = lru_cache(4 * _MOST_RECORDS)(self._made_by)
        self.recomputed = cache(lambda record: recomputed(reader, self.record(record)))

    @cached_property
    def began_under_other_rules(self) -> bool:
        return began_under_other_rules(self._reader)

    @cached_property
    def unit(self) -> GasUnit:
        record = self._reader.latest("close") or self._reader.latest(*KINDS, "import")
        return unit_in(record.detail) if record else THERMS

    @cached_property
    def account_names(self) -> dict[str, str]:
        return account_names(self._reader.accounts())

    def choice(self, step: Step) -> str:
        return self.unit.worded(CHOICES.get(step.choice, ""))

    def _made_by(self, month: Month, record: int) -> MadeBy:
        if self.is_filing(Working(month, record)):
            return MadeBy.of(self.record(record))
        return MadeBy.of_month(self._reader, self.record(record), month)

    def working(self, month: Month, record: int | None) -> Working:
        return self._unsaved.get((month, record)) or self._stored.whole(month, record)

    def holder_of(self, leaf: Formula, holder: Working) -> Working:
        """The working that a step is in, to ask which it is. It may lack its steps, and then nothing is read."""
        month, record = Month(leaf[4]), leaf[5] or holder.record
        if (month, record) == (holder.month, holder.record):
            return holder
        return Working(month, record) if record else self.working(month, record)

    def follow(self, leaf: Formula, holder: Working) -> tuple[Working, Step]:
        """A step, and the working that it is in, which may lack its other steps."""
        named, name = self.holder_of(leaf, holder), (leaf[2], leaf[3])
        if name in named.steps:
            return named, named.steps[name]
        found = self._unsaved.get((named.month, named.record)) or self._stored.about(named.month, named.record, leaf[2])
        return holder if named is holder and holder.steps else found, found.steps[name]

    def with_own_formula(self, step: Step, holder: Working) -> Step:
        """A deferral by formulas only takes over the analyst's step `deferred`. People see the two as one."""
        leaf = step.formula
        if step.label != "deferral" or leaf[0] != "step" or (leaf[2], leaf[3].lower()) != (step.subject, "deferred"):
            return step
        own = self.follow(leaf, holder)[1]
        return step._replace(formula=own.formula, cite=own.cite or step.cite)

    def behind(self, entry: Entry) -> tuple[Working, Step]:
        """The step that gave a computed entry its amount."""
        working = self.working(self.record(entry.record).month, entry.record)
        return working, working.steps[entry.subject, entry.label]

    def is_filing(self, working: Working) -> bool:
        record = self.record(working.record) if working.record else None
        if record is None:
            return working is self._filing
        return record.kind != "close" and working.month == record.detail["effective"]

    def is_recomputed(self, working: Working) -> bool:
        if self.is_filing(working):
            return False
        record = self.record(working.record) if working.record else None
        return record is None or record.kind != "close" or record.month != working.month

    def input(self, leaf: Formula, holder: Working) -> InputRow:
        if leaf[2] not in self._inputs:
            ids = {each[2] for step in holder.steps.values() for each in leaves(step.formula) if each[0] == "input"}
            if len(self._inputs) > _MOST_INPUTS:
                self._inputs = {}
            self._inputs |= self._reader.inputs_by_id(ids | {leaf[2]})
        return self._inputs[leaf[2]]

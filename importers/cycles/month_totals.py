"""A month's totals from several files together, and which file's record stores each."""

from collections.abc import Sequence

from accounts.bills.rated_on import Cycle, Totals, cycle_of
from importers.cycles.cycle_import import CycleImport, sha_of, tables_of
from importers.inputs.reading import InputFile
from importers.merging.slots import slot
from importers.register.samples import sample
from importers.register.totals import Totalled, totals_of
from ledger.errors import counted
from ledger.months import Month
from ledger.records import Record


class MonthTotals:
    def __init__(self, cycles: CycleImport, month: Month, given: list[InputFile], held: dict[str, Record]) -> None:
        """`held` are the month's files that the book has, by SHA-256."""
        self._cycles, self._month, self._given, self._held = cycles, month, given, held

    def of(self, files: list[InputFile]) -> Totalled:
        cycles = self._cycles
        totals = totals_of(tables_of(files), [self._month], cycles.rates)
        cycles.notices += totals.notices
        cycles.warnings += totals.warnings
        cycles.problems += totals.problems
        for file in (file for file in files if file in self._given):
            alone = totals if len(files) == 1 else totals_of(file.bills, [self._month], cycles.rates)
            cycles.parts[sha_of(file)].alone += alone.rows.values()
        for file in files:
            part, held = cycles.parts[sha_of(file)], self._held.get(sha_of(file))
            readings = [table.reading for table in file.bills if self._month in table.months]
            part.cycles[self._month] = Cycle(sample=sample(file.bills, self._month), readings=readings)
            if held and cycle_of(held, self._month)["readings"] not in ([], readings):
                part.is_read_otherwise = True
                cycles.include(file)
        return totals

    def share_out(self, files: list[InputFile], totals: Totalled, own: Sequence[Totals] = ()) -> None:
        """Give each row to the last file that has any of its bills. `own` are stored totals that they supersede."""
        cycles, own_slots = self._cycles, {slot(each.row) for each in own}
        for place, row in totals.rows.items():
            *_, last = (file for file in files if any(place in table.sums for table in file.bills))
            cycles.include(last)
            part = cycles.parts[sha_of(last)]
            part.rows.append(row)
            part.rated_on[slot(row)] = totals.rated_on[place]
            part.own |= own_slots & {slot(row)}
        cycles.parts[sha_of(files[-1])].own |= own_slots - set(map(slot, totals.rows.values()))
        if (count := len({sha256 for each in totals.rated_on.values() for sha256 in each["files"]})) > 1:
            for sha256 in map(sha_of, self._given):
                if sha256 not in self._held:
                    cycles.parts[sha256].joins = True
            bills, customers = (
                sum(int(str(row.cells[column])) for row in totals.rows.values()) for column in ("bills", "customers")
            )
            cycles.notices.append(
                f"The register of {self._month} is in {count} files. Together they have {counted(bills, 'bill')} "
                f"and {counted(customers, 'customer')}."
            )

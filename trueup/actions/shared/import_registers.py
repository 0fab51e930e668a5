"""The part of an import that makes totals of its bills, with those of the same months that the book has."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from accounts.bills.rated_on import Totals, stored_totals
from accounts.bills.rates import RateBook
from importers.cycles import rated_again
from importers.cycles.rated_again import RegisterPart
from importers.inputs.reading import InputFile
from importers.merging.slots import Slot, slot
from ledger.errors import Refused
from ledger.storage.reader import Reader
from trueup.actions.shared.stale_registers import find_stale
from trueup.folder import Folder


@dataclass
class Registers:
    files: list[InputFile]  # all that are to be stored, in order
    parts: Mapping[str, RegisterPart] = field(default_factory=dict)  # by SHA-256
    stored: list[Totals] = field(default_factory=list)
    in_doubt: set[Slot] = field(default_factory=set)
    notices: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def part_of(self, file: InputFile) -> RegisterPart:
        return self.parts.get(file.source.sha256) or RegisterPart()

    def is_rated_anew(self, part: RegisterPart) -> bool:
        return rated_again.is_rated_anew(part, self.stored, self.in_doubt)

    def require_unchanged(self, reader: Reader) -> None:
        """The totals were made before the writer's lock was taken."""
        months = {month for part in self.parts.values() for month in part.cycles}

        def of_those_months(totals: list[Totals]) -> list[Totals]:
            return [each for each in totals if each.row.month in months]

        if months and of_those_months(stored_totals(reader)) != of_those_months(self.stored):
            cause = "Nothing was imported: another import changed the register while these bills were read."
            raise Refused(cause, remedy="Try again.")


def with_registers(
    folder: Folder,
    paths: Sequence[Path],
    files: list[InputFile],
    rates: RateBook,
    *,
    replace: bool,
    add: bool,
    has_reason: bool,
) -> Registers:
    if not any(file.bills for file in files):
        return Registers(files)
    # numpy is slow to load, and only a register needs it.
    from importers.cycles.billing_cycles import take_cycles
    from importers.cycles.cycle_import import CycleImport
    from importers.cycles.earlier_cycles import Earlier

    with folder.reading() as reader:
        stored, imports = stored_totals(reader), reader.records("import")
        in_doubt = {slot(stale.totals.row) for stale in find_stale(folder.history(reader, complete=False))}
    folders = [*(path.parent for path in paths), folder.path, folder.path / "inputs"]
    cycles = CycleImport(Earlier(stored, imports, in_doubt, folders, rates), rates, replace, add, has_reason)
    take_cycles(cycles, files)
    return Registers(cycles.files, cycles.parts, stored, in_doubt, cycles.notices, cycles.warnings)

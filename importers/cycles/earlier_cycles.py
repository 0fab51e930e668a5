"""The files that a book's register came from: finding them again, or doing without them."""

import hashlib
import math
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

from accounts.bills.rated_on import RatedOn, Totals
from accounts.bills.rates import RateBook
from importers.inputs.reading import InputFile, read_inputs
from importers.merging.slots import Slot
from importers.questions import answer, question
from importers.register.totals import Totalled
from ledger.errors import Cells, NextStep, Problem
from ledger.money import exact_text
from ledger.months import Month
from ledger.records import Record


@dataclass
class Earlier:
    stored: Sequence[Totals]
    imports: Sequence[Record]
    in_doubt: Collection[Slot]  # totals that were rated on other values than today's
    folders: Sequence[Path]  # where to look
    rates: RateBook
    _found: dict[str, InputFile | None] = field(default_factory=dict)

    def find(self, file: Record) -> InputFile | None:
        """Its bills, if a file of its name has the very same bytes."""
        if file.file_sha256 not in self._found:
            paths = (folder / Path(file.file_name).name for folder in dict.fromkeys(self.folders))
            same = [path for path in paths if _sha256(path) == file.file_sha256][:1]
            read, _ = read_inputs(same, self.rates)
            bills = (InputFile(each.source, [], each.bills) for each in read if each.source.sha256 == file.file_sha256)
            self._found[file.file_sha256] = next(bills, None)
        return self._found[file.file_sha256]

    def in_order(self, files: list[InputFile]) -> list[InputFile]:
        """As they first came into the book, so that the same files always make the same record."""
        first = {record.file_sha256: record.number for record in reversed(self.imports)}
        return sorted(files, key=lambda file: first.get(file.source.sha256, math.inf))


def _sha256(path: Path) -> str:
    if path.is_file():
        with suppress(OSError), path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    return ""


def names(files: Sequence[Record]) -> str:
    return ", ".join(file.file_name for file in files)


def not_found(name: str, month: Month, missing: Sequence[Record], is_added: bool) -> Problem:
    cause = (
        f"the book has bills of {month} from {names(missing)} too, which is not beside this file or in the book's "
        "folder as it was then. The book keeps no customer's rows, so it cannot tell which accounts are in both."
    )
    if not is_added:
        words = "Import all the month's files in one command. If one was exported again, add --replace."
        return Problem(cause, NextStep(words, "import_files"), name).at(Cells(name))
    never = answer("If no account is ever in two of a month's files", ["cycles_share_accounts"], False)
    otherwise = "Import all the month's files together, or keep each under its own name in one folder."
    return question(cause, name, Cells(name), never, otherwise=otherwise)


def add_unseen(totals: Totalled, stored: Sequence[Totals]) -> None:
    """Add the book's totals to those of new files, which are known to have other accounts."""
    for old in stored:
        place = old.row.month, old.row.key
        if not (row := totals.rows.get(place)):
            continue
        for column, figure in old.row.cells.items():
            both = Decimal(row.cells.get(column) or 0) + Decimal(figure or 0)
            row.cells[column] = exact_text(Fraction(both)) if column == "billed_therms" else f"{both:f}"
        now = totals.rated_on[place]
        now["files"][:0] = [file.file_sha256 for file in old.files]
        now["added_unseen"] = True
        if old.rated_on:
            _keep_values(now, old.rated_on)


def _keep_values(now: RatedOn, before: RatedOn) -> None:
    now["runs"] += [run for run in before["runs"] if run not in now["runs"]]
    now["codes"] |= before["codes"]

"""An import of registers: what it was asked to do, and what it gathers month by month."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from accounts.bills.rated_on import Totals
from accounts.bills.rates import RateBook
from importers.cycles.earlier_cycles import Earlier
from importers.cycles.rated_again import RegisterPart
from importers.inputs.reading import InputFile
from importers.register.rating import Rated
from ledger.errors import Problem


@dataclass
class CycleImport:
    earlier: Earlier
    rates: RateBook
    replace: bool
    add: bool
    has_reason: bool
    files: list[InputFile] = field(default_factory=list)  # those given, and then earlier ones that were read again
    parts: defaultdict[str, RegisterPart] = field(default_factory=lambda: defaultdict(RegisterPart))  # by SHA-256
    notices: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)

    def include(self, file: InputFile) -> None:
        if file not in self.files:
            self.files.append(file)


def sha_of(file: InputFile) -> str:
    return file.source.sha256


def shas_of(totals: Totals) -> set[str]:
    return {file.file_sha256 for file in totals.files}


def tables_of(files: Sequence[InputFile]) -> list[Rated]:
    return [table for file in files for table in file.bills]

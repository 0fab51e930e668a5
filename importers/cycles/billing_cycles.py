"""A month's register in several files, such as one for each billing cycle.

The book keeps no customer's rows, and an account in two files is one customer. So a month's totals are always made
from all its files together, and those of earlier imports are read again.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import permutations

from accounts.bills.rated_on import Cycle, Totals, cycle_of
from accounts.bills.rates import RateBook
from importers.cycles.earlier_cycles import Earlier, add_unseen, names, not_found
from importers.cycles.rated_again import RegisterPart, is_replaced_since
from importers.inputs.reading import InputFile
from importers.merging.differences import REBILLS
from importers.merging.slots import slot
from importers.register.rating import Rated
from importers.register.samples import Search, cancelled, sample
from importers.register.totals import Totalled, totals_of
from ledger.errors import Cells, NextStep, Problem, counted, refuse_if
from ledger.months import Month
from ledger.records import Record

_ADD_OR_REPLACE = NextStep(
    f"If it is another billing cycle, import it with --add; if it corrects the whole month, with --replace. {REBILLS}",
    "import_files",
    {"add": True},
)
_KEEP_ONE = NextStep(
    "If it is a corrected copy, import it with --replace, together with the month's other files and without the one "
    "that it corrects. If the bills of both are real, put them in one table.",
    "import_files",
    {"replace": True},
)


@dataclass
class Cycles:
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

    def take(self, files: Sequence[InputFile]) -> None:
        by_month: defaultdict[Month, list[InputFile]] = defaultdict(list)
        for file in files:
            if same := next((each for each in self.files if file.bills and _sha(each) == _sha(file)), None):
                self.notices.append(f"{file.source.name} is the same file as {same.source.name}, and was read once.")
                continue
            self.files.append(file)
            # Read by today's book.toml, a file may have nothing for a month that it once gave.
            held = {each.row.month for each in self.earlier.stored if _sha(file) in _shas(each)}
            for month in held.union(*(table.months for table in file.bills)) if file.bills else ():
                by_month[month].append(file)
        for month, given in sorted(by_month.items()):
            if given := [file for file in given if self.replace or not self._is_replaced_since(file, month)]:
                _Month(self, month, given).settle()
        refuse_if(self.problems, "Nothing was imported:")

    def include(self, file: InputFile) -> None:
        if file not in self.files:
            self.files.append(file)

    def _is_replaced_since(self, file: InputFile, month: Month) -> bool:
        if is_replaced_since(_sha(file), month, self.earlier.stored, self.earlier.imports):
            self.notices.append(f"{file.source.name}: what a later register replaced in {month} was left as it is.")
            return True
        return False


def _sha(file: InputFile) -> str:
    return file.source.sha256


def _shas(totals: Totals) -> set[str]:
    return {file.file_sha256 for file in totals.files}


def _tables(files: Sequence[InputFile]) -> list[Rated]:
    return [table for file in files for table in file.bills]


class _Month:
    def __init__(self, cycles: Cycles, month: Month, given: list[InputFile]) -> None:
        self._cycles, self._month, self._given = cycles, month, given
        self._stored = [each for each in cycles.earlier.stored if each.row.month == month]
        self._held = {file.file_sha256: file for each in self._stored for file in each.files}
        self._new = [file for file in given if _sha(file) not in self._held]
        self._others = [file for sha256, file in self._held.items() if sha256 not in map(_sha, given)]
        self._place = ", ".join(file.source.name for file in self._new or given)
        self._samples = {sha256: cycle_of(file, month)["sample"] for sha256, file in self._held.items()}
        self._samples |= {_sha(file): sample(file.bills, month) for file in given}

    def settle(self) -> None:
        cycles = self._cycles
        touched = self._touched()
        linked = [file for file in self._others if any(file in each.files for each in touched)]
        if cycles.replace:
            self._check_replaced(linked)
            self._join([file for file in self._others if file not in linked], withdrawn=touched)
        elif self._new and linked and not cycles.add:
            self._compare(linked)
        elif self._repeats(self._new, linked):
            return
        elif missing := [file for file in linked if not cycles.earlier.find(file)]:
            self._without(missing)
        else:
            self._join(self._others, withdrawn=touched)

    def _touched(self) -> list[Totals]:
        """The stored totals that the given files bear on. Those of one file stand or fall together."""
        places = {place for table in _tables(self._given) for place in table.sums}
        files, touched = set(map(_sha, self._given)), list[Totals]()
        while more := [
            each
            for each in self._stored
            if each not in touched and ((self._month, each.row.key) in places or _shas(each) & files)
        ]:
            touched += more
            files = files.union(*map(_shas, more))
        return touched

    def _lacking(self, files: list[Record]) -> list[Record]:
        """Those most of whose bills the given files do not have, even with other therms."""
        known = [file for file in files if self._samples[file.file_sha256]]
        search = Search(_tables(self._given), self._month, [self._samples[file.file_sha256] for file in known])
        return [file for file in known if search.share_of(self._samples[file.file_sha256]) < 0.5]

    def _check_replaced(self, dropped: list[Record]) -> None:
        if not (lost := self._lacking(dropped) if dropped else []):
            return
        cause = f"most of the bills that {names(lost)} gave for {self._month} are not here."
        keep = f"To keep them, import {names(lost)} in the same command, with --replace."
        corrects_one_cycle = len(lost) < len(dropped)
        if len(self._held) == 1 or (self._cycles.has_reason and not corrects_one_cycle):
            self._cycles.warnings.append(Problem(f"{cause} They no longer count.", keep, self._place))
            return
        drop = "To drop a cycle, import the month's other files as they are, with --replace and --reason."
        self._ask(cause, NextStep(f"{keep} {drop}", "import_files", {"replace": True}))

    def _compare(self, linked: list[Record]) -> None:
        """Nothing says that the new files are added or replace, so their totals must be those that the book has."""
        if lost := self._lacking(linked):
            self._ask(f"the book has other bills for {self._month} already, from {names(lost)}.", _ADD_OR_REPLACE)
        elif not self._repeats(self._given, []):
            self._share_out(self._given, self._totals(self._given))

    def _repeats(self, files: list[InputFile], held: list[Record]) -> bool:
        """Refuse a file that bills again most of another's accounts, for the same dates and with no cancellation."""
        name_of = {file.file_sha256: file.file_name for file in held} | {_sha(each): each.source.name for each in files}
        if len(name_of) < 2 or not files:
            return False
        month, samples = self._month, [self._samples[sha256] for sha256 in name_of]
        rebilled = cancelled(_tables(self._given), month)
        search = {_sha(file): Search(file.bills, month, samples, but=rebilled) for file in files}
        for one, other in permutations(reversed(name_of), 2):
            if one in search and search[one].share_of(self._samples[other]) > 0.5:
                fault = f"has most of the bills of {name_of[other]} for {month}, so they would count twice."
                self._cycles.problems.append(Problem.about(name_of[one], fault, _KEEP_ONE).at(Cells(name_of[one])))
                return True
        return False

    def _without(self, missing: list[Record]) -> None:
        """Some of the month's files are not at hand."""
        cycles, mapping = self._cycles, self._cycles.rates.tariff.mapping
        in_doubt = [each for each in self._stored if slot(each.row) in cycles.earlier.in_doubt]
        # Release 1.0 kept no rates, so a doubt about its totals would be lost in the sum.
        may_be_added = bool(self._new) and all(each.rated_on for each in in_doubt)
        if not self._new and not in_doubt:
            cycles.notices.append(f"{self._place}: its bills of {self._month} are in the book already.")
        elif not may_be_added or mapping.cycles_share_accounts:
            cycles.problems.append(not_found(self._given[0].source.name, self._month, missing, may_be_added))
        else:
            totals = self._totals(self._new)
            add_unseen(totals, self._stored)
            cycles.notices.append(
                f"{self._place} was added to {self._month} without {names(missing)} at hand, "
                "since book.toml says that cycles share no accounts."
            )
            self._share_out(self._new, totals, [each for each in self._stored if slot(each.row)[1:] in totals.rows])

    def _join(self, others: list[Record], withdrawn: list[Totals]) -> None:
        cycles, given = self._cycles, self._given
        if self._repeats(given, []):
            return
        found = {file.file_sha256: cycles.earlier.find(file) for file in others}
        # A file with other schedules, that is not at hand, keeps its totals. So do any that share them.
        apart = [each for each in self._stored if any(found.get(sha256, True) is None for sha256 in _shas(each))]
        left_out = [file for file in others if any(file in each.files for each in apart)]
        if left_out:
            cycles.notices.append(
                f"{self._place}: {self._month} has other schedules from {names(left_out)}, which is not at hand. "
                "An account that is in both counts under each."
            )
        again = [file for each in others if each not in left_out and (file := found[each.file_sha256])]
        files = cycles.earlier.in_order([*again, *given])
        totals, kept = self._totals(files), set(map(_sha, files))
        own = [
            each
            for each in self._stored
            if _shas(each) <= kept or (each in withdrawn and slot(each.row)[1:] not in totals.rows)
        ]
        self._share_out(files, totals, own)

    def _totals(self, files: list[InputFile]) -> Totalled:
        cycles = self._cycles
        totals = totals_of(_tables(files), [self._month], cycles.rates)
        cycles.notices += totals.notices
        cycles.warnings += totals.warnings
        cycles.problems += totals.problems
        for file in (file for file in files if file in self._given):
            alone = totals if len(files) == 1 else totals_of(file.bills, [self._month], cycles.rates)
            cycles.parts[_sha(file)].alone += alone.rows.values()
        for file in files:
            part, held = cycles.parts[_sha(file)], self._held.get(_sha(file))
            readings = [table.reading for table in file.bills if self._month in table.months]
            part.cycles[self._month] = Cycle(sample=sample(file.bills, self._month), readings=readings)
            if held and cycle_of(held, self._month)["readings"] not in ([], readings):
                part.is_read_otherwise = True
                cycles.include(file)
        return totals

    def _share_out(self, files: list[InputFile], totals: Totalled, own: Sequence[Totals] = ()) -> None:
        """Give each row to the last file that has any of its bills."""
        cycles, own_slots = self._cycles, {slot(each.row) for each in own}
        for place, row in totals.rows.items():
            *_, last = (file for file in files if any(place in table.sums for table in file.bills))
            cycles.include(last)
            part = cycles.parts[_sha(last)]
            part.rows.append(row)
            part.rated_on[slot(row)] = totals.rated_on[place]
            part.own |= own_slots & {slot(row)}
        cycles.parts[_sha(files[-1])].own |= own_slots - set(map(slot, totals.rows.values()))
        if (count := len({sha256 for each in totals.rated_on.values() for sha256 in each["files"]})) > 1:
            for file in self._new:
                cycles.parts[_sha(file)].joins = True
            bills, customers = (
                sum(int(str(row.cells[column])) for row in totals.rows.values()) for column in ("bills", "customers")
            )
            cycles.notices.append(
                f"The register of {self._month} is in {count} files. Together they have {counted(bills, 'bill')} "
                f"and {counted(customers, 'customer')}."
            )

    def _ask(self, cause: str, remedy: NextStep) -> None:
        self._cycles.problems.append(Problem(cause, remedy, self._place).at(Cells(self._given[0].source.name)))

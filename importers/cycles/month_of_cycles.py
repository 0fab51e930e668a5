"""One month's register files: whether they add to those that the book has, repeat them or take their place."""

from itertools import permutations

from accounts.bills.rated_on import Totals, cycle_of
from importers.cycles.cycle_import import CycleImport, sha_of, shas_of, tables_of
from importers.cycles.earlier_cycles import add_unseen, names, not_found
from importers.cycles.month_totals import MonthTotals
from importers.inputs.reading import InputFile
from importers.merging.differences import REBILLS
from importers.merging.slots import slot
from importers.register.samples import Search, cancelled, sample
from ledger.errors import Cells, NextStep, Problem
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


class MonthOfCycles:
    """`given` are this import's files with bills of the month. The book's are known only by their records."""

    def __init__(self, cycles: CycleImport, month: Month, given: list[InputFile]) -> None:
        self._cycles, self._month, self._given = cycles, month, given
        self._stored = [each for each in cycles.earlier.stored if each.row.month == month]
        self._held = {file.file_sha256: file for each in self._stored for file in each.files}
        self._new = [file for file in given if sha_of(file) not in self._held]
        self._others = [file for sha256, file in self._held.items() if sha256 not in map(sha_of, given)]
        self._place = ", ".join(file.source.name for file in self._new or given)
        self._samples = {sha256: cycle_of(file, month)["sample"] for sha256, file in self._held.items()}
        self._samples |= {sha_of(file): sample(file.bills, month) for file in given}
        self._totals = MonthTotals(cycles, month, given, self._held)

    def settle(self) -> None:
        cycles = self._cycles
        touched = self._touched()
        # The book's other files, where they share totals with the given ones.
        linked = [file for file in self._others if any(file in each.files for each in touched)]
        if cycles.replace:
            self._check_replaced(linked)
            self._join([file for file in self._others if file not in linked], withdrawn=touched)
        elif self._new and linked and not cycles.add:
            self._compare(linked)
        elif self._refuses_a_repeat(self._new, linked):
            return
        elif missing := [file for file in linked if not cycles.earlier.find(file)]:
            self._add_without(missing)
        else:
            self._join(self._others, withdrawn=touched)

    def _touched(self) -> list[Totals]:
        """The stored totals that the given files bear on. Those of one file stand or fall together."""
        places = {place for table in tables_of(self._given) for place in table.sums}
        files, touched = set(map(sha_of, self._given)), list[Totals]()
        while more := [
            each
            for each in self._stored
            if each not in touched and ((self._month, each.row.key) in places or shas_of(each) & files)
        ]:
            touched += more
            files = files.union(*map(shas_of, more))
        return touched

    def _lacking(self, files: list[Record]) -> list[Record]:
        """Those most of whose bills the given files do not have, even with other therms."""
        known = [file for file in files if self._samples[file.file_sha256]]
        search = Search(tables_of(self._given), self._month, [self._samples[file.file_sha256] for file in known])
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
        elif not self._refuses_a_repeat(self._given, []):
            self._totals.share_out(self._given, self._totals.of(self._given))

    def _refuses_a_repeat(self, files: list[InputFile], held: list[Record]) -> bool:
        """Refuse a file that bills again most of another's accounts, for the same dates and with no cancellation."""
        name_of = {file.file_sha256: file.file_name for file in held} | {
            sha_of(each): each.source.name for each in files
        }
        if len(name_of) < 2 or not files:
            return False
        month, samples = self._month, [self._samples[sha256] for sha256 in name_of]
        rebilled = cancelled(tables_of(self._given), month)
        search = {sha_of(file): Search(file.bills, month, samples, but=rebilled) for file in files}
        for one, other in permutations(reversed(name_of), 2):
            if one in search and search[one].share_of(self._samples[other]) > 0.5:
                fault = f"has most of the bills of {name_of[other]} for {month}, so they would count twice."
                self._cycles.problems.append(Problem.about(name_of[one], fault, _KEEP_ONE).at(Cells(name_of[one])))
                return True
        return False

    def _add_without(self, missing: list[Record]) -> None:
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
            totals = self._totals.of(self._new)
            add_unseen(totals, self._stored)
            cycles.notices.append(
                f"{self._place} was added to {self._month} without {names(missing)} at hand, "
                "since book.toml says that cycles share no accounts."
            )
            self._totals.share_out(
                self._new, totals, [each for each in self._stored if slot(each.row)[1:] in totals.rows]
            )

    def _join(self, others: list[Record], withdrawn: list[Totals]) -> None:
        """Total the given files together with those others, which are read again."""
        cycles, given = self._cycles, self._given
        if self._refuses_a_repeat(given, []):
            return
        found = {file.file_sha256: cycles.earlier.find(file) for file in others}
        # A file with other schedules, that is not at hand, keeps its totals. So do any that share them.
        apart = [each for each in self._stored if any(found.get(sha256, True) is None for sha256 in shas_of(each))]
        left_out = [file for file in others if any(file in each.files for each in apart)]
        if left_out:
            cycles.notices.append(
                f"{self._place}: {self._month} has other schedules from {names(left_out)}, which is not at hand. "
                "An account that is in both counts under each."
            )
        again = [file for each in others if each not in left_out and (file := found[each.file_sha256])]
        files = cycles.earlier.in_order([*again, *given])
        totals, kept = self._totals.of(files), set(map(sha_of, files))
        own = [
            each
            for each in self._stored
            if shas_of(each) <= kept or (each in withdrawn and slot(each.row)[1:] not in totals.rows)
        ]
        self._totals.share_out(files, totals, own)

    def _ask(self, cause: str, remedy: NextStep) -> None:
        self._cycles.problems.append(Problem(cause, remedy, self._place).at(Cells(self._given[0].source.name)))

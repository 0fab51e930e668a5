"""A month's register in several files, such as one for each billing cycle.

The book keeps no customer's rows, and an account in two files is one customer. So a month's totals are always made
from all its files together, and those of earlier imports are read again.
"""

from collections import defaultdict
from collections.abc import Sequence

from importers.cycles.cycle_import import CycleImport, sha_of, shas_of
from importers.cycles.earlier_cycles import Earlier
from importers.cycles.month_of_cycles import MonthOfCycles
from importers.cycles.rated_again import is_replaced_since
from importers.inputs.reading import InputFile
from ledger.errors import refuse_if
from ledger.months import Month


def take_cycles(cycles: CycleImport, files: Sequence[InputFile]) -> None:
    """Fill `cycles` with what those files do to each month's totals."""
    by_month: defaultdict[Month, list[InputFile]] = defaultdict(list)
    for file in files:
        if same := next((each for each in cycles.files if file.bills and sha_of(each) == sha_of(file)), None):
            cycles.notices.append(f"{file.source.name} is the same file as {same.source.name}, and was read once.")
            continue
        cycles.files.append(file)
        for month in _months_of(file, cycles.earlier):
            by_month[month].append(file)
    for month, given in sorted(by_month.items()):
        if given := [file for file in given if cycles.replace or not _is_replaced_since(cycles, file, month)]:
            MonthOfCycles(cycles, month, given).settle()
    refuse_if(cycles.problems, "Nothing was imported:")


def _months_of(file: InputFile, earlier: Earlier) -> set[Month]:
    if not file.bills:
        return set()
    # Read by today's book.toml, a file may have nothing for a month that it once gave.
    held = {each.row.month for each in earlier.stored if sha_of(file) in shas_of(each)}
    return held.union(*(table.months for table in file.bills))


def _is_replaced_since(cycles: CycleImport, file: InputFile, month: Month) -> bool:
    if is_replaced_since(sha_of(file), month, cycles.earlier.stored, cycles.earlier.imports):
        cycles.notices.append(f"{file.source.name}: what a later register replaced in {month} was left as it is.")
        return True
    return False

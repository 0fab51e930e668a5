"""What an import changes: a file's rows against those that the book holds."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field

from accounts.calculation.joined_rows import joined
from accounts.tariff.input_tables import IN_PARTS, REGISTER
from importers.merging import sales_parts
from importers.merging.added_lines import doubts_of_adding
from importers.merging.differences import REBILLS, cells_differ, lines_differ
from importers.merging.slots import WITH_TWINS, Content, Slot, by_slot, content, slot
from importers.row_in_a_message import cells_of
from ledger.errors import Problem
from ledger.records import InputRow


@dataclass
class Changes:
    new: list[InputRow] = field(default_factory=list)
    unchanged: list[InputRow] = field(default_factory=list)
    superseded: list[InputRow] = field(default_factory=list)
    kept: list[InputRow] = field(default_factory=list)  # the parts of those that still stand
    conflicts: list[Problem] = field(default_factory=list)  # what differs from the book, old beside new
    warnings: list[str] = field(default_factory=list)
    touched: set[Slot] = field(default_factory=set)


def compare(
    name: str,
    rows: list[InputRow],
    stored: Iterable[InputRow],
    *,
    replace: bool,
    add: bool,
    own: Collection[Slot],
    arriving: Collection[sales_parts.Figure],
) -> Changes:
    """`own` are the register's totals that this file supersedes unasked: it has their bills too, or withdraws them.

    `arriving` are the sales figures in all the files of this import.
    """
    held, slots = by_slot(stored), set(map(slot, rows))
    file = _Comparison(name, held, replace, add, own)
    file.take_in_parts([row for row in rows if row.table in IN_PARTS], arriving)
    for key, given in by_slot(row for row in rows if row.table not in IN_PARTS).items():
        file.take_whole(key, given)
    if replace:
        file.changes.warnings += _lines_of_others(name, slots, held)
    file.changes.superseded += [row for key in own if key not in slots for row in held.get(key, ())]
    return file.changes


@dataclass
class _Comparison:
    name: str  # the file's
    held: dict[Slot, list[InputRow]]
    replace: bool
    add: bool
    own: Collection[Slot]
    changes: Changes = field(default_factory=Changes)

    def take_in_parts(self, rows: list[InputRow], arriving: Collection[sales_parts.Figure]) -> None:
        """Sales and monthly figures, which are merged figure by figure."""
        changes, merges = self.changes, []
        for key, given in by_slot(rows).items():
            old = self.held.get(key, [])
            merged = sales_parts.merge(given, old, self.replace, arriving)
            merges.append(merged)
            changes.new += merged.new
            changes.unchanged += merged.unchanged
            changes.superseded += merged.superseded
            changes.kept += merged.kept
            if merged.new or merged.superseded:
                changes.touched.add(key)
            if merged.differing and not self.replace:
                changes.conflicts.append(cells_differ(self.name, joined(old), joined(given), merged.differing))
        changes.warnings += sales_parts.left_and_lost(self.name, merges, arriving)

    def take_whole(self, key: Slot, given: list[InputRow]) -> None:
        """One slot of any other table: a row, or a mechanism's lines of a month."""
        changes, old, has_twins = self.changes, self.held.get(key), given[0].table in WITH_TWINS
        if not old:
            changes.new += given
            changes.touched.add(key)
            return
        contents, imports = Counter(map(content, given)), _by_import(old)
        new, same = _without(given, sum(imports, Counter()))
        gone, _ = _without(old, contents)
        # A file that was added to a month is still the same file when it comes again.
        is_repeat = has_twins and not self.replace and contents in imports
        if is_repeat or not (new or gone):
            changes.unchanged += given
            return
        changes.touched.add(key)
        if self.add and has_twins:
            problems, warnings = doubts_of_adding(self.name, given, old)
            changes.conflicts += problems
            changes.warnings += warnings
            changes.new += given
            return
        changes.new += new
        changes.unchanged += same
        changes.superseded += gone
        if has_twins and not self.replace:
            changes.conflicts.append(lines_differ(self.name, old, given, gone, new))
        elif not has_twins and key not in self.own:
            self._check_superseding(old[0], given[0])

    def _check_superseding(self, old: InputRow, new: InputRow) -> None:
        if not self.replace:
            self.changes.conflicts.append(cells_differ(self.name, old, new, {**old.given, **new.given}))
        elif new.table == REGISTER.name:
            self._check_bill_count(old, new)
        elif lost := " or ".join(sorted(old.figures.keys() - new.figures.keys())):
            warning = f"{new.table} for {new.key} in {new.month} is replaced, and now has no {lost}."
            self.changes.warnings.append(f"{self.name}: {warning}")

    def _check_bill_count(self, old: InputRow, new: InputRow) -> None:
        """A register with under half the bills of the one that it replaces may hold only rebills."""
        before, now = int(str(old.cells["bills"])), int(str(new.cells["bills"]))
        if 2 * now >= before:
            return
        fault = f"has {now} bills for {new.key} in {new.month}, in place of {before}."
        fewer = Problem.about(self.name, fault, REBILLS).at(cells_of(self.name, [new]))
        if now > 0:
            self.changes.warnings.append(fewer)
        else:
            self.changes.conflicts.append(fewer)


def _by_import(rows: list[InputRow]) -> list[Counter[Content]]:
    imports: defaultdict[int, Counter[Content]] = defaultdict(Counter)
    for row in rows:
        imports[row.record][content(row)] += 1
    return list(imports.values())


def _without(rows: list[InputRow], others: Counter[Content]) -> tuple[list[InputRow], list[InputRow]]:
    """The rows that have no match among the others, and those that have. Each of the others matches once."""
    left = others.copy()
    unmatched, matched = [], []
    for row in rows:
        if left[content(row)] > 0:
            left[content(row)] -= 1
            matched.append(row)
        else:
            unmatched.append(row)
    return unmatched, matched


def _lines_of_others(name: str, slots: set[Slot], held: Iterable[Slot]) -> Iterator[str]:
    """A month is replaced for the mechanisms that the file has lines for."""
    months = {key[:2] for key in slots}
    for table, month, owner in sorted(held):
        if table in WITH_TWINS and (table, month) in months and (table, month, owner) not in slots:
            yield (
                f"{name} has no {table} of {owner} for {month}, so the book keeps those that it had. "
                "To take them out, import a line of 0 with --replace."
            )

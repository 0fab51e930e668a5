"""Each row's ending balance. Where a row has its opening balance and its activity too, it must foot."""

from decimal import Decimal
from functools import cached_property
from itertools import permutations

from importers.balances.headings import CLOSING, OPENING, PERIOD, PLAIN, Columns
from importers.questions import question
from importers.tables.codes.coded_column import name_of_column
from importers.tables.figures.parts import figures_in
from importers.tables.found import BAD, Found
from importers.tables.headings import Headings
from importers.tables.numbers import decimal_mark
from ledger.errors import Problem
from ledger.money import accounting

_BALANCE = Columns("balance")
_ADD_THE_BALANCE = "Export the ending balance too, or the opening balance."
_GIVE_SIGNS = "Export the balances with a minus sign on each credit, or in debit and credit columns."


class EndingBalances:
    def __init__(self, found: Found, headings: Headings) -> None:
        self._found, self._block, self._headings = found, found.block, headings
        self._opening, period, sides = self._given(OPENING), self._given(PERIOD), self._given(PLAIN._replace(signed=""))
        self._ending = self._given(CLOSING) or self._given(_BALANCE)
        has_period_sides = any(period.sides)
        if not self._ending and (has_period_sides or not self._opening):
            self._ending, sides = sides, Columns()
        self._activity = period if has_period_sides else sides or period

    def _given(self, columns: Columns) -> Columns:
        return Columns(*(column if column in self._found.values else "" for column in columns))

    def _named(self, columns: Columns) -> str:
        return " and ".join(self._block.headings[column] for column in columns if column)

    def _cells(self, index: int, columns: Columns) -> list[Decimal | None]:
        return [self._found.values[column][index] if column else None for column in columns]

    def _net(self, index: int, columns: Columns) -> Decimal | None:
        signed, debit, credit = self._cells(index, columns)
        if signed is not None or (debit is None and credit is None):
            return signed
        return (debit or Decimal()) - (credit or Decimal())

    def _problem(self, index: int, columns: Columns, cause: str, remedy: str) -> Problem:
        """At the first of those columns that the row fills."""
        names = [column for column in columns if column]
        column = next((name for name in names if self._found.values[name][index]), names[0])
        return self._block.cell(index, column).problem(cause, remedy)

    @cached_property
    def _others(self) -> dict[int, list[Decimal]]:
        """The columns of figures that are none of ours."""
        block = self._block
        columns = {at: cells for at, cells in block.others.items() if not self._headings.is_ignored(self._name(at))}
        mark = decimal_mark(block.sheet.separator, (cell for cells in columns.values() for cell in cells))
        return {at: figures for at, cells in columns.items() if (figures := figures_in(cells, mark))}

    def _name(self, at: int) -> str:
        return name_of_column(self._block, at)

    @cached_property
    def _sound(self) -> list[int]:
        rows = enumerate(zip(*self._found.values.values(), strict=True))
        return [index for index, row in rows if not any(value is BAD for value in row)]

    def read(self) -> dict[int, Decimal | Problem]:
        """By row, without those already refused. The caller reports a row's problem if it needs that row."""
        sheet, findings = self._block.sheet, self._found.findings
        if problem := self._only_activity():
            findings.problems.append(problem)
            return {}
        if not self._ending:
            how = f"{self._named(self._opening)}, with {self._named(self._activity)}"
            findings.notices.append(f"{sheet.place}: each ending balance was worked out from {how}.")
        elif self._activity:
            checked = (
                "Each row was checked to foot." if self._opening else "Without an opening balance, no row was footed."
            )
            findings.notices.append(
                f"{sheet.place}: its balances were taken from {self._named(self._ending)}. {checked}"
            )
        return {index: self._of_row(index) for index in self._sound}

    def _only_activity(self) -> Problem | None:
        """Where the table's debits and credits are the period's, and it has no balances."""
        sheet = self._block.sheet
        if not (self._ending or (self._opening and self._activity)):
            cause = f"a period's activity, under {self._named(self._activity)}, is not a balance."
            positions = [at - 1 for name in self._activity if name for at in self._block.cell(0, name).where.columns]
            return Problem(cause, _ADD_THE_BALANCE, sheet.place).at(sheet.cells(positions=positions))
        if self._ending.sides != PLAIN.sides:
            return None
        nets = {index: self._net(index, self._ending) or 0 for index in self._sound}
        for (_, before), (at, after) in permutations(self._others.items(), 2):
            if any(nets.values()) and any(before) and all(before[i] + net == after[i] for i, net in nets.items()):
                name, sides = self._name(at), self._named(self._ending)
                return question(
                    f"{sides} look like the period's activity, which leads to the balance in {name}.",
                    sheet.place,
                    sheet.cells(positions=[at]),
                    self._headings.mapped(f"If {name} is the ending balance", name, "closing"),
                    self._headings.ignoring(f"If {sides} are the balances", name),
                )
        for index in self._sound:
            _, debit, credit = self._cells(index, self._ending)
            if debit and credit:
                cause = "stands beside a credit, so these are a period's activity, and not balances."
                return self._problem(index, self._ending, cause, _ADD_THE_BALANCE)
        return None

    def _of_row(self, index: int) -> Decimal | Problem:
        for columns in (self._ending,) if self._ending else (self._opening, self._activity):
            for column in filter(None, columns.sides):
                if (self._found.values[column][index] or 0) < 0:
                    cause = "is negative, which could mean either side."
                    return self._block.cell(index, column).problem(cause, "Give it as a positive debit or credit.")
        opening, ending = self._net(index, self._opening), self._net(index, self._ending)
        activity = self._net(index, self._activity) or Decimal()
        if not self._ending:
            if opening is None and self._opening.signed:
                return self._problem(index, self._opening, "is not allowed.", "Give the balance, with 0 for none.")
            return (opening or Decimal()) + activity
        if ending is None:
            # A report leaves a zero blank, and the rest of the row shows that it is one.
            if opening is None or not self._activity or opening + activity:
                return self._problem(index, self._ending, "is not allowed.", "Give the balance, with 0 for none.")
            return Decimal()
        return self._doubt(index, opening or Decimal(), activity, ending) or ending

    def _doubt(self, index: int, opening: Decimal, activity: Decimal, ending: Decimal) -> Problem | None:
        balance = self._found.values["balance"][index] if "balance" in self._found.values else None
        if balance is not None and balance != ending and not self._block.has_months_across:
            cell, names = self._block.cell(index, "balance"), (self._named(_BALANCE), self._named(self._ending))
            answers = [self._headings.ignoring(f"If {names[1]} is the ending balance", names[0])]
            cause = f"differs from {names[1]}."
            return cell.question(cause, *answers, otherwise="Take out the one that is not meant.")
        gap, is_the_balance_again = ending - opening - activity, activity == ending and "debit" in self._activity
        if not self._activity or not gap or is_the_balance_again:
            return None
        if activity and ending == opening - activity:
            return self._problem(index, self._ending, "foots only if it is a credit, shown with no sign.", _GIVE_SIGNS)
        if not self._opening:
            return None
        # Credits may be printed with minus signs, and adjustments may have a column of their own.
        credit, others = self._cells(index, self._activity)[2] or 0, [each[index] for each in self._others.values()]
        if (credit < 0 and gap == 2 * credit) or abs(gap) in map(abs, [*others, sum(others, Decimal())]):
            return None
        cause = (
            f"does not foot: {accounting(opening)} at the opening, and activity of {accounting(activity)}, "
            f"come to {accounting(opening + activity)}."
        )
        return self._problem(index, self._ending, cause, "Correct the row, or export it again.")

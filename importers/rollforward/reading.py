"""From a file to the rows of a roll-forward."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from accounts.chart.sub_accounts import STAGES
from accounts.recheck.printed_rollforward import Precision, PrintedRow
from importers.files.cells import Cell, Findings, Sheet, Unsaved, text_of
from importers.rollforward import activity
from importers.rollforward.activity import Column
from importers.rollforward.precision import figure, precision_of
from importers.tables.blocks import Block, PrintedTotal
from importers.tables.codes.coded_rows import CodedRows
from importers.tables.found import Found
from importers.tables.heading_forms import squashed
from importers.tables.headings import Headings
from importers.tables.known import ROLLFORWARD
from importers.tables.reading import blocks_on, require_rows, sheets_in
from importers.tables.totals.printed_totals import Sums, check_total
from importers.tables.typed_columns import parsers
from ledger.errors import Cells, NotAllowed, Problem, refuse_if

_OURS = {squashed(name): name for name in activity.OURS}
_ONLY_IN_OUR_WORKBOOK = ("closingintheledger", "tie")
_HEADINGS_WITHIN = 10  # rows of its top


def read_rollforward(path: Path) -> tuple[list[PrintedRow], Precision, list[str]]:
    """Its rows, how finely they were printed, and notices."""
    findings, refusal = Findings(), f"{path.name} cannot be checked:"
    source, sheets = sheets_in(path, Headings(), findings)
    ours = [sheet for sheet in sheets if _is_our_rollforward(sheet)]
    if ours and len(ours) < len(sheets):  # the others hold its formulas' steps and inputs, which can look like one
        names = ", ".join(sheet.name for sheet in ours)
        findings.notices.append(f"{source.name} is Trueup's own workbook, so only this sheet was read: {names}.")
    blocks = blocks_on(ours or sheets, [ROLLFORWARD], Headings(), findings)
    require_rows(source.name, blocks, findings)
    tables = [_PrintedTable(block, findings) for block in blocks if block.lines]
    refuse_if(findings.problems, refusal)
    balances = [value for table in tables for value in table.values["opening"] + table.values["closing"]]
    precision = precision_of(balances, [value for table in tables for value in table.values["interest"]])
    rows, most_columns = [], 1
    cells: dict[str, Cells] = {}
    for table in tables:
        table.check_totals(precision)
        columns = table.activity_columns(precision)
        rows += table.rows(columns)
        cells |= table.cells_by_place()
        most_columns = max(most_columns, len(columns))
    refuse_if([*findings.problems, *_repeats(rows, cells)], refusal)
    return rows, precision._replace(activity_columns=most_columns), findings.notices


def _is_our_rollforward(sheet: Sheet) -> bool:
    top = (cells for _, cells in sheet.rows[:_HEADINGS_WITHIN])
    return any({squashed(text_of(cell)) for cell in cells}.issuperset(_ONLY_IN_OUR_WORKBOOK) for cells in top)


def _repeats(rows: list[PrintedRow], cells: dict[str, Cells]) -> Iterator[Problem]:
    first: dict[tuple[str, str], str] = {}
    for row in rows:
        if (earlier := first.setdefault((row.month, row.account), row.source)) != row.source:
            cause = f"{row.month} is given twice for its account, first in {earlier}."
            yield Problem(cause, "Take one out.", row.source).at(cells[row.source])


class _PrintedTable:
    def __init__(self, block: Block, findings: Findings) -> None:
        self._block, self._findings = block, findings
        headed = [
            (text_of(cell), block.others[at]) for at, cell in enumerate(block.header) if cell and at in block.others
        ]
        others = [(heading, cells) for heading, cells in headed if squashed(heading) not in _ONLY_IN_OUR_WORKBOOK]
        self._is_our_workbook = len(headed) - len(others) == len(_ONLY_IN_OUR_WORKBOOK)
        read, self._mark = parsers(block, findings)
        self._found = Found.unread(block, findings)
        for column in block.cells:
            self._found.convert(column, self._figure if block.kind_of(column) == "money" else read[column])
        self._found.require(*ROLLFORWARD.required, "account")
        self.values = self._found.values
        self._stages = [""] * len(block.lines)
        self._columns: list[Column] = []
        self._passed_over: list[str] = []
        for heading, cells in others:
            self._read_other(heading, cells)
        coded = CodedRows(self._found, Headings(), [False] * len(block.lines))
        coded.apply(read_already=[" ".join(column.heading.split()) for column in self._columns])
        if "activity" in self.values:
            if not any(column.name for column in self._columns):
                self._found.require("activity")
            figures = [value or Decimal() for value in self.values["activity"]]
            self._columns.insert(0, Column(block.headings["activity"], "activity", figures))

    def _figure(self, cell: Cell) -> Decimal:
        # Trueup saves each formula's value, so a zero there is not a formula that was never calculated.
        if self._is_our_workbook and isinstance(cell, Unsaved) and cell.shows_zero:
            return Decimal("0.00")
        return figure(cell, self._mark)

    def _read_other(self, heading: str, cells: list[Cell]) -> None:
        if squashed(heading) == "stage":
            self._stages = [text_of(cell) for cell in cells]
            return
        name, figures, problems = _OURS.get(squashed(heading), ""), [], []
        for line, cell in zip(self._block.lines, cells, strict=True):
            try:
                # An empty cell can be read as no activity here, since its row must still add up.
                figures.append(self._figure(cell) if cell else Decimal())
            except NotAllowed as error:
                problems.append(self._block.at(line, heading, cell).problem(error.cause, error.remedy))
        if name:
            self._findings.problems += problems
        if name or (any(figures) and not problems):
            self._columns.append(Column(heading, name, figures))
        else:
            self._passed_over.append(heading)

    def cells_by_place(self) -> dict[str, Cells]:
        sheet = self._block.sheet
        return {sheet.row(line): sheet.cells([line]) for line in self._block.lines}

    def check_totals(self, precision: Precision) -> None:
        possible = Sums(self._block, [self.values]).possible
        for total in self._block.totals:
            sums = list(possible(total))
            if not self._is_among(total, sums, precision):
                check_total(self._block, total, self._mark, sums, self._findings)

    def _is_among(self, total: PrintedTotal, sums: list[Decimal], precision: Precision) -> bool:
        try:
            printed = self._figure(total.cell)
        except NotAllowed:
            return False
        # Each row, and the total itself, may have been rounded.
        count = len(self._block.lines) + 1
        slack = precision.slack(interest=count) if total.column == "interest" else precision.slack(balances=count)
        return any(abs(printed - each) <= slack for each in sums)

    def activity_columns(self, precision: Precision) -> list[Column]:
        """With the signs that they are added with."""
        place, notices = self._block.sheet.place, self._findings.notices
        by_row = zip(self.values["opening"], self.values["interest"], self.values["closing"], strict=True)
        movements = [closing - opening - interest for opening, interest, closing in by_row]
        signed = list(zip(self._columns, activity.signs_of(self._columns, movements, precision), strict=True))
        used = [(column, sign) for column, sign in signed if sign]
        if not used and not all(map(precision.adds_up, movements)):
            fault = "has no activity column, and no others that lead from its opening balances to its closing ones."
            self._findings.problems.append(Problem.about(place, fault, "Head one column activity."))
        if any(sign < 0 or not column.name for column, sign in used):
            terms = " ".join(f"{'+' if sign > 0 else '-'} {column.heading}" for column, sign in used)
            notices.append(f"{place}: its rows add up best with this as their activity: {terms.removeprefix('+ ')}.")
        if unused := [column.heading for column, sign in signed if not sign] + self._passed_over:
            notices.append(f"{place}: these columns were passed over: {', '.join(unused)}.")
        return [column._replace(figures=[sign * each for each in column.figures]) for column, sign in used]

    def rows(self, columns: list[Column]) -> list[PrintedRow]:
        rows = []
        for at, row in self._found.rows():
            amounts = dict.fromkeys((*activity.OURS, ""), Decimal())
            for column in columns:
                amounts[column.name] += column.figures[at]
            rows.append(
                PrintedRow(
                    month=row["month"],
                    account=".".join(filter(None, [row.get("account"), self._stages[at]])),
                    opening=row["opening"],
                    activity=sum(amounts.values(), Decimal()),
                    interest=row["interest"],
                    closing=row["closing"],
                    annual_percent=row.get("annual_percent"),
                    source=self._block.sheet.row(self._block.lines[at]),
                    on_the_first=activity.on_the_first(self._stages[at], amounts),
                )
            )
            if (stage := self._stages[at]) in STAGES:
                rows[-1] = rows[-1]._replace(
                    stage=stage,
                    transferred=amounts["transferred"],
                    by_filings=activity.by_filings(stage, amounts),
                    adjusted=amounts["adjusted"],
                )
        return rows

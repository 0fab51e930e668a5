"""The roll-forward as a workpaper with live formulas."""

from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from typing import IO, NamedTuple

from accounts.chart.sub_accounts import CLOSING, COLUMN_OF, COLUMNS, balancing, manual_source, stage
from ledger.figures import Formula
from ledger.money import dollars
from ledger.months import Month
from ledger.piles import Piles
from ledger.records import BY_HAND
from ledger.workings import Working
from reports.model import title_of
from reports.progress import Progress, paced, part_of
from reports.render.excel.sheets import Excel, Live, Sheet, large_excel
from reports.rollforward.lines import FIGURES, SIGNS, Line, each_line, periods
from reports.scope import Scope
from reports.sources import Sources
from reports.workpapers.live_steps import Workpapers
from reports.workpapers.notation import Place, ranges
from reports.workpapers.source_sheets import LEGEND

_Cell = tuple[str, str, str]  # period, sub-account, column
_FIRST, _CLOSING = 3, 3 + len(COLUMNS) + 1


class _Term(NamedTuple):
    """A step that a cell adds or takes away."""

    period: str
    column: str
    sign: int
    step: Formula  # a leaf, which names its month and its record

    @property
    def holder(self) -> Working:
        return Working(Month(self.step[4]), self.step[5])


def _terms(scope: Scope, sources: Sources, month: Month, period: str) -> Iterator[tuple[str, _Term]]:
    """With its sub-account, each step that was posted, and each that came to zero but could be changed."""
    posted = set()
    for entry in [entry for entry in scope.reader.entries(month, month) if entry.label]:
        working, step = sources.behind(entry)
        amount = working[step.subject, step.label]
        for line in entry.postings:
            yield line.account, _Term(period, entry.column, 1 if line.cents == amount.cents else -1, amount.formula)
            posted.add((entry.kind, line.account))
    if close := scope.reader.latest("close", month=month):
        working = sources.working(month, close.number)
        for move in (move for move in working.moves if not move.cents):
            for code, sign in ((move.account, 1), (move.other, -1)):
                if (move.kind, code) not in posted:
                    yield code, _Term(period, COLUMN_OF[move.kind], sign, working.amount(move).formula)


def _closings(
    scope: Scope, sources: Sources, month: Month, shown: set[str], moved: set[str]
) -> Iterator[tuple[Formula, Working]]:
    """No later month opens from the last one's closing balances, nor from those that a correction replaced."""
    if close := scope.reader.latest("close", month=month):
        working = sources.working(month, close.number)
        for code in sorted(shown):
            if (step := working.steps.get((code, CLOSING))) and (code in moved or step.value != "0.00"):
                yield ("step", step.value, code, CLOSING, month, close.number), working


def _opening_terms(scope: Scope, sources: Sources) -> dict[str, _Term]:
    """In the book's first month the opening balances are steps, so the calculation and this sheet share them."""
    if scope.first != scope.book.first_month:
        return {}
    eve = scope.book.first_month.plus(-1)
    found = {}
    for entry in list(scope.reader.entries(eve, eve)):
        working, step = sources.behind(entry)
        found[entry.subject] = _Term(eve, "opening", 1, working[step.subject, step.label].formula)
    return found


def _manual(excel: Excel, papers: Workpapers, scope: Scope, by: str) -> dict[_Cell, list[Place]]:
    sub_accounts, period_of = set(scope.sub_accounts()), periods(scope, by)
    lines = [
        (entry, line)
        for entry in scope.reader.entries(scope.first, scope.last)
        if entry.kind in BY_HAND
        for line in entry.postings
        if line.account in sub_accounts
    ]
    places: defaultdict[_Cell, list[Place]] = defaultdict(list)
    if lines:
        sheet = excel.sheet("Manual entries", "Manual entries to sub-accounts", LEGEND)
        sheet.headings(["Entry", "Date", "Sub-account", "Amount", "Column", "Memo", "Source"])
        lines.sort(key=lambda pair: (pair[1].account, pair[0].month, pair[0].column))
        for row, (entry, line) in enumerate(lines, sheet.first_row):
            name = scope.names.account(line.account)
            sheet.put_row(
                row,
                (entry.number, entry.date, name, None, title_of(entry.column), line.memo or entry.memo, entry.source),
            )
            sheet.put(row, 3, dollars(line.cents), "input")
            places[period_of[entry.month], line.account, entry.column].append((sheet, row, 3))
            papers.given.setdefault(manual_source(line.account, entry.month), []).append((sheet, row, 3))
    return places


def write_rollforward(scope: Scope, by: str, file: IO[bytes], progress: Progress | None) -> None:
    sources, sub_accounts = Sources(scope.reader), scope.sub_accounts()
    with large_excel(scope.masthead(), file, part_of(progress, 65, 100)) as excel:
        sheet = excel.sheet("Roll-forward", "Roll-forward", f"{SIGNS} {LEGEND}")
        sheet.headings(
            [title_of(name) for name in (by, "account", "stage", *FIGURES)] + ["Closing in the ledger", "Tie"],
            frozen=3,
        )
        # An approved filing keeps its figures, so they stand as given.
        papers = Workpapers(excel, sources, lambda each: each.month >= scope.first and not sources.is_filing(each))
        manual, opening = _manual(excel, papers, scope, by), _opening_terms(scope, sources)
        papers.reach((term.step, term.holder) for term in opening.values())
        terms: Piles[tuple[str], _Term] = Piles()
        period_of, shown = periods(scope, by), set(sub_accounts)
        for month in paced(scope.months, progress, 0, 15):
            own = [
                (code, term)
                for code, term in _terms(scope, sources, month, period_of[month])
                if code in shown and not (term.column == "written_off" and papers.is_idle(term.step, term.holder))
            ]
            papers.reach((term.step, term.holder) for _, term in own)
            papers.reach(_closings(scope, sources, month, shown, {code for code, _ in own}))
            for code, term in own:
                terms.add((code,), term)
        papers.write(progress=part_of(progress, 15, 50))
        lines: Piles[tuple[str], Line] = Piles()
        for line in each_line(scope, by, keep_empty=True):
            lines.add((line.sub_account,), line)
        rows = _Rows(sheet, papers, manual)
        for code in paced(sub_accounts, progress, 50, 65):
            rows.add(code, scope.names.account(balancing(code)), lines[code,], terms[code,], opening.get(code))
        rows.tie_all(excel)


def _worth_a_row(lines: list[Line], terms: list[_Term]) -> Iterator[Line]:
    """Once all of pending has moved into rates, no changed input can give it interest, so its zeros are left out."""
    columns: defaultdict[str, set[str]] = defaultdict(set)
    for term in terms:
        columns[term.period].add(term.column)
    moves = {term.period for term in terms if term.step[3] == "move to rates" and term.sign < 0}
    is_emptied = True
    for line in lines:
        has_figures, own = any(line.cents.values()), columns[line.period]
        if has_figures or own - ({"interest"} if is_emptied else set()):
            is_only_corrected = not has_figures and own <= {"interest", "adjusted"}
            is_emptied = line.period in moves or (is_emptied and is_only_corrected)
            yield line


class _Rows:
    """The first sheet, a sub-account at a time."""

    def __init__(self, sheet: Sheet, papers: Workpapers, manual: dict[_Cell, list[Place]]) -> None:
        self._sheet, self._papers, self._manual = sheet, papers, manual
        self._next = sheet.first_row

    def add(self, code: str, account: str, own: list[Line], terms: list[_Term], opening: _Term | None) -> None:
        sheet, top, own = self._sheet, self._next, list(_worth_a_row(own, terms))
        if not own:
            return
        sheet.layout.begins_a_part(top)
        behind: defaultdict[tuple[str, str], list[_Term]] = defaultdict(list)
        for term in [*terms, *([opening._replace(period=own[0].period)] if opening else [])]:
            behind[term.period, term.column].append(term)
        for row, line in enumerate(own, top):
            sheet.put_row(row, (line.period, account, stage(code)))
            for column, name in enumerate(FIGURES[:-1], _FIRST):
                parts = [
                    ("+" if term.sign > 0 else "-") + self._papers.formula(term.step, term.holder, sheet)
                    for term in behind.get((line.period, name), [])
                ]
                parts += [f"+SUM({each})" for each in ranges(self._manual.get((line.period, code, name), []), sheet)]
                if name == "opening" and row > top:
                    parts.insert(0, sheet.reference(row - 1, _CLOSING, sheet))
                value = dollars(line.cents[name])
                if parts:
                    sheet.put(row, column, Live("".join(parts).removeprefix("+"), value))
                else:
                    sheet.put(row, column, value, "input" if name == "opening" and value else "")
            _close_row(sheet, row, dollars(line.cents["closing"]), "")
        _total_row(sheet, top, row + 1, (account, stage(code)), own)
        self._next = row + 3

    def tie_all(self, excel: Excel) -> None:
        sheet, row = self._sheet, self._next
        if row == sheet.first_row:
            return
        tie = f"{sheet.reference(sheet.first_row, _CLOSING + 2, sheet)}:{sheet.reference(row - 2, _CLOSING + 2, sheet)}"
        sheet.line(row, "All ties together (zero while the workbook agrees with the ledger)", "bold")
        sheet.put(row, _CLOSING + 2, Live(f"SUMPRODUCT(ABS({tie}))", Decimal("0.00")), "total")
        sheet.page.conditional_format(
            tie,
            {"type": "cell", "criteria": "!=", "value": 0, "format": excel.book.add_format({"bg_color": "#FFC7CE"})},
        )


def _close_row(sheet: Sheet, row: int, closing: Decimal, style: str) -> None:
    def cell(column: int) -> str:
        return sheet.reference(row, column, sheet)

    closing_formula = f"ROUND(SUM({cell(_FIRST)}:{cell(_CLOSING - 1)}),2)"
    tie = f"ROUND({cell(_CLOSING)}-{cell(_CLOSING + 1)},2)"
    sheet.put_row(row, (Live(closing_formula, closing), closing, Live(tie, Decimal("0.00"))), style, _CLOSING)


def _total_row(sheet: Sheet, top: int, row: int, whose: tuple[str, str], lines: list[Line]) -> None:
    sheet.put_row(row, ("Total", *whose), "total")
    # A balance that a mechanism brings in later shows in its own row's opening, which is its first.
    sheet.put(row, _FIRST, Live(sheet.reference(top, _FIRST, sheet), dollars(lines[0].cents["opening"])), "total")
    for column, name in enumerate(COLUMNS, _FIRST + 1):
        cells = f"{sheet.reference(top, column, sheet)}:{sheet.reference(row - 1, column, sheet)}"
        # Unrounded, a binary sum that should be zero can show as (0.00).
        total = Live(f"ROUND(SUM({cells}),2)", dollars(sum(line.cents[name] for line in lines)))
        sheet.put(row, column, total, "total")
    _close_row(sheet, row, dollars(lines[-1].cents["closing"]), "total")

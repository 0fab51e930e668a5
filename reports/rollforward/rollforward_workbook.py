"""The roll-forward as a workpaper with live formulas."""

from collections import defaultdict
from decimal import Decimal

from accounts.chart.sub_accounts import COLUMN_OF, COLUMNS, balancing, manual_source, stage
from ledger.figures import Formula
from ledger.money import dollars
from ledger.records import BY_HAND, Entry
from ledger.workings import Working
from reports.model import title_of
from reports.render.excel.notation import Place, ranges
from reports.render.excel.sheets import Excel, Live, Sheet
from reports.render.excel.source_sheets import LEGEND
from reports.render.excel.workpapers import Workpapers
from reports.rollforward.lines import FIGURES, SIGNS, Line, periods, rollforward_lines
from reports.scope import Scope
from reports.sources import Sources

_Cell = tuple[str, str, str]  # period, sub-account, column
_Terms = defaultdict[_Cell, list[tuple[int, Formula, Working]]]
_FIRST, _CLOSING = 3, 3 + len(COLUMNS) + 1


def _terms(scope: Scope, sources: Sources, entries: list[Entry], by: str) -> _Terms:
    """The steps behind each cell: those that were posted, and those that came to zero but could be changed."""
    terms: _Terms = defaultdict(list)
    period_of = periods(scope, by)
    sub_accounts, posted = set(scope.sub_accounts()), set()
    for entry in (entry for entry in entries if entry.label):
        working, step = sources.behind(entry)
        amount = working[step.subject, step.label]
        for line in (line for line in entry.postings if line.account in sub_accounts):
            sign = 1 if line.cents == amount.cents else -1
            terms[period_of[entry.month], line.account, entry.column].append((sign, amount.formula, working))
            posted.add((entry.month, entry.kind, line.account))
    for close in scope.reader.records("close"):
        working = sources.working(close.month, close.number) if close.month in period_of else Working(close.month)
        for move in (move for move in working.moves if not move.cents):
            for code, sign in ((move.account, 1), (move.other, -1)):
                if code in sub_accounts and (close.month, move.kind, code) not in posted:
                    terms[period_of[close.month], code, COLUMN_OF[move.kind]].append(
                        (sign, working.amount(move).formula, working)
                    )
    return terms


def _manual(excel: Excel, papers: Workpapers, scope: Scope, entries: list[Entry], by: str) -> dict[_Cell, list[Place]]:
    sub_accounts, period_of = set(scope.sub_accounts()), periods(scope, by)
    lines = [
        (entry, line)
        for entry in entries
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
            sheet.put_row(
                row, (entry.number, entry.date, line.account, None, entry.column, line.memo or entry.memo, entry.source)
            )
            sheet.put(row, 3, dollars(line.cents), "input")
            places[period_of[entry.month], line.account, entry.column].append((sheet, row, 3))
            papers.given.setdefault(manual_source(line.account, entry.month), []).append((sheet, row, 3))
    return places


def rollforward_workbook(scope: Scope, by: str) -> bytes:
    excel, sources = Excel(scope.masthead()), Sources(scope.reader)
    sheet = excel.sheet("Roll-forward", "Roll-forward", f"{SIGNS} {LEGEND}")
    sheet.headings(
        [title_of(name) for name in (by, "account", "stage", *FIGURES)] + ["Closing in the ledger", "Tie"],
        frozen=3,
    )
    # An approved filing keeps its figures, so they stand as given.
    papers = Workpapers(excel, sources, lambda working: working.month >= scope.first and not sources.is_filing(working))
    entries = list(scope.reader.entries(scope.first, scope.last))
    terms, manual = _terms(scope, sources, entries, by), _manual(excel, papers, scope, entries, by)
    opening = _opening_terms(scope, sources)
    papers.reach((formula, working) for each in (*terms.values(), *opening.values()) for _, formula, working in each)
    papers.write()
    row, lines, active = sheet.first_row, rollforward_lines(scope, by, keep_empty=True), {cell[:2] for cell in terms}
    for code in scope.sub_accounts():
        own = [line for line in lines if line.sub_account == code]
        start = next((at for at, line in enumerate(own) if any(line.cents.values()) or line[:2] in active), len(own))
        top = row
        for line in own[start:]:
            sheet.put_row(row, (line.period, balancing(code), stage(code)))
            for column, name in enumerate(FIGURES[:-1], _FIRST):
                cell = (line.period, code, name)
                steps = terms.get(cell, []) + (opening.get(code, []) if name == "opening" and row == top else [])
                parts = [
                    ("+" if sign > 0 else "-") + papers.formula(formula, working, sheet)
                    for sign, formula, working in steps
                ]
                parts += [f"+SUM({each})" for each in ranges(manual.get(cell, []), sheet)]
                if name == "opening" and row > top:
                    parts.insert(0, sheet.reference(row - 1, _CLOSING, sheet))
                value = dollars(line.cents[name])
                if parts:
                    sheet.put(row, column, Live("".join(parts).removeprefix("+"), value))
                else:
                    sheet.put(row, column, value, "input" if name == "opening" and value else "")
            _close_row(sheet, row, dollars(line.cents["closing"]), "")
            row += 1
        if row > top:
            _total_row(sheet, top, row, code, own[start:])
            row += 2
    if row > sheet.first_row:
        tie = f"{sheet.reference(sheet.first_row, _CLOSING + 2, sheet)}:{sheet.reference(row - 2, _CLOSING + 2, sheet)}"
        sheet.line(row, "All ties together (zero while the workbook agrees with the ledger)", "bold")
        sheet.put(row, _CLOSING + 2, Live(f"SUMPRODUCT(ABS({tie}))", Decimal("0.00")), "total")
        sheet.page.conditional_format(
            tie,
            {"type": "cell", "criteria": "!=", "value": 0, "format": excel.book.add_format({"bg_color": "#FFC7CE"})},
        )
    return excel.to_bytes()


def _opening_terms(scope: Scope, sources: Sources) -> dict[str, list[tuple[int, Formula, Working]]]:
    """In the book's first month the opening balances are steps, so the calculation and this sheet share them."""
    if scope.first != scope.book.first_month:
        return {}
    eve = scope.book.first_month.plus(-1)
    found = {}
    for entry in list(scope.reader.entries(eve, eve)):
        working, step = sources.behind(entry)
        found[entry.subject] = [(1, working[step.subject, step.label].formula, working)]
    return found


def _close_row(sheet: Sheet, row: int, closing: Decimal, style: str) -> None:
    def cell(column: int) -> str:
        return sheet.reference(row, column, sheet)

    closing_formula = f"ROUND(SUM({cell(_FIRST)}:{cell(_CLOSING - 1)}),2)"
    tie = f"ROUND({cell(_CLOSING)}-{cell(_CLOSING + 1)},2)"
    sheet.put_row(row, (Live(closing_formula, closing), closing, Live(tie, Decimal("0.00"))), style, _CLOSING)


def _total_row(sheet: Sheet, top: int, row: int, code: str, lines: list[Line]) -> None:
    sheet.put_row(row, ("Total", balancing(code), stage(code)), "total")
    # A balance that a mechanism brings in later shows in its own row's opening, which is its first.
    sheet.put(row, _FIRST, Live(sheet.reference(top, _FIRST, sheet), dollars(lines[0].cents["opening"])), "total")
    for column, name in enumerate(COLUMNS, _FIRST + 1):
        cells = f"{sheet.reference(top, column, sheet)}:{sheet.reference(row - 1, column, sheet)}"
        # Unrounded, a binary sum that should be zero can show as (0.00).
        total = Live(f"ROUND(SUM({cells}),2)", dollars(sum(line.cents[name] for line in lines)))
        sheet.put(row, column, total, "total")
    _close_row(sheet, row, dollars(lines[-1].cents["closing"]), "total")

"""A filing, and the earnings-test reconciliation, as workpapers with live formulas."""

from ledger.money import dollars
from reports.excel.plain import add_tables
from reports.excel.sheets import Excel, Live, places_of
from reports.excel.workpapers import LEGEND, Workpapers
from reports.filing import Filing
from reports.model import Masthead, Table, capital
from reports.sources import Sources, readable
from reports.ties import Line


def _papers(
    excel: Excel, filings: list[Filing], sources: Sources, lines: list[tuple[Filing, list[Line]]]
) -> Workpapers:
    """The filings' steps, and behind them the months of their deferral years."""
    own = {(filing.working.record, filing.working.month) for filing in filings}
    earliest = min(filing.order.as_of for filing in filings).plus(-11)
    papers = Workpapers(
        excel, sources, lambda w: (w.record, w.month) in own if sources.is_filing(w) else w.month >= earliest
    )
    papers.reach((filing.working[name].formula, filing.working) for filing in filings for name in filing.working.steps)
    papers.reach((line.figure.formula, filing.working) for filing, each in lines for line in each)
    sheets = {}
    for filing in filings:
        working, order = filing.working, filing.order
        sheet = excel.sheet(
            f"Filing {order.as_of}" if len(filings) > 1 else "Filing", "Filing workpaper", f"{filing.title}. {LEGEND}"
        )
        after = sheet.first_row + len(working.steps) + len({subject for subject, _ in working.steps}) + 1
        sheet.line(after, "What the tests and the cap did, as computed by Trueup", "bold")
        for row, (subject, finding) in enumerate(filing.findings, after + 1):
            sheet.line(row, f"{subject}: {finding}")
        sheets[working.record, working.month] = sheet
    papers.write(sheets)
    return papers


def filing_workbook(
    title: str, masthead: Masthead, filings: list[Filing], sources: Sources, attached: list[Table]
) -> bytes:
    excel = Excel(masthead)
    _papers(excel, filings, sources, [])
    add_tables(excel, title, attached, [])
    return excel.to_bytes()


def earnings_workbook(masthead: Masthead, found: list[tuple[Filing, list[Line]]], sources: Sources) -> bytes:
    excel = Excel(masthead)
    sheet = excel.sheet("Earnings test", "Earnings-test reconciliation", LEGEND)
    sheet.headings(["Line", "Amount", "In the ledger", "Tie", "Note"], frozen=1)
    papers, row = _papers(excel, [filing for filing, _ in found], sources, found), sheet.first_row
    for filing, lines in found:
        sheet.line(row, filing.title, "bold")
        for at, line in enumerate(lines):
            if not at or line[:2] != lines[at - 1][:2]:
                row += 1
                sheet.section(row, f"{line.account}: {line.part}")
            row, style = row + 1, "total" * line.is_result
            amount = Live(papers.formula(line.figure.formula, filing.working, sheet), line.figure.decimal(2))
            sheet.put(row, 0, f"  {capital(line.label)}", style)
            sheet.put(row, 1, amount, style, places_of(readable(line.figure.value, line.unit)))
            if line.ledger is not None:
                sheet.put_row(
                    row,
                    (dollars(line.ledger), Live(f"ROUND(B{row + 1}-C{row + 1},2)", dollars(line.difference or 0))),
                    style,
                    2,
                )
            sheet.put(row, 4, line.note)
        row += 2
    return excel.to_bytes()

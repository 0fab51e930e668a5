"""The earnings-test reconciliation as a workpaper with live formulas."""

from ledger.money import dollars
from reports.earnings_test.ties import Line
from reports.filings.filing_workbook import filing_papers
from reports.filings.recorded import Filing
from reports.model import Masthead
from reports.render.excel.sheets import Excel, Live, places_of
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.workpapers.source_sheets import LEGEND


def earnings_workbook(masthead: Masthead, found: list[tuple[Filing, list[Line]]], sources: Sources) -> bytes:
    excel = Excel(masthead)
    sheet = excel.sheet("Earnings test", "Earnings-test reconciliation", LEGEND)
    sheet.headings(["Line", "Amount", "In the ledger", "Tie", "Note"], frozen=1)
    sheet.wraps_at = {0: 50, 4: 40}
    formulas = [(line.figure.formula, filing.working) for filing, lines in found for line in lines]
    papers = filing_papers(excel, [filing for filing, _ in found], sources, formulas)
    row, names = sheet.first_row, names_in(sources)
    for filing, lines in found:
        sheet.layout.begins_a_part(row)
        sheet.line(row, filing.title(names), "bold")
        for at, line in enumerate(lines):
            if not at or line[:2] != lines[at - 1][:2]:
                row += 1
                sheet.section(row, names.about(line.account, line.part))
            row += 1
            style = "total" if line.is_result else ""
            amount = Live(papers.formula(line.figure.formula, filing.working, sheet), line.figure.decimal(2))
            sheet.put(row, 0, f"  {line.in_words(names)}", style)
            sheet.put(row, 1, amount, style, places_of(line.amount))
            if line.ledger is not None:
                tie = Live(f"ROUND(B{row + 1}-C{row + 1},2)", dollars(line.difference or 0))
                sheet.put_row(row, (dollars(line.ledger), tie), style, start=2)
            sheet.put(row, 4, line.note)
        row += 2
    return excel.to_bytes()

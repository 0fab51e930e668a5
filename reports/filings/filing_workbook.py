"""A filing as a workpaper with live formulas."""

from collections.abc import Iterable

from ledger.figures import Formula
from ledger.workings import Working
from reports.decoupling import by_account
from reports.filings.recorded import Filing
from reports.model import Masthead, Table
from reports.render.excel.plain import add_tables, shortened
from reports.render.excel.sheets import LONGEST_NAME, Excel
from reports.sources import Sources
from reports.wording.formulas import names_in
from reports.workpapers.live_steps import Workpapers
from reports.workpapers.source_sheets import LEGEND


def filing_papers(
    excel: Excel, filings: list[Filing], sources: Sources, further: Iterable[tuple[Formula, Working]] = ()
) -> Workpapers:
    """The filings' steps, and behind them the months of their deferral years and all that `further` depends on."""
    own = {(filing.working.record, filing.working.month) for filing in filings}
    earliest = min(filing.order.as_of for filing in filings).plus(-11)
    papers = Workpapers(
        excel, sources, lambda w: (w.record, w.month) in own if sources.is_filing(w) else w.month >= earliest
    )
    papers.reach((filing.working[name].formula, filing.working) for filing in filings for name in filing.working.steps)
    papers.reach(further)
    sheets, names = {}, names_in(sources)
    for filing in filings:
        working, order = filing.working, filing.order
        sheet = excel.sheet(
            f"{shortened(names.account(order.series), LONGEST_NAME - 8)} {order.as_of}"
            if len(filings) > 1
            else "Filing",
            "Filing workpaper",
            f"{filing.title(names)}. {LEGEND}",
        )
        sheets[working.record, working.month] = sheet
    ends = papers.write(sheets)
    for filing in (filing for filing in filings if filing.findings):
        which = filing.working.record, filing.working.month
        sheets[which].layout.begins_a_part(ends[which] + 1)
        sheets[which].line(ends[which] + 1, "Findings, on the figures as computed by Trueup", "bold")
        for row, (subject, finding) in enumerate(filing.findings, ends[which] + 2):
            sheets[which].line(row, names.about(subject, names.finding(finding)))
    return papers


def filing_workbook(
    title: str, masthead: Masthead, filings: list[Filing], sources: Sources, attached: list[Table]
) -> bytes:
    excel = Excel(masthead)
    filing_papers(excel, filings, sources)
    add_tables(excel, title, [(by_account(table, names_in(sources)).for_people(), []) for table in attached])
    return excel.to_bytes()

"""Compare the book's balances with the general ledger's."""

from collections.abc import Collection, Sequence
from pathlib import Path

from accounts.close.chart_by_month import Charts
from accounts.outlook.presentation import Presented
from accounts.review.kinds import TIE_OUT
from accounts.tariff.book_toml import Tariff
from importers.balances.reading import read_balances, read_trial_balance
from ledger.months import Month, spans
from ledger.records import Act, SourceFile
from ledger.storage.writer import Writer
from reports import tieout_report
from reports.fiscal_year import last_year_end
from reports.model import Report
from trueup.actions.shared.arguments import require_presentation
from trueup.actions.shared.kept_files import require_keepable
from trueup.folder import Folder, month_or_none


def tieout(
    folder: Folder,
    path: Path,
    account: str | None,
    presentation: bool = False,
    filings: Sequence[Path] = (),
    seal: str | None = None,
    month: str | None = None,
    keep: bool = False,
) -> Report:
    require_presentation(presentation, filings, seal)
    tariff, presented, warnings = folder.tariff, dict[Month, list[Presented]](), list[str]()
    file = read_trial_balance(path, tariff, month_or_none(month))
    with folder.reading() as reader:
        charts, also = Charts(reader, tariff), tariff.presentation.numbers() if presentation else ()
        theirs, notices = read_balances(file, tariff, charts, reader.balances, also)
        scope = folder.scope(reader, account=account)
        if presentation:
            from trueup.actions.presentation import of_months

            months = _presented_in(tariff, theirs) & set(scope.closed_months)
            presented, warnings = of_months(folder, reader, months, filings, seal)
        report = tieout_report.tieout(scope, charts, path.name, theirs, tariff.fiscal_year_ends, presented)
    report.warnings += [*notices, *warnings]
    if keep:
        _keep(folder, file.source, report, account)
    return report


def _keep(folder: Folder, file: SourceFile, report: Report, account: str | None) -> None:
    """For the reviewer, as it was when it was compared."""
    require_keepable(file)
    table = report.tables[0]
    rows = [[None if value is None else str(value) for value in row] for row in table.rows]
    months = spans([Month(str(row[0])) for row in table.rows])
    outcome = "differs" if report.differs else "agrees"
    summary = f"Tied {account or 'the book'} out to {file.name} for {months}: it {outcome}"
    detail = folder.detail(rows=rows, warnings=report.warnings)

    def run(writer: Writer) -> None:
        writer.append(Act(TIE_OUT, folder.history(writer).open_month, summary, detail=detail, file=file))

    folder.database.write(run)
    report.notes.append("It is kept, with its file, for the review of the open month.")


def _presented_in(tariff: Tariff, theirs: Collection[tuple[Month, str]]) -> set[Month]:
    """The file's months. Its income, expense and equity also depend on the end of the fiscal year before."""
    months = {month for month, _ in theirs}
    if tariff.fiscal_year_ends is None:
        return months
    for month in sorted(months):
        chart = tariff.chart(month)
        for each in (*chart.values(), *tariff.presentation.accounts(chart)):
            is_named = any((month, number) in theirs for number in (each.ferc, each.ledger_number))
            if is_named and each.type not in ("asset", "liability"):
                months.add(last_year_end(month, tariff.fiscal_year_ends))
    return months

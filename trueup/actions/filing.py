"""Compute a filing, and record it as accrued, approved or withdrawn."""

from pathlib import Path

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.edited_filings import doubts_to_keep, edited_filing, edited_filings
from accounts.filings.filed_terms import tariff_to_keep
from accounts.filings.reading import read_filing, stored_filing
from accounts.filings.recording import require_accruable, require_approvable, require_earnings_left, to_withdraw
from accounts.filings.request import compute
from accounts.filings.stale_approvals import differences
from accounts.old_faults.fault import began_in_release_1
from ledger.errors import refuse_if
from ledger.records import Act, SourceFile
from ledger.storage.writer import Writer
from reports.decoupling import work_paper
from reports.filings.filing_workpaper import filing_report
from reports.filings.recorded import Filing
from reports.model import Report
from reports.receipts.withdrawn import withdrawal_receipt
from trueup.actions.shared.filing_files import GivenFiling, read_filing_file, same_values
from trueup.actions.shared.stale_registers import StaleRegisters
from trueup.folder import Folder, require_reason

NOT_AS_APPROVED = "These are not the approved figures"


def _computed(history: History, name: str, file: FilingFile, act: str = "") -> tuple[Filing, list[str]]:
    waiting, others = StaleRegisters(history).named(file.as_of)
    if act:
        refuse_if(waiting, "Nothing was recorded:")
    paper = compute(history, name, file, act=act)
    misread = []
    if began_in_release_1(history):
        from accounts.old_faults.in_filings import disclose_misread, disclose_old_faults
        from trueup.actions.shared import mending_lines
        from trueup.actions.shared.misread_files import misread_in

        disclose_old_faults(history, paper)
        files = misread_in(history, file.as_of.plus(-11), file.as_of, file.mechanism)
        misread = [each.problem(history) for each in files]
        lines = (each for each in mending_lines.standing(history) if each.owner == file.mechanism)
        misread += [each.problem(history) for each in lines if each.month <= file.as_of]
        disclose_misread(paper, misread)
    edited = edited_filings(history, file.mechanism, but=paper.recorded.order if paper.recorded else None)
    return as_filing(history, paper), [*paper.warnings, *edited, *waiting, *others, *misread]


def as_filing(history: History, paper: Workpaper) -> Filing:
    unsaved, terms = (*history.unstored_workings(), paper.working), paper.terms
    return Filing(paper.order(), paper.working, paper.findings, terms.cite, terms.kind, None, unsaved, paper.own_steps)


def filing_act(
    folder: Folder, history: History, kind: str, filing: Filing, file: SourceFile, summary: str, reason: str = ""
) -> Act:
    about = {"findings": filing.findings, "cite": filing.cite, "kind": filing.kind, "own_steps": filing.own_steps}
    detail = folder.detail(**filing.order.detail(), **about, **tariff_to_keep(history.reader, folder.tariff))
    detail |= doubts_to_keep(history, filing.order.mechanism)
    return Act(kind, history.open_month, summary, reason, detail, file, workings=filing.unsaved)


def look_at(history: History, given: GivenFiling) -> tuple[Filing, list[str]]:
    """A filing as it computes today; or, once it is in effect, as it was approved."""
    source, file = given
    order = history.orders.approval(file.series, file.as_of)
    if order is None:
        return _computed(history, source.name, file)
    record = history.reader.record(order.record)
    if order.effective < history.open_month and same_values(stored_filing(history, order)[1], file):
        as_approved = "This filing is in effect. These are its figures as they were approved."
        return Filing.stored(history.reader, record), [as_approved, *edited_filing(history, order)]
    filing, warnings = _computed(history, source.name, file)
    approved = f"The {order.name} is already approved. `trueup report filings` shows it as recorded."
    if found := list(differences(history.tariff, order, filing.order)):
        return filing, [f"{NOT_AS_APPROVED}: as computed here, {'; '.join(found)}. {approved}", *warnings]
    return filing, [*warnings, approved]


def _report(folder: Folder, history: History, filing: Filing, warnings: list[str]) -> Report:
    reader, order, attached = history.reader, filing.order, []
    is_in_book = history.tariff.first_month <= order.as_of < history.open_month
    if history.tariff.mechanisms[order.mechanism].FILES_WORK_PAPER and is_in_book:
        year = folder.scope(reader, end=order.as_of, account=order.mechanism, default="twelve")
        attached = work_paper(year, history)
    report = filing_report(folder.scope(reader), filing, attached)
    report.warnings = warnings
    return report


def show(folder: Folder, path: Path) -> Report:
    given = read_filing_file(folder.tariff, path)
    with folder.reading() as reader:
        history = folder.history(reader)
        return _report(folder, history, *look_at(history, given))


def record(folder: Folder, path: Path, kind: str, replacing: bool, reason: str | None) -> Report:
    """`kind` is accrue or approve."""
    why, (source, file) = require_reason(reason, "--reason"), read_filing_file(folder.tariff, path)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        if kind == "accrue":
            require_accruable(history, file)
            verb, posts = "Accrued", f"The close of {history.open_month} posts the tests' results."
        else:
            require_approvable(history, file, replacing)
            verb, posts = "Approved", f"The close of {file.effective} posts its entries."
        filing, warnings = _computed(history, source.name, file, kind)
        warnings += require_earnings_left(history, filing.order)
        summary = f"{verb} the {filing.order.name}, effective {file.effective}"
        if history.orders.approval(file.series, file.as_of):
            summary += ", in place of the earlier approval"
        act = filing_act(folder, history, kind, filing, source, summary, why)
        report = _report(folder, history, Filing.stored(writer, writer.append(act)), warnings)
        report.notes.append(f"{summary}. {posts}")
        return report

    return folder.database.write(run)


def withdraw(folder: Folder, path: Path, reason: str | None) -> Report:
    why, (source, file) = require_reason(reason, "--reason"), read_filing_file(folder.tariff, path)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        approved, accrued = to_withdraw(history, file)
        order = approved or accrued
        assert order is not None
        summary = f"Withdrew the {'approval' if approved else 'accrual'} of the {order.name}"
        detail = folder.detail(series=file.series, as_of=file.as_of)
        stored = writer.append(Act("withdraw", history.open_month, summary, reason=why, detail=detail, file=source))
        return withdrawal_receipt(folder.tariff.name, stored, was_approved=bool(approved), was_accrued=bool(accrued))

    return folder.database.write(run)


def standing(folder: Folder, text: str) -> str:
    """Of that file's period: not recorded, accrued, approved or in effect."""
    file = read_filing(folder.tariff, "The filing", text)
    with folder.reading() as reader:
        history = folder.history(reader)
        if order := history.orders.approval(file.series, file.as_of):
            return "in effect" if order.effective < history.open_month else "approved"
        return "accrued" if history.orders.accrual(file.series, file.as_of, history.open_month) else "not recorded"

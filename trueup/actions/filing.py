"""The filing command: compute a filing, and record it as accrued, approved or withdrawn."""

from pathlib import Path

from accounts.calculation.filing_file import FilingFile
from accounts.close.history import History
from accounts.filings.request import compute, period
from importers.files.cells import content_of, name_of
from importers.files.text import decode
from ledger.errors import Refused
from ledger.records import Act, SourceFile
from ledger.storage.writer import Writer
from reports.decoupling import work_paper
from reports.filings.filing_workpaper import filing_report
from reports.filings.recorded import Filing
from reports.model import Report
from reports.receipts.withdrawn import withdrawal_receipt
from trueup.folder import Folder, require_reason


def _read(path: Path) -> tuple[SourceFile, FilingFile]:
    name = name_of(path)
    text = decode(name, content_of(path))
    return SourceFile.of(name, text.encode()), FilingFile.read(name, text)


def _computed(history: History, name: str, file: FilingFile) -> tuple[Filing, list[str]]:
    paper = compute(history, name, file)
    unsaved = (*history.recomputed.values(), paper.working)
    return Filing(
        paper.order(), paper.working, paper.findings, paper.mechanism.cite, paper.mechanism.kind, None, unsaved
    ), paper.warnings


def look_at(history: History, path: Path) -> tuple[Filing, list[str]]:
    """A filing as it computes today; or, once it is in effect, as it was approved."""
    source, file = _read(path)
    _, as_of = period(history, source.name, file)
    order = history.orders.approval(file.series, as_of)
    if order is None:
        return _computed(history, source.name, file)
    record = history.reader.record(order.record)
    if order.effective < history.open_month and record.file_sha256 == source.sha256:
        return Filing.stored(history.reader, record), [
            "This filing is in effect. These are its figures as they were approved."
        ]
    filing, warnings = _computed(history, source.name, file)
    return filing, [*warnings, f"The {order.name} is already approved. `trueup report filings` shows it as recorded."]


def _report(folder: Folder, history: History, filing: Filing, warnings: list[str]) -> Report:
    reader, order = history.reader, filing.order
    attached = []
    if filing.kind == "revenue-per-customer" and history.tariff.first_month <= order.as_of < history.open_month:
        year = folder.scope(reader, None, order.as_of, order.mechanism, "twelve")
        attached = work_paper(year, history.working)
    report = filing_report(folder.scope(reader), filing, attached)
    report.warnings = warnings
    return report


def show(folder: Folder, path: Path) -> Report:
    with folder.reading() as reader:
        history = folder.history(reader)
        return _report(folder, history, *look_at(history, path))


def record(folder: Folder, path: Path, kind: str, replacing: bool, reason: str | None) -> Report:
    """`kind` is accrue or approve."""
    why, (source, file) = require_reason(reason, "--reason"), _read(path)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        mechanism, as_of = period(history, source.name, file)
        approved = history.orders.approval(file.series, as_of)
        if approved and approved.effective < history.open_month:
            raise Refused(
                f"The {approved.name} is already approved, and took effect in {approved.effective}, which is closed. "
                "It is never applied twice. To change the rate, file again with a later balance_as_of."
            )
        if approved and (kind == "accrue" or not replacing):
            raise Refused(
                f"The {approved.name} is already approved, and is never applied twice. To put this file in its "
                "place, run --approve --replace; to take it back, --withdraw."
            )
        if kind == "accrue" and not mechanism.TESTED:
            raise Refused(
                f"{mechanism.name} has no earnings or DSM test, so there is nothing to accrue. Use --approve once "
                "the order is in."
            )
        if kind == "accrue" and (file.refund_only or not mechanism.ends_year(as_of)):
            raise Refused(
                "Only the tests of a whole year can be accrued, or the annual filing would count them again. "
                "Book an estimate in mid-year as a manual entry."
            )
        if history.tariff_changes:
            raise Refused(
                "book.toml changes closed months, and a filing is not recorded on values that are not. First close "
                "the open month with --restate, or put the old values back.",
                history.tariff_changes,
            )
        filing, warnings = _computed(history, source.name, file)
        order = filing.order
        detail = folder.detail(**order.detail(), findings=filing.findings, cite=filing.cite, kind=filing.kind)
        summary = (
            f"{'Accrued' if kind == 'accrue' else 'Approved'} the {order.name}, effective {order.effective}"
            + ", in place of the earlier approval" * bool(approved)
        )
        stored = writer.append(Act(kind, history.open_month, summary, why, detail, source, workings=filing.unsaved))
        report = _report(folder, history, Filing.stored(writer, stored), warnings)
        posts = (
            f"The close of {history.open_month} posts the tests' results."
            if kind == "accrue"
            else f"The close of {order.effective} posts its entries."
        )
        report.notes.append(f"{summary}. {posts}")
        return report

    return folder.database.write(run)


def withdraw(folder: Folder, path: Path, reason: str | None) -> Report:
    why, (source, file) = require_reason(reason, "--reason"), _read(path)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        mechanism, as_of = period(history, source.name, file)
        approved, accrued = (
            history.orders.approval(file.series, as_of),
            history.orders.accrual(file.series, as_of, history.open_month),
        )
        order = approved or accrued
        if order is None:
            raise Refused(
                f"No {mechanism.name} filing for {as_of} is approved or accrued, so there is nothing to withdraw."
            )
        if approved and approved.effective < history.open_month:
            raise Refused(
                f"The {order.name} took effect in {order.effective}, which is closed, so it cannot be withdrawn. To "
                "change the rate, file again with a later balance_as_of."
            )
        for later in history.orders.approved(mechanism.name):
            # A refund draws on the earnings of the filings before it.
            builds_on_it = later.series == file.series or later.disposes_of_earnings
            if approved and builds_on_it and later.record > approved.record and later.as_of >= as_of:
                raise Refused(f"The {later.name} builds on this one. Withdraw that first.")
        summary = f"Withdrew the {'approval' if approved else 'accrual'} of the {order.name}"
        stored = writer.append(
            Act(
                "withdraw",
                history.open_month,
                summary,
                why,
                folder.detail(series=file.series, as_of=as_of),
                source,
            )
        )
        return withdrawal_receipt(folder.tariff.name, stored, was_approved=bool(approved), was_accrued=bool(accrued))

    return folder.database.write(run)

"""Say where the book stands."""

from contextlib import suppress
from datetime import date

from accounts.close.history import History
from accounts.filings.edited_filings import edited_filings
from accounts.old_faults.fault import began_in_release_1
from accounts.old_faults.unrestated import corrected_approvals
from accounts.tariff import percent_doubts
from ledger.errors import Refused
from reports import status_report
from reports.model import Report
from reports.review.packet import ReviewState
from trueup.actions.shared.stale_imports import stale_imports
from trueup.actions.shared.stale_registers import StaleRegisters
from trueup.folder import Folder


def status(folder: Folder) -> Report:
    tariff = folder.tariff
    with folder.reading() as reader:
        history = History(reader, tariff)
        review, is_previewed = _review(folder, history)
        return status_of(history, review, is_previewed=is_previewed)


def status_of(history: History, review: ReviewState | None = None, *, is_previewed: bool = False) -> Report:
    """The close refuses for all that this says is lacking, and gives each of its warnings."""
    waiting, warnings = StaleRegisters(history).named(history.open_month)
    to_import, in_doubt = stale_imports(history)
    report = status_report.status(history, date.today(), waiting + to_import, review, is_previewed=is_previewed)
    report.warnings += warnings + in_doubt
    if not history.tariff.blanks:
        if began_in_release_1(history):
            from trueup.actions.shared.old_doubts import old_doubts  # other books do without it

            report.warnings += old_doubts(history).warnings
        with suppress(Refused):  # it is among what the month lacks
            report.warnings += corrected_approvals(status_report.to_be_closed(history, review)).values()
            report.warnings += edited_filings(history)
            report.warnings += percent_doubts.new_in(history.tariff, history.earlier_tariff)
    return report


def _review(folder: Folder, history: History) -> tuple[ReviewState | None, bool]:
    """With whether it closed the month on a draft to tell."""
    review, draft = folder.review(history), None
    if review.rules is None:
        return None, False
    from trueup.actions.review import drafted_close, standing_of

    with suppress(Refused):  # the status says what the month lacks
        draft, _ = drafted_close(folder, history, review)
    return standing_of(folder, review, draft), draft is not None

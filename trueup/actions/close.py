"""Close the open month, or each month through another, all or none."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from accounts.close.chart_by_month import renumbered
from accounts.close.history import History
from accounts.close.input_warnings import implausible
from accounts.close.plan import Closing, plan_close
from accounts.filings.after_corrections import changed_filings
from accounts.filings.by_hand import entries_in_doubt
from accounts.filings.edited_filings import edited_filings
from accounts.filings.recovery_terms import rates_on_other_schedules
from accounts.filings.reminders import late_filings
from accounts.filings.stale_accruals import stale_accruals
from accounts.old_faults import old_rules
from accounts.old_faults.fault import began_in_release_1
from accounts.review.control import require_may_sign, require_seen
from accounts.review.open_review import OpenReview
from accounts.tariff import percent_doubts
from accounts.tariff.input_tables import FERC_RATES, FORECAST
from ledger.errors import NextStep, Refused, counted, refuse_if
from ledger.months import Month
from ledger.records import Act, Entry
from ledger.storage.writer import Writer
from reports.corrections import closing_balances
from reports.model import Report
from reports.receipts.closed import close_receipt
from trueup.actions.shared.stale_imports import stale_imports
from trueup.actions.shared.stale_registers import StaleRegisters
from trueup.folder import Folder, require_reason

_UNCHECKED = {FORECAST.name, FERC_RATES.name}


class Restatement(NamedTuple):
    reason: str
    new_rules: bool


def close(
    folder: Folder,
    month: str | None,
    *,
    through: str | None,
    restate: str | None,
    new_rules: bool,
    dry_run: bool,
    submission: int | None = None,
) -> Report:
    if (month is None) == (through is None):
        raise Refused(
            "It is not clear which months to close.",
            remedy="Give the month to close, or the month to close through, but not both.",
        )
    last = Month.parse(month or through or "")
    reason = restatement_reason(restate, new_rules)
    folder.tariff.require_complete()

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        require_next(history, last, one_month=through is None)
        review = folder.review(history)
        if review.rules is None and submission is None:
            return close_in(folder, writer, last, reason=reason, new_rules=new_rules, dry_run=dry_run)
        if not dry_run:
            _require_submitted(folder, review, last, Restatement(reason, new_rules), submission)
        asked = Restatement(reason, new_rules) if reason and dry_run else as_submitted(folder, review)
        report = close_in(folder, writer, last, reason=asked.reason, new_rules=asked.new_rules, dry_run=dry_run)
        if dry_run:
            report.notes.append("A close takes two people here. See where it stands with `trueup report review`.")
        else:
            assert review.submission is not None
            report.notes.append(f"Submitted by {review.submission.record.who}, and signed by {folder.person.who}.")
        return report

    return folder.database.write(run, dry_run)


def restatement_reason(restate: str | None, new_rules: bool) -> str:
    reason = require_reason(restate, "--restate")
    if new_rules and not reason:
        remedy = NextStep('Give it with --restate "REASON".', "close", {"restate": True})
        raise Refused("A restatement under the new rules needs a reason.", remedy=remedy)
    return reason


def as_submitted(folder: Folder, review: OpenReview) -> Restatement:
    """The preparer gives a restatement's reason, and the reviewer signs it."""
    if review.submission is None or review.submission.why_void(folder.tariff.file.sha256):
        return Restatement("", False)
    return Restatement(review.submission.record.reason, review.submission.new_rules)


def _require_submitted(folder: Folder, review: OpenReview, last: Month, given: Restatement, seen: int | None) -> None:
    """The write path checks again. This comes first, since a void submission explains whatever else is wrong."""
    if last != review.month and review.rules is not None:
        remedy = NextStep(f"Submit and sign one at a time, from {review.month}.", "submit", {"month": review.month})
        raise Refused("Nothing was closed: under review, each month is submitted and signed.", remedy=remedy)
    submitted = require_may_sign(review, folder.person, folder.tariff.file.sha256).record
    require_seen(submitted, seen, "Nothing was closed")
    wanted = as_submitted(folder, review)
    if given.reason and (given.reason != wanted.reason or (given.new_rules and not wanted.new_rules)):
        was = f"with this reason for its restatement: {wanted.reason}" if wanted.reason else "with no restatement"
        raise Refused(
            f"Nothing was closed: {review.month} was submitted {was.rstrip('.')}.",
            remedy="Give no reason of your own, to sign it as it was submitted. Otherwise send it back.",
        )


def close_in(
    folder: Folder,
    writer: Writer,
    last: Month,
    *,
    reason: str,
    new_rules: bool,
    dry_run: bool,
    known: History | None = None,
) -> Report:
    """Each month from the open one through the last. `known` is the book's past, so that it is recomputed only once."""
    checked, tariff = folder.history(writer), folder.tariff
    history = known or checked
    first = history.open_month
    as_closed = history
    if new_rules:
        old_rules.require_not_mended_by_hand(history)
        history = history.under_todays_rules()
    entries: list[Entry] = []
    records, warnings, stale = [], [], StaleRegisters(checked)
    for month in first.through(last):
        plan = _plan(history, reason, first, stale)
        doubts, handed_on = _old_doubts(as_closed, new_rules) if month == first else _old_doubts(history, False)
        act = close_act(folder, history, plan, reason, [*doubts, *_warnings(history, plan)])
        records.append(writer.append(replace(act, detail=act.detail | handed_on)))
        entries += writer.entries(record=records[-1].number)
        warnings += records[-1].detail["warnings"]
        history = History(writer, tariff)
    balances = closing_balances(plan.workings[-1])
    report = close_receipt(tariff.name, tariff.chart(last), records, entries, balances, dry_run)
    report.warnings = list(dict.fromkeys(warnings))
    return report


def require_next(history: History, last: Month, one_month: bool) -> None:
    first, began = history.open_month, history.tariff.first_month
    if last < first:
        state = "is already closed" if last >= began else f"is before the book's first month, {began}"
        words = "To correct a closed month, import its right figures with --replace --reason."
        remedy = NextStep(words, "import_files", {"replace": True, "reason": True})
        raise Refused(f"{last} {state}. The open month is {first}.", remedy=remedy)
    if last > first and one_month:
        remedy = NextStep(f"Close that, or run `trueup close --through {last}`.", "close", {"through": last})
        raise Refused(f"{last} is not next: the open month is {first}.", remedy=remedy)


def _plan(history: History, reason: str, first: Month, stale: StaleRegisters) -> Closing:
    month, before = history.open_month, history.open_month.plus(-1)
    try:
        warnings = stale.require_none(month, f"{month} cannot be closed:")
        to_import, in_doubt = stale_imports(history)
        refuse_if(to_import, f"{month} cannot be closed:")
        plan = plan_close(history, reason)
        return replace(plan, warnings=[*plan.warnings, *warnings, *in_doubt])
    except Refused as refusal:
        if month == first:
            raise
        words = f"The months before it can, with `trueup close --through {before}`."
        remedy = NextStep(words, "close", {"through": before})
        raise Refused(f"Nothing was closed, since {month} cannot be.", refusal.problems, remedy=remedy) from None


def _old_doubts(history: History, new_rules: bool) -> tuple[Sequence[str], dict[str, Any]]:
    if not began_in_release_1(history):
        return [], {}
    from accounts.old_faults.corrected_twice import raised  # other books do without these
    from trueup.actions.shared.old_doubts import old_doubts

    return old_doubts(history, raised(history, new_rules=new_rules))


def _warnings(history: History, plan: Closing) -> list[str]:
    warnings = plan.warnings + late_filings(history) + changed_filings(history) + old_rules.in_corrections(history)
    warnings += [*stale_accruals(history), *edited_filings(history), *renumbered(history)]
    warnings += [each for each in percent_doubts.new_in(history.tariff, history.earlier_tariff) if each not in warnings]
    stale = {}
    if any(order.effective >= plan.month for order in history.orders.approved()):
        from accounts.old_faults.unrestated import corrected_approvals  # most closes do without it

        stale = corrected_approvals(history)
    warnings += [*stale.values(), *rates_on_other_schedules(history, but_for=stale)]
    for order in history.orders.approved():
        if order.effective == plan.month:
            warnings += entries_in_doubt(history, order)
    checked = history.tariff.input_tables.keys() - _UNCHECKED
    return warnings + implausible(history.reader, history.tariff, {(table, plan.month) for table in checked})


def close_act(folder: Folder, history: History, plan: Closing, reason: str, warnings: list[str]) -> Act:
    tariff, month = history.tariff, plan.month
    quarters = {each.quarter for each in (*tariff.first_month.through(month)[::3], month)}
    detail = folder.detail(
        ferc={quarter: rate for quarter, rate in tariff.ferc_rates.items() if quarter in quarters},
        warnings=warnings,
        corrected=plan.corrected if history.recomputed else [],
        **history.rules.detail(),
    )
    return Act(
        "close",
        month,
        summary=f"Closed {month} with {counted(len(plan.entries), 'entry', 'entries')}",
        reason=reason if history.restatements else "",
        detail=detail,
        file=tariff.file,
        workings=plan.workings,
        accounts=list(tariff.chart(month).values()),
        entries=plan.entries,
    )

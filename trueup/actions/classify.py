"""Classify a closed month's balances, by running them off in memory."""

from collections.abc import Collection, Sequence
from pathlib import Path

from accounts.chart.sub_accounts import balancing, belongs, by_balancing_account, is_liability
from accounts.close.as_stored import stored_tariff, stored_text
from accounts.close.causes import not_yet_posted
from accounts.close.history import History
from accounts.outlook.coming_filings import ComingFiling
from accounts.outlook.later_corrections import Corrections, later_corrections
from accounts.outlook.later_filings import as_if_recorded, on_later_balances, record_again
from accounts.outlook.on_booked_balances import Reworked
from accounts.outlook.run_off import classified, run_off_horizons
from accounts.outlook.standing_estimates import estimates_in_doubt
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import FERC_RATES, FORECAST
from ledger.errors import NextStep, Refused
from ledger.months import Month
from ledger.records import Act, InputRow, Record
from ledger.storage.draft import Draft
from ledger.storage.reader import Reader
from reports.model import Report
from reports.outlook.classification_report import Classification, classification_report
from reports.outlook.not_in_the_balances import (
    of_corrections,
    of_disallowances,
    of_filings,
    of_reworked,
    since_the_seal,
)
from reports.scope import Scope
from trueup.actions.coming_months import ComingMonths, Outlook
from trueup.actions.shared.arguments import given_seal
from trueup.actions.shared.filing_files import given_filings, not_in_effect
from trueup.folder import Folder

_MONTHS_PAST_THE_DEADLINE = 36  # in which to find when a reserved amount is collected
_EVER = 1200  # months


def classification(
    folder: Folder, month: str | None, account: str | None, filings: Sequence[Path], seal: str | None
) -> Report:
    given = given_filings(folder, filings)
    with folder.reading() as reader:
        found, warnings = classify(folder, reader, month, account, given, seal)
        report = classification_report(found)
    report.warnings = warnings
    return report


def classify(
    folder: Folder,
    reader: Reader,
    month: str | None,
    account: str | None = None,
    given: Sequence[ComingFiling] = (),
    seal: str | None = None,
) -> tuple[Classification, list[str]]:
    """With its warnings."""
    head = _sealed(reader, given_seal(seal)) if seal is not None else reader.latest()
    then = reader.before(head.number + 1) if head else reader
    scope = folder.scope(then, month, month, account, "month")
    if month and Month.parse(month) != scope.last:
        raise Refused(f"{month} is not a closed month of the book.", remedy="Close it, or give another month.")
    scope.require_closed("The classification")
    assert head is not None
    tariff, warnings = _tariff(folder, reader, head, is_repeated=seal is not None)
    now = History(then, tariff)
    now.require_same_book()
    held = by_balancing_account(scope.reader.balances(scope.last))
    balances = {code: held.get(code, 0) for code in _asked_for(scope, tariff)}
    given = [
        as_if_recorded(now, each) if each.file.as_of > scope.last else each for each in not_in_effect(now, list(given))
    ]
    for months_past_the_deadline in (0, _MONTHS_PAST_THE_DEADLINE):
        run_off, reworked = _run_off(folder, scope, now, balances, given, months_past_the_deadline)
        in_the_end = History(run_off.draft, run_off.tariff)
        accounts = classified(now, in_the_end, scope.last, balances, run_off.assumed_records)
        if not any(each.collected_late for each in accounts):
            break
    # An earnings account is shown once it has had an entry, or a filing has one for it.
    accounts = [
        each for each in accounts if each.account in held or each.not_yet_booked or not is_liability(each.account)
    ]
    for doubt in estimates_in_doubt(now, in_the_end.orders, scope.last):
        if doubt.account in balances:
            warnings.append(doubt.warning)
            run_off.assumed.add(doubt.assumption)
    warnings += [*of_filings(accounts), *of_reworked(reworked, balances)]
    try:
        corrections = _corrections(scope, then, balances, now)
    except Refused:  # what waits has no amount yet
        corrections = _corrections(scope, then, balances)
        warnings += not_yet_posted(now)
    warnings += of_disallowances(accounts, corrections)
    warnings += of_corrections(corrections, held, now.open_month)
    if seal is not None:
        warnings += since_the_seal(_corrections(scope, reader, balances), held, now.open_month)
    return Classification(scope, head, accounts, run_off.assumed.in_words(), corrections), warnings


def _corrections(scope: Scope, reader: Reader, shown: Collection[str], waiting: History | None = None) -> Corrections:
    assert scope.close is not None
    found = later_corrections(reader, scope.close, waiting)
    return {code: each for code, each in found.items() if code in shown or belongs(f"{code}.pending", scope.account)}


def _asked_for(scope: Scope, tariff: Tariff) -> list[str]:
    shown = set(map(balancing, scope.sub_accounts()))
    running = (account for each in tariff.running(scope.last) for account in each.balancing_accounts())
    return sorted(each.code for each in running if each.code in shown)


def _sealed(reader: Reader, seal: str) -> Record:
    record = next((record for record in reader.records() if record.seal.startswith(seal)), None)
    if record is None:
        remedy = NextStep("Check it against the report; `trueup verify` checks the book.", "verify")
        raise Refused(f"No record of this book has the seal {seal}.", remedy=remedy)
    return record


def _for_finance(tariff: Tariff) -> set[str]:
    """The keys that no close needs, and so may have been added for this report."""
    keys = tariff.keys_given & {"income_tax_percent", "fiscal_year_ends"}
    for name, mechanism in tariff.mechanisms.items():
        keys |= {f"{name}.{key}" for key in mechanism.keys_given & {"rates_change", "alternative_revenue"}}
    return keys


def _tariff(folder: Folder, reader: Reader, head: Record, is_repeated: bool) -> tuple[Tariff, list[str]]:
    """Only a close stores book.toml, so a seal does not cover a change that was made since the last one."""
    folder.tariff.require_complete()
    today, close = folder.tariff, reader.before(head.number + 1).latest("close")
    assert close is not None
    if stored_text(reader, close.file_sha256) == today.text:
        return today, []
    if not is_repeated:
        return today, [
            f"book.toml has changed since {close.month} closed, and no seal covers that until the next close. "
            "Keep a copy of it with this report."
        ]
    sealed = stored_tariff(reader, close)
    if not (added := _for_finance(today) - _for_finance(sealed)):
        return sealed, [f"book.toml has changed. This is on the one that the close of {close.month} stored."]
    following = next((each for each in reader.records("close") if each.number > head.number), None)
    later = stored_tariff(reader, following) if following else today
    if following is None or added - _for_finance(later):
        later, which = today, "today's"
    else:
        which = f"the one that the close of {following.month} stored"
    return later, [f"Under that seal, book.toml lacks {', '.join(sorted(added))}, so this is on {which}."]


def _run_off(
    folder: Folder, scope: Scope, now: History, balances: dict[str, int], given: Sequence[ComingFiling], further: int
) -> tuple[ComingMonths, list[Reworked]]:
    """The book as its month closed, with the forecast, the rates of interest and the filings that it has now."""
    tariff, month, close = now.tariff, scope.last, scope.close
    assert close is not None
    draft = Draft(scope.reader)
    new, gone = _inputs_as_now(draft, now.reader, month)
    draft.append(Act("import", month.plus(1), "As now", detail=folder.detail(), inputs=new, superseded=gone))
    recorded = record_again(now, draft, month, after=close.number)
    named = {(each.file.series, each.file.as_of) for each in given}
    later = [each for each in on_later_balances(now, month) if (each.file.series, each.file.as_of) not in named]
    horizons = run_off_horizons(now, month, balances, [each.file for each in given], further)
    through = max([month.plus(1), *horizons.values()])
    filings = [each for each in (*given, *later) if each.file.effective <= horizons[each.file.mechanism]]
    copy = Tariff.read(tariff.text).with_ferc(tariff.ferc_rates)
    coming = ComingMonths(folder, draft, copy, Outlook(through, filings, horizons=horizons, forecast_of=now))
    coming.close()
    reworked = [each for each in recorded if (each.recorded.series, each.recorded.as_of) not in named]
    for each in reworked:
        if any(map(each.differences, each.recorded.figures)):
            coming.assumed.add(f"What the {each.recorded.name} takes off is worked again on the balances as booked.")
    return coming, reworked


def _inputs_as_now(then: Reader, now: Reader, month: Month) -> tuple[list[InputRow], list[int]]:
    """The rows to add and the ids to supersede, so that all that lies ahead is today's forecast and interest."""
    later = then.inputs(month.plus(1), month.plus(_EVER))
    held = [*then.inputs(None, None, FORECAST.name), *(row for row in later if row.table != FORECAST.name)]
    # The rates of interest of closed months stay as they were closed with.
    rows = now.inputs(None, None, FORECAST.name, FERC_RATES.name)
    wanted = [row for row in rows if row.table == FORECAST.name or row.month > month]
    same = {row.id for row in held} & {row.id for row in wanted}
    return [row for row in wanted if row.id not in same], [row.id for row in held if row.id not in same]

"""Project the coming months, with and without a what-if. Nothing is stored."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from accounts.bills.rates import RateBook
from accounts.close.history import History
from accounts.filings.edited_filings import edited_filings
from accounts.old_faults.fault import began_in_release_1
from accounts.outlook.assumptions import first_of_each
from accounts.outlook.rate_changes import rate_changes
from accounts.outlook.standing_estimates import estimates_in_doubt
from accounts.outlook.typical_bills import typical_bills
from accounts.outlook.what_if import WhatIf
from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from ledger.months import Month
from ledger.storage.draft import Draft
from ledger.storage.reader import Reader
from reports.filings.recorded import Filing
from reports.model import Report
from reports.outlook.projected import MONTHS_BOOKED, Projected, booked_balances
from reports.outlook.projection_report import projection_report
from reports.rollforward.lines import rollforward_lines
from reports.wording.names import Names
from trueup.actions.coming_months import ComingMonths, Outlook
from trueup.actions.shared.arguments import Given, given_percent
from trueup.actions.shared.filing_files import given_filings, not_in_effect
from trueup.actions.shared.old_doubts import old_doubts
from trueup.actions.shared.stale_imports import stale_imports
from trueup.actions.shared.stale_registers import StaleRegisters
from trueup.catalog import ASSUMPTIONS
from trueup.folder import Folder

if TYPE_CHECKING:  # the importers are slow to load, and most projections are given no input file
    from trueup.actions.shared.import_registers import Registers

MOST_MONTHS = 240


def project(
    folder: Folder,
    through: str,
    paths: Sequence[Path],
    *,
    assume: str | None,
    volumes_percent: Given,
    gas_cost_percent: Given,
    interest_percent: Given,
) -> Report:
    if assume not in (None, *ASSUMPTIONS):
        raise Refused(f"{assume} cannot be assumed.", remedy=f"Give {' or '.join(ASSUMPTIONS)}.", place="--assume")
    what_if = WhatIf(
        given_percent("--volumes-percent", volumes_percent, Decimal(-100), Decimal(1000)),
        given_percent("--gas-cost-percent", gas_cost_percent, Decimal(-100), Decimal(1000)),
        given_percent("--interest-percent", interest_percent, Decimal(0), Decimal(99)),
    )
    last, given = Month.parse(through), given_filings(folder, [path for path in paths if _is_a_filing(path)])
    registers, notices = _input_files(folder, [path for path in paths if not _is_a_filing(path)])
    with folder.reading() as reader:
        history = folder.history(reader)
        _require_coming(history.open_month, last)
        asked = Outlook(last, not_in_effect(history, given), last_year=assume == "last-year")
        plain, warnings = _projected(folder, reader, registers, asked, with_bills=what_if.is_asked)
        changed = None
        if what_if.is_asked:
            changed, warnings = _projected(folder, reader, registers, replace(asked, what_if=what_if), with_bills=True)
            if changed.lines == plain.lines:
                warnings.append("The what-if changes no balance: the coming months have nothing that it applies to.")
        booked = booked_balances(folder.scope(reader))
        names = Names.of(folder.tariff.chart(last), folder.tariff.unit)
        report = projection_report(folder.tariff.name, names, reader.latest(), booked, plain, changed)
    report.notes += notices
    report.warnings = list(dict.fromkeys([*(registers.warnings if registers else ()), *warnings]))
    return report


def _is_a_filing(path: Path) -> bool:
    return path.suffix.lower() == ".toml"


def _input_files(folder: Folder, paths: Sequence[Path]) -> tuple["Registers | None", list[str]]:
    if not paths:
        return None, []
    from importers.inputs.reading import read_inputs
    from trueup.actions.shared.import_registers import with_registers

    with folder.reading() as reader:
        rates = RateBook(folder.tariff, folder.history(reader).orders)
    files, notices = read_inputs(paths, rates)
    registers = with_registers(folder, paths, files, rates, replace=True, add=False, has_reason=True)
    return registers, notices + registers.notices


def _require_coming(open_month: Month, last: Month) -> None:
    if last < open_month:
        remedy = f"Give {open_month} or later; the roll-forward report has the closed months."
        raise Refused(f"{last} is not a coming month.", remedy=remedy, place="--through")
    if last.since(open_month) >= MOST_MONTHS:
        remedy = f"Give {open_month.plus(MOST_MONTHS - 1)} or earlier."
        raise Refused(f"a projection covers at most {MOST_MONTHS} months.", remedy=remedy, place="--through")


def _projected(
    folder: Folder, reader: Reader, registers: "Registers | None", asked: Outlook, *, with_bills: bool
) -> tuple[Projected, list[str]]:
    draft = Draft(reader)
    if registers and registers.files:
        from trueup.actions.shared.store_files import store_files

        store_files(folder, draft, folder.history(draft), registers, replace=True, add=False, reason="projected")
    history = folder.history(draft)
    waiting, in_doubt = StaleRegisters(history).named(history.open_month)
    warnings = [*waiting, *in_doubt, *(each for found in stale_imports(history) for each in found)]
    warnings += old_doubts(history).warnings if began_in_release_1(history) else []
    warnings += edited_filings(history)
    coming = ComingMonths(folder, draft, Tariff.read(folder.tariff.text), asked)
    for file in registers.files if registers else ():
        coming.assumed.add(f"{file.source.name} counts as imported, over what the book has.")
    if history.input_changes:
        coming.assumed.add(f"{history.open_month} posts the corrections to closed months.")
    coming.assumed.add("Tariff values are those that book.toml gives for each month.")
    coming.close()
    first = coming.months[0]
    approved = [order for order in history.orders.approved() if order.effective >= first]
    replaced = {(each.order.series, each.order.as_of) for each, _ in coming.filings}
    for doubt in estimates_in_doubt(history, history.orders, first, but_for=replaced):  # those warn for themselves
        coming.warnings.append(doubt.warning)
        coming.assumed.add(doubt.assumption)
    filings = [
        (Filing.stored(reader, reader.record(order.record)), "approved")
        for order in approved
        if (order.series, order.as_of) not in replaced
    ]
    filings = sorted([*filings, *coming.filings], key=lambda each: each[0].order.effective)
    scope = folder.scope(draft, first, asked.through)
    after = History(draft, coming.tariff)
    bills = typical_bills(history, after, [(each.order, each.working) for each, _ in filings if with_bills])
    drawn = max(first.plus(-MONTHS_BOOKED), folder.tariff.first_month).through(asked.through)
    accounts = coming.tariff.balancing_accounts()
    changes = {code: list(rate_changes(account, after.orders, drawn)) for code, account in accounts.items()}
    assumptions = [*asked.what_if.in_words(), *coming.assumed.in_words()]
    projected = Projected(coming.months, rollforward_lines(scope), filings, bills, assumptions, changes)
    return projected, warnings + first_of_each(coming.warnings)

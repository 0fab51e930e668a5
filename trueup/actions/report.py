"""Build a report by its name. Those that are slow to load are imported only when they are asked for."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from ledger.errors import NextStep, Refused, suggest
from reports.journal import journal
from reports.model import Report
from reports.scope import Scope
from reports.trial_balance import trial_balance
from trueup.catalog import PERIODS, REPORTS
from trueup.folder import Folder, month_or_none

if TYPE_CHECKING:
    from trueup.actions.shared.filing_files import GivenFiling


def report(
    folder: Folder,
    name: str,
    *,
    start: str | None,
    end: str | None,
    account: str | None,
    by: str | None,
    filings: Sequence[Path],
    seal: str | None,
    schedule: str | None,
    therms: Decimal | int | str | None,
) -> Report:
    if name not in REPORTS:
        raise Refused(f"There is no report {name}.", remedy=suggest(name, REPORTS))
    filing = filings[0] if filings else None
    for option, value in {"by": by, "filing": filing, "seal": seal, "schedule": schedule, "therms": therms}.items():
        if value is not None and option not in REPORTS[name].options:
            raise Refused(f"it does not apply to the {name} report.", remedy="Leave it out.", place=f"--{option}")
    if by not in (None, *PERIODS):
        raise Refused(f"A roll-forward cannot be summed by {by}.", remedy=f"Give one of: {', '.join(PERIODS)}.")
    if name == "classification":
        from trueup.actions.classify import classification

        if start not in (None, end):
            raise Refused(
                "The classification is of one month.",
                remedy=NextStep("Give it with --month.", "document", {"end": True}),
            )
        return classification(folder, end, account, filings, seal)
    if name == "review":
        from trueup.actions.review import review

        return review(folder, start, end, account)
    if len(filings) > 1:
        raise Refused(f"the {name} report takes one filing.", remedy="Name one.", place="--filing")
    given = None
    if filing:
        from trueup.actions.shared.filing_files import read_filing_file

        given = read_filing_file(folder.tariff, filing)
    with folder.reading() as reader:
        if name == "revenue-proof":
            from reports.revenue_proof import revenue_proof

            months = month_or_none(start), month_or_none(end)
            return revenue_proof(folder.scope(reader, account=account), *months, lambda: folder.tariff)
        if name != "log" and not reader.latest("close") and not folder.tariff.has_begun:
            folder.tariff.require_complete()
        scope = folder.scope(reader, start, end, account, REPORTS[name].months)
        match name:
            case "rollforward":
                from reports.rollforward.rollforward_report import rollforward

                return rollforward(scope, by or "month")
            case "trial-balance":
                return trial_balance(scope, folder.fiscal_year_ends(reader))
            case "bill-impact":
                from trueup.actions.bill_impact import bill_impact

                return bill_impact(folder, scope, given, schedule, therms)
            case "corrections":
                return _corrections(folder, scope)
            case "earnings-test":
                return _earnings_test(folder, scope, given)
            case _:
                return _from_the_scope(name)(scope)


def _from_the_scope(name: str) -> Callable[[Scope], Report]:
    match name:
        case "log":
            from reports.log import log

            return log
        case "close-package":
            from reports.close_package import close_package

            return close_package
        case "account-191":
            from reports.account_191 import account_191

            return account_191
        case "filings":
            from reports.filings.filing_workpaper import filings

            return filings
        case "decoupling":
            from reports.decoupling import decoupling

            return decoupling
        case "form-2":
            from reports.form_2 import form_2

            return form_2
        case "journal":
            return journal
    raise KeyError(name)


def _earnings_test(folder: Folder, scope: Scope, given: "GivenFiling | None") -> Report:
    from reports.earnings_test.reconciliation import earnings_test

    if given is None:
        return earnings_test(scope)
    from trueup.actions.filing import look_at

    filing, warnings = look_at(folder.history(scope.today), given)
    found = earnings_test(scope, filing)
    found.warnings = warnings
    return found


def _corrections(folder: Folder, scope: Scope) -> Report:
    from reports.corrections import corrections

    try:
        return corrections(scope, folder.history(scope.today))
    except Refused as refusal:
        posted = corrections(scope, None)
        posted.warnings.append(f"Only corrections that are already posted are shown. {refusal}")
        return posted

"""Build a report by its name. Each loads only what it needs."""

from collections.abc import Callable
from decimal import Decimal
from importlib import import_module
from pathlib import Path

from ledger.errors import Refused, suggest
from reports.model import Report
from reports.scope import Scope
from trueup.catalog import PERIODS, REPORTS
from trueup.folder import Folder, month_or_none

# Reports that need nothing but their scope, by module and function.
_PLAIN = {
    "trial-balance": ("trial_balance", "trial_balance"),
    "journal": ("journal", "journal"),
    "log": ("log", "log"),
    "close-package": ("close_package", "close_package"),
    "account-191": ("account_191", "account_191"),
    "filings": ("filings.filing_workpaper", "filings"),
    "decoupling": ("decoupling", "decoupling"),
    "form-2": ("form_2", "form_2"),
}


def report(
    folder: Folder, name: str, start: str | None, end: str | None, account: str | None, by: str | None,
    filing: Path | None, schedule: str | None, therms: Decimal | int | str | None,
) -> Report:  # fmt: skip
    if name not in REPORTS:
        raise Refused(f"There is no report {name}. {suggest(name, REPORTS)}")
    for option, value in {"by": by, "filing": filing, "schedule": schedule, "therms": therms}.items():
        if value is not None and option not in REPORTS[name].options:
            raise Refused(f"The {name} report does not take --{option}. Leave it out.")
    if by not in (None, *PERIODS):
        raise Refused(f"A roll-forward cannot be summed by {by}. Give one of: {', '.join(PERIODS)}.")
    with folder.reading() as reader:
        if name == "revenue-proof":
            from reports.revenue_proof import revenue_proof

            return revenue_proof(folder.scope(reader), *map(month_or_none, (start, end)))
        if name != "log" and not reader.latest("close") and not folder.tariff.has_begun:
            folder.tariff.require_complete()
        scope = folder.scope(reader, start, end, account, REPORTS[name].months)
        if name in _PLAIN:
            module, function = _PLAIN[name]
            build: Callable[[Scope], Report] = getattr(import_module(f"reports.{module}"), function)
            return build(scope)
        if name == "rollforward":
            from reports.rollforward.rollforward_report import rollforward

            return rollforward(scope, by or "month")
        if name == "bill-impact":
            from trueup.actions.typical_bills import bill_impact

            return bill_impact(folder, scope, filing, schedule, therms)
        return _corrections(folder, scope) if name == "corrections" else _earnings_test(folder, scope, filing)


def _earnings_test(folder: Folder, scope: Scope, path: Path | None) -> Report:
    from reports.earnings_test.reconciliation import earnings_test

    if path is None:
        return earnings_test(scope)
    from trueup.actions.filing import look_at

    filing, warnings = look_at(folder.history(scope.today), path)
    found = earnings_test(scope, filing)
    found.warnings = warnings
    return found


def _corrections(folder: Folder, scope: Scope) -> Report:
    from accounts.close.corrections import causes
    from reports.corrections import corrections

    try:
        history = folder.history(scope.today)
        return corrections(scope, history.recomputed, causes(history) if history.recomputed else [])
    except Refused as refusal:
        posted = corrections(scope, {}, [])
        posted.warnings.append(f"Only corrections that are already posted are shown. {refusal}")
        return posted

"""Trace a balance or an entry to its tariff and inputs."""

from ledger.errors import NextStep, Refused
from ledger.records import Record
from reports.explanation.trees import explain_balance, explain_entry
from reports.model import Report
from reports.review import beside
from trueup.folder import Folder


def explain(folder: Folder, what: str | int, month: str | None, *, depth: int | None) -> Report:
    if depth is not None and depth < 0:
        raise Refused("The depth cannot be negative.", remedy="Give 0 or more.")
    with folder.reading() as reader:
        if month is not None:
            scope = folder.scope(reader, month, month, str(what))
            report = explain_balance(scope, depth, folder.fiscal_year_ends(reader))
            return _with(report, beside.of_an_account(reader, str(what), scope.last))
        if not (str(what).isascii() and str(what).isdigit() and len(str(what)) < 20):
            remedy = NextStep(
                f"Give an entry's number, or an account and a month, as in `trueup explain {what} 2025-03`.",
                "explain",
                {"what": what, "month": True},
            )
            raise Refused(f"{what} is not an entry's number.", remedy=remedy)
        return _with(explain_entry(folder.scope(reader), int(what), depth), beside.of_an_entry(reader, int(what)))


def _with(report: Report, kept: list[Record]) -> Report:
    report.notes += map(beside.in_words, kept)
    report.kept = kept
    return report

"""Trace a balance or an entry to its tariff and inputs."""

from ledger.errors import NextStep, Refused
from reports.explanation.trees import explain_balance, explain_entry
from reports.model import Report
from trueup.folder import Folder


def explain(folder: Folder, what: str | int, month: str | None, *, depth: int | None) -> Report:

    if depth is not None and depth < 0:
        raise Refused("The depth cannot be negative.", remedy="Give 0 or more.")
    with folder.reading() as reader:
        if month is not None:
            scope = folder.scope(reader, month, month, str(what))
            return explain_balance(scope, depth, folder.fiscal_year_ends(reader))
        if not (str(what).isascii() and str(what).isdigit() and len(str(what)) < 20):
            remedy = NextStep(
                f"Give an entry's number, or an account and a month, as in `trueup explain {what} 2025-03`.",
                "explain",
                {"what": what, "month": True},
            )
            raise Refused(f"{what} is not an entry's number.", remedy=remedy)
        return explain_entry(folder.scope(reader), int(what), depth)

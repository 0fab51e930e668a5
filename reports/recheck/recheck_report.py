"""The report on someone else's roll-forward."""

from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from accounts.recheck.conventions import Convention, annual_percent
from accounts.recheck.interest_fit import Fit, fits
from accounts.recheck.interest_trials import Recomputed
from accounts.recheck.printed_rollforward import CENTS, Precision, PrintedRow, with_interest_in_balances
from accounts.recheck.transfers import marked_between_accounts
from ledger.money import rounded
from reports.model import Masthead, Report, Row, Table, Text, bullet
from reports.recheck import reasons, verdicts
from reports.recheck.accounts_named import listed, named
from reports.recheck.settings import settings

_EXPLAINING = ("explaining_balance", "balance_difference")
_COLUMNS = ("month", "account", "annual_percent", "printed", "recomputed", "difference", *_EXPLAINING)
_LIKELY_A_FRACTION = Decimal("0.2")


def _row(row: PrintedRow, found: Recomputed | None, places: int, has_a_reason: bool) -> Row:
    if found is None:
        nothing = rounded(0, places)
        return (row.month, row.account, row.annual_percent, nothing, nothing, nothing, None, None)
    figures = [rounded(each, places) for each in (row.interest, found.interest, found.difference)]
    explaining: list[Decimal | None] = [None, None]
    if found.difference and found.factor and not has_a_reason:
        more = Fraction(found.difference) / found.factor
        explaining = [rounded(found.base + more), rounded(more)]
    return (row.month, row.account, annual_percent(row.annual_percent, row.month), *figures, *explaining)


def _terms(convention: Convention) -> dict[str, str]:
    return {key: str(value) for key, value in convention._asdict().items() if value}


def _figures(fit: Fit) -> dict[str, object]:
    return {"convention": _terms(fit.convention), "equally_good": list(map(_terms, fit.equals)), "fits": fit.is_good}


def _verdicts(found: list[Fit], accounts: set[str]) -> list[Text]:
    if not found:
        return [Text("No row has any interest, so there are no terms to find.")]
    parts: list[Text] = []
    for fit in found:
        first, *rest = verdicts.verdict(fit)
        whose = "" if set(fit.accounts) == accounts else f"For {listed(fit.accounts)}: "
        parts += map(Text, [whose + first, *rest])
    if without := accounts.difference(*(fit.accounts for fit in found)):
        parts.append(Text(f"No interest is printed for {listed(sorted(without))}."))
    return parts


def _to_paste(tables: list[list[str]]) -> list[Text]:
    if not tables:
        return []
    lines = ["", "To use this convention, paste into book.toml:"]
    if len(tables) > 1:
        lines = ["", "The accounts need different terms. Paste these into book.toml, and give each mechanism its own:"]
    for table in tables:
        lines += ["", *table]
    return list(map(Text, lines))


def recheck(name: str, printed: list[PrintedRow], precision: Precision) -> Report:
    printed, of_principal = with_interest_in_balances(printed, precision)
    printed = marked_between_accounts(printed)
    found, accounts = fits(printed, precision), {row.account for row in printed}
    recomputed = {each.row: each for fit in found for each in fit.rows}
    why, earlier = reasons.for_differences(found), reasons.earlier_interest(found)
    rows = [_row(row, recomputed.get(row), max(precision.interest, CENTS), row in why) for row in printed]
    table = Table("rows", _COLUMNS, rows, if_used=("account", *_EXPLAINING))
    faults, notes = verdicts.faults(printed, precision)
    of_transfers, unsettled = verdicts.transfer_faults(printed, precision)
    faults, notes = faults + of_transfers, notes + unsettled
    differing = [row for row, each in recomputed.items() if each.difference]
    offered = settings(found, accounts)

    def layout() -> list[Table | Text]:
        shown = replace(table, rows=[(month, named(str(account)), *rest) for month, account, *rest in rows])
        parts: list[Table | Text] = [*_verdicts(found, accounts), shown, *map(Text, earlier)]
        parts += [Text(reasons.ABOUT_EXPLAINING)] if any(row not in why for row in differing) else []
        parts += map(Text, why.values())
        parts += [bullet(fault, "* ") for fault in faults] or [Text("Every row adds up, and consecutive months join.")]
        return [*parts, *_to_paste(offered)]

    figures = _figures(found[0]) if found else {"convention": {}, "equally_good": [], "fits": False}
    figures |= {
        "by_accounts": [{"accounts": fit.accounts} | _figures(fit) for fit in found],
        "problems": faults,
        "earlier_interest": earlier,
        "reasons": list(why.values()),
        "settings": "\n\n".join("\n".join(lines) for lines in offered),
    }
    notes += verdicts.cautions(found, precision)
    if of_principal:
        whose = "" if set(of_principal) == accounts else f" of {listed(of_principal)}"
        notes.append(f"The balances{whose} leave out the interest, so were read as principal. A book's include it.")
    report = Report(f"Recheck of {name}", Masthead(), [table], notes, layout, figures)
    report.differs = bool(faults or differing)
    unfitted = (each.row for fit in found if not fit.is_good for each in fit.rows)
    if any(row.annual_percent and row.annual_percent < _LIKELY_A_FRACTION for row in unfitted):
        report.warnings.append("annual_percent is read as a percent: write 7.5 for 7.5%, not 0.075.")
    return report

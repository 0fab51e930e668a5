"""The report on someone else's roll-forward."""

from decimal import Decimal
from fractions import Fraction

from accounts.calculation import ferc_rates
from accounts.calculation.interest_fit import Convention, PrintedRow, annual_percent, best_fit
from ledger.errors import counted
from ledger.money import accounting, rounded
from reports.model import Masthead, Report, Row, Table, Text, bullet

_MOST_NAMED = 6


def _faults(rows: list[PrintedRow]) -> tuple[list[str], list[str]]:
    """Rows that do not add up or join, and notes on what could not be checked."""
    faults, notes = [], []
    earlier: dict[str, PrintedRow] = {}
    for row in sorted(rows, key=lambda row: (row.account, row.month)):
        if off := row.closing - (row.opening + row.activity + row.interest):
            faults.append(
                f"{row.source}: {row.month} does not add up. Its closing balance is off by {accounting(off)}."
            )
        before = earlier.get(row.account)
        if before and before.month.plus(1) != row.month:
            notes.append(f"There are no rows between {before.month} and {row.month}, so those two were not joined.")
        elif before and (off := row.opening - before.closing):
            faults.append(
                f"{row.source}: {row.month} does not open where {before.month} closed. It is off by {accounting(off)}."
            )
        earlier[row.account] = row
    if derived := sorted(
        {
            r.month.quarter
            for r in rows
            if r.annual_percent is None and ferc_rates.built_in()[r.month.quarter][1] == "derived"
        }
    ):
        notes.append(f"FERC's rate for {', '.join(derived)} is {ferc_rates.SOURCES['derived']}.")
    return faults, list(dict.fromkeys(notes))


def _settings(rows: list[PrintedRow], convention: Convention) -> list[str]:
    changes: list[tuple[str, str]] = []
    for row in sorted((row for row in rows if row.account == rows[0].account), key=lambda row: row.month):
        value = '"ferc"' if row.annual_percent is None else f"{row.annual_percent:f}"
        if not changes or changes[-1][1] != value:
            changes.append((str(row.month.first_day), value))
    dated = [f"  {{ from = {day}, value = {value} }}," for day, value in changes]
    lines = [
        "[interest.spreadsheet]",
        *([f"annual_percent = {changes[0][1]}"] if len(changes) == 1 else ["annual_percent = [", *dated, "]"]),
    ]
    return lines + [
        f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value}"
        for key, value in convention._asdict().items()
        if value
    ]


def recheck(name: str, printed: list[PrintedRow]) -> Report:
    (convention, *equals), found = best_fit(printed)
    faults, notes = _faults(printed)
    rows: list[Row] = []
    for each in found:
        row, more = each.row, Fraction(each.difference) / each.factor if each.difference and each.factor else None
        explaining: tuple[Decimal | None, ...] = (
            (None, None) if more is None else (rounded(each.base + more), rounded(more))
        )
        rows.append(
            (row.month, row.account, annual_percent(row), row.interest, each.interest, each.difference, *explaining)
        )
    columns = (
        "month",
        "account",
        "annual_percent",
        "printed",
        "recomputed",
        "difference",
        "explaining_balance",
        "balance_difference",
    )
    table = Table("rows", columns, rows, if_used=("account", *columns[6:]))
    exact = sum(not each.difference for each in found)
    settings = _settings(printed, convention)

    def layout() -> list[Table | Text]:
        parts: list[Table | Text] = [
            Text(f"Best fit: {convention}. It gives the printed interest in {exact} of {counted(len(rows), 'row')}.")
        ]
        if equals:
            named = "; ".join(map(str, equals[:_MOST_NAMED]))
            if len(equals) > _MOST_NAMED:
                named += f"; and {len(equals) - _MOST_NAMED} more"
            others = counted(len(equals), "other convention")
            parts.append(Text(f"{others} would fit equally well: {named}. More months may tell them apart."))
        parts.append(table)
        if exact < len(rows):
            parts.append(
                Text(
                    "Where a row differs, the explaining balance is the one that would have earned the printed "
                    "interest, and the balance difference is how far that is from the row's own."
                )
            )
        parts += [bullet(fault, "* ") for fault in faults] or [Text("Every row adds up, and consecutive months join.")]
        return [*parts, Text(""), Text("To use this convention, paste into book.toml:"), Text(""), *map(Text, settings)]

    def named(each: Convention) -> dict[str, str]:
        return {key: str(value) for key, value in each._asdict().items() if value}

    figures = {
        "convention": named(convention),
        "equally_good": list(map(named, equals)),
        "problems": faults,
        "settings": "\n".join(settings),
    }
    report = Report(
        f"Recheck of {name}", Masthead(), [table], notes, layout, figures, differs=bool(faults) or exact < len(rows)
    )
    if any(row.annual_percent and row.annual_percent < Decimal("0.2") for row in printed) and not exact:
        report.warnings.append("annual_percent is read as a percent: write 7.5 for 7.5%, not 0.075.")
    return report

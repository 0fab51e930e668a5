"""The monthly Account 191 report: actual against embedded cost, the shareholders' share, storage and releases."""

from collections.abc import Iterator
from decimal import Decimal

from accounts.chart.sub_accounts import COLUMNS, balancing
from accounts.mechanisms.purchased_gas.out_of_cycle import ACTUAL, EMBEDDED, GROUPS
from ledger.figures import Formula, leaves
from ledger.workings import Working
from reports.model import Heading, Report, Row, Subtotal, Table, Text, capital
from reports.rollforward.lines import FIGURES, rollforward_lines, rollforward_table
from reports.scope import Scope
from reports.sources import Sources, readable


def _terms(formula: Formula, sign: int = 1) -> Iterator[tuple[int, Formula]]:
    """The signed parts of a sum."""
    if formula[0] in ("+", "sum", "-", "negate"):
        for at, part in enumerate(formula[1:]):
            yield from _terms(part, -sign if formula[0] == "negate" or (formula[0] == "-" and at) else sign)
    elif formula[0] == "step":
        yield sign, formula


def _group(working: Working, account: str) -> Iterator[tuple[str, Decimal, bool]]:
    for sign, part in _terms(working.steps[account, ACTUAL].formula):
        facility = part[2].partition(" storage ")[2]
        amount = Decimal(part[1])
        yield f"{part[3]}, {facility}" if facility else part[3], amount if sign > 0 else -amount, False
    actual, embedded, deferred = (working[account, label] for label in (ACTUAL, EMBEDDED, "deferral"))
    yield ACTUAL, actual.decimal(2), True
    yield "calendar therms", working[account, "calendar therms"].decimal(), False
    yield EMBEDDED, embedded.decimal(2), False
    yield "actual less embedded", (actual - embedded).decimal(2), True
    percent = next(
        Decimal(leaf[1]) for leaf in leaves(working.steps[account, "deferral"].formula) if leaf[0] == "tariff"
    )
    yield "percent deferred", percent, False
    yield "deferred, for customers", deferred.decimal(2), False
    yield "the shareholders' share", (actual - embedded - deferred).decimal(2), False


def _storage(working: Working, subject: str) -> Iterator[tuple[str, Decimal, bool]]:
    for after, closing in (("therms after injections", "closing therms"), ("cost after injections", "closing cost")):
        step, what = working.steps[subject, after], closing.split()[1]
        for at, leaf in enumerate(leaves(step.formula)):
            yield leaf[3].replace("_", " ") if at else f"opening {what}", readable(leaf[1], step.unit), False
        left = working[subject, closing]
        taken = readable((left - working[subject, after]).value, step.unit)
        yield "withdrawn therms" if what == "therms" else "value of withdrawals", taken, False
        yield closing, readable(left.value, step.unit), True


def _releases(working: Working, mechanism: str, sources: Sources) -> Iterator[tuple[str, Decimal, bool]]:
    for (subject, label), step in working.steps.items():
        if subject == mechanism and label.startswith("benefit of release"):
            row = sources.input(next(leaf for leaf in leaves(step.formula) if leaf[0] == "input"), working)
            revenue, full = (f"{Decimal(str(row.cells[name])):,f}" for name in ("revenue", "full_rate_revenue"))
            yield (
                f"benefit of {row.cells.get('reference') or label[11:]} (revenue {revenue}; at the full rate {full})",
                Decimal(step.value),
                False,
            )
    revenue_of, benefits = (working.or_nothing(mechanism, label) for label in ("release revenue", "release benefits"))
    yield "benefits to customers", benefits.decimal(2), True
    yield "release revenue", revenue_of.decimal(2), False
    yield "kept by shareholders", (revenue_of - benefits).decimal(2), False


def account_191(scope: Scope) -> Report:
    scope.require_closed("The Account 191 report")
    sources, accounts = Sources(scope.reader), set(map(balancing, scope.sub_accounts()))
    rows: list[Row] = []
    shown: list[Row] = []
    mechanisms = set()
    for working in map(scope.as_booked, scope.closed_months):
        subjects = dict.fromkeys(subject for subject, _ in working.steps)
        for name in (
            s for s in subjects if working.get(f"{s}.commodity", EMBEDDED) and accounts & {f"{s}.{g}" for g in GROUPS}
        ):
            mechanisms.add(name)
            parts = {group: _group(working, f"{name}.{group}") for group in GROUPS}
            parts |= {
                s.removeprefix(f"{name} "): _storage(working, s) for s in subjects if s.startswith(f"{name} storage ")
            }
            for part, lines in (parts | {"capacity releases": _releases(working, name, sources)}).items():
                shown.append(Heading(f"{working.month.name}: {name}, {part}"))
                for label, amount, is_result in lines:
                    rows.append((working.month, name, part, label, amount))
                    row = (f"  {capital(label)}", amount)
                    shown.append(Subtotal(row) if is_result else row)
    found = [line for line in rollforward_lines(scope) if line.sub_account.partition(".")[0] in mechanisms]
    tables = [
        Table("costs", ("month", "mechanism", "part", "line", "amount"), rows),
        rollforward_table(found, "rollforward"),
    ]

    def layout() -> list[Table | Text]:
        if not rows:
            return [Text("No purchased-gas mechanism deferred in these months.")]
        moved = [
            (f"{line.sub_account} {line.period}" if scope.first < scope.last else line.sub_account, *line.figures)
            for line in found
        ]
        return [
            Table("costs", ("line", "amount"), shown),
            Table("rollforward", ("sub-account", *FIGURES), moved, "Account 191", if_used=COLUMNS),
        ]

    notes = ["A positive share is cost that shareholders bear; one in parentheses is a saving that they keep."]
    return Report("Account 191 report", scope.masthead(), tables, notes if rows else [], layout)

"""A filing's month-by-month working, as schedules with a row for each month."""

from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from accounts.chart.sub_accounts import CLOSING, is_sub_account
from ledger.figures import Formula, leaves, value_of
from ledger.months import Month, spans
from ledger.workings import Step
from reports.filings.calculations import in_figures
from reports.model import Row, Table, Text
from reports.monthly_steps import Schedule, labels_in
from reports.step_figures import as_filed, readable, shortened
from reports.wording.names import Names

_BALANCE = ("month", "opening", "activity_and_transfers", "interest", "closing", "interest_base", "monthly_factor")
_DOLLAR, _THERMS = "a dollar with interest", "therms with interest"
_HOW_IT_GROWS = (
    "Each column with interest is cumulative. At the last month, the balance × one dollar with interest{}, divided by "
    "therms with interest, is the rate that brings the balance to zero."
)


def schedule_parts(subject: str, schedule: Schedule, names: Names) -> list[Table | Text]:
    title, labels = names.subject(subject), labels_in(schedule)
    if _DOLLAR in labels:
        other = ", less other revenue with interest" if "other revenue with interest" in labels else ""
        return [_recovery(subject, schedule, labels, names), Text(names.unit.worded(_HOW_IT_GROWS.format(other)))]
    if not is_sub_account(subject.partition(" ")[0]):
        return [Table(subject, ("step", "value", "calculation"), _runs(schedule, labels, names), title)]
    more = [label for label in labels if label not in (CLOSING, "interest")]
    rows = [(*_balance(month, steps), *_values(steps, more)) for month, steps in schedule.items()]
    return [Table(subject, (*_BALANCE, *map(names.label, more)), rows, title, if_used=(*_BALANCE[2:4], *_BALANCE[5:]))]


def _values(steps: dict[str, Step], labels: list[str]) -> Row:
    return [as_filed(steps[label]) if label in steps else None for label in labels]


def _runs(schedule: Schedule, labels: list[str], names: Names) -> list[Row]:
    """One line for the months that have the same figure by the same arithmetic."""
    rows: list[Row] = []
    for label in labels:
        own = [(month, steps[label]) for month, steps in schedule.items() if label in steps]
        for figures, run in groupby(own, lambda pair: (as_filed(pair[1]), in_figures(pair[1].formula))):
            rows.append((f"{names.line(label)}, {spans([month for month, _ in run])}", *figures))
    return rows


def _base_and_factor(interest: Formula) -> tuple[Fraction, Fraction] | None:
    if interest[0] != "round" or interest[1][0] != "*":
        return None
    return value_of(interest[1][1]), value_of(interest[1][2])


def _balance(month: Month, steps: dict[str, Step]) -> Row:
    """A figure that is as booked is no step of the filing, so it is read from the closing balance's formula."""
    closing, interest = steps.get(CLOSING), steps.get("interest")
    product = _base_and_factor(interest.formula) if interest else None
    how = (readable(product[0], "money"), shortened(product[1])) if product else (None, None)
    if closing is None:
        return month, None, None, as_filed(interest) if interest else None, None, *how
    code = closing.subject.partition(" ")[0]

    def term(label: str, of: Month) -> Decimal:
        names = ((closing.subject, f"{label}, {of}"), (code, label))
        found = (leaf for leaf in leaves(closing.formula) if leaf[0] == "step" and (leaf[2], leaf[3]) in names)
        return next((Decimal(leaf[1]) for leaf in found if leaf[3] != label or leaf[4] == of), Decimal("0.00"))

    opening, earned = term(CLOSING, month.plus(-1)), term("interest", month)
    return month, opening, closing.exact - opening - earned, earned, closing.exact, *how


def _recovery(subject: str, schedule: Schedule, labels: list[str], names: Names) -> Table:
    rows: list[Row] = []
    so_far = Fraction()
    for month, steps in schedule.items():
        factor, added = _base_and_factor(steps[_DOLLAR].formula[-1]), None
        if therms := steps.get(_THERMS):
            last = therms.formula[-1]
            earned = value_of(last) if therms.formula[0] == "+" and last[0] == "round" else 0
            added, so_far = readable(Fraction(therms.value) - earned - so_far, "therms"), Fraction(therms.value)
        rows.append((month, shortened(factor[1]) if factor else None, added, *_values(steps, labels)))
    columns = ("month", "monthly factor", names.label("forecast therms"), *map(names.label, labels))
    return Table(subject, columns, rows, names.about(subject, "interest over the recovery period"))

"""Each input figure of a closed month that a close corrects: as the last close had it, and as it is now."""

from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal

from accounts.calculation.inputs import key_of
from accounts.review.open_review import OpenReview
from accounts.tariff.input_tables import FORECAST
from ledger.records import InputRow
from reports.model import Row, Table, title_of
from reports.wording.names import Names

FiguresOf = Callable[[InputRow], Mapping[str, Decimal]]


def corrected_figures(review: OpenReview, figures_of: FiguresOf, names: Names) -> Table:
    """A figure that was not given, or is no longer, is empty on that side."""
    rows: list[Row] = []
    if review.last_close:
        then, now = review.reader.before(review.last_close.number), review.reader
        changed = now.changed_inputs(review.last_close.number, review.month.plus(-1))
        for month, table in sorted({(row.month, row.table) for row, _ in changed if row.table != FORECAST.name}):
            old, new = (_figures(each.inputs(month, month, table), figures_of, names) for each in (then, now))
            for whose, column in old | new:
                was, is_now = old.get((whose, column)), new.get((whose, column))
                if was != is_now:
                    rows.append((table, month, whose, title_of(names.unit.heading(column)), was, is_now))
    columns = ("table", "month", "of", "column", "was", "now")
    return Table("corrected_figures", columns, rows, "The figures that were corrected", keys=3, if_used=("of",))


def _figures(rows: Iterable[InputRow], figures_of: FiguresOf, names: Names) -> dict[tuple[str, str], Decimal]:
    """Invoice lines have no key, so those of one category and reference are summed."""
    found: dict[tuple[str, str], Decimal] = {}
    for row in rows:
        whose = _whose(row, names)
        for column, figure in figures_of(row).items():
            found[whose, column] = figure if row.key else figure + found.get((whose, column), 0)
    return found


def _whose(row: InputRow, names: Names) -> str:
    if row.key:
        return key_of(row) and names.owner_in(row.table, row.key)
    mechanism, category, reference = (row.cells.get(name) or "" for name in ("mechanism", "category", "reference"))
    return ", ".join(filter(None, [names.owner(mechanism), names.category(category), reference]))

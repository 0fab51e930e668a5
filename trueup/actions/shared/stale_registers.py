"""Registers that were rated on other values than today's. Status, the close and a filing name them."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from accounts.bills.older_registers import OlderRegisters
from accounts.bills.rated_on import RatedOn, Totals, changes_since, stored_totals
from accounts.bills.rates import RateBook
from accounts.calculation import orders
from accounts.calculation.joined_rows import by_month_and_key
from accounts.close.history import History
from ledger.errors import NextStep, Problem, refuse_if
from ledger.months import Month
from ledger.records import InputRow

_MOST_REASONS = 3
_ALL_TOTALS = ("customers", "billed_therms", "billed_margin")


class Stale(NamedTuple):
    totals: Totals
    why: str
    waits: bool  # whether the close of its month, or of a later one, cannot go ahead


def find_stale(history: History) -> list[Stale]:
    """Those whose totals the sales table gives are left out, since no close reads them."""
    tariff = history.tariff
    stored = [each for each in stored_totals(history.reader) if each.row.month >= tariff.first_month]
    if not stored or tariff.blanks:
        return []
    from importers.register.read_as import ReadAs  # slow to load, and most books have no register

    rates, read_as = RateBook(tariff, history.orders), ReadAs(tariff)
    found: list[Stale] = []
    older = OlderRegisters(history)
    sales = by_month_and_key(history.reader.inputs(None, None, "sales"))
    for totals in stored:
        row, rated_on = totals.row, totals.rated_on
        stated = sales.get((row.month, row.key))
        if not _gives(stated, "billed_margin" if "billed_margin" in row.cells else "billed_therms"):
            if rated_on:
                found += _on_other_rates(history, rates, totals, rated_on)
            elif doubt := older.doubt(row):
                found.append(Stale(totals, *doubt))
        if rated_on and not _gives(stated, *(column for column in _ALL_TOTALS if column in row.cells)):
            # A mapping cannot be dated, so a change may be meant only for later files.
            is_closed = row.month < history.open_month
            found += [Stale(totals, why, not is_closed) for why in read_as.changes(totals, is_closed)]
    return found


def _gives(sales: InputRow | None, *columns: str) -> bool:
    return sales is not None and all(sales.cells.get(column) is not None for column in columns)


def _on_other_rates(history: History, rates: RateBook, totals: Totals, rated_on: RatedOn) -> Iterator[Stale]:
    changes = changes_since(rated_on, rates, totals.row.key)
    if not changes:
        return
    # An order since the import changes only rider revenue, which no close reads, so it holds nothing up.
    earlier = (record for record in history.reader.records(*orders.KINDS) if record.number < totals.source.number)
    by_book_toml = changes_since(rated_on, RateBook(history.tariff, orders.Orders(earlier)), totals.row.key)
    for change in changes:
        why = f"{change.name} on {change.day} was {change.was} and is now {change.now}"
        yield Stale(totals, why, waits=change.name in (each.name for each in by_book_toml))


class StaleRegisters:
    def __init__(self, history: History) -> None:
        self._open_month = history.open_month
        self._by_files: defaultdict[tuple[tuple[str, str], ...], list[Stale]] = defaultdict(list)
        for stale in find_stale(history):
            self._by_files[tuple((file.file_name, file.file_sha256) for file in stale.totals.files)].append(stale)

    def named(self, through: Month) -> tuple[list[Problem], list[Problem]]:
        """Those that must be imported again before the months up to that one are used, and the others."""
        waiting: list[Problem] = []
        others: list[Problem] = []
        for files, found in self._by_files.items():
            waits = any(each.waits and each.totals.row.month <= through for each in found)
            (waiting if waits else others).append(_problem([name for name, _ in files], found, self._open_month))
        return waiting, others

    def require_none(self, through: Month, heading: str) -> list[Problem]:
        """Refuse for the first kind, and return the second as warnings."""
        waiting, others = self.named(through)
        refuse_if(waiting, heading)
        return others


def _problem(files: list[str], found: list[Stale], open_month: Month) -> Problem:
    reasons = [f"{each.totals.row.month}, schedule {each.totals.row.key}: {each.why}" for each in found]
    if reasons[_MOST_REASONS:]:
        reasons[_MOST_REASONS:] = [f"and {len(reasons) - _MOST_REASONS:,} more"]
    is_known = any(each.totals.rated_on for each in found)
    is_closed = any(each.totals.row.month < open_month for each in found)
    verb = "was" if is_known else "may have been"
    cause = f"The register {' + '.join(files)} {verb} rated on other values than today's ({'; '.join(reasons)})."
    command = "trueup import " + " ".join(f'"{file}"' if " " in file else file for file in files)
    command += ' --reason "WHY"' if is_closed else ""
    words = (
        f"Import it again, with `{command}`, or give its customers, billed_therms and billed_margin in the sales table."
    )
    if is_closed:
        words += (
            " The next close then posts any correction, so reverse any manual entry that has already made it."
            " If the new values are only for later days, put the old ones back and date the new ones."
        )
    return Problem(cause, NextStep(words, "import_files", {"reason": True} if is_closed else {}))

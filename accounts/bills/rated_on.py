"""The values that a register's totals rest on. Its import stores them, since the bills themselves are not kept."""

from collections.abc import Iterable, Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, NamedTuple, TypedDict

from accounts.bills.bill import DELIVERY
from accounts.bills.rates import RateBook
from accounts.settings.dated import describe
from accounts.tariff.rate_schedules import Block
from ledger.errors import Refused
from ledger.money import exact_text
from ledger.months import Month
from ledger.records import InputRow, Record
from ledger.storage.reader import Reader

RATED_ON = "rated_on"  # in an import's detail, by month and then by schedule
CYCLES = "cycles"  # in an import's detail, by month
INCLUDES_GAS_COST, NOT_SET = "includes_gas_cost", "not set"
_DAY = timedelta(1)


class Run(TypedDict):
    """Days of service with the same values."""

    first: str
    last: str
    largest: str  # bill, in therms: the blocks above it bear on nothing
    values: dict[str, str]


class Reading(TypedDict):
    """How `[import]` had a table of bills read."""

    columns: dict[str, str]  # each heading, and our column for it or nothing
    ignored: list[str]
    unit: str  # of the rows that name none
    codes: dict[str, dict[str, int]]  # by heading and by a mark of each value: what its therms were multiplied by
    answered: list[str]  # the headings whose codes book.toml gave
    date_order: str  # empty where no date could be read both ways
    words: dict[str, list[str] | None]  # for `titles` and `rows`: marks of the words that they could speak of
    answers: dict[str, dict[str, Any]]  # and what they did say


class Cycle(TypedDict):
    """One file's bills of one month."""

    sample: str
    readings: list[Reading]


class RatedOn(TypedDict):
    """For one month of one schedule."""

    runs: list[Run]
    codes: dict[str, bool]  # the month's schedules as the file writes them, and which of them were read as this one
    files: list[str]  # the SHA-256 of each file that has some of its bills
    added_unseen: bool  # whether some were added to the others without a look for accounts that are in both


class Totals(NamedTuple):
    """A stored row of a register."""

    row: InputRow
    source: Record  # the latest import that gave these figures
    rated_on: RatedOn | None  # release 1.0 did not keep it
    files: tuple[Record, ...]  # the latest import of each file that has some of its bills

    @property
    def readings(self) -> list[Reading]:
        cycles = (cycle_of(file, self.row.month) for file in self.files)
        return [reading for cycle in cycles for reading in cycle["readings"]]


class Change(NamedTuple):
    name: str
    was: str
    now: str
    day: date


def cycle_of(record: Record, month: Month) -> Cycle:
    """An empty one, if release 1.0 made the record."""
    cycle: Cycle = record.detail.get(CYCLES, {}).get(month) or Cycle(sample="", readings=[])
    return cycle


def stored_totals(reader: Reader, first: Month | None = None, last: Month | None = None) -> list[Totals]:
    rows = reader.inputs(first, last, "register")
    imports = {record.number: record for record in reader.records("import")} if rows else {}
    latest = {
        (month, schedule): (record, rated_on)
        for record in imports.values()
        for month, schedules in record.detail.get(RATED_ON, {}).items()
        for schedule, rated_on in schedules.items()
    }
    of_file = {record.file_sha256: record for record in imports.values() if CYCLES not in record.detail}
    of_cycle = {(each.file_sha256, month): each for each in imports.values() for month in each.detail.get(CYCLES, ())}
    found = []
    for row in rows:
        source, rated_on = latest.get((row.month, row.key), (imports[row.record], None))
        files = [of_cycle.get((sha256, row.month)) or of_file[sha256] for sha256 in (rated_on or {}).get("files", ())]
        found.append(Totals(row, source, rated_on, tuple(files or [source])))
    return found


def other_files(record: Record, row: InputRow) -> int:
    """How many files have bills in a stored row, besides that of the record which stored it."""
    rated_on = record.detail.get(RATED_ON, {}).get(row.month, {}).get(row.key)
    return len(rated_on["files"]) - 1 if rated_on else 0


def _blocks_reached(blocks: tuple[Block, ...], therms: Decimal) -> str:
    reached = []
    for block in blocks:
        if block.therms is None or therms <= block.therms:
            reached.append(Block(block.rate.normalize()))
            break
        reached.append(Block(block.rate.normalize(), block.therms.normalize()))
        therms -= block.therms
    return describe(tuple(reached) if reached[1:] else reached[0].rate)


def _values(rates: RateBook, code: str, day: date, largest: Decimal) -> dict[str, str]:
    """Figures alone, so that a citation, or another way to write the same rate, is no change."""
    schedule, values = rates.tariff.rate_schedules.get(code), {}
    if schedule and schedule.includes_gas_cost:
        values[INCLUDES_GAS_COST] = "true"
    elif schedule and (delivery := schedule.delivery.on(day)):
        values[DELIVERY] = _blocks_reached(delivery.value, largest)
    for name, rider in rates.tariff.riders.items():
        try:
            rate, _ = rates.rider(rider, code, day)
        except Refused:
            continue  # it has no rate for this schedule, and importing again says so
        if rate and rate.value:
            values[f"rider {name}"] = exact_text(rate.value)
    return values


def runs_over(rates: RateBook, schedule: str, service: Iterable[tuple[date, date]], largest: Decimal) -> list[Run]:
    """`service` has each bill's start, and its end, which is not a day of service."""
    runs: list[Run] = []
    for start, end in _joined(service):
        for first, last in rates.steady_spans(start, end - _DAY):
            values = _values(rates, schedule, first, largest)
            if first > start and runs[-1]["values"] == values:
                runs[-1]["last"] = last.isoformat()
            else:
                runs.append(Run(first=first.isoformat(), last=last.isoformat(), largest=f"{largest:f}", values=values))
    return runs


def _joined(spans: Iterable[tuple[date, date]]) -> list[tuple[date, date]]:
    joined: list[tuple[date, date]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            start, so_far = joined.pop()
            end = max(end, so_far)
        joined.append((start, end))
    return joined


def changes_since(rated_on: RatedOn, rates: RateBook, schedule: str) -> list[Change]:
    """Each value that is different today, on the first day on which it is."""
    found: dict[str, Change] = {}
    for change in _changes(rated_on, rates, schedule):
        found.setdefault(change.name, change)
    return list(found.values())


def _changes(rated_on: RatedOn, rates: RateBook, schedule: str) -> Iterator[Change]:
    for run in rated_on["runs"]:
        for day, _ in rates.steady_spans(date.fromisoformat(run["first"]), date.fromisoformat(run["last"])):
            was, now = run["values"], _values(rates, schedule, day, Decimal(run["largest"]))
            for name in was | now:
                if was.get(name) != now.get(name):
                    yield Change(name, was.get(name, NOT_SET), now.get(name, NOT_SET), day)

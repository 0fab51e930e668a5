"""The inputs of the coming months: those that the book has, last year's, or the forecast alone."""

from collections import defaultdict
from dataclasses import dataclass, field

from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.inputs import MONTHLY
from accounts.calculation.joined_rows import by_month_and_key
from accounts.mechanisms.mechanism import Mechanism
from accounts.outlook.assumptions import Assumptions
from accounts.outlook.forecast import Forecast
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import AMOUNTS, FERC_RATES, FORECAST, REGISTER, SALES
from ledger.months import Month
from ledger.records import InputRow
from ledger.storage.reader import Reader

_BILLED = (SALES.name, REGISTER.name)
_FROM_THE_FORECAST = "the forecast"  # in place of a sheet's name
_ESTIMATES = ("unbilled_therms", "unbilled_margin")


@dataclass
class ComingInputs:
    rows: list[InputRow] = field(default_factory=list)  # one with no id is assumed
    # By mechanism, the months for which it has no inputs.
    without: defaultdict[str, set[Month]] = field(default_factory=lambda: defaultdict(set))
    no_forecast: defaultdict[Month, list[str]] = field(default_factory=lambda: defaultdict(list))


def coming_inputs(
    reader: Reader, tariff: Tariff, months: list[Month], forecast: Forecast, assumed: Assumptions, *, last_year: bool
) -> ComingInputs:
    found, by_month = ComingInputs(), defaultdict[Month, list[InputRow]](list)
    for row in reader.inputs(months[0].plus(-12 if last_year else -1), months[-1]):
        if row.table not in (FORECAST.name, FERC_RATES.name):
            by_month[row.month].append(row)
    for month in months:
        rows = by_month[month]
        if last_year:
            a_year_before = [row for row in by_month[month.plus(-12)] if row.id or row.sheet != _FROM_THE_FORECAST]
            if copied := _from_last_year(tariff, rows, a_year_before, month):
                words = "Whatever inputs the book lacks for {months} are those of the same month a year before."
                assumed.add(words, month)
                rows += copied
        _on_the_forecast(found, tariff, month, rows, by_month[month.plus(-1)], forecast, assumed)
        found.rows += rows
    return found


def _slot(row: InputRow) -> tuple[str, str]:
    """A register stands in for sales, and a mechanism's lines go together."""
    return SALES.name if row.table in _BILLED else row.table, row.key or str(row.cells.get("mechanism"))


def _from_last_year(tariff: Tariff, own: list[InputRow], before: list[InputRow], month: Month) -> list[InputRow]:
    taken, accounts, copied = set(map(_slot, own)), tariff.balancing_accounts(), []
    given = {(_slot(row), row.cells.get("category")) for row in own}

    def is_lacking(row: InputRow) -> bool:
        """A budget of supply alone does not mean that there are no demand charges."""
        category = row.cells.get("category")
        return _slot(row) not in taken or (category in GAS_COSTS.steady and (_slot(row), category) not in given)

    for row in filter(is_lacking, before):
        cells = row.given
        if row.table == AMOUNTS.name and row.key in accounts and accounts[row.key].schedules(month):
            cells.pop("amortized", None)  # it came of last year's rate
        if any(value is not None for value in cells.values()):
            copied.append(InputRow(row.table, month, row.key, cells, "", 0))
    return copied


def _has_inputs(mechanism: Mechanism, month: Month, rows: list[InputRow]) -> bool:
    schedules, reads_monthly = mechanism.schedules(month), bool(mechanism.inputs_by("month"))
    if mechanism.DEFERS_AS_GIVEN:
        return any(row.key.startswith(f"{mechanism.name}.") and "deferred" in row.figures for row in rows)

    def is_its_own(row: InputRow) -> bool:
        if row.table in _BILLED:
            return row.key in schedules
        if row.table in (MONTHLY, AMOUNTS.name):
            return row.table == MONTHLY and reads_monthly
        return row.cells.get("mechanism", row.key.partition(".")[0]) == mechanism.name

    return any(map(is_its_own, rows))


def _on_the_forecast(
    found: ComingInputs,
    tariff: Tariff,
    month: Month,
    rows: list[InputRow],
    last_month: list[InputRow],
    forecast: Forecast,
    assumed: Assumptions,
) -> None:
    """A mechanism that has some of a month's inputs needs them all, as it does in a real close."""
    running = tariff.running(month)
    without = [each for each in running if not _has_inputs(each, month, rows)]
    for mechanism in without:
        found.without[mechanism.name].add(month)
    needs_sales = (
        each for each in running if each not in without and not each.DEFERS_AS_GIVEN and each.works_in(month)
    )
    given = {row.key for row in rows if row.table in _BILLED} | {
        code for each in needs_sales for code in each.schedules(month)
    }
    estimates = by_month_and_key(row for row in last_month if row.table == SALES.name)
    for schedule in sorted({code for each in running for code in each.schedules(month)} - given):
        if (therms := forecast.therms(schedule, month)) is None:
            found.no_forecast[month].append(schedule)
            continue
        assumed.add("Where there are no sales, in {months}, rates are billed on the forecast therms.", month)
        # An unbilled estimate that stands still leaves calendar therms as forecast, and is reversed when sales resume.
        before = estimates.get((month.plus(-1), schedule))
        standing = {
            column: value for column, value in (before.figures if before else {}).items() if column in _ESTIMATES
        }
        rows.append(InputRow(SALES.name, month, schedule, {"billed_therms": therms, **standing}, _FROM_THE_FORECAST, 0))
    amortized = {row.key for row in rows if row.table == AMOUNTS.name and "amortized" in row.figures}
    for account in (account for each in running for account in each.group_accounts()):
        if not account.groups[0].schedules and account.code not in amortized:
            assumed.add(f"{account.code} has no rate and no amount for {{months}}, and amortizes nothing then.", month)

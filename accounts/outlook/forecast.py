"""The forecast, carried on beyond its end."""

from collections import defaultdict
from collections.abc import Iterable

from accounts.calculation.joined_rows import by_month_and_key
from accounts.outlook.assumptions import Assumptions
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import FORECAST, REGISTER, SALES
from ledger.months import Month
from ledger.records import InputRow
from ledger.storage.reader import Reader

_THERMS = "forecast_therms"


class Forecast:
    def __init__(self, reader: Reader, tariff: Tariff, open_month: Month, assumed: Assumptions) -> None:
        self._reader, self._open_month, self._assumed = reader, open_month, assumed
        self._given: defaultdict[str, dict[Month, str]] = defaultdict(dict)
        for row in reader.inputs(None, None, FORECAST.name):
            if _THERMS in row.figures:
                self._given[row.key][row.month] = row.figures[_THERMS]
        self._added: set[tuple[str, Month]] = set()
        self._on_last_year = {
            schedule
            for mechanism in tariff.mechanisms.values()
            if mechanism.rates_on_last_year(open_month)
            for schedule in mechanism.schedules(open_month)
        }

    def therms(self, schedule: str, month: Month) -> str | None:
        given = self._given.get(schedule, {})
        if month in given:
            return given[month]
        if month < self._open_month:
            return self._billed(schedule, month, month, "has no forecast for {months}, so its billed therms stand in")
        if given and month > (last := max(given)):
            repeated = given.get(last.plus(-12).next(month.number))
            if repeated is not None:
                self._assumed.add(f"The forecast ends in {last}, so {{months}} repeat its last twelve months.", month)
            return repeated
        if schedule in self._on_last_year:
            same = self._open_month.plus(-13).next(month.number)
            return self._billed(schedule, same, month, "has no forecast for {months}, so its last twelve months repeat")
        return None

    def _billed(self, schedule: str, month: Month, wanted: Month, words: str) -> str | None:
        for table in (SALES.name, REGISTER.name):
            row = by_month_and_key(self._reader.inputs(month, month, table)).get((month, schedule))
            if row and "billed_therms" in row.figures:
                self._assumed.add(f"Schedule {schedule} {words}.", wanted)
                return row.figures["billed_therms"]
        return None

    def rows_lacking(self, wanted: Iterable[tuple[str, Month]]) -> list[InputRow]:
        """For a filing, each once. Any that cannot be supplied is left for the filing to ask for."""
        rows = []
        for schedule, month in wanted:
            if month not in self._given.get(schedule, {}) and (schedule, month) not in self._added:
                self._added.add((schedule, month))
                if (therms := self.therms(schedule, month)) is not None:
                    rows.append(InputRow(FORECAST.name, month, schedule, {_THERMS: therms}, "", 0))
        return rows

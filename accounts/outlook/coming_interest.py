"""A rate of interest that is not known yet is the last known one."""

from dataclasses import replace

from accounts.outlook.assumptions import Assumptions
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import FERC_RATES
from ledger.months import Month
from ledger.records import InputRow
from ledger.storage.reader import Reader


def carry_rates_on(tariff: Tariff, months: list[Month], assumed: Assumptions) -> None:
    """`tariff` is the projection's own copy, in which a last rate with an `until` loses it."""
    for name, terms in tariff.interest.items():
        for key, _, setting in terms.settings(f"interest.{name}"):
            last = setting.dated[-1] if setting and key.endswith("annual_percent") else None
            if last and last.until and (unknown := [month for month in months if month.first_day > last.until]):
                setting.dated = [*setting.dated, replace(last, start=unknown[0].first_day, until=None)]
                assumed.add(
                    f"{key} is not known for {{months}}, and is taken as the last known, {last.value}.", *unknown
                )


def ferc_rows(reader: Reader, tariff: Tariff, months: list[Month], assumed: Assumptions) -> list[InputRow]:
    known = {quarter: rate for quarter, (rate, _) in tariff.ferc_rates.items()}
    known |= {row.key: row.figures["annual_percent"] for row in reader.inputs(None, None, FERC_RATES.name)}
    settings = [setting for terms in tariff.interest.values() for *_, setting in terms.settings()]
    rows = {}
    for month in months:
        last = max((quarter for quarter in known if quarter <= month.quarter), default=month.quarter)
        if last != month.quarter and any(setting.value(month) == "ferc" for setting in settings):
            words = (
                f"FERC's rate is not known for {{months}}, and is taken as the last known, {known[last]}% in {last}."
            )
            assumed.add(words, month)
            start = month.quarter_begins
            rows[start] = InputRow(FERC_RATES.name, start, month.quarter, {"annual_percent": known[last]}, "", 0)
    return list(rows.values())

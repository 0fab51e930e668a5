"""Cascade's tariff sheets, typed here again, and bills worked from them without the product."""

from decimal import ROUND_HALF_UP
from decimal import Decimal as D
from typing import NamedTuple

from tests.support.results import as_json


class Sheet(NamedTuple):
    tops: list[int]  # of the blocks
    in_2025: str  # the basic charge, then each block's rate
    in_2026: str
    riders: str  # 555 and 556


SHEETS = {
    "503": Sheet(tops=[], in_2025="10.00 0.44047", in_2026="11.50 0.44502", riders="0.00329 0.02644"),
    "504": Sheet(tops=[], in_2025="20.00 0.32666", in_2026="25.50 0.32828", riders="0.00208 0.00611"),
    "505": Sheet(
        tops=[500, 4000],
        in_2025="100.00 0.26610 0.22031 0.21339",
        in_2026="130.00 0.26741 0.22139 0.21444",
        riders="0.00143 0.00600",
    ),
    "511": Sheet(
        tops=[20000, 100000],
        in_2025="250.00 0.21524 0.16884 0.05405",
        in_2026="350.00 0.22357 0.17538 0.05614",
        riders="0.00106 0.00054",
    ),
    "570": Sheet(
        tops=[30000],
        in_2025="300.00 0.14149 0.05299",
        in_2026="400.00 0.14691 0.05502",
        riders="0.00024 0.00002",
    ),
    "663": Sheet(
        tops=[100000, 300000, 500000],
        in_2025="1000.00 0.07487 0.03040 0.02039 0.01225",
        in_2026="1200.00 0.07539 0.03061 0.02053 0.01234",
        riders="0.00058 0.00031",
    ),
}
# The start and end of a 30-day bill, and how many of its days are at the 2025 rates.
PERIODS = [
    ("2025-06-01", "2025-07-01", 30),
    ("2026-01-30", "2026-03-01", 30),
    ("2026-02-15", "2026-03-17", 14),
    ("2026-03-01", "2026-03-31", 0),
]
HEAD = "account,schedule,start,end,therms\n"


def cent(value):
    return D(value).quantize(D("0.01"), ROUND_HALF_UP)


def over_blocks(therms, tops, rates):
    return sum(
        max(0, min(therms, top) - bottom) * rate
        for bottom, top, rate in zip([0, *tops], [*tops, 10**12], rates, strict=True)
    )


def by_the_sheet(schedule, therms, old_days, days=30):
    sheet = SHEETS[schedule]
    old_basic, *old_rates = map(D, sheet.in_2025.split())
    new_basic, *new_rates = map(D, sheet.in_2026.split())
    rider_555, rider_556 = map(D, sheet.riders.split())

    def mean(before, after):
        return cent((before * old_days + after * (days - old_days)) / days)

    found = {
        "basic": mean(old_basic, new_basic),
        "delivery": mean(over_blocks(therms, sheet.tops, old_rates), over_blocks(therms, sheet.tops, new_rates)),
    }
    if schedule == "663":
        found["contract demand"] = mean(1000 * days * D("0.40"), 1000 * days * D("0.45"))
        found["balancing"] = cent(therms * D("0.00110"))
    return found | {"rider 555": cent(therms * rider_555), "rider 556": cent(therms * rider_556)}


def charges(result):
    return {row["charge"]: D(row["amount"]) for row in as_json(result)["charges"]}

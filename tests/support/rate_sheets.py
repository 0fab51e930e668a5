"""Cascade's tariff sheets, typed here again, and bills worked from them without the product."""

from decimal import ROUND_HALF_UP
from decimal import Decimal as D

from tests.support.results import as_json

SHEETS = {  # the tops of the blocks; basic charge and block rates in 2025, then in 2026; riders 555 and 556
    "503": ([], "10.00 0.44047", "11.50 0.44502", "0.00329 0.02644"),
    "504": ([], "20.00 0.32666", "25.50 0.32828", "0.00208 0.00611"),
    "505": ([500, 4000], "100.00 0.26610 0.22031 0.21339", "130.00 0.26741 0.22139 0.21444", "0.00143 0.00600"),
    "511": ([20000, 100000], "250.00 0.21524 0.16884 0.05405", "350.00 0.22357 0.17538 0.05614", "0.00106 0.00054"),
    "570": ([30000], "300.00 0.14149 0.05299", "400.00 0.14691 0.05502", "0.00024 0.00002"),
    "663": (
        [100000, 300000, 500000],
        "1000.00 0.07487 0.03040 0.02039 0.01225",
        "1200.00 0.07539 0.03061 0.02053 0.01234",
        "0.00058 0.00031",
    ),
}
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
    tops, *figures = SHEETS[schedule]
    old, new, riders = ([D(each) for each in text.split()] for text in figures)

    def mean(before, after):
        return cent((before * old_days + after * (days - old_days)) / days)

    found = {
        "basic": mean(old[0], new[0]),
        "delivery": mean(over_blocks(therms, tops, old[1:]), over_blocks(therms, tops, new[1:])),
    }
    if schedule == "663":
        found |= {
            "contract demand": mean(1000 * days * D("0.40"), 1000 * days * D("0.45")),
            "balancing": cent(therms * D("0.00110")),
        }
    return found | {"rider 555": cent(therms * riders[0]), "rider 556": cent(therms * riders[1])}


def charges(result):
    return {row["charge"]: D(row["amount"]) for row in as_json(result)["charges"]}

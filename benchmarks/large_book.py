"""Makes an illustrative book of fifty accounts and twenty years: `python -m benchmarks.large_book FOLDER`.

It leaves book.db with its last month open, and late.csv, which corrects one account in the first month.
"""

import random
import sys
from pathlib import Path

from ledger.months import Month
from trueup import Book

FIRST = Month("2005-01")
MONTHS = FIRST.through(FIRST.plus(239))
_HEAD = f"""
name = "Fifty accounts, illustrative figures"
first_month = "{FIRST}"
fiscal_year_ends = 12
income_tax_percent = 21
[interest.flat]
annual_percent = 6
balance = "average"
basis = "twelfths"
compounding = "monthly"
"""
_MECHANISM = """
[mechanisms.{name}]
kind = "{kind}"
cite = "Illustrative"
year_ends = 12
deferral_interest = "flat"
amortization_interest = "flat"
"""
# By mechanism, its kind and its groups' schedules.
_MECHANISMS = {
    "decoupling": ("revenue-per-customer", range(101, 136)),
    "weather": ("formula", range(201, 206)),
    **{f"rider-{number}": ("deferred-cost", [100 + number]) for number in range(1, 11)},
}
_SCHEDULES = (*range(101, 136), *range(201, 206))
_MARGINS = [40 + month for month in range(12)]


def _tariff() -> str:
    parts = [_HEAD]
    for name, (kind, schedules) in _MECHANISMS.items():
        parts.append(_MECHANISM.format(name=name, kind=kind))
        if kind == "formula":
            parts.append('monthly.deferred = "ROUND(customers * margin, 2) - calendar_margin"\n')
        margin = {"revenue-per-customer": "authorized_margin", "formula": "values.margin"}.get(kind)
        for schedule in schedules:
            parts.append(f'groups.class-{schedule}.schedules = ["{schedule}"]\n')
            parts += [f"groups.class-{schedule}.{margin} = {_MARGINS}\n"] if margin else []
    return "".join(parts)


def _tables(folder: Path) -> list[Path]:
    chance, ahead = random.Random(0), FIRST.through(MONTHS[-1].plus(24))
    riders = [f"{name}.class-{each[0]}" for name, (kind, each) in _MECHANISMS.items() if kind == "deferred-cost"]
    tables = {
        "sales": ["month,schedule,billed_therms,customers,billed_margin"]
        + [
            f"{month},{each},{chance.randint(850_000, 950_000)},10000,{chance.randint(430_000, 480_000)}"
            for month in MONTHS
            for each in _SCHEDULES
        ],
        "forecast": ["month,schedule,forecast_therms"] + [f"{m},{each},900000" for m in ahead for each in _SCHEDULES],
        "amounts": ["month,account,deferred"]
        + [f"{month},{code},{chance.randint(2000, 4000)}" for month in MONTHS for code in riders],
    }
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")
    (folder / "late.csv").write_text(f"{tables['sales'][0]}\n{FIRST},120,900000,10000,400000\n")
    return [folder / f"{name}.csv" for name in tables]


def make(folder: Path) -> None:
    folder.mkdir()
    (folder / "book.toml").write_text(_tariff())
    book, filing = Book(folder, database_url=""), folder / "filing.toml"
    book.import_files(*_tables(folder))
    for end in MONTHS[11:-1:12]:
        book.close(through=end)
        for name in _MECHANISMS:
            filing.write_text(f'mechanism = "{name}"\nyear_ended = "{end}"\neffective = "{end.plus(4)}"\n')
            book.approve(filing)
    book.close(through=MONTHS[-2])


if __name__ == "__main__":
    make(Path(sys.argv[1]))

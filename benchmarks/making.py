"""Makes the benchmarks' illustrative files. It runs as a process of its own, so that its memory is not counted."""

import math
import random
import sys
from datetime import date, timedelta
from pathlib import Path

from ledger.months import Month
from trueup import Book
from trueup.actions.start import template_text
from trueup.demo.building import fill_in
from trueup.demo.examples import EXAMPLES
from trueup.demo.invented_tables import Rows

FIRST = Month("2005-01")
MONTHS = FIRST.through(FIRST.plus(239))
GAS = next(example for example in EXAMPLES if example.template == "oregon-pga")
CASCADE = next(example for example in EXAMPLES if example.template == "cascade-wa")
ACCOUNTS = (
    "pga.commodity.deferral",
    "pga.non-commodity.deferral",
    "805.1",
    "804",
    "232",
    "858",
    "928",
    "142",
    "480",
    "481",
)
DECOUPLING_BOOK = f"""
name = "Decoupling"
first_month = "{FIRST}"
[interest.flat]
annual_percent = 6
balance = "average"
basis = "twelfths"
compounding = "monthly"
[mechanisms.m]
kind = "{{kind}}"
cite = "Illustrative"
year_ends = 12
deferral_interest = "flat"
amortization_interest = "flat"
{{steps}}
{{groups}}
"""
DECOUPLING = (
    ("revenue-per-customer", "", "authorized_margin"),
    ("formula", 'monthly.deferred = "ROUND(customers * margin, 2) - calendar_margin"', "values.margin"),
    (
        "formula",
        'monthly.allowed = "ROUND(customers * margin, 2)"\n'
        'monthly.deferred = "YTD(allowed) - YTD(calendar_margin) - YTD_BEFORE(deferred)"',
        "values.margin",
    ),
)


def gas_book(folder: Path, months: list[Month] | None = None) -> Book:
    """A purchased-gas book from 2005, with those months' inputs."""
    folder.mkdir(exist_ok=True)
    text = fill_in(template_text(GAS.template), {"": {"first_month": f'"{FIRST}"'}, **GAS.blanks})
    text = text.replace("2023-11-01", "2005-01-01")
    text = text.replace("therms = 6000000, cost = 1561200.00", "therms = 60000000, cost = 15612000.00")
    (folder / "book.toml").write_text(text)
    book = Book(folder, database_url="")
    if months:
        _import(book, GAS.tables([FIRST.plus(-1), *months]))
    return book


def _import(book: Book, tables: dict[str, Rows]) -> None:
    for name, rows in tables.items():
        (book.path / f"{name}.csv").write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
        book.import_files(book.path / f"{name}.csv")


def five_accounts(folder: Path, years: int) -> None:
    """Two decoupling groups, their earnings and two riders, closed through 2025 with a filing each year."""
    folder.mkdir()
    months = Month(f"{2026 - years}-01").through(Month("2025-12"))
    text = fill_in(template_text(CASCADE.template), {"": {"first_month": f'"{months[0]}"'}, **CASCADE.blanks})
    text = text.replace("from = 2025-01-01", "from = 2005-01-01").replace("until = 2027-02-28\n", "")
    (folder / "book.toml").write_text(text.replace('annual_percent = "ferc"', "annual_percent = 7"))
    book = Book(folder, database_url="")
    _import(book, CASCADE.tables([months[0].plus(-1), *months]))
    for end in months[11::12]:
        book.close(through=end)
        dates = {"year_ended": f'"{end}"', "effective": f'"{end.plus(5)}"', "docket": '"Illustrative"'}
        filing = fill_in(template_text(CASCADE.template, "filing.toml"), CASCADE.filings["2025-12"] | {"": dates})
        (folder / "filing.toml").write_text(filing)
        book.approve(folder / "filing.toml")


def entries(path: Path, month: Month, count: int) -> Path:
    chance = random.Random(month)
    with path.open("w") as file:
        file.write("entry,date,account,amount,memo\n")
        for number in range(count):
            day = f"{month}-{chance.randint(1, 28):02}"
            amount = f"{chance.randrange(5000)}.{chance.randrange(1, 100):02}"
            debit, credit = chance.sample(ACCOUNTS, 2)
            file.write(f"{number},{day},{debit},{amount},Invoice {number}\n")
            file.write(f"{number},{day},{credit},-{amount},Invoice {number}\n")
    return path


def history(folder: Path, count: int, years: int = 20) -> None:
    """Manual entries over the years, and a filing each year. The book is copied before its first and last close."""
    months = MONTHS[: 12 * years]
    book = gas_book(folder, months)
    for month in months:
        if count:
            book.post(entries(folder / "entries.csv", month, math.ceil(count / len(months))))
        if month in (months[0], months[-1]):
            (folder / f"before-{month}.db").write_bytes((folder / "book.db").read_bytes())
        book.close(month)
        if month.number == 6:
            (folder / "filing.toml").write_text(
                f'mechanism = "pga"\nyear_ended = "{month}"\neffective = "{month.plus(5)}"\n'
            )
            book.approve(folder / "filing.toml")
    book.export_beancount(folder / "book.beancount")
    with (folder / "book.beancount").open() as source, (folder / "book.ledger").open("w") as target:
        # The same transactions, without the metadata and assertions that ledger-cli does not read.
        target.writelines(
            line for line in source if ' * "' in line or (line.startswith("  ") and line.endswith(" USD\n"))
        )


def decoupling(folder: Path, form: int) -> None:
    """Twenty years of one tariff, in one of its forms. The book is copied before each close that is timed."""
    folder.mkdir()
    kind, steps, key = DECOUPLING[form]
    groups = (
        f'groups.g{n}.schedules = ["{n}"]\ngroups.g{n}.{key} = {[40 * n + m for m in range(12)]}\n' for n in (1, 2)
    )
    (folder / "book.toml").write_text(DECOUPLING_BOOK.format(kind=kind, steps=steps, groups="".join(groups)))
    book, chance = Book(folder, database_url=""), random.Random(0)
    for name, heading, figures in (
        ("sales", "billed_therms,customers,billed_margin", lambda n: f"900000,10000,{chance.randint(43, 48) * n}0000"),
        ("forecast", "forecast_therms", lambda n: 900_000),
    ):
        rows = (f"{month},{n},{figures(n)}\n" for month in FIRST.through(FIRST.plus(250)) for n in (1, 2))
        (folder / f"{name}.csv").write_text(f"month,schedule,{heading}\n{''.join(rows)}")
        book.import_files(folder / f"{name}.csv")
    for month in MONTHS:
        if month in ("2005-12", "2024-12"):
            (folder / f"before-{month}.db").write_bytes((folder / "book.db").read_bytes())
        book.close(month)
        if month.number == 12 and month != MONTHS[-1]:
            (folder / "filing.toml").write_text(
                f'mechanism = "m"\nyear_ended = "{month}"\neffective = "{month.plus(4)}"'
            )
            book.approve(folder / "filing.toml")


def posting(folder: Path, count: int) -> None:
    """One month's file, and a book that already has its tables."""
    book = gas_book(folder, MONTHS[:1])
    (folder / "before.db").write_bytes((book.path / "book.db").read_bytes())
    for part in range(0, count, 250_000):
        entries(folder / f"entries-{part}.csv", FIRST, min(count - part, 250_000))
        text = (folder / f"entries-{part}.csv").read_text()
        (folder / f"entries-{part}.csv").write_text(text.replace("Invoice ", f"Invoice {part}-"))


def gas_costs(folder: Path, count: int) -> None:
    import xlsxwriter

    gas_book(folder)
    chance = random.Random(count)
    rows = [["month", "category", "amount", "reference"]]
    rows += [
        [
            MONTHS[n * 12 // count],
            chance.choice(["supply", "demand", "fuel"]),
            f"{chance.randrange(90000)}.{n % 100:02}",
            f"INV-{n}",
        ]
        for n in range(count)
    ]
    (folder / "costs.csv").write_text("".join(",".join(row) + "\n" for row in rows))
    with xlsxwriter.Workbook(folder / "costs.xlsx", {"strings_to_numbers": True}) as excel:
        sheet = excel.add_worksheet()
        for at, row in enumerate(rows):
            sheet.write_row(at, 0, row)


def register(folder: Path, count: int) -> None:
    """Bills of March 2026, most of which straddle a rate change. One in 200 is cancelled and rebilled."""
    Book.init(folder, "cascade-wa")
    chance = random.Random(count)
    periods = [
        f"{end - timedelta(days)},{end}"
        for end in (date(2026, 3, day) for day in range(1, 31))
        for days in range(28, 34)
    ]
    use = {"503": 200, "504": 1500, "505": 9000, "511": 150_000, "570": 60_000, "663": 900_000}
    bill = therms = ""
    with (folder / "register.csv").open("w") as file:
        file.write("account,schedule,start,end,therms\n")
        for number, schedule in enumerate(chance.choices(list(use), [8700, 1200, 60, 20, 5, 15], k=count)):
            if number % 200 < 198:
                bill = f"A{number * 7919 % 10**9:09},{schedule},{chance.choice(periods)}"
                therms = f"{chance.randrange(use[schedule])}.{number % 9 + 1}"
            # The last two of each 200 cancel the bill before them, and bill it again.
            sign = "-" if number % 200 == 198 else ""
            file.write(f"{bill},{sign}{therms}\n")


if __name__ == "__main__":
    globals()[sys.argv[1]](Path(sys.argv[2]), *map(int, sys.argv[3:]))

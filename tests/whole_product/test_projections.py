"""When the projected months then close on the same inputs and filings, every figure is the same."""

import random

import pytest

from accounts.mechanisms.kinds import KINDS
from ledger.months import Month
from tests.support.books import new_book, write
from tests.support.results import as_json, rows, table
from tests.whole_product.changed_books import FILED_IN, MONTHS, as_toml, filing_of, first_values, tables_of
from tests.whole_product.changed_keys import DATED, kinds_with, path_of, put


def parted(text, last):
    """A table's rows through that month, and the later ones."""
    headings, *lines = text.splitlines()
    return ("\n".join([headings, *(line for line in lines if (line[:7] <= last) == early)]) for early in (True, False))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", KINDS)
def test_the_months_close_as_they_were_projected(tmp_path, kind, seed):
    chance, values = random.Random(f"{kind} {seed}"), first_values(kind)
    keys = [key for key in DATED if kind in kinds_with(key) and not key.endswith((".schedules", ".year_ends"))]
    for key in chance.sample(keys, 5):
        put(values, path_of(key), DATED[key], chance.choice([None, *MONTHS[1:]]))
    closed = chance.choice(MONTHS[:3])
    tables = {name: tuple(parted(text, closed)) for name, text in tables_of(kind).items()}
    book = new_book(tmp_path, as_toml(values), **{name: early for name, (early, _) in tables.items()})
    book.close(through=closed)
    files = [write(book, f"later-{name}.csv", later) for name, (_, later) in tables.items()]
    # A late correction to a closed month counts too.
    headings = tables["sales"][0].splitlines()[0]
    files.append(write(book, "fix.csv", f"{headings}\n{MONTHS[0]},101,990,{chance.randint(1, 99)}000,30000,500,200"))
    filing = write(book, "filing.toml", filing_of(kind))

    projected = book.project(*files, filing, through=MONTHS[-1])

    book.import_files(*files, replace=True, reason="As projected")
    if closed < FILED_IN:
        book.close(through=FILED_IN)
    filed = as_json(book.approve(filing))["groups"]
    book.close(through=MONTHS[-1])
    real = table(book, "rollforward", start=closed.plus(1), end=MONTHS[-1])
    assert rows(projected.render("csv").decode()) == real != []
    rates = {each["account"].removeprefix("m."): each["rate"] for each in as_json(projected)["filings"]}
    assert rates == {name: group.get("ordered", group)["rate"] for name, group in filed.items() if "rate" in group}


def repeated(text, months):
    """The rows of MONTHS over and over. Any twelve months are alike, as last year's inputs make them."""
    headings, *lines = text.splitlines()
    like = {month: MONTHS[month.since(MONTHS[0]) % len(MONTHS)] for month in months}
    return "\n".join([headings, *(month + line[7:] for month in months for line in lines if line[:7] == like[month])])


def forecast_for(months, seed):
    def therms(month, code):
        return random.Random(f"{seed} {month.number} {code}").randint(60_000, 140_000)

    lines = (f"{month},{code},{therms(month, code)}" for month in months for code in (101, 102, 103))
    return "\n".join(["month,schedule,forecast_therms", *lines])


def capped(kind, text):
    figure = "normalized_revenue = 900000" if kind == "lost-margin" else "overall_rate = 0.5"
    return text + figure + ("" if kind == "lost-margin" else f"\n[groups.non-commodity]\n{figure}\n")


def passing_every_test(kind, year):
    text = filing_of(kind).replace("2024-", f"{year}-").replace("ordered.disallowed = 500", "")
    for held_back, passing in (("= 88000", "= 1000"), ("achieved_therms = 80", "achieved_therms = 100")):
        text = text.replace(held_back, passing)
    return capped(kind, text.replace("lost_margin = 50000", ""))


@pytest.mark.parametrize("kind", KINDS)
def test_what_was_assumed_gives_the_same_figures_once_it_is_imported_and_approved(tmp_path, kind):
    chance, values = random.Random(f"{kind} assumed"), first_values(kind)
    keys = [
        key for key in DATED if kind in kinds_with(key) and not key.endswith((".schedules", ".year_ends", ".months"))
    ]
    closed, last = Month("2025-04").plus(chance.randrange(2)), Month("2026-10")
    for key in chance.sample(keys, 4):
        put(values, path_of(key), DATED[key], chance.choice([None, closed.plus(chance.randint(1, 12))]))
    values["mechanisms"]["m"]["cap_percent"] = 1
    tables = {name: text for name, text in tables_of(kind).items() if name != "forecast"}
    if "storage" in tables:  # enough for all the withdrawals
        values["mechanisms"]["m"]["storage"]["valley"]["therms"] = 200_000
    booked = {name: repeated(text, MONTHS[0].through(closed)) for name, text in tables.items()}
    booked["sales"] += "\n" + repeated(tables["sales"], [MONTHS[0].plus(-1)]).partition("\n")[2]
    forecast = forecast_for(Month("2024-07").through(Month("2025-08")), kind)
    book = new_book(tmp_path, as_toml(values), **booked, forecast=forecast)
    book.close(through=FILED_IN)
    book.approve(write(book, "2024.toml", capped(kind, filing_of(kind))))
    book.close(through=closed)

    projected = book.project(through=last, assume="last-year")

    coming = {name: repeated(text, closed.plus(1).through(last)) for name, text in tables.items()}
    coming["forecast"] = forecast_for(Month("2025-09").through(Month("2027-08")), kind)
    book.import_files(*(write(book, f"later-{name}.csv", text) for name, text in coming.items()))
    filed = []
    for year in (2025, 2026):
        book.close(through=f"{year}-06")
        groups = as_json(book.approve(write(book, f"{year}.toml", passing_every_test(kind, year))))["groups"]
        filed += [(group["rate"], group["carried_over"]) for group in groups.values() if "rate" in group]
    book.close(through=last)
    assert rows(projected.render("csv").decode()) == table(book, "rollforward", start=closed.plus(1), end=last)
    assert [(each["rate"], each["carried_over"]) for each in as_json(projected)["filings"]] == filed != []

"""When the projected months then close on the same inputs and filings, every figure is the same."""

import random

import pytest

from accounts.mechanisms.kinds import KINDS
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

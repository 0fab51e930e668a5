"""A roll-forward's own headings, with no book to map them. The figures are illustrative."""

import pytest

from importers.rollforward.reading import read_rollforward
from ledger.errors import Refused


def read(folder, headings):
    (folder / "old.csv").write_text(f"{headings}\n2026-01,1000.00,200.00,5.00,1205.00\n")
    return read_rollforward(folder / "old.csv")[0]


@pytest.mark.parametrize(
    ("opening", "closing"),
    [("Beginning Balance", "Ending Balance"), ("Beg. Bal.", "End Bal"), ("Opening balance", "Balance, end of month")],
)
def test_usual_names_for_the_balances(tmp_path, opening, closing):
    (row,) = read(tmp_path, f'Month,{opening},Deferrals,Interest,"{closing}"')
    assert (row.opening, row.activity, row.closing) == (1000, 200, 1205)


@pytest.mark.parametrize(
    "headings", ["Month,Was,Deferrals,Interest,Is", "a,b,c,d,e", "month,openin,x,interest,closing"]
)
def test_no_advice_needs_a_book(tmp_path, headings):
    with pytest.raises(Refused) as refused:
        read(tmp_path, headings)
    assert "opening" in refused.value.problems[0] and "book.toml" not in refused.value.problems[0]

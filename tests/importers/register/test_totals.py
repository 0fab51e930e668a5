"""A bill register's totals, against single bills."""

import hashlib
import random
from collections import Counter
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.importing import proved
from tests.support.rate_sheets import HEAD, PERIODS, SHEETS, by_the_sheet
from tests.support.results import as_json, balances, refusal, table
from trueup import Book, Refused


def test_a_register_is_rated_as_the_sheets_would_across_batches(cascade, monkeypatch):
    monkeypatch.setattr("importers.register.streaming._ROWS_A_BATCH", 64)
    chance = random.Random(7)
    expected = Counter()
    text = HEAD
    for number in range(500):
        account = f"a-long-account-number-{number}" if number % 2 else number
        schedule = chance.choice(list(SHEETS))
        start, end, old_days = chance.choice(PERIODS)
        therms = D(chance.randrange(10 ** chance.randrange(1, 9))).scaleb(-2)
        text += f'{account},{schedule},{start},{end},"{therms:,}"\n'
        bill = by_the_sheet(schedule, therms, old_days)
        month = end[:7]
        expected[month, schedule, "customers"] += 1
        expected[month, schedule, "billed_therms"] += therms
        expected[month, schedule, "billed_margin"] += bill["delivery"]
        expected[month, schedule, "rider_revenue"] += bill["rider 555"] + bill["rider 556"]
    file = write(cascade, "register.csv", text)
    assert as_json(cascade.import_files(file))["tables"][0]["sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    assert proved(cascade) == expected
    assert b"a-long-account" not in (cascade.path / "book.db").read_bytes()
    assert "never stored" in refusal(cascade, cascade.stored_file, "register.csv")


def test_cancelled_bills_net_out_and_an_account_is_one_customer(cascade):
    text = """\
account,schedule,start,end,therms
007,505,2025-05-10,2025-06-09,5000
007,505,2025-05-10,2025-06-09,-5000
007,505,2025-05-10,2025-06-09,600
7,505,2025-05-10,2025-06-09,100
7,505,2025-05-10,2025-06-09,100
gone,505,2025-05-10,2025-06-09,9
gone,505,2025-05-10,2025-06-09,-9
moved,505,2025-05-10,2025-06-09,0
moved,504,2025-06-09,2025-06-20,0
"""
    cascade.import_files(write(cascade, "register.csv", text))
    found = proved(cascade)
    assert found["2025-06", "505", "customers"] == 2
    assert found["2025-06", "505", "billed_therms"] == 800
    assert found["2025-06", "505", "billed_margin"] == D("208.30")  # 500 × 0.26610 + 100 × 0.22031, and twice 26.61
    assert found["2025-06", "504", "customers"] == 1


def test_a_register_is_replaced_whole_and_never_by_a_late_rebill(cascade):
    first = """\
account,schedule,start,end,therms
1,503,2025-05-01,2025-06-01,5
2,504,2025-05-01,2025-06-01,5
"""
    rebill = """\
account,schedule,start,end,therms
1,503,2025-05-01,2025-06-01,-5
1,503,2025-05-01,2025-06-01,6
"""
    cascade.import_files(write(cascade, "r.csv", first))
    assert "add a month column" in refusal(cascade, cascade.import_files, write(cascade, "r.csv", rebill), replace=True)
    cascade.import_files(write(cascade, "r.csv", first.replace("504", "503")), replace=True)
    customers = {schedule: value for (_, schedule, figure), value in proved(cascade).items() if figure == "customers"}
    assert customers == {"503": 2}


def test_a_register_feeds_the_close_and_proves_the_sales_table(cascade):
    register = HEAD + "".join(f"{code},{code},2025-05-10,2025-06-09,100\n" for code in SHEETS)
    estimates = "month,schedule,unbilled_margin\n"
    for month, margin in (("2025-05", 5), ("2025-06", 6)):
        estimates += "".join(f"{month},{code},{margin}\n" for code in SHEETS)
    cascade.import_files(write(cascade, "register.csv", register), write(cascade, "unbilled.csv", estimates))
    cascade.close("2025-06")
    # 2 × 10.01, less 44.05 and 32.67 billed and 2 more unbilled; then a month's interest at 7.55% on half of that
    assert balances(cascade)["decoupling.small.deferral"] == D("-58.70") - D("0.18")
    stated = """\
month,schedule,billed_therms,billed_margin,unbilled_margin
2025-06,503,100,44.00,6
"""
    cascade.import_files(write(cascade, "sales.csv", stated), replace=True, reason="Billing's own totals")
    assert [row["difference"] for row in table(cascade, "revenue-proof")[:3]] == ["", "0", "-0.05"]
    printed = str(cascade.document("revenue-proof"))
    assert "billed margin" in printed and "billed_" not in printed


@pytest.mark.parametrize(
    ("line", "therms"),
    [
        ('codes.Charge = { Delivery = "count", "Gas cost" = "leave out" }', 147),
        ('rows."repeated bills" = "count"', 294),
    ],
)
def test_a_row_for_each_charge(cascade, line, therms):
    start, end, _ = PERIODS[0]
    text = "account,schedule,start,end,therms,Charge\n"
    text += "".join(f"{n},503,{start},{end},{n},{charge}\n" for n in (80, 67) for charge in ("Delivery", "Gas cost"))
    path = write(cascade, "charges.csv", text)
    with pytest.raises(Refused) as refused:
        cascade.import_files(path)
    assert line in refused.value.problems[0]
    with (cascade.path / "book.toml").open("a") as settings:
        settings.write(f"\n[import]\n{line}\n")
    totals = Book(cascade.path).import_files(path).to_frame()
    assert [D(each) for each in totals[totals["column"] == "billed_therms"].total] == [therms]

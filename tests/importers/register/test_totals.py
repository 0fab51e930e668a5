"""A bill register's totals, against single bills."""

import hashlib
import random
from collections import Counter
from decimal import Decimal as D

from tests.support.books import write
from tests.support.importing import proved
from tests.support.rate_sheets import HEAD, PERIODS, SHEETS, by_the_sheet
from tests.support.results import as_json, balances, refusal, table


def test_a_register_is_rated_as_the_sheets_would_across_batches(cascade, monkeypatch):
    monkeypatch.setattr("importers.register.streaming._ROWS_A_BATCH", 64)
    chance, expected, lines = random.Random(7), Counter(), []
    for account in range(500):
        schedule, (start, end, old_days) = chance.choice(list(SHEETS)), chance.choice(PERIODS)
        therms = D(chance.randrange(10 ** chance.randrange(1, 9))).scaleb(-2)
        lines.append(f'{"a-long-account-number-" * (account % 2)}{account},{schedule},{start},{end},"{therms:,}"\n')
        bill = by_the_sheet(schedule, therms, old_days)
        for figure, value in (
            ("customers", 1),
            ("billed_therms", therms),
            ("billed_margin", bill["delivery"]),
            ("rider_revenue", bill["rider 555"] + bill["rider 556"]),
        ):
            expected[end[:7], schedule, figure] += value
    file = write(cascade, "register.csv", HEAD + "".join(lines))
    assert as_json(cascade.import_files(file))["tables"][0]["sha256"] == hashlib.sha256(file.read_bytes()).hexdigest()
    assert proved(cascade) == expected
    assert b"a-long-account" not in (cascade.path / "book.db").read_bytes()
    assert "never stored" in refusal(cascade, cascade.stored_file, "register.csv")


def test_cancelled_bills_net_out_and_an_account_is_one_customer(cascade):
    bills = [
        ("007", 505, 5000),
        ("007", 505, -5000),
        ("007", 505, 600),
        ("7", 505, 100),
        ("7", 505, 100),
        ("gone", 505, 9),
        ("gone", 505, -9),
        ("moved", 505, 0),
    ]
    text = (
        HEAD
        + "".join(f"{a},{s},2025-05-10,2025-06-09,{t}\n" for a, s, t in bills)
        + "moved,504,2025-06-09,2025-06-20,0\n"
    )
    cascade.import_files(write(cascade, "register.csv", text))
    found = proved(cascade)
    # 500 × 0.26610 + 100 × 0.22031, and twice 26.61
    assert [found["2025-06", "505", figure] for figure in ("customers", "billed_therms", "billed_margin")] == [
        2,
        800,
        D("208.30"),
    ]
    assert found["2025-06", "504", "customers"] == 1


def test_a_register_is_replaced_whole_and_never_by_a_late_rebill(cascade):
    def register(*bills):
        return write(cascade, "r.csv", HEAD + "".join(f"{a},{s},2025-05-01,2025-06-01,{t}\n" for a, s, t in bills))

    cascade.import_files(register((1, 503, 5), (2, 504, 5)))
    assert "add a month column" in refusal(
        cascade, cascade.import_files, register((1, 503, -5), (1, 503, 6)), replace=True
    )
    cascade.import_files(register((1, 503, 5), (2, 503, 5)), replace=True)
    assert {key[1]: value for key, value in proved(cascade).items() if key[2] == "customers"} == {"503": 2}


def test_a_register_feeds_the_close_and_proves_the_sales_table(cascade):
    register = HEAD + "".join(f"{code},{code},2025-05-10,2025-06-09,100\n" for code in SHEETS)
    estimates = "month,schedule,unbilled_margin\n" + "".join(
        f"2025-0{month},{code},{month}\n" for month in (5, 6) for code in SHEETS
    )
    cascade.import_files(write(cascade, "register.csv", register), write(cascade, "unbilled.csv", estimates))
    cascade.close("2025-06")
    # 2 × 10.01, less 44.05 and 32.67 billed and 2 more unbilled; then a month's interest at 7.55% on half of that
    assert balances(cascade)["decoupling.small.deferral"] == D("-58.70") - D("0.18")
    stated = "month,schedule,billed_therms,billed_margin,unbilled_margin\n2025-06,503,100,44.00,6\n"
    cascade.import_files(write(cascade, "sales.csv", stated), replace=True, reason="Billing's own totals")
    assert [row["difference"] for row in table(cascade, "revenue-proof")[:3]] == ["", "0", "-0.05"]

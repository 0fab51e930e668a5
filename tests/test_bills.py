"""Bills against the tariff sheets, whose rates are typed here again, and the register against single bills."""

import hashlib
import random
from collections import Counter
from datetime import date, timedelta
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from accounts.bills.bill import rate_bill
from accounts.bills.many import UNITS_A_THERM, Rating
from accounts.bills.rates import RateBook
from accounts.calculation.orders import Orders
from accounts.tariff.book_toml import Tariff
from ledger.months import Month
from tests.helpers import as_json, balances, edit, refusal, run, table, write
from tests.test_inputs import workbook
from trueup import Book, Refused
from trueup.actions.start import template_text
from trueup.demo.building import fill_in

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


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    return {name: Book.init(tmp_path_factory.mktemp(name), f"{name}-wa") for name in ("cascade", "avista")}


@pytest.fixture
def cascade(tmp_path):
    book = Book.init(tmp_path, "cascade-wa", first_month="2025-06")
    write(book, "book.toml", fill_in((tmp_path / "book.toml").read_text(), ["0"] * 10 + ["0.5"] * 5))
    return book


@pytest.mark.parametrize("schedule", SHEETS)
def test_every_block_edge_at_both_dates_and_across_them(fresh, schedule):
    for therms in (0, 80, *(top + step for top in SHEETS[schedule][0] for step in (-1, 0, 1))):
        for start, end, old_days in PERIODS:
            bill = fresh["cascade"].bill(schedule, therms=therms, start=start, end=end, contract_demand=1000)
            expected = by_the_sheet(schedule, therms, old_days)
            assert charges(bill) == expected
            assert (D(as_json(bill)["margin"]), D(as_json(bill)["total"])) == (
                expected["delivery"],
                sum(expected.values()),
            )


@pytest.mark.parametrize("therms", [0, 100, *(top + step for top in (500, 1000, 10000, 25000) for step in (-1, 0, 1))])
def test_schedule_122_bills_the_greater_of_its_blocks_and_its_minimum(fresh, therms):
    blocks = over_blocks(
        therms, [500, 1000, 10000, 25000], map(D, ["1.15416", "1.10540", "1.03702", "0.99225", "0.98027"])
    )
    for contract in (None, 2000):
        bill = as_json(
            fresh["avista"].bill("122", therms=therms, start="2025-01-01", end="2025-02-01", minimum=contract)
        )
        assert (D(bill["total"]), bill["margin"]) == (
            cent(max(blocks, D("348.02") + D("0.45812") * therms, contract or 0)),
            None,
        )


def test_a_fresh_book_says_what_the_total_leaves_out(fresh):
    text = " ".join(run(fresh["cascade"], "bill 503 --therms 80 --from 2026-02-15 --to 2026-03-17").stdout.split())
    assert "The total leaves out the gas cost and rider 594" in text and "Sheet 503" in text
    bill = fresh["cascade"].bill("Sch 663", therms="100,000", start="2026-03-01", end="2026-04-01", contract_demand=0)
    assert (as_json(bill)["fuel_in_kind_therms"], as_json(bill)["left_out"]) == ("323.7", [])
    assert not (fresh["cascade"].path / "book.db").exists()


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("5O3 --therms 1 --from 2026-01-01 --to 2026-02-01", "Did you mean 503?"),
        ("503 --therms 1 --from 2026-02-01 --to 2026-01-01", "is not after the start"),
        ("503 --therms 1 --from 2025-02-20 --to 2025-03-20", "no rates for 2025-02-20"),
        ("503 --therms NaN --from 2026-01-01 --to 2026-02-01", "is not a number"),
        ("663 --therms 1 --from 2026-01-01 --to 2026-02-01", "--contract-demand"),
    ],
)
def test_a_bill_that_cannot_be_rated(fresh, command, said):
    assert said in run(fresh["cascade"], f"bill {command}", 1).stderr


def test_gas_cost_an_expiring_rider_and_a_tax(cascade):
    edit(cascade, "[riders.555]", '[taxes.500]\ncite = "Schedule 500"\npercent = 6\n[riders.555]')
    assert charges(cascade.bill("503", therms=100, start="2027-02-14", end="2027-03-16")) == {
        "basic": D("11.50"),
        "delivery": D("44.50"),
        "gas cost": 50,
        "rider 555": D("0.16"),
        "rider 556": D("1.32"),
        "rider 594": 0,
        "tax 500": D("6.45"),
    }


def year_of_bills(schedule, therms, first="2025-11"):
    months = Month(first).through(Month(first).plus(11))
    return HEAD + "".join(
        f"A,{schedule},{m.first_day},{m.plus(1).first_day},{used}\n" for m, used in zip(months, therms, strict=True)
    )


def steps(book, text, **options):
    return {
        row["step"]: D(row["value"])
        for row in as_json(book.deficiency(write(book, "year.csv", text), **options))["rows"]
    }


@pytest.mark.parametrize(("schedule", "total"), [("511", "450.34"), ("570", "294.34")])
def test_the_deficiency_bill_of_511_and_570(fresh, schedule, total):
    # 2,000 therms short, at the first block's rate and the two riders
    assert steps(fresh["cascade"], year_of_bills(schedule, [4000] * 12))["total"] == D(total)
    assert steps(fresh["cascade"], year_of_bills(schedule, [4000] * 11 + [6000]))["total"] == 0
    assert steps(fresh["cascade"], year_of_bills(schedule, [5000] * 12), minimum_therms=62000)["total"] == D(total)


def test_the_deficiency_bill_of_122_and_its_other_choice(tmp_path):
    book = Book.init(tmp_path, "avista-wa")
    assert steps(book, year_of_bills("122", [4000] * 12))["total"] == D("2878.80")  # 12,000 × 0.23990
    # February's 14,000 in 28 days is 15,000 in 30. April's is larger, but is not in the winter.
    peaky = year_of_bills("122", [1000, 1000, 1000, 14000, 1000, 20000, *[1000] * 6])
    assert [steps(book, peaky)[name] for name in ("annual minimum", "deficiency", "total")] == [
        105_000,
        61_000,
        D("14633.90"),
    ]
    edit(
        book,
        "[riders.159]",
        '[rate_schedules.112]\ncite = "Illustrative"\nincludes_gas_cost = true\ndelivery = 1.2\n[riders.159]',
    )
    assert steps(book, year_of_bills("122", [500] * 12))["to pay on moving to Schedule 112"] == 12 * (600 - D("577.08"))
    with pytest.raises(Refused, match="Add the missing bill"):
        steps(book, peaky.replace("A,122,2026-01-01,2026-02-01,1000\n", ""))
    with pytest.raises(Refused, match="November to October"):
        steps(book, year_of_bills("122", [1] * 12, "2025-01"))


RATES = RateBook(
    Tariff.read(fill_in(template_text("cascade-wa"), ['"2025-06"', "-0.00613", *["0"] * 3, "0.04053", *["0"] * 10])),
    Orders(),
)


@given(
    st.sampled_from(list(SHEETS)),
    st.sampled_from([date(2025, 3, 1), date(2026, 1, 25), date(2027, 1, 25)]),
    st.integers(0, 40),
    st.integers(1, 62),
    st.lists(
        st.integers(-600_000, 600_000).map(lambda n: n * UNITS_A_THERM) | st.integers(-(10**15), 10**15),
        min_size=1,
        max_size=5,
    ),
)
def test_the_registers_fast_path_equals_the_bill_on_each_row(schedule, near, offset, days, units):
    stretches = RATES.stretches(schedule, near + timedelta(offset), near + timedelta(offset + days))
    fast = Rating(stretches).cents(np.array(units))
    for row, used in enumerate(units):
        bill = rate_bill(stretches, D(abs(used)).scaleb(-6), D(0))
        expected = {
            name: amount.cents * (-1 if used < 0 else 1)
            for name, amount in bill.charges
            if name.startswith(("delivery", "rider"))
        }
        assert {name: cents[row] for name, cents in fast.items()} == expected


def proved(book):
    return {(row["month"], row["schedule"], row["figure"]): D(row["register"]) for row in table(book, "revenue-proof")}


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


@pytest.mark.parametrize(
    "content",
    [
        (
            "Billing register\r\n\r\nAccount,Schedule,Start,End,Therms,Name\r\nA,Sch "
            '503,5/14/2025,6/13/2025,"1,200.5",Café\r\n\r\nB,503,5/14/2025,6/13/2025, 40 '
            ",\r\nTotal,,,,1240.5,\r\nEnd of report\r\n"
        ).encode("cp1252"),
        (
            "sep=;\raccount;schedule;start;end;therms\rA;503;14.05.2025;13.06.2025;1200,5\rB;503;14.05.2025;13.06.2025;40"
        ).encode("utf-16"),
        b"schedule\tstart\tend\ttherms\tmonth\n503\t2025-06-01\t2025-07-01\t1200.5\tJun-25\nschedule\tstart\tend\ttherms\tmonth\n503\t2025-05-14\t2025-06-13\t40\t\n",
        workbook(
            Bills=[
                HEAD.strip().split(","),
                *([name, 503, date(2025, 5, 14), date(2025, 6, 13), used] for name, used in (("A", 1200.5), (2, 40))),
                ["Total", "", "", "", 1240.5],
            ]
        ),
    ],
    ids=["report", "continental", "tabs", "workbook"],
)
def test_a_register_as_people_save_it(cascade, content):
    cascade.import_files(write(cascade, "register", content))
    assert list(proved(cascade).values())[:3] == [2, D("1240.5"), D("546.40")]  # 528.78 and 17.62


def test_a_bad_register_names_its_rows_and_stores_nothing(cascade):
    bills = [
        "A,5O3,2025-05-01,2025-06-01,1",
        "B,503,2025-06-01,2025-05-01,1",
        "C,503,2024-05-01,2024-06-01,1",
        "D,503,2025-05-01,2025-06-01,",
        "E,503,May,2025-06-01,1",
        ",503,2025-05-01,2025-06-01,1.2.3",
    ]
    said = refusal(cascade, cascade.import_files, write(cascade, "r.csv", HEAD + "\n".join(bills)))
    for fault in (
        'row 2, column schedule: "5O3"',
        "row 3: The end",
        "row 4: Schedule 503 has no rates",
        "row 5, column therms",
        "row 6, column start",
        "row 7, column therms",
        "row 7, column account",
    ):
        assert fault in said
    good = "A,503,2025-05-01,2025-06-01,1"
    for text, fault in (
        (f"{good},200\n", "row 2 has more cells"),
        (f"{good}\n{good},2,3\n", "row 3 has more cells"),
        (f"{good}\nTotal,,,,2\n", "the rows add up to 1"),
    ):
        assert fault in refusal(cascade, cascade.import_files, write(cascade, "r.csv", HEAD + text))


@pytest.mark.parametrize(
    ("first", "said"),
    [
        ('1,{},9,"Joe\'s\n2,{},1,\n3,{},1,"Al\'s"', "quotation mark"),
        ("1.23457E+11,{},9,", "scientific"),
        ("1,{},9,Cancelled", "minus sign"),
    ],
)
def test_a_register_that_would_be_misread(cascade, first, said):
    text = HEAD.replace("\n", ",note\n") + first.replace("{}", "503,2025-05-01,2025-06-01") + "\n"
    assert said in refusal(cascade, cascade.import_files, write(cascade, "r.csv", text))


def test_a_row_that_is_cut_by_the_look_at_a_registers_start_is_no_fault(cascade):
    bills = "".join(f"{n:06},663,2026-03-01,2026-04-01,800,500\n" for n in range(4000))
    text = "Bills" + "x" * 27 + "\n" + HEAD.replace("\n", ",contract_demand\n") + bills
    assert text[: 2**17].endswith(",80")
    cascade.import_files(write(cascade, "r.csv", text))
    assert proved(cascade)["2026-04", "663", "billed_therms"] == 4000 * 800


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


def test_bill_impact_changes_only_what_the_filing_sets(case):
    book = case("rule-21", 2)
    schedules = (
        '[rate_schedules.503]\ncite = "503"\nbasic_charge = 11.50\ndelivery = 0.44502\ngas_cost = '
        '0.6\n[riders.594]\ncite = "594"\namortizes = "decoupling"\n'
    )
    edit(book, "[interest.ferc]", schedules + "[interest.ferc]")
    file = book.path / "filings/2025-12.toml"
    total = table(book, "bill-impact", filing=file, schedule="503", therms=100)[-1]
    assert list(total.values())[3:] == ["116.41", "120.05", "3.64", "3.13"]  # the rider goes from 0.00412 to 0.04053
    book.approve(file)
    assert table(book, "bill-impact", schedule="503", therms=100)[-1] == total
    assert charges(book.bill("503", therms=100, start="2026-05-01", end="2026-06-01"))["rider 594"] == D("4.05")


def test_bill_impact_of_a_gas_filing_spares_interruptible_service_the_capacity(case):
    found = table(case("schedule-177", 3), "bill-impact", therms=1000)
    assert {row["schedule"]: row["change"] for row in found if row["charge"] == "gas cost"} == {
        "101": "40.17",
        "104": "40.17",
        "170": "30.03",
    }

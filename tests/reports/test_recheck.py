"""Rechecking a roll-forward that was made elsewhere."""

import calendar
import json
import random
from decimal import ROUND_HALF_UP
from decimal import Decimal as D

import pytest
import xlsxwriter

from tests.support.books import FEE_BOOK, entries_file, new_book, write
from tests.support.cases import DATA
from tests.support.command import run
from tests.support.results import as_json, balances
from tests.support.round_books import INTEREST, gas_book, gas_filing, said
from trueup import Book, Refused

AVERAGE = {"balance": "average", "basis": "twelfths", "compounding": "monthly"}
SIMPLE = AVERAGE | {"compounding": "none"}
MONTHS = [f"{2024 + at // 12}-{at % 12 + 1:02}" for at in range(6, 18)]


def test_recheck_on_avistas_published_reports(tmp_path):
    found = json.loads(run(tmp_path, ["recheck", DATA / "avista-idaho-account-191.csv", "--format", "json"], 1).stdout)
    assert found["convention"] == {"balance": "average", "basis": "twelfths", "compounding": "monthly"}
    # The first: (-2,213,743.20 + 281,296.12 / 2) × 2% / 12 = -3,455.16, against -13,272.52 printed.
    assert [row["difference"] for row in found["rows"]] == ["-9817.36", "-9817.37", "-9817.37", *["0.00"] * 7]
    assert found["rows"][0]["balance_difference"] == "-5890416.00"
    assert not found["equally_good"] and not found["problems"] and not list(tmp_path.iterdir())


def test_recheck_finds_fercs_factors_and_its_settings_paste_into_a_book(tmp_path):
    # The interest is 0.0062, 0.0064 and 0.0062, on 10,000, 10,500 and 11,400.
    text = """\
month,opening,activity,interest,closing
2025-04,10000,500,62.00,10562.00
2025-05,10562,900,67.20,11529.20
2025-06,11529.20,0,70.68,11599.88
"""
    found = as_json(Book.recheck(write(tmp_path, "old.csv", text)))
    assert found["convention"] == {
        "balance": "opening",
        "basis": "actual/365",
        "compounding": "quarterly",
        "factor_places": "4",
    }
    # Within one quarter of a common year.
    rivals = [{"compounding": "none"}, {"basis": "actual/actual"}, {"basis": "actual/actual", "compounding": "none"}]
    assert found["equally_good"] == [found["convention"] | each for each in rivals]
    toml = FEE_BOOK.replace("2025-01", "2025-04").replace('"flat"', '"spreadsheet"').replace("1000.00", "10000")
    amounts = """\
month,account,deferred
2025-04,fee.all,500
2025-05,fee.all,900
"""
    book = new_book(tmp_path, toml + found["settings"], amounts=amounts)
    book.close(through="2025-06")
    assert balances(book)["fee.all.deferral"] == D("11599.88")


def test_recheck_finds_rows_that_do_not_add_up_or_join(tmp_path):
    text = """\
month,opening,activity,interest,closing,annual_percent
2025-01,100,0,1,101.01,12
2025-02,200,0,2,202,12
"""
    result = Book.recheck(write(tmp_path, "old.csv", text))
    assert not result.ok and "fit equally well" in " ".join(str(result).split())
    assert [problem.partition("off by ")[2] for problem in as_json(result)["problems"]] == ["0.01.", "98.99."]


def spreadsheet(terms=AVERAGE, percent="7.25", opening="4812345.67", account="a", months=MONTHS, seed=1):
    """A year's rows by separate arithmetic. The figures are illustrative."""
    chance, balance, waiting, found = random.Random(seed), D(opening), D(), []
    for month in months:
        year, number = map(int, month.split("-"))
        days = calendar.monthrange(year, number)[1]
        part = {"twelfths": D(1) / 12, "actual/365": D(days) / 365, "actual/360": D(days) / 360}[terms["basis"]]
        factor = D(percent) / 100 * part
        if "factor_places" in terms:
            factor = to_places(factor, int(terms["factor_places"]))
        if terms["compounding"] == "monthly" or (terms["compounding"] == "quarterly" and number % 3 == 1):
            waiting = D()
        activity = to_places(D(opening) * chance.randint(-90_000, 110_000) / 1_000_003)
        share = {"opening": 0, "average": D("0.5"), "closing": 1}[terms["balance"]]
        interest = to_places((balance - waiting + activity * share) * factor)
        row = {"month": month, "account": account, "opening": balance, "activity": activity, "interest": interest}
        balance, waiting = balance + activity + interest, waiting + interest
        found.append(row | {"closing": balance, "annual_percent": percent})
    return found


def to_places(value, places=2):
    return value.quantize(D(10) ** -places if places > 0 else D(1).scaleb(-places), ROUND_HALF_UP) + 0


def printed_to(places, table, columns=("opening", "activity", "interest", "closing")):
    return [row | {column: D(f"{to_places(row[column], places):f}") for column in columns} for row in table]


def rechecked(folder, table):
    lines = [",".join(table[0]), *(",".join(map(str, row.values())) for row in table)]
    return Book.recheck(write(folder, "old.csv", "\n".join(lines)))


def interest_in_a_book(folder, settings, table, terms="spreadsheet"):
    toml = FEE_BOOK.replace("2025-01", table[0]["month"]).replace("1000.00", str(table[0]["opening"]))
    amounts = "month,account,deferred\n" + "".join(f"{row['month']},fee.all,{row['activity']}\n" for row in table)
    book = new_book(folder, toml.replace('"flat"', f'"{terms}"') + settings, amounts=amounts)
    book.close(through=table[-1]["month"])
    return [row["interest"] for row in book.report("rollforward").to_dict("records")]


@pytest.mark.parametrize(
    ("terms", "places"),
    [
        (AVERAGE, 2),
        (AVERAGE, 0),
        (SIMPLE, 2),
        (SIMPLE | {"balance": "closing", "basis": "actual/360"}, 0),
        (AVERAGE | {"factor_places": "3"}, 2),
        (AVERAGE | {"factor_places": "5"}, 0),
        ({"balance": "opening", "basis": "actual/360", "compounding": "quarterly"}, 1),
        ({"balance": "closing", "basis": "actual/365", "compounding": "quarterly", "factor_places": "6"}, 2),
        ({"balance": "opening", "basis": "actual/365", "compounding": "monthly", "factor_places": "8"}, 2),
    ],
)
def test_what_is_offered_gives_the_tables_interest_in_a_book(tmp_path, terms, places):
    table = spreadsheet(terms)
    result = rechecked(tmp_path, printed_to(places, table))
    found = as_json(result)
    assert result.ok and found["convention"] == terms
    as_shown = result.render(width=60).decode()
    pasted = as_shown[as_shown.index("[interest.spreadsheet]") :][: len(found["settings"])]
    assert interest_in_a_book(tmp_path, pasted, table) == [row["interest"] for row in table]


def test_a_table_of_principal_alone_is_one_of_simple_interest(tmp_path):
    table, principal, so_far = spreadsheet(SIMPLE), [], 0
    for row in table:
        opening = row["opening"] - so_far
        principal.append(row | {"opening": opening, "closing": opening + row["activity"]})
        so_far += row["interest"]
    result = rechecked(tmp_path, principal)
    assert result.ok and "twelfths, simple interest" in str(result) and "read as principal" in str(result)
    assert interest_in_a_book(tmp_path, as_json(result)["settings"], table) == [row["interest"] for row in table]


def test_simple_interest_is_followed_through_the_stages_of_trueups_own_roll_forward(tmp_path):
    interest = INTEREST.replace("= 12", '= "ferc"').replace('"monthly"', '"none"').replace('"opening"', '"average"')
    book = gas_book(tmp_path, "2024-06", supply=93_000, first_month="2023-07", interest=interest)
    book.approve(gas_filing(book, "2024-06", "2024-11", "ordered = { until = 2025-10-31 }"))
    book.close(through="2026-08")
    book.document("rollforward").write(tmp_path / "own.csv")
    result = Book.recheck(tmp_path / "own.csv")
    assert result.ok and as_json(result)["convention"] == SIMPLE


def test_rates_come_from_every_account(tmp_path):
    early = spreadsheet(months=MONTHS[:6])
    late = spreadsheet(percent="3.1", account="b", months=MONTHS[6:])
    settings = as_json(rechecked(tmp_path, early + late))["settings"]
    assert settings.count("[interest.") == 1
    for name, table in {"early": early, "late": late}.items():
        assert interest_in_a_book(tmp_path / name, settings, table) == [row["interest"] for row in table]


@pytest.mark.parametrize("other", [{"percent": "5.4"}, {"terms": AVERAGE | {"basis": "actual/360"}}])
def test_accounts_that_need_different_terms_each_get_their_own(tmp_path, other):
    first, second = spreadsheet(), spreadsheet(account="b", **other)
    result = rechecked(tmp_path, first + second)
    settings = as_json(result)["settings"]
    assert result.ok and "need different terms" in str(result)
    assert "# For a\n[interest.spreadsheet]" in settings and "# For b\n[interest.spreadsheet-2]" in settings
    for name, table in {"spreadsheet": first, "spreadsheet-2": second}.items():
        assert interest_in_a_book(tmp_path / name, settings, table, name) == [row["interest"] for row in table]


def test_with_no_good_fit_nothing_is_offered(tmp_path):
    misstated = [row | {"annual_percent": "5"} for row in spreadsheet()]
    result = rechecked(tmp_path, misstated)
    assert not result.ok and "No convention fits well" in str(result) and "paste" not in str(result)
    assert (as_json(result)["settings"], as_json(result)["fits"]) == ("", False)
    beside_a_good_one = as_json(rechecked(tmp_path, misstated + spreadsheet(account="b")))
    assert beside_a_good_one["settings"].startswith("# For b\n[interest.spreadsheet]\nannual_percent = 7.25\n")
    assert [(each["accounts"], each["fits"]) for each in beside_a_good_one["by_accounts"]] == [
        (["b"], True),
        (["a"], False),
    ]


def test_empty_rows_are_no_evidence_of_a_fit(tmp_path):
    table = spreadsheet(opening="0", months=MONTHS[:10]) + spreadsheet(months=MONTHS[10:])
    assert not as_json(rechecked(tmp_path, [row | {"annual_percent": "5"} for row in table]))["settings"]


@pytest.mark.parametrize(("opening", "places"), [("912.34", 0), ("812345.67", -3)])
def test_a_coarse_table_that_several_conventions_fit_is_given_none(tmp_path, opening, places):
    result = rechecked(tmp_path, printed_to(places, spreadsheet(opening=opening)))
    found = as_json(result)
    assert result.ok and not found["settings"] and "Best fit" not in str(result)
    assert found["equally_good"] and AVERAGE in [found["convention"], *found["equally_good"]]


def test_a_key_that_the_table_cannot_settle_is_marked(tmp_path):
    table = spreadsheet(AVERAGE | {"basis": "actual/365"}, months=MONTHS[6:])
    assert "# The basis is not certain: actual/actual" in as_json(rechecked(tmp_path, table))["settings"]


def test_the_places_of_a_factor_that_ends_in_zero_are_not_settled(tmp_path):
    table = spreadsheet(AVERAGE | {"factor_places": "4"})  # 7.25% / 12 is 0.0060
    assert "# The factor_places is not certain: 4" in as_json(rechecked(tmp_path, table))["settings"]


def test_whole_dollars_hide_no_more_than_their_rounding(tmp_path):
    table = printed_to(0, spreadsheet())
    table[3]["interest"] += 2
    table[7]["activity"] += 4
    found = as_json(rechecked(tmp_path, table))
    assert [row["month"] for row in found["rows"] if D(row["difference"])] == [MONTHS[3]]
    assert any(f"{MONTHS[7]} does not add up" in problem for problem in found["problems"])


def test_only_the_interest_may_be_in_whole_dollars(tmp_path):
    result = rechecked(tmp_path, printed_to(0, spreadsheet(), ["interest"]))
    assert result.ok and as_json(result)["convention"] == AVERAGE


def test_a_total_of_whole_dollars_may_be_off_by_their_rounding(tmp_path):
    table = printed_to(0, spreadsheet())
    total = dict.fromkeys(table[0], "") | {"month": "Total", "interest": sum(row["interest"] for row in table)}
    assert rechecked(tmp_path, [*table, total | {"interest": total["interest"] + 2}]).ok
    with pytest.raises(Refused, match="stands as a total"):
        rechecked(tmp_path, [*table, total | {"interest": total["interest"] + 20}])


def test_a_table_that_never_rounds_to_the_cent(tmp_path):
    table, balance = [], D(1_000_000)
    for month in MONTHS:
        interest = (balance + 250) * 7 / 1200
        row = {"month": month, "opening": balance, "activity": D(500), "interest": interest}
        balance += 500 + interest
        table.append(row | {"closing": balance, "annual_percent": 7})
    for places in (3, 9):
        result = rechecked(tmp_path, printed_to(places, table))
        assert result.ok and as_json(result)["convention"] == AVERAGE


@pytest.mark.parametrize(
    ("first", "second", "sign"),
    [("deferred", "amortized", 1), ("Gas costs", "Less refunds", -1), ("activity", "Activity", 1)],
)
def test_activity_in_several_columns(tmp_path, first, second, sign):
    table = []
    for row in spreadsheet():
        activity = row.pop("activity")
        table.append(row | {first: activity - 1000, second: sign * 1000, "Therms": 4321, "Note": "x"})
    result = rechecked(tmp_path, table)
    assert result.ok and as_json(result)["convention"] == AVERAGE
    assert result.warnings[-1].endswith("passed over: Therms, Note.")


def test_a_column_is_not_left_out_to_hide_the_fault_of_one_row(tmp_path):
    table = [row | {"adjusted": 77 if row["month"] == MONTHS[4] else ""} for row in spreadsheet()]
    (problem,) = as_json(rechecked(tmp_path, table))["problems"]
    assert f"{MONTHS[4]} does not add up" in problem


def test_a_table_with_no_activity_that_needs_some_is_refused(tmp_path):
    with pytest.raises(Refused, match="has no activity column"):
        rechecked(tmp_path, [{key: row[key] for key in row if key != "activity"} for row in spreadsheet()])


@pytest.mark.parametrize("format_", ["csv", "excel-csv", "xlsx"])
def test_trueups_own_roll_forward(tmp_path, format_):
    # The year ends in mid-quarter, so its move to pending compounds the interest early.
    toml = FEE_BOOK.replace("= 12", '= "ferc"').replace("1000.00", "987654.32").replace('"monthly"', '"quarterly"')
    toml = toml.replace('"opening"', '"average"').replace("deferral_interest", "year_ends = 4\ndeferral_interest")
    book = new_book(tmp_path, toml, amounts="month,account,deferred\n2025-02,fee.all,5000\n2025-05,fee.all,70000\n")
    book.post(entries_file(book, "2025-01-20", ("fee.all.deferral", "12345"), ("407.4", "-12345")))
    book.close(through="2025-08")
    path = tmp_path / f"own.{format_.removeprefix('excel-')}"
    book.document("rollforward").write(path, format_)
    result = Book.recheck(path)
    found = as_json(result)
    assert result.ok and found["convention"] == AVERAGE | {"compounding": "quarterly"}
    account = "Fee" if format_ == "xlsx" else "fee.all"
    assert {row["account"] for row in found["rows"]} == {f"{account}.deferral", f"{account}.pending"}
    assert 'annual_percent = "ferc"' in found["settings"]


def test_the_other_sheets_of_trueups_own_workbook_are_passed_over(tmp_path):
    """Its calculation has months across the top, and rows for interest and for closing balances."""
    interest = INTEREST.replace("= 12", '= "ferc"').replace('"opening"', '"average"')
    gas_book(tmp_path, "2024-12", supply=93_000, interest=interest).document("rollforward").write(tmp_path / "own.xlsx")
    result = Book.recheck(tmp_path / "own.xlsx")
    assert result.ok and as_json(result)["convention"] == AVERAGE
    assert "only this sheet was read: Roll-forward." in result.warnings[0]


def test_a_formula_that_was_never_calculated_is_not_read_as_zero(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "old.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["month", "opening", "activity", "interest", "closing"])
        sheet.write_row(1, 0, ["2025-01", 100, 0, "=B2*0.01", 100])
    with pytest.raises(Refused, match="formula with no saved value"):
        Book.recheck(tmp_path / "old.xlsx")


def test_a_month_with_a_filings_entry_may_hold_earlier_interest_and_has_no_explaining_balance(tmp_path):
    # At 1% a month. March holds 10.00 of its own, and 20.00 for January and February.
    text = """\
month,account,stage,opening,deferred,interest,closing,annual_percent
2025-03,d.earnings,pending,0,1000,30.00,1030.00,12
2025-04,d.earnings,pending,1030.00,0,10.30,1040.30,12
2025-05,d.earnings,pending,1040.30,0,10.40,1050.70,12
"""
    result = Book.recheck(write(tmp_path, "own.csv", text))
    march = as_json(result)["rows"][0]
    assert (march["difference"], march["explaining_balance"]) == ("20.00", None) and not result.ok
    assert "2025-03 of d.earnings.pending has a write-off, a transfer or a filing's entry" in said(result)
    assert "explaining balance" not in said(result)


def test_a_stage_that_holds_nothing_has_no_terms_to_find(tmp_path):
    empty = dict.fromkeys(["opening", "activity", "interest", "closing"], 0)
    result = rechecked(tmp_path, spreadsheet() + [row | empty for row in spreadsheet(account="b")])
    assert result.ok and "No interest is printed for b." in str(result) and "No convention" not in str(result)


def test_accounts_that_go_by_name_are_told_apart_in_a_list(tmp_path):
    table = [
        row | {"stage": stage}
        for stage in ("deferral", "pending")
        for row in spreadsheet(account='"Decoupling, large"')
    ]
    result = rechecked(
        tmp_path, table + [row | {"stage": "deferral"} for row in spreadsheet(percent="3", account="Fee")]
    )
    assert "# For Decoupling, large: deferral; Decoupling, large:" in str(result) and ".deferral" not in str(result)
    assert as_json(result)["rows"][0]["account"] == "Decoupling, large.deferral"

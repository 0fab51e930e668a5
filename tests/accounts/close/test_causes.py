"""A correcting entry's memo names only the causes that can bear on it."""

import shutil

import pytest

from tests.support.books import FEE_BOOK, edit, new_book, write
from tests.support.built_once import built_once
from tests.support.cases import DATA
from tests.support.formula_books import formula_book
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, rows, table
from tests.support.round_books import INTEREST, PER_CUSTOMER, WITH_INTEREST, per_customer_book, true_up
from trueup import Book

TWO = f"""{FEE_BOOK}
[mechanisms.levy]
kind = "deferred-cost"
cite = "Schedule 2"

[mechanisms.levy.groups.all]
opening = {{ deferral = 500.00 }}
"""
HEADINGS = "month,account,deferred\n"


@built_once
def closed_book(folder):
    book = new_book(folder, TWO, amounts=f"{HEADINGS}2025-01,fee.all,600\n2025-01,levy.all,70\n")
    book.close(through="2025-03")
    return book


def correct(book, text, reason):
    book.import_files(write(book, f"{reason}.csv", text), replace=True, reason=reason)


def memos(book, month):
    return {(row["account"], row["kind"]): row["memo"] for row in table(book, "journal", start=month)}


def test_a_row_of_another_mechanism_is_not_named(tmp_path):
    book = closed_book(tmp_path)
    correct(book, f"{HEADINGS}2025-01,fee.all,800\n2025-01,levy.all,90\n", "late")
    book.close("2025-04")
    found = memos(book, "2025-04")
    assert found["fee.all.deferral", "deferral correction"].endswith(
        "for amounts 2025-01 fee.all (row 2) from late.csv: late"
    )
    assert found["levy.all.deferral", "deferral correction"].endswith(
        "for amounts 2025-01 levy.all (row 3) from late.csv: late"
    )
    assert "levy" not in found["fee.all.deferral", "interest correction"]
    (cause,) = as_json(book.document("corrections"))["causes"]
    assert "fee.all" in cause
    assert "levy.all" in cause


def test_a_row_of_a_month_that_the_entry_does_not_correct_is_not_named(tmp_path):
    book = closed_book(tmp_path)
    correct(book, f"{HEADINGS}2025-01,fee.all,600\n2025-02,fee.all,5\n", "february")
    correct(book, "month,account,amortized\n2025-03,fee.all,-20\n", "march")
    book.close("2025-04")
    found = memos(book, "2025-04")
    assert "february" in found["fee.all.deferral", "deferral correction"]
    assert "march" not in found["fee.all.deferral", "deferral correction"]
    assert "march" in found["fee.all.amortization", "amortization correction"]
    assert "february" not in found["fee.all.amortization", "amortization correction"]


def test_a_restatement_and_its_reason_are_named_only_where_they_bear(tmp_path):
    book = closed_book(tmp_path)
    correct(book, f"{HEADINGS}2025-01,fee.all,800\n", "late")
    edit(book, "annual_percent = 12", "annual_percent = 6")
    edit(book, "deferral = 500.00", "deferral = 400.00")
    book.close("2025-04", restate="Misread")
    found = memos(book, "2025-04")
    assert found["fee.all.deferral", "deferral correction"].endswith("from late.csv: late")
    assert found["fee.all.deferral", "interest correction"].endswith(
        "from late.csv: late; "
        "and because interest.flat.annual_percent was 12 and is now 6 (2025-01 to 2025-03): Misread"
    )
    assert found["levy.all.deferral", "opening correction"].endswith(
        ", because mechanisms.levy.groups.all.opening.deferral was 500.00 and is now 400.00 (2025-01): Misread"
    )
    assert book.verify().ok


def test_the_report_and_the_binder_give_each_cause_its_own_reason(tmp_path):
    book = closed_book(tmp_path)
    correct(book, f"{HEADINGS}2025-01,fee.all,800\n", "late")
    edit(book, "annual_percent = 12", "annual_percent = 6")
    book.close("2025-04", restate="Misread")
    expected = [
        "amounts 2025-01 fee.all (row 2) from late.csv: late",
        "interest.flat.annual_percent was 12 and is now 6 (2025-01 to 2025-03): Misread",
    ]
    assert as_json(book.document("corrections"))["causes"] == expected
    book.export_binder(book.path / "binder.html")
    named = [
        "January 2025 amounts, Fee (row 2) from late.csv: late",
        "Interest terms, flat: annual percent was 12 and is now 6 (2025-01 to 2025-03): Misread",
    ]
    assert all(f">{cause}</td>" in (book.path / "binder.html").read_text("utf-8") for cause in named)


def test_so_do_the_closes_that_release_1_stored(tmp_path):
    for name in ("book.db", "book.toml"):
        shutil.copy(DATA / "formats" / "1" / name, tmp_path)
    late, restated = as_json(Book(tmp_path).document("corrections"))["causes"]
    assert late.endswith("from late.csv: Late invoice")
    assert restated.endswith("is now 0.17 (2023-11 to 2024-10): Wrong rate")


def test_a_sales_row_is_named_for_the_class_of_its_schedule(case):
    book = case("rule-21")
    sales = rows((book.path / "inputs/sales.csv").read_text())
    for schedule in ("503", "505"):
        row = next(row for row in sales if (row["month"], row["schedule"]) == ("2025-02", schedule))
        row["customers"] = str(int(row["customers"]) + 1)
        correct(book, f"{','.join(row)}\n{','.join(row.values())}\n", f"recount-{schedule}")
    month = as_json(book.status())["open_month"]
    last = max(row["month"] for row in sales)
    again = [",".join((row | {"month": month}).values()) for row in sales if row["month"] == last]
    book.import_files(write(book, "next.csv", "\n".join([",".join(sales[0]), *again])))
    book.close(month)
    memo = memos(book, month)["decoupling.small.deferral", "deferral correction"]
    assert "recount-503" in memo
    assert "recount-505" not in memo


def recount(book, month, reason):
    correct(book, f"month,schedule,billed_therms,customers,billed_margin\n{month},503,100000,10100,90000\n", reason)


@pytest.mark.parametrize("effective", ["2026-04", "2026-09"])
def test_a_cause_in_this_year_is_not_named_for_a_balance_that_it_has_not_reached(tmp_path, effective):
    book = per_customer_book(tmp_path, settings=WITH_INTEREST)
    book.approve(true_up(book, effective=effective))
    book.close(through="2026-04")
    recount(book, "2025-11", "november")
    recount(book, "2026-02", "february")
    margins = "authorized_margin = [10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10]"
    old, new = margins.partition(" = ")[2], str([11] * 12)
    edit(book, old, f"[{{ from = 2025-01-01, value = {old} }}, {{ from = 2026-03-01, value = {new} }}]")
    book.close("2026-05", restate="New rates")
    found = memos(book, "2026-05")
    assert all(word in found["decoupling.all.deferral", "interest correction"] for word in ("february", "New rates"))
    later = [("pending", "interest correction")]
    if effective == "2026-04":
        later += [("amortization", "move to rates correction"), ("amortization", "interest correction")]
    for stage, kind in later:
        memo = found[f"decoupling.all.{stage}", kind]
        assert memo.endswith(", for sales 2025-11 503 (row 2) from november.csv: november")


def test_the_new_rules_are_named_only_where_they_change_an_amount(tmp_path):
    book = book_with_fault("11-reversed-capacity-release", tmp_path)  # they change the non-commodity deferral
    late = write(book, "late.csv", "month,category,amount\n2024-07,supply,500\n2024-08,demand,70\n")
    book.import_files(late, add=True, reason="Late")
    book.close("2024-09", restate="Upgrade", new_rules=True)
    found = memos(book, "2024-09")
    assert found["pga.commodity.deferral", "deferral correction"].endswith("from late.csv: Late")
    assert found["pga.non-commodity.deferral", "deferral correction"].endswith(
        "from late.csv: Late; and under the new rules, arithmetic 2 (2024-07 to 2024-08): Upgrade"
    )
    assert book.verify().ok


def test_another_groups_row_or_value_is_not_named(tmp_path):
    margin = f"authorized_margin = {[10] * 12}"
    toml = PER_CUSTOMER.format(interest=INTEREST, settings=WITH_INTEREST, more="")
    toml += f'[mechanisms.decoupling.groups.other]\nschedules = ["504"]\n{margin}'
    headings = "month,schedule,customers,billed_therms,billed_margin\n"
    sales = "".join(f"2025-0{month},{code},100,1000,900\n" for month in (1, 2, 3) for code in (503, 504))
    book = new_book(tmp_path, toml, sales=headings + sales)
    book.close(through="2025-02")
    correct(book, f"{headings}2025-01,504,100,1000,700\n", "Rebilled")
    edit(book, margin, margin.replace("[10", "[11"))
    book.close("2025-03", restate="Mistyped")
    found = memos(book, "2025-03")
    own, other = (found[f"decoupling.{name}.deferral", "interest correction"] for name in ("all", "other"))
    assert ("Mistyped" in own, "Rebilled" in own, "Mistyped" in other, "Rebilled" in other) == (
        True,
        False,
        False,
        True,
    )


@pytest.mark.parametrize(
    ("formula", "named"),
    [
        ("billed_therms", ["March"]),
        ("YTD(billed_therms)", ["January", "March"]),
        ("billed_therms + ALL_GROUPS(billed_therms) * 0.5", ["Other", "March"]),
    ],
)
def test_formulas_name_only_the_groups_and_months_that_they_can_read(tmp_path, formula, named):
    """Customers are corrected in January, which changes no amount, and small's therms in March."""
    book = formula_book(tmp_path, "2025-03", monthly=f'deferred = "{formula}"', annual='cap = "ALL_GROUPS(requested)"')
    rows = {"January": "2025-01,1,1000,11", "Other": "2025-03,2,3000,21", "March": "2025-03,1,1100,10"}
    for reason, row in rows.items():
        correct(book, f"month,schedule,billed_therms,customers\n{row}\n", reason)
    book.close("2025-04")
    memo = memos(book, "2025-04")["m.small.deferral", "deferral correction"]
    assert [reason for reason in rows if f"{reason}.csv" in memo] == named


def test_nor_another_groups_value(tmp_path):
    book = formula_book(tmp_path, "2025-01", monthly='deferred = "v"', small="values.v = 10", large="values.v = 30")
    edit(book, "v = 10", "v = 11")
    edit(book, "v = 30", "v = 33")
    book.close("2025-02", restate="Mistyped")
    memo = memos(book, "2025-02")["m.small.deferral", "deferral correction"]
    assert "groups.small" in memo and "groups.large" not in memo

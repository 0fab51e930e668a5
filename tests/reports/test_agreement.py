"""Every report agrees with the roll-forward, on a book with a correction, a restated opening balance, manual entries,
a reversal, a mechanism that ends and one that joins. Its figures are illustrative.
"""

import re
from collections import Counter
from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import edit, entries_file, new_book, write
from tests.support.command import run
from tests.support.results import as_json, balances, rows, table

MECHANISM = """
[mechanisms.{name}]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 12
deferral_interest = "flat"
amortization_interest = "flat"
earnings_band_percent = 0.5
{key}

[mechanisms.{name}.groups.all]
schedules = ["{schedule}"]
authorized_margin = [10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10]
amortization_rate = 0.01
opening = {{ amortization = {opening} }}
"""
BOOK = (
    """
name = "Eventful"
first_month = "2025-10"
fiscal_year_ends = 12

[interest.flat]
annual_percent = 12
balance = "opening"
basis = "twelfths"
compounding = "monthly"
"""
    + MECHANISM.format(name="old", key='last_deferral_month = "2025-12"', schedule=503, opening="20000.00")
    + MECHANISM.format(name="new", key='first_month = "2026-02"', schedule=504, opening="50000.00")
)
MONTHS = Month("2025-10").through(Month("2026-04"))
HEADINGS = "month,schedule,billed_therms,customers,billed_margin\n"


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    sales = "".join(f"{month},503,100000,10000,90000\n{month},504,100000,10000,130000\n" for month in MONTHS)
    book = new_book(tmp_path_factory.mktemp("eventful"), BOOK, sales=HEADINGS + sales)
    book.post(entries_file(book, "2025-10-20", ("495", 700), ("old.all.deferral", -700)))
    book.close(through="2025-11")
    book.import_files(
        write(book, "late.csv", HEADINGS + "2025-10,503,110000,10000,91000\n"), replace=True, reason="Late"
    )
    book.close("2025-12")
    book.reverse(1, reason="An estimate")
    edit(book, "20000.00", "21000.00")
    book.close("2026-01", restate="Mistyped")
    book.post(entries_file(book, "2026-02-20", ("426.5", 300), ("old.all.amortization", -300)))
    book.close(through="2026-04")
    return book


def summed(lines, column, key="account"):
    found = Counter()
    for line in lines:
        found[line[key]] += D(line[column])
    return {name: amount for name, amount in found.items() if amount}


def rolled(book, month):
    return table(book, "rollforward", start=month, end=month)


@pytest.mark.parametrize("month", MONTHS)
def test_the_close_package_and_the_trial_balance(book, month):
    opening, closing = summed(rolled(book, month), "opening"), summed(rolled(book, month), "closing")
    changes = [
        row for row in as_json(book.document("close-package", end=month))["changes"] if row["figure"] == "balance"
    ]
    assert (summed(changes, "last_month"), summed(changes, "this_month")) == (opening, closing)
    held = balances(book, month)
    assert sum(held.values()) == 0
    for account, amount in closing.items():
        assert sum(cents for code, cents in held.items() if code.startswith(account)) == amount


def test_the_close_package_does_not_take_the_time_before_a_mechanism_joined_for_zero(book):
    changes = as_json(book.document("close-package", end="2026-02"))["changes"]
    assert [row["last_month"] for row in changes if row["account"] == "new.all"] == ["50000.00", None]


def test_who_owes_is_said_of_the_whole_account(book):
    whole = summed(rolled(book, "2026-04"), "closing")["new.all"]
    shown = str(book.document("close-package", account="new.all.amortization"))
    assert f"New: the company owes customers {-whole:,f} (FERC account 254)" in shown


def test_the_uploads_bring_the_general_ledger_from_its_own_opening_balances_to_the_books(book):
    ledger = Counter({"182.3": D(21_000 + 50_000)})
    for month in MONTHS:
        if month == "2026-01":
            ledger = Counter({"182.3": ledger["182.3"]})
        for line in rows(run(book, f"export gl --month {month}").stdout):
            ledger[line["account"]] += D(line["debit"]) - D(line["credit"])
    assert ledger["182.3"] == sum(summed(rolled(book, "2026-04"), "closing").values())
    theirs = "".join(f"2026-04,{account},{amount}\n" for account, amount in ledger.items())
    assert book.tieout(write(book, "gl.csv", "month,account,balance\n" + theirs)).ok


def test_form_2(book):
    year = table(book, "rollforward", start="2026-01", by="year")
    form = table(book, "form-2")
    for row in (row for row in form if row["page"] == "278"):
        row.update(opening=-D(row["opening"]), closing=-D(row["closing"]))
    assert summed(form, "opening") == summed(year, "opening")
    assert summed(form, "closing") == summed(year, "closing")
    assert summed(form, "recovered_or_refunded") == {"old.all": 4_000, "new.all": 3_000}
    assert summed(form, "unrecoverable") == {"old.all": 300}


def test_the_decoupling_paper_follows_an_ended_mechanism_and_starts_with_a_joining_one(book):
    paper = as_json(book.document("decoupling", start="2026-01"))["recovery"]
    lines = [row for row in table(book, "rollforward", start="2026-01") if row["stage"] == "amortization"]
    names = ("account", "month", "opening", "amortized", "interest", "closing")
    assert sorted([row[name] for name in names] for row in paper) == sorted(
        [row[name] for name in names] for row in lines
    )
    assert as_json(book.document("decoupling", account="new.all.deferral"))["recovery"] == []


def test_status_the_binder_and_the_beancount_file(book):
    lines = rolled(book, "2026-04")
    closing = summed(lines, "closing")
    assert summed(as_json(book.status())["balances"], "balance") == closing
    run(book, "export binder -o binder.html")
    binder, ledger = (book.path / "binder.html").read_text("utf-8"), run(book, "export beancount").stdout
    assert all(f"{abs(amount):,f}" in binder for amount in closing.values())
    asserted = map(D, re.findall(r"2026-05-01 balance \S+ +(\S+)", ledger))
    assert sorted(filter(None, asserted)) == sorted(filter(None, (D(line["closing"]) for line in lines)))


def test_the_corrections_report_comes_to_what_was_posted(book):
    found = [row for row in table(book, "corrections") if row["figure"] not in ("closing", "transferred")]
    posted = [row for row in table(book, "journal") if row["kind"].endswith("correction")]
    net = sum(D(row["debit"]) - D(row["credit"]) for row in posted if row["account"].startswith("old."))
    assert sum(D(row["difference"]) for row in found) == net != 0

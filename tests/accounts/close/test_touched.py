"""A correction recomputes the accounts that it can reach, and nothing that a user reads shows the difference."""

import io
import re
import shutil
import zipfile

import pytest

from accounts.close.history import History
from accounts.tariff.book_toml import Tariff
from ledger.storage.database import Database
from tests.support.books import edit, new_book, write
from tests.support.results import as_json
from tests.support.round_books import INTEREST
from trueup import Book

TWELVE = [10] * 12
TOML = f"""
name = "Three mechanisms"
first_month = "2025-01"
{INTEREST}
[interest.ferc]
annual_percent = "ferc"
balance = "opening"
basis = "twelfths"
compounding = "monthly"

[mechanisms.margin]
kind = "revenue-per-customer"
cite = "Rule 21"
year_ends = 2
deferral_interest = "flat"
groups.homes = {{ schedules = ["1"], authorized_margin = {TWELVE} }}
groups.shops = {{ authorized_margin = {TWELVE}, schedules = ["2"] }}

[mechanisms.weather]
kind = "formula"
cite = "Schedule 9"
year_ends = 12
deferral_interest = "flat"
monthly.deferred = "customers * normal"
groups.shops = {{ schedules = ["2"], values.normal = 3 }}
groups.mills = {{ schedules = ["3"], values.normal = 4 }}

[mechanisms.fee]
kind = "deferred-cost"
cite = "Schedule 1"
deferral_interest = "ferc"
groups.old.opening.deferral = 1000
groups.new = {{}}
"""
SALES = "month,schedule,billed_therms,customers,billed_margin\n"
LATE_SALES, LATE_FEE = f"{SALES}2025-01,1,900,90,700", "month,account,deferred\n2025-02,fee.new,55"


@pytest.fixture(scope="module")
def closed(tmp_path_factory):
    sales = "".join(f"2025-0{month},{each},1000,100,900\n" for month in range(1, 7) for each in "123")
    forecast = "".join(
        f"{year}-{month:02},{each},1000\n" for year in (2025, 2026) for month in range(1, 13) for each in "12"
    )
    book = new_book(
        tmp_path_factory.mktemp("closed"),
        TOML,
        sales=SALES + sales,
        forecast=f"month,schedule,forecast_therms\n{forecast}",
    )
    book.close(through="2025-03")
    return book.path


@pytest.fixture
def book(closed, tmp_path):
    return Book(shutil.copytree(closed, tmp_path / "book"))


def correct(book, text):
    book.import_files(write(book, "late.csv", f"{text}\n"), replace=True, reason="Late")


def touched(book):
    with Database(book.path / "book.db").reading() as reader:
        found = History(reader, Tariff.read((book.path / "book.toml").read_text())).touched
    return " ".join(found.names) if found else "all"


@pytest.mark.parametrize(
    "row, accounts",
    [
        (LATE_SALES, "margin.earnings margin.homes"),
        (f"{SALES}2025-01,2,900,90,700", "margin.earnings margin.shops weather.shops"),
        (LATE_FEE, "fee.new"),
        ("quarter,annual_percent\n2025Q1,3", "fee"),
    ],
)
def test_a_row_touches_the_accounts_that_can_read_it(book, row, accounts):
    correct(book, row)
    assert touched(book) == accounts


@pytest.mark.parametrize(
    "old, new, accounts",
    [
        ("normal = 4", "normal = 5", "weather.mills fee.new"),
        ("normal = 4", "normal = 4.0", "weather.mills fee.new"),
        ("normal = 4", "normal = [{ value = 4 }, { from = 2025-04-01, value = 5 }]", "fee.new"),
        ('schedules = ["3"]', 'schedules = ["1", "3"]', "weather fee.new"),
        ("Rule 21", "Rule 22", "margin fee.new"),
        ("year_ends = 2", "year_ends = 2\ncap_percent = 3", "fee.new"),
        ("annual_percent = 12", "annual_percent = 11", "margin weather fee.new"),
    ],
)
def test_an_edit_touches_the_accounts_whose_workings_it_would_change(book, old, new, accounts):
    edit(book, old, new)
    correct(book, LATE_FEE)
    assert touched(book) == accounts


def test_a_citation_that_changed_between_two_closes_is_found_by_a_later_correction(book):
    edit(book, "Rule 21", "Rule 22")
    book.close("2025-04")
    correct(book, LATE_FEE)
    assert touched(book) == "margin fee.new"
    book.close("2025-05")
    correct(book, LATE_FEE.replace("55", "66"))
    assert touched(book) == "fee.new"


def test_a_sum_over_all_groups_ties_them_together(book):
    edit(book, "customers * normal", "ALL_GROUPS(customers) * normal")
    book.close("2025-04", restate="A wrong formula")
    correct(book, f"{SALES}2025-01,3,900,90,700")
    assert touched(book) == "weather"


def read_after_corrections(book):
    correct(book, LATE_SALES)
    filing = write(book, "filing.toml", 'mechanism = "margin"\nyear_ended = "2025-02"\neffective = "2025-05"\n')
    results = [book.status(), book.filing(filing), book.approve(filing), book.close("2025-04")]
    correct(book, LATE_FEE)
    results += [book.close("2025-05"), book.verify()]
    results += [book.document(name) for name in ("journal", "corrections", "decoupling", "rollforward")]
    results += [book.explain(code, month) for code in ("margin", "weather", "fee") for month in ("2025-02", "2025-05")]
    found = [result.render(form).decode() for result in results for form in ("table", "json")]
    for result in (results[1], book.document("rollforward")):
        with zipfile.ZipFile(io.BytesIO(result.render("xlsx"))) as excel:
            found += [excel.read(name).decode() for name in excel.namelist() if name.startswith("xl/")]
    book.export_binder(book.path / "binder.html")
    found.append((book.path / "binder.html").read_text("utf-8"))
    return [re.sub(r"[0-9a-f]{12,}|\d\d:\d\d:\d\d", "", text) for text in found]  # seals and times


def test_reports_explanations_and_workbooks_are_those_of_recomputing_every_account(book, tmp_path, monkeypatch):
    twin = Book(shutil.copytree(book.path, tmp_path / "twin"))
    in_part = read_after_corrections(book)
    monkeypatch.setattr(History, "touched", None)
    assert in_part == read_after_corrections(twin)
    monkeypatch.undo()
    assert twin.verify().ok


def test_verify_finds_an_account_that_a_correction_reached_and_its_close_left_out(book, monkeypatch):
    monkeypatch.setattr("accounts.close.touched.reached_by", lambda *_: ["margin.shops"])
    correct(book, f"{SALES}2025-01,2,900,90,700")
    book.close("2025-04")
    (problem,) = (each["problem"] for each in as_json(book.verify())["problems"])
    assert "the close of 2025-04) does not recompute" in problem and "weather.shops.deferral" in problem

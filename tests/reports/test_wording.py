"""Workpapers have names and words where programs have codes and labels."""

import io
import json
import re

import openpyxl
import pytest

from accounts.chart.titles import account_names
from accounts.settings.units import THERMS, UNITS
from ledger.records import Account
from reports.wording.labels import label_in_words
from reports.wording.names import Names
from tests.support.books import edit
from tests.support.formula_books import formula_book
from trueup import Book

NOT_AN_ANALYSTS = re.compile(r"[-+×/] -\d|percent%|, else |\b(min|max)\(|times therms|\b(decoupling|pga)\.\w")


def said(result):
    return " ".join(str(result).split())


def rows(result, sheet):
    excel = openpyxl.load_workbook(io.BytesIO(result.render("xlsx")), data_only=True)
    return list(excel[sheet].iter_rows(min_row=7, values_only=True))


@pytest.mark.parametrize(
    ("name", "reports"),
    [
        ("rule-21", ("filings", "earnings-test", "decoupling")),
        ("schedule-159", ("filings", "earnings-test")),
        ("schedule-177", ("filings", "earnings-test", "account-191")),
    ],
)
def test_no_workpaper_has_a_code_or_a_programmers_notation(played, name, reports):
    book = Book(played(name))
    texts = [said(book.document(each)) for each in reports]
    texts += [cell for row in rows(book.document("filings"), "Calculation") for cell in row if isinstance(cell, str)]
    assert not [found[0] for text in texts if (found := NOT_AN_ANALYSTS.search(text))]


def test_programs_keep_the_stored_codes_and_labels(played):
    book = Book(played("rule-21"))
    filings = book.document("filings")
    assert "Revenue at the rounded rate" in said(filings)
    assert 'decoupling.small,"rate as rounded, times therms"' in filings.render("csv").decode()
    tree = json.loads(book.explain("decoupling.small", "2026-05").render("json"))["tree"]
    assert tree["what"] == "decoupling.small at the end of 2026-05"


def test_a_filing_with_no_test_and_no_cap_has_no_line_for_them(played):
    gas, capped = (Book(played(name)) for name in ("schedule-177", "schedule-159"))
    for report, line in (("filings", "Written off"), ("earnings-test", "Held back by the cap")):
        assert line not in said(gas.document(report)) and line in said(capped.document(report))


def test_an_empty_pending_is_left_out(played):
    book = Book(played("schedule-177"))
    assert "commodity: pending" not in said(book.explain("pga.commodity", "2025-03", depth=1))
    assert "commodity: pending" in said(book.explain("pga.commodity", "2025-08", depth=1))
    shown = rows(book.document("rollforward", start="2024-10", end="2025-07"), "Roll-forward")
    months = [row[0] for row in shown if row[1:3] == ("PGA, commodity", "pending")]
    assert months == ["2024-10", "2024-11", "2025-07", "Total"]


def test_an_account_goes_by_the_name_that_the_book_gives_it(case):
    book = case("rule-21", 1)
    edit(book, "[mechanisms.", '[accounts."decoupling.small"]\nname = "Homes and shops"\n\n[mechanisms.')
    book.close("2025-01")
    assert "Homes and shops 2025-01" in said(book.document("decoupling"))
    assert "Homes and shops: authorized margin (2025-01)" in said(book.explain("decoupling.small", "2025-01"))


def test_a_stages_own_name_is_not_taken_for_its_accounts():
    named = {
        "pga.non-commodity.deferral": "Demand, this year",
        "pga.non-commodity.pending": "pga.non-commodity, pending",
    }
    assert account_names({code: Account(code, name, "asset", "191", "") for code, name in named.items()}) == {
        "pga": "PGA",
        "pga.non-commodity": "PGA, non-commodity",
        "pga.non-commodity.deferral": "Demand, this year",
        "pga.non-commodity.pending": "PGA, non-commodity: pending",
    }


def test_two_accounts_of_one_name_are_told_apart():
    codes = ("a.all.deferral", "b.all.deferral")
    names = account_names({code: Account(code, "Rider, deferral", "asset", "182.3", "") for code in codes})
    assert (names["a.all"], names["b.all.deferral"]) == ("Rider (a.all)", "Rider, deferral (b.all.deferral)")


def test_an_analysts_percent_stays_in_the_formula(tmp_path):
    monthly = 'deferred = "customers * share% * kept_percent%"'
    book = formula_book(tmp_path, "2025-01", monthly=monthly, values="share = 50\nkept_percent = 90")
    assert "customers × share% × (kept percent / 100)" in said(book.explain("m.small", "2025-01"))


@pytest.mark.parametrize(
    ("stored", "words"),
    [
        ("ordered rate as rounded, times therms", "revenue at the rounded ordered rate"),
        ("ordered to amortize", "to amortize as ordered"),
        ("ordered rate, schedule 503", "ordered rate, schedule 503"),
        ("therms, interest not yet compounded, 2026-06", "uncompounded interest on Ccf, 2026-06"),
        ("Rate_As_Rounded", "Rate As Rounded"),
        ("weather_adjustment_therms", "weather adjustment Ccf"),
        ("therms_per_ccf", "therms per ccf"),
        ("ALL_GROUPS(YTD(baseline)), as ordered", "baseline for the year to date, all groups, as ordered"),
        (
            "YTD_BEFORE(gas_cost-sales*2%) in 2025-03",
            "(gas cost - sales × 2%) for the year to the month before in 2025-03",
        ),
        ("PRIOR(carry_over,0)", "prior carry over"),
        ("PRIOR(rate,base_rate)", "prior rate (at first base rate)"),
    ],
)
def test_labels(stored, words):
    assert label_in_words(stored, UNITS["Ccf"]) == words


@pytest.mark.parametrize(
    ("key", "words"),
    [
        ("mechanisms.pga.groups.commodity.opening.deferral", "PGA, commodity: opening deferral"),
        ("mechanisms.pga.storage.main.cost", "PGA, Main storage: opening cost"),
        ("mechanisms.m.groups.small.values.Use_Per_Bill (May)", "M, small: Use Per Bill (May)"),
        ("interest.deferring.annual_percent", "Interest terms, deferring: annual percent"),
        ("FERC rate 2025Q1 (published)", "FERC rate 2025Q1 (published)"),
    ],
)
def test_settings(key, words):
    assert Names({}, THERMS).setting(key) == words


@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("groups.small.overall_rate", "overall rate"),
        ("groups.small.ordered.rate.503", "rate of schedule 503 as ordered"),
        ("groups.small.figures.net_income", "net income"),
        ("estimate.contracts North-West_2: price", "price of contract North-West_2"),
        ("m.small: interest on pending since 2025-12", "Homes: interest on pending since 2025-12"),
    ],
)
def test_figures_that_are_given(label, words):
    assert Names({"m.small": "Homes"}, THERMS).given(label) == words

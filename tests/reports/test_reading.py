"""What an analyst reads in the filings, the binder and `explain`, once a book has a history."""

import re

import pytest

from accounts.settings.units import THERMS
from ledger.records import Entry
from reports.wording.names import Names
from tests.reports.test_wording import rows, said
from tests.support.built_once import built_once
from tests.support.formula_books import book_of_2025, filing, formula_book
from tests.support.round_books import WITH_INTEREST, gas_book, gas_filing, per_customer_book, true_up
from trueup import Book


def binder(book):
    book.export_binder(book.path / "binder.html")
    return (book.path / "binder.html").read_text("utf-8")


@built_once
def disallowed(folder):
    book = gas_book(folder, more="opening = { deferral = 1000000.00 }")
    book.approve(gas_filing(book, commodity="ordered = { disallowed = 50000.00 }"))
    book.close(through="2025-11")
    return book


def explained(book, *what):
    return " ".join(re.sub("[│├└─]", " ", str(book.explain(*what))).split())


def test_every_pointer_of_an_explanation_works(tmp_path):
    book = disallowed(tmp_path)
    pointers = set(re.findall(r"`trueup explain (\S+) (\S+)`", explained(book, "pga", "2025-11")))
    assert len(pointers) > 3
    for account, month in pointers:
        book.explain(account, month, depth=0)


def test_a_disallowances_interest_is_said_plainly_and_its_choice_once(tmp_path):
    text = explained(disallowed(tmp_path), "pga.commodity.pending", "2025-11")
    assert "Balance of PGA, commodity: pending" in text
    assert "Reverses the interest of July 2025 to October 2025 on the amount disallowed (PGA filing" in text
    assert text.count("Our choice: What is written off") == 1 and "written off (as filed)" not in text


def test_a_binder_says_what_became_of_an_accrual_and_lists_only_its_own_choices(tmp_path):
    book = per_customer_book(tmp_path, deferred=0, settings=WITH_INTEREST)
    file = true_up(book, effective="2026-03", excess=1_000_000)
    book.accrue(file)
    book.close("2026-01")
    book.approve(file)
    book.close("2026-02")
    page = binder(book)
    assert "as it was accrued in January 2026. It has since been approved in February 2026." in page
    choices = page.partition("Where a tariff is silent")[2]
    assert "A tariff fixes only" in choices and not re.search("storage|DSM|load-factor", choices)


def test_a_binder_lists_a_settings_months_as_the_calendar_does(case):
    book = case("rule-21", 1)
    book.close(through="2025-04")
    values = binder(book).partition("Values that the entries used")[2]
    assert re.findall(r"margin per customer \((\w+)\)", values)[:4] == ["January", "February", "March", "April"]


def test_two_figures_of_one_name_say_whose_they_are(tmp_path):
    book = book_of_2025(tmp_path, annual='cap = "ALL_GROUPS(YTD(billed_therms))"')
    paper = book.filing(filing(book))
    words = {row[0].strip(): row[4] for row in rows(paper, "Filing") if row[0]}
    assert words["Billed therms for the year to date, all groups"] == (
        "billed therms for the year to date (small) + billed therms for the year to date (large)"
    )
    labels = [row[0].strip() for row in rows(paper, "Calculation") if row[0]]
    assert "Deferral" in labels and "Deferred" not in labels


def test_a_filing_names_the_caps_figures_and_works_no_zeros(played):
    text = said(Book(played("rule-21")).document("filings"))
    assert "is the overall rate" in text.replace(" limit on the increase", "")
    assert not re.search(r"0\.00 - 0\.00|round\(0\.00 /| 0 × ", text)


def test_a_close_package_gives_one_warning_for_all_its_accounts(played):
    package = Book(played("rule-21")).document("close-package", start="2026-05", end="2026-05")
    assert said(package).count("bills straddle") == 1 and "`" not in said(package)
    assert package.render("csv").decode().count("bills straddle") > 1


@pytest.mark.parametrize(
    ("stored", "words"),
    [
        (
            "m.all: Corrects interest on deferral of 2024-11 to 2025-01, for sales 2024-11 101 (row 2), gas costs "
            "2024-12 (row 3) from 2024-11.csv: Rebill of 2024-11",
            "M: Corrects interest on deferral of November 2024 to January 2025, for November 2024 sales, Schedule 101 "
            "(row 2), December 2024 gas costs (row 3) from 2024-11.csv: Rebill of 2024-11",
        ),
        (
            "m.all: Interest of 2025-01 follows its principal (entry 4, reversed)",
            "M: Adjusts the interest of January 2025 on the amount disallowed, written off or reversed "
            "(entry 4, reversed)",
        ),
    ],
)
def test_stored_memos(stored, words):
    entry = Entry(**dict.fromkeys(Entry._fields, "") | {"memo": stored, "label": "a step"})
    assert Names({"m.all": "M"}, THERMS).memo(entry) == words


def test_the_cents_in_a_cap_with_projected_interest_are_explained(tmp_path):
    settings = f"{WITH_INTEREST}\nproject_interest = true\ncap_percent = 10"
    book = formula_book(tmp_path, settings=settings, first_month="2026-01", small="opening = { deferral = 12000 }")
    paper = book.filing(filing(book, "[groups.small]\noverall_rate = 10.8", effective="2026-03"))
    words = " ".join(str(row[4]) for row in rows(paper, "Filing"))
    assert "- 0.005); half a cent is taken off" in words and "; a cent is held back" in words

"""The reports of books whose tariffs are formulas."""

import io
import re

import openpyxl
import pytest

from tests.support.books import write
from tests.support.cases import copy_case
from tests.support.formula_books import filed, filing, formula_book
from tests.support.results import as_json, table


@pytest.fixture(scope="module")
def easton(tmp_path_factory):
    book = copy_case("easton-2025", tmp_path_factory.mktemp("easton"))
    book.import_files(*(book.path / "inputs").iterdir())
    book.close(through="2025-10")
    book.import_files(write(book, "fix.csv", "month,gas_rate\n2025-03,0.471\n"), replace=True, reason="Typo")
    book.close("2025-11")
    book.approve(book.path / "filings/2025-11.toml")
    return book


def test_account_191_shows_the_analysts_steps_and_a_correction(easton):
    costs = as_json(easton.document("account-191"))["costs"]
    lines = {(row["corrects"], row["line"]): row["amount"] for row in costs}
    assert (lines["", "propane"], lines["", "collected"], lines["", "deferred"]) == (
        "6164.00",
        "413196.26",
        "-21151.23",
    )
    assert lines["2025-03", "deferred"] == "-813.17"  # 813,171 Ccf at a tenth of a cent more


def test_a_correction_names_only_the_file_that_changed_a_figure(easton):
    (memo,) = {row["memo"] for row in table(easton, "journal") if "Corrects" in row["memo"]}
    assert memo.endswith("for monthly figures 2025-03 (row 2) from fix.csv: Typo")


def test_an_empty_report_says_where_the_account_is(easton):
    assert "Account 191 report" in " ".join(easton.document("decoupling").notes)
    assert "holds ACA, retail" in " ".join(easton.document("form-2").notes)


def test_people_read_the_books_unit_and_programs_the_same_names(easton, tmp_path):
    easton.export_binder(tmp_path / "binder.html")
    results = [easton.document(name) for name in ("filings", "account-191", "earnings-test", "rollforward")]
    texts = [*map(str, results), str(easton.explain("aca.retail", "2025-11")), (tmp_path / "binder.html").read_text()]
    for result in results:
        sheets = openpyxl.load_workbook(io.BytesIO(result.render("xlsx")))
        texts += [str(value) for sheet in sheets for row in sheet.values for value in row]
    assert not re.findall(r".{0,40}\btherms?\b.{0,40}", "\n".join(texts), re.I)
    assert "Forecast Ccf" in texts[0]
    assert "forecast therms" in {row["step"] for row in table(easton, "filings")}


def test_easton_ties_out_to_account_191(easton):
    assert easton.tieout(write(easton, "tb.csv", "month,account,balance\n2025-11,191,60862.37\n")).ok
    assert not easton.tieout(write(easton, "tb.csv", "month,account,balance\n2025-11,191,61675.54\n")).ok


def test_an_opening_balance_has_not_been_amortized_through_zero(tmp_path):
    assert "its rate adds to the 158,140.20" in " ".join(str(copy_case("easton-2025", tmp_path).status()).split())


def test_the_decoupling_paper_shows_each_groups_steps(tmp_path):
    monthly = 'allowed = "customers * 110"\ndeferred = "allowed - billed_therms"'
    book = formula_book(tmp_path, through="2025-02", monthly=monthly, small="amortization_rate = 0.01")
    result = book.document("decoupling")
    found = {(row["account"], row["step"]): row["value"] for row in as_json(result)["steps"]}
    assert (found["m.small", "allowed"], found["m.large", "deferred"]) == ("1100.00", "-800.00")
    assert [row["recovered"] for row in as_json(result)["recovery"] if row["account"] == "m.small"] == ["10.00"] * 2
    assert re.search(r"2025-02 +20 +2,200.00 +3,000 +\(800.00\)", str(result))
    assert re.search(r"Total +\(1,600.00\)", str(result))


def test_customers_forgo_no_interest_where_rates_begin_at_once(tmp_path):
    book = formula_book(tmp_path, through="2025-12", settings='deferral_interest = "flat"', annual='shared = "100"')
    assert filed(book.filing(filing(book)), "interest_that_customers_forgo") == [0]

"""The presentation entries, on the book of capped_books.py, and the tie-out to a general ledger that holds them."""

import shutil
from collections import Counter
from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.capped_books import BOOK, capped_book, capped_filing
from tests.support.command import run
from tests.support.filings import BOOK as LOST_MARGIN
from tests.support.filings import filing, small_book
from tests.support.general_ledger import by_company_account, without_zeros
from tests.support.results import refusal, rows, table
from tests.support.round_books import WITH_INTEREST, per_customer_book, true_up
from trueup import Book, Refused

AT_DECEMBER = {"174": 30_000, "182.3": -30_000, "495": 24_000, "253": -24_000, "410.1": 20_160, "283": -20_160}


@pytest.fixture(scope="module")
def owed(tmp_path_factory):
    made = capped_book(tmp_path_factory.mktemp("presented"), "2025-12")
    made.approve(capped_filing(made))
    return made


@pytest.fixture
def book(owed, tmp_path):
    return Book(shutil.copytree(owed.path, tmp_path / "book"))


def posted(book, day="2025-12-31", month="2025-12", **options):
    net = Counter()
    for row in rows(book.export_gl(month, presentation=True, **options).render("csv").decode()):
        net[row["account"]] += (D(row["debit"]) - D(row["credit"])) * (row["date"] == day)
    return without_zeros(net)


def tie(book, held, month="2025-12", **options):
    """The rows that do not agree."""
    file = write(book, "gl.csv", "month,account,balance\n" + "".join(f"{month},{a},{b}\n" for a, b in held.items()))
    found = rows(book.tieout(file, **{"presentation": True} | options).render("csv").decode())
    return {row["account"]: row["result"] for row in found if row["result"] != "agrees"}


def test_the_entries_are_reversed_on_the_next_day_and_stay_out_of_the_book(book):
    form_2 = table(book, "form-2")
    assert posted(book) == posted(book, summed=True) == AT_DECEMBER
    assert posted(book, "2026-01-01") == {account: -amount for account, amount in AT_DECEMBER.items()}
    assert table(book, "form-2") == form_2 and "120000.00" in str(form_2) and "24000" not in str(form_2)


def test_each_entry_has_its_own_label_and_period(book):
    edit(book, "[mechanisms.d]", 'gl.columns = { e = "entry", m = "month", s = "sub_account" }\n[mechanisms.d]')
    lines = run(book, "export gl --month 2025-12 --presentation").stdout.splitlines()[1::2]
    assert lines == [f"2025-12-P{n},2025-12," for n in "123"] + [f"2025-12-R{n},2026-01," for n in "123"]


def test_a_credit_goes_to_254_and_its_tax_to_190(tmp_path):
    book = capped_book(tmp_path, "2025-12", margin=101_000)
    moved = {"182.3": 12_000, "254": -2_000, "242": -10_000, "190": 2_520, "411.1": -2_520}
    assert posted(book, filing=capped_filing(book)) == moved
    write(book, "gl.csv", "month,account,balance\n2025-12,254,-2000\n2025-12,242,-10000\n2025-12,190,2520\n")
    run(book, "tieout gl.csv --presentation --filing 2025.toml")
    assert "only to the presentation" in run(book, "tieout gl.csv --filing 2025.toml", 1).stderr


def test_the_tieout_allows_for_them_all_and_misses_none(book):
    held = Counter(by_company_account(book))
    held.update(AT_DECEMBER)
    assert (held["182.3"], tie(book, held)) == (90_000, {})
    assert tie(book, {**held, "253": -24_001}) == {"253": "differs"}
    assert tie(book, {"182.3": 90_000}) == {"174": "not in the file"}
    assert tie(book, {"182.3": 90_000}, presentation=False) == {"182.3": "differs"}


def test_the_accounts_are_the_companys_and_never_a_sub_accounts(book):
    own = """accounts.d.ledger_number = "1823-10"
accounts."410.1" = { name = "Deferred tax", type = "expense", ledger_number = "4101-00" }
presentation = { current_asset = "1740-00", reserve = "186", reserve_revenue = "4959-00" }
[mechanisms.d]"""
    edit(book, "[mechanisms.d]", own)
    theirs = {"174": "1740-00", "253": "186", "495": "4959-00", "410.1": "4101-00"}
    entries = {theirs.get(account, account): amount for account, amount in AT_DECEMBER.items()}
    assert posted(book) == entries
    assert tie(book, {"1823-10": 120_000, "495": -120_000, **entries}) == {}
    edit(book, '"1740-00"', '"1823-10"')
    with pytest.raises(Refused, match="a presentation entry never touches"):
        book.check()


def test_a_years_end_was_closed_to_equity_before_it_was_reversed(tmp_path):
    book = capped_book(tmp_path, "2025-12", toml=BOOK.replace("income_tax", "fiscal_year_ends = 12\nincome_tax"))
    book.approve(capped_filing(book))
    book.close("2026-01")
    # By December 2028, 108,000 and ten months at 0.01833 leave 3,670 of 130,000. The tax is then 26,529.30.
    this_year = {"495": -10_000 - 24_000 + 3_670, "410.1": D("26529.30") - 20_160}
    assert tie(book, {"182.3": 97_000, "174": 33_000, **this_year}, "2026-01") == {}


def test_a_seal_gives_the_entries_that_were_posted(book):
    seal = book.export_gl("2025-12", presentation=True).seal
    book.approve(capped_filing(book, more="ordered.rate = 0.05"), replace=True, reason="Reheard")
    assert posted(book)["174"] == 50_000 and posted(book, seal=seal) == AT_DECEMBER
    assert tie(book, {"182.3": 90_000, "174": 30_000}, seal=seal) == {}


def test_without_a_rate_of_tax_or_a_closed_month_it_says_so(book):
    edit(book, "income_tax_percent = 21", "")
    assert "283" not in posted(book)
    assert "no entry for deferred tax" in str(book.export_gl("2025-12", presentation=True).warnings)
    assert "2026-01 is not one" in refusal(book, book.export_gl, "2026-01", presentation=True)


def test_a_loss_that_is_not_booked_yet_goes_where_its_close_will_put_it(tmp_path):
    """2,000 is disallowed at December, and has earned 1% in January and in February."""
    book = per_customer_book(tmp_path, settings=WITH_INTEREST)
    book.approve(true_up(book, more="ordered.disallowed = 2000"))
    book.close(through="2026-02")
    entries = posted(book, "2026-02-28", "2026-02")
    assert without_zeros({**entries, "174": 0, "182.3": 0}) == {"426.5": 2000, "419": D("40.20"), "253": D("-2040.20")}


def test_only_what_comes_late_or_is_written_off_is_taken_out_of_revenue(book):
    book.approve(capped_filing(book, more="ordered.disallowed = 24000"), replace=True, reason="Reheard")
    entries = {"174": 30_000, "182.3": -30_000, "495": 10_000, "426.5": 24_000, "253": -34_000}
    assert posted(book) == entries | {"410.1": 18_060, "283": -18_060}
    assert tie(book, entries | {"182.3": 90_000, "495": -110_000}) == {}


def test_what_a_filing_will_share_is_a_provision_for_refunds(tmp_path):
    book = small_book(tmp_path, f'{LOST_MARGIN}[mechanisms.decoupling.annual]\nshared = "6000"')
    book.approve(filing(book))
    entries = posted(book, "2025-06-30", "2025-06")
    assert without_zeros({**entries, "174": 0, "182.3": 0}) == {"496": 6000, "253": -6000}

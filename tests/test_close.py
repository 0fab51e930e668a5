"""The monthly close, manual entries, and book.toml. Expected figures are worked out in the comments."""

from decimal import Decimal as D

import pytest

from tests.helpers import (
    FEE_BOOK,
    as_json,
    balances,
    copy_case,
    edit,
    entries_file,
    line,
    new_book,
    refusal,
    run,
    table,
    write,
)
from trueup import Book, Refused

DEFERRED = "month,account,deferred\n2025-01,fee.all,600.00\n"


@pytest.mark.parametrize(
    ("old", "new", "january", "february"),
    [
        ("", "", "10.00", "16.10"),  # 1,000 × 1%; 1,610 × 1%
        ('"opening"', '"average"', "13.00", "16.13"),  # 1,300 × 1%
        ('"opening"', '"closing"', "16.00", "16.16"),
        ('"twelfths"', '"actual/365"', "10.19", "14.82"),  # 120 × 31/365; 1,610.19 × 0.12 × 28/365
        ('"twelfths"', '"actual/360"', "10.33", "15.03"),
        ('"monthly"', '"quarterly"', "10.00", "16.00"),  # January's interest waits for April
        ('"twelfths"', '"actual/365"\nfactor_places = 4', "10.20", "14.81"),  # 0.0102; 1,610.20 × 0.0092
        ('"monthly"', '"monthly"\nnet_of_tax_percent = 21', "7.90", "12.70"),  # 790 × 1%; 1,607.90 × 0.79%
        ("= 12", '= "ferc"', "6.70", "10.76"),  # 8.04% in 2025Q1
    ],
)
def test_interest_settings(tmp_path, old, new, january, february):
    book = new_book(tmp_path, FEE_BOOK.replace(old, new), amounts=DEFERRED)
    book.close(through="2025-02")
    assert [line(book, month, "fee.all.deferral")["interest"] for month in ("2025-01", "2025-02")] == [
        D(january),
        D(february),
    ]


def test_actual_over_actual_knows_a_leap_year(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("2025-01", "2024-02").replace("twelfths", "actual/actual"))
    book.close("2024-02")
    assert line(book, "2024-02", "fee.all.deferral")["interest"] == D("9.51")  # 120 × 29/366


def test_a_half_cent_rounds_away_from_zero_and_a_credit_pays_interest(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-100.50"))
    book.close("2025-01")
    assert balances(book) == {"fee.all.deferral": D("-101.51"), "431": D("1.01"), "opening-balances": D("100.50")}
    assert table(book, "trial-balance")[0]["ferc_account"] == "254"


def test_an_unknown_ferc_quarter_stops_the_close_until_it_is_imported(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("2025-01", "2099-02").replace("= 12", '= "ferc"'))
    assert "quarter,annual_percent and the row 2099Q1" in refusal(book, book.close, "2099-02")
    book.import_files(write(book, "rates.csv", "quarter,annual_percent\n2099Q1,6%\n"))
    book.close(through="2099-03")
    assert line(book, "2099-02", "fee.all.deferral")["interest"] == D("5.00")
    assert "2099Q2" in refusal(book, book.close, "2099-04")


def test_a_rate_that_changes_inside_a_month_is_weighted_by_days(tmp_path):
    rates = (
        'schedules = ["1"]\namortization_rate = [{ from = 2025-01-01, value = 0.031 }, { from = 2025-01-11, until '
        "= 2025-01-20, value = 0.062 }]\n"
    )
    book = new_book(tmp_path, FEE_BOOK + rates, sales="month,schedule,billed_therms\n2025-01,1,1000\n")
    assert "bills straddle" in book.close(through="2025-02").warnings[0]
    assert line(book, "2025-01", "fee.all.amortization")["amortized"] == D("-30.00")  # (10 × 31 + 10 × 62) / 31
    assert line(book, "2025-02", "fee.all.amortization")["amortized"] == 0


def test_a_dry_run_shows_the_entries_and_changes_nothing(case):
    book = case("riders", 1)
    before = (book.path / "book.db").read_bytes()
    preview = run(book, "close 2026-09 --dry-run").stdout
    assert "33,484.77" in preview and "Seal" not in preview
    assert (book.path / "book.db").read_bytes() == before


def test_months_close_once_and_in_order(tmp_path):
    book = new_book(tmp_path)
    assert "the open month is 2025-01" in refusal(book, book.close, "2025-02")
    assert not (tmp_path / "book.db").exists()
    book.close("2025-01")
    assert "already closed" in refusal(book, book.close, "2025-01")
    assert run(book, "close March", 2).stdout == ""


def test_every_missing_figure_is_listed_and_none_is_taken_for_zero(tmp_path):
    book = copy_case("schedule-177", tmp_path)
    sales = "month,schedule,billed_therms,unbilled_therms\n2023-10,101,1,1\n2023-11,101,,1\n2023-11,104,1,1\n"
    book.import_files(write(book, "some.csv", sales))
    done = run(book, "close 2023-11", 1)
    for lack in ("billed_therms is empty", "schedule 104 in 2023-10", "schedule 170 in 2023-11", "gas costs"):
        assert lack in done.stderr
        assert any(lack in each for each in as_json(book.status())["lacks"])
    assert done.stdout == ""


def test_closing_through_is_all_or_none(case):
    book = case("riders", 1)
    book.import_files(write(book, "gap.csv", "month,schedule,billed_therms\n2026-11,503,\n"), replace=True)
    assert "close --through 2026-10" in refusal(book, book.close, through="2027-01")


def test_a_mechanism_joins_a_running_book_and_ends(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    later = (
        '[mechanisms.new]\nkind = "deferred-cost"\ncite = "Order 2"\nfirst_month = "2025-02"\nlast_deferral_month '
        '= "2025-02"\ngroups.all.opening.deferral = 50\n'
    )
    write(book, "book.toml", FEE_BOOK + later)
    book.import_files(write(book, "a.csv", "month,account,deferred\n2025-02,new.all,7\n2025-03,new.all,9\n"))
    assert "after last_deferral_month" in book.close(through="2025-03").warnings[0]
    assert [line(book, "2025-02", "new")[name] for name in ("opening", "deferred")] == [50, 7]
    assert balances(book)["new.all.deferral"] == 57
    write(book, "book.toml", FEE_BOOK)
    assert "new.all.deferral has entries" in refusal(book, book.close, "2025-04")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('"opening"', '"mean"', 'interest.flat.balance: "mean" is not allowed. Give one of: opening, average, closing'),
        (
            "deferral_interest",
            "deferal_interest",
            "mechanisms.fee.deferal_interest is not a known key. Did you mean deferral_interest?",
        ),
        ('= "flat"', '= "flot"', "there is no [interest.flot]"),
        ("1000.00", "1000.005", "mechanisms.fee.groups.all.opening.deferral: 1000.005 is not allowed"),
        ("1000.00", "nan", "opening.deferral: nan is not allowed"),
        ('cite = "Schedule 1"', "", "mechanisms.fee.cite is missing"),
        ('"deferred-cost"', '"deferred"', "Did you mean deferred-cost?"),
        ("= 12", "= [{ from = 2025-01-15, value = 1 }]", "is inside a month"),
        ("= 12", "= 12%", "The line is: annual_percent = 12%"),
    ],
)
def test_an_error_in_book_toml_names_the_key(tmp_path, old, new, said):
    assert said in run(new_book(tmp_path, FEE_BOOK.replace(old, new)), "close 2025-01", 1).stderr


@pytest.mark.parametrize("template", ["cascade-wa", "avista-wa", "oregon-pga"])
def test_a_template_stops_a_close_until_it_is_filled_in(tmp_path, template):
    book = Book.init(tmp_path / "new", template, first_month="2025-01", name='A "quoted" name')
    assert "opening.amortization still says" in refusal(book, book.close, "2025-01")
    assert as_json(book.status())["company"] == 'A "quoted" name'
    assert "Nothing was new" in str(book.import_files(*(book.path / "inputs").iterdir()))
    with pytest.raises(Refused, match="never overwrites"):
        Book.init(book.path, template)


def test_manual_entries_show_as_adjusted_or_transferred_and_earn_interest(tmp_path):
    book = new_book(
        tmp_path, FEE_BOOK.replace('"opening"', '"average"') + '[accounts]\n"928" = { ledger_number = "60-100" }\n'
    )
    book.post(entries_file(book, "2025-01-10", ("fee.all.deferral", "200"), ("60-100", "-200")))
    book.post(entries_file(book, "2025-01-10", ("fee.all.deferral", "-50"), ("fee.all.pending", "50"), label="JE-2"))
    book.close("2025-01")
    row = line(book, "2025-01", "fee.all.deferral")
    assert [row[name] for name in ("adjusted", "transferred", "interest")] == [200, -50, D("10.75")]  # 1,075 × 1%
    assert balances(book)["928"] == -200


def test_every_fault_of_a_file_of_entries_is_listed(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    text = "entry,date,account,debit,credit\nA,2025-02-01,928,5,\nA,2025-02-01,232,,4\nB,2025-01-31,928,5,\nB,,232,,5\nC,2025-02-01,182.3,5,\nC,2025-02-01,929,,5\n"
    said = refusal(book, book.post, write(book, "e.csv", text))
    for fault in (
        "debits exceed its credits by 1.00",
        "2025-01 is closed",
        "Name one of: fee.all.deferral",
        '"929" is not an account',
    ):
        assert fault in said


def test_only_a_manual_entry_is_reversed_and_only_once(tmp_path):
    book = new_book(tmp_path)
    file = entries_file(book, "2025-01-10", ("fee.all.pending", "200"), ("928", "-200"))
    book.post(file)
    assert "Already posted" in book.post(file).warnings[0]
    book.close("2025-01")
    book.reverse(1, reason="Wrong account")
    assert line(book, "2025-02", "fee.all.pending")["adjusted"] == -200
    assert "already reversed" in refusal(book, book.reverse, 1, reason="Again")
    assert "not a manual entry" in refusal(book, book.reverse, 2, reason="No")
    assert "no entry 99" in refusal(book, book.reverse, 99, reason="No")


def test_the_first_month_cannot_move(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    edit(book, "2025-01", "2024-12")
    assert "the book began in 2025-01" in refusal(book, book.close, "2025-02")


def test_the_book_is_found_by_option_or_environment(tmp_path, monkeypatch):
    book = new_book(tmp_path / "here")
    assert "is not a book" in run(tmp_path, "status", 1).stderr
    assert "2025-01" in run(tmp_path, "--book here status").stdout
    monkeypatch.setenv("TRUEUP_BOOK", str(book.path))
    assert "2025-01" in run(tmp_path, "status").stdout

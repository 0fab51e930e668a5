"""A change to book.toml reaches the registers that it bears on, and each refusal's advice works."""

import re
from decimal import Decimal as D

import pytest

from tests.support.books import edit, write
from tests.support.command import run
from tests.support.importing import proved
from tests.support.registers import register_book, ten_bills
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, balances, refusal, table
from trueup import Book

JANUARY, FEBRUARY = ten_bills("2026-01-01", "2026-01-31"), ten_bills("2026-01-31", "2026-02-28")
OLD = "delivery = 0.40"
DEFERRAL = "dec.small.deferral"


def follow(book, message):
    for command in re.findall(r"`trueup (import [^`]*)`", message) or pytest.fail(message):
        run(book, command)


def said(book):
    status = book.status()
    return " ".join([*as_json(status)["lacks"], *status.warnings])


@pytest.mark.parametrize(
    ("new", "deferred"),
    [
        ("delivery = [{ value = 0.40 }, { from = 2026-01-01, value = 0.50 }]", 0),
        ("delivery = [{ value = 0.40 }, { from = 2026-01-16, value = 0.50 }]", 50),
        ("delivery = [{ value = 0.40 }, { from = 2026-01-30, value = 0.70 }]", 90),
        ("delivery = [{ therms = 60, rate = 0.40 }, { rate = 0.50 }]", 60),
        # The total is the same, at other rates.
        ("delivery = [{ therms = 50, rate = 0.30 }, { rate = 0.50 }]", 100),
    ],
)
def test_a_rate_changed_between_import_and_close_reaches_the_deferral(tmp_path, database, new, deferred):
    book = register_book(tmp_path, jan=JANUARY)
    edit(book, OLD, new)
    assert "The register jan.csv was rated on other values" in said(book)
    follow(book, refusal(book, book.close, "2026-01"))
    assert said(book) == ""
    book.close("2026-01")
    assert balances(book).get(DEFERRAL, 0) == deferred


@pytest.mark.parametrize("restate", [None, "The rate was mistyped"])
def test_a_rate_corrected_for_a_closed_month_is_posted_as_a_correction(tmp_path, restate):
    book = register_book(tmp_path, jan=JANUARY, feb=FEBRUARY)
    book.close("2026-01")
    edit(book, OLD, "delivery = 0.50")
    message = refusal(book, book.close, "2026-02", restate=restate)
    assert "2026-01, schedule 503: delivery on 2026-01-01 was 0.4 and is now 0.5" in message
    follow(book, message)
    book.close("2026-02", restate=restate)
    assert (balances(book, "2026-01")[DEFERRAL], balances(book)) == (100, {})
    run(book, "verify")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (OLD, "delivery = 0.400  # checked"),
        (OLD, 'delivery = [{ value = 0.40, cite = "Order 2" }, { from = 2026-01-10, value = 0.4 }]'),
        (OLD, "delivery = [{ value = 0.10 }, { from = 2026-01-01, value = 0.40 }, { from = 2026-01-31, value = 0.9 }]"),
        (OLD, "delivery = [{ therms = 100, rate = 0.40 }, { rate = 0.90 }]"),
        (OLD, f"{OLD}\nbasic_charge = [{{ from = 2026-01-20, value = 5 }}]"),
        ("gas_cost = 0", "gas_cost = 0.7"),
        ("Sheet 503", "Sheet 503, second revision"),
        ("delivery = 0.30", 'delivery = 0.35\n[riders.1]\ncite = "Sheet 1"\nrate = { 504 = 0.01 }'),
        ("delivery = 0.30", 'delivery = 0.30\n[taxes.city]\ncite = "Sheet 500"\npercent = 6'),
    ],
)
def test_a_change_that_does_not_bear_on_it_holds_nothing_up(tmp_path, old, new):
    book = register_book(tmp_path, jan=JANUARY)
    edit(book, old, new)
    assert said(book) == ""
    assert book.close("2026-01").warnings == []


def test_putting_the_old_rate_back_clears_it(tmp_path):
    book = register_book(tmp_path, jan=JANUARY)
    edit(book, OLD, "delivery = 0.50")
    assert said(book)
    edit(book, "delivery = 0.50", "delivery = [{ value = 0.40 }, { from = 2026-02-01, value = 0.50 }]")
    assert said(book) == ""


def test_a_later_months_register_holds_up_only_its_own_close(tmp_path):
    book = register_book(tmp_path, jan=JANUARY, feb=FEBRUARY)
    edit(book, OLD, "delivery = [{ value = 0.40 }, { from = 2026-02-01, value = 0.50 }]")
    assert "feb.csv" in refusal(book, book.close, through="2026-02")
    (warning,) = book.close("2026-01").warnings
    assert "feb.csv" in warning and "jan.csv" not in warning


def test_giving_its_totals_does_as_well(tmp_path):
    book = register_book(tmp_path, jan=JANUARY)
    edit(book, OLD, "delivery = 0.50")
    totals = "month,schedule,customers,billed_therms,billed_margin\n2026-01,503,10,1000,500.00\n"
    book.import_files(write(book, "sales.csv", totals))
    assert book.close("2026-01").warnings == []
    assert balances(book) == {}


def test_a_rider_that_is_added_later_reaches_the_rider_revenue(tmp_path):
    book = register_book(tmp_path, jan=JANUARY)
    edit(book, "[rate_schedules.504]", '[riders.596]\ncite = "Sheet 596"\nrate = 0.02\n[rate_schedules.504]')
    follow(book, refusal(book, book.close, "2026-01"))
    assert proved(book)["2026-01", "503", "rider_revenue"] == 20


@pytest.mark.parametrize(
    ("old", "new", "therms"),
    [
        ('COM = "504"', 'COM = "503"', {"503": 1050}),
        ('ignore_schedules = ["X"]\n[import.schedules]', '[import.schedules]\nX = "503"', {"503": 1007, "504": 50}),
        ('Use = "therms"', 'Use = { column = "therms", unit = "dekatherms" }', {"503": 10000, "504": 500}),
    ],
)
def test_a_corrected_mapping_reaches_it_too(tmp_path, old, new, therms):
    mapping = '[import]\nignore_schedules = ["X"]\n[import.schedules]\nCOM = "504"\n[import.columns]\nUse = "therms"\n'
    bills = JANUARY.replace("therms", "Use") + "11,COM,2026-01-01,2026-01-31,50\n12,X,2026-01-01,2026-01-31,7\n"
    book = register_book(tmp_path, more=mapping, jan=bills)
    edit(book, old, new)
    follow(book, refusal(book, book.close, "2026-01"))
    assert {key[1]: value for key, value in proved(book).items() if key[2] == "billed_therms"} == therms
    assert said(book) == ""


def test_rating_a_file_again_undoes_no_later_one_and_is_stored_once(tmp_path):
    book = register_book(tmp_path, both=JANUARY + FEBRUARY.partition("\n")[2])
    book.import_files(write(book, "late feb.csv", ten_bills("2026-01-31", "2026-02-28", therms=90)), replace=True)
    edit(book, OLD, "delivery = 0.50")
    follow(book, said(book))
    assert [value for key, value in proved(book).items() if key[2] == "billed_margin"] == [500, 450]
    log = table(book, "log")
    book.import_files(book.path / "both.csv")
    assert (said(book), table(book, "log")) == ("", log)


def test_a_register_that_was_rated_again_is_still_replaced_whole(tmp_path):
    book = register_book(tmp_path, jan=JANUARY + "11,504,2026-01-01,2026-01-31,50\n")
    edit(book, OLD, "delivery = 0.50")
    follow(book, said(book))
    book.import_files(write(book, "moved.csv", JANUARY + "11,503,2026-01-01,2026-01-31,50\n"), replace=True)
    assert {schedule for _, schedule, _ in proved(book)} == {"503"}


@pytest.mark.parametrize("name", ["a", "b"])
def test_one_that_release_1_closed_on_draws_a_warning_with_the_amount(tmp_path, name):
    """Each deferred 10,000.00 on January at 0.40. In a, 0.50 was added before its close, and in b corrected after."""
    folder = book_with_fault("18-register-keeps-old-rate", tmp_path).path
    book = Book(folder / name)
    write(book, "jan.csv", (folder / "jan.csv").read_bytes())
    if name == "a":
        book.import_files(write(book, "feb.csv", FEBRUARY.replace("01-31", "02-01")))
    else:
        book.import_files(write(book, "mar.csv", ten_bills("2026-02-28", "2026-03-31")))
    month, status = as_json(book.status())["open_month"], book.status()
    (warning,) = status.warnings
    assert as_json(status)["lacks"] == []
    assert "jan.csv" in warning and "at 0.50 a therm would be about 10,000.00 more" in warning
    assert warning in book.close(month, dry_run=True).warnings
    assert balances(book)[DEFERRAL] == D(10000)
    follow(book, warning)
    assert book.close(month).warnings == []
    assert DEFERRAL not in balances(book)
    run(book, "verify")


def as_release_1_stored_it(monkeypatch, folder, delivery):
    with monkeypatch.context() as patch:
        patch.setattr("importers.cycles.rated_again.detail", lambda part: {})
        return register_book(folder, delivery, jan=JANUARY)


def test_one_that_release_1_imported_waits_only_if_its_totals_do_not_fit(tmp_path, monkeypatch):
    book = as_release_1_stored_it(monkeypatch, tmp_path, "0.40")
    assert said(book) == ""
    edit(book, OLD, "delivery = 0.50")
    follow(book, refusal(book, book.close, "2026-01"))
    book.close("2026-01")
    assert balances(book) == {}


def test_its_blocks_are_held_against_those_of_its_close(tmp_path, monkeypatch):
    book = as_release_1_stored_it(monkeypatch, tmp_path, "[{ therms = 60, rate = 0.50 }, { rate = 0.40 }]")
    assert "did not keep the rates" in book.close("2026-01").warnings[0]
    book.import_files(write(book, "feb.csv", ten_bills("2026-01-31", "2026-02-28", therms=60)))
    assert said(book) == ""
    edit(book, "rate = 0.40", "rate = 0.45")
    follow(book, refusal(book, book.close, "2026-02"))
    assert proved(book)["2026-01", "503", "billed_margin"] == 480


def test_a_filing_is_not_recorded_on_a_stale_register(tmp_path):
    book = register_book(tmp_path, jan=JANUARY)
    book.close("2026-01")
    book.import_files(write(book, "f.csv", "month,schedule,forecast_therms\n2026-02,503,1000\n2026-03,503,1000\n"))
    edit(book, OLD, "delivery = 0.50")
    file = write(
        book, "f.toml", 'mechanism = "dec"\nbalance_as_of = "2026-01"\neffective = "2026-03"\nrecovery_months = 1\n'
    )
    assert "jan.csv" in " ".join(book.filing(file).warnings)
    assert "jan.csv" in refusal(book, book.approve, file)

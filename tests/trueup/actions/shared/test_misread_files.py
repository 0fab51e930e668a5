"""Release 1.0 closed January and February of this book, and imported March and April.

It added January's credit of 5,000 to the debits, and counted a void invoice of 700 in April.
"""

from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import write
from tests.support.release_1 import book_with_fault
from tests.support.results import table
from trueup.actions.shared import misread_files


def misread(result):
    return [each.split()[3] for each in result.warnings if each.startswith("Release 1.0 imported")]


def test_a_misread_file_is_named_and_importing_it_again_puts_it_right(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    assert misread(book.status()) == misread(book.close("2025-03", dry_run=True)) == ["january.csv"]
    book.import_files(write(book, "again.csv", book.stored_file("2")), replace=True, reason="Misread")
    assert misread(book.close("2025-03")) == []
    closing = {row["account"]: D(row["closing"]) for row in table(book, "rollforward")}
    assert closing["pga.commodity"] == 40_000 - 5_000 - 30_000


def test_a_file_that_was_imported_ahead_is_named_when_its_month_opens(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    book.close("2025-03")
    assert misread(book.status()) == ["january.csv", "april.csv"] and "VOID" in book.status().warnings[-1]


def test_a_file_stays_named_without_being_read_again_until_its_rows_are_corrected(tmp_path, monkeypatch):
    book = book_with_fault("misread-files", tmp_path)
    book.close(through="2025-04")
    with monkeypatch.context() as patched:
        patched.setattr(misread_files, "read_again", None)
        assert misread(book.status()) == ["january.csv", "april.csv"]
    book.import_files(write(book, "again.csv", book.stored_file("2")), replace=True, reason="Misread")
    assert misread(book.status()) == ["april.csv"]
    april = next(each for each in book.status().warnings if "april.csv" in each).split()[6].rstrip(",")
    lines = book.stored_file(april).decode().splitlines()
    without_the_void = "\n".join(line for line in lines if "VOID" not in line)
    book.import_files(write(book, "april.csv", without_the_void), replace=True, reason="Void")
    assert misread(book.status()) == []


def test_only_a_note_in_the_set_words_settles_a_file(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    book.close("2025-03")
    assert '`trueup note pga.commodity 2025-01 "Record 2 needs no correction: WHY"`' in book.status().warnings[0]
    book.note("pga.commodity", "2025-01", "Looked at record 2.")
    assert "settles nothing" in book.note("pga.commodity", "2025-01", "Record 99 needs no correction").warnings[0]
    assert misread(book.status()) == ["january.csv", "april.csv"]
    book.note("pga.commodity", "2025-01", "Record 2 needs no correction: an entry put it right")
    assert misread(book.status()) == ["april.csv"]


def test_the_warning_names_lines_that_were_added_later(tmp_path):
    book = book_with_fault("misread-files", tmp_path)
    book.import_files(write(book, "late.csv", "month,category,amount\n2025-01,supply,7000\n"), add=True, reason="Late")
    assert "takes out 1 line for 7,000.00 from late.csv" in book.status().warnings[0]


@pytest.mark.parametrize("month", ["2025-01", "2025-03"])
def test_a_line_that_made_up_for_the_misreading_is_named(tmp_path, month):
    book = book_with_fault("misread-files", tmp_path)
    lines = f"month,category,amount,reference\n{month},supply,-10000,MEND\n{month},supply,-70,OTHER\n"
    book.import_files(write(book, "mend.csv", lines), add=True, reason="Twice the credit")
    book.close("2025-03")
    again = write(book, "again.csv", book.stored_file("2"))
    (receipt,) = [
        each for each in book.import_files(again, replace=True, reason="x", dry_run=True).warnings if "make up" in each
    ]
    warning = book.status().warnings[0]
    assert "Leave out or take out any line" in warning and "MEND" in warning and "OTHER" not in warning
    assert ("MEND" in receipt) == (month == "2025-03")  # January's goes with the import


@pytest.mark.parametrize("answer", ["import", "import at once", "note"])
def test_a_later_line_for_the_same_amount_stays_named_after_the_correction(tmp_path, answer):
    """Release 1.0 counted January's total row of 10,000, and a line of -10,000 was added to March."""

    def named(result):
        return [each for each in result.warnings if "corrected by that very amount" in each]

    book = book_with_fault("mended-by-a-later-line", tmp_path)
    book.note("pga.commodity", "2025-03", "Record 6 needs no correction: nothing has asked yet")
    book.import_files(write(book, "again.csv", book.stored_file("2")), replace=True, reason="Misread")
    if answer != "import at once":
        assert "supply -10,000.00 ADJ" in named(book.close("2025-05"))[0]
        assert named(book.close("2025-06")) == named(book.status()) != []
    march = "month,category,amount,reference\n2025-03,supply,32120,S2025-03\n2025-03,demand,17920,P2025-03\n"
    if answer == "note":
        book.import_files(write(book, "march.csv", f"{march}2025-03,supply,-10000,REWORDED"), replace=True, reason="x")
        assert "REWORDED" in named(book.status())[0]
        year = Month("2025-07").through(Month("2026-06"))
        write(book, "forecast.csv", "month,schedule,forecast_therms\n" + "".join(f"{each},101,1000\n" for each in year))
        book.import_files(book.path / "forecast.csv")
        filing = 'mechanism = "pga"\nbalance_as_of = "2025-06"\neffective = "2025-07"'
        assert named(book.filing(write(book, "filing.toml", filing)))
        book.note("pga.commodity", "2025-03", "Record 6 needs no correction: it is a supplier's credit")
    else:
        book.import_files(write(book, "march.csv", march), replace=True, reason="Without the mend")
    assert not named(book.status()) and not named(book.close(through="2025-07"))


@pytest.mark.parametrize("order", [("again", "march"), ("march", "again")])
def test_a_later_line_stays_named_when_it_is_reworded_before_any_close(tmp_path, order):
    book = book_with_fault("mended-by-a-later-line", tmp_path)
    write(book, "again.csv", book.stored_file("2"))
    lines = "2025-03,supply,32120,S2025-03\n2025-03,demand,17920,P2025-03\n2025-03,financial,-10000,REWORDED"
    write(book, "march.csv", f"month,category,amount,reference\n{lines}")
    for name in order:
        book.import_files(book.path / f"{name}.csv", replace=True, reason="x")
    for result in (book.status(), book.close("2025-05"), book.status()):
        (warning,) = [each for each in result.warnings if "corrected by that very amount" in each]
        assert "REWORDED" in warning and "Record 6 needs no correction" in warning

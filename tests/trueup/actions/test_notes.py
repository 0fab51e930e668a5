"""Notes and attachments are sealed records, and are shown wherever the month is."""

import html
from decimal import Decimal as D

import openpyxl
import pytest

from tests.support.books import AWKWARD_TEXT, entries_file, write
from tests.support.built_once import built_once
from tests.support.command import run
from tests.support.results import as_json, table
from tests.support.review import acting, reviewed_book, submitted_book
from trueup import Book, Refused

SCAN = bytes(range(256)) * 8


@pytest.fixture
def signed(tmp_path):
    return signed_book(tmp_path / "book")


@built_once
def signed_book(folder):
    book = reviewed_book(folder, january=3000)
    with acting("preparer"):
        book.note("fee.all", "2026-01", "A second audit's fee")
        book.attach(write(book, "invoice.pdf", SCAN), to="fee.all")
        book.submit("2026-01")
    with acting("reviewer"):
        book.send_back("2026-01", reason="Where is the order?")
    with acting("preparer"):
        book.submit("2026-01")
        book.post(entries_file(book, "2026-01-05", ("fee.all.pending", 5), ("495", -5)))
        book.submit("2026-01")
    with acting("reviewer"):
        book.close("2026-01")
    return book


def test_the_close_package_shows_who_when_the_threshold_and_all_that_was_said(signed):
    package = as_json(signed.document("close-package"))
    assert [(row["step"], row["who"], row["role"]) for row in package["review"]] == [
        ("submitted", "preparer", "preparer"),
        ("sent back", "reviewer", "reviewer"),
        ("submitted", "preparer", "preparer"),
        ("voided", "preparer", "preparer"),
        ("submitted", "preparer", "preparer"),
        ("signed and closed", "reviewer", "reviewer"),
    ]
    assert package["review"][1]["why"] == "Where is the order?" and D(package["rules"][0]["explain_over"]) == 500
    assert (package["notes_on_accounts"][0]["note"], package["attachments"][0]["bytes"]) == (
        "A second audit's fee",
        "2048",
    )


def test_a_later_note_leaves_the_close_package_as_it_was_and_is_marked_elsewhere(signed):
    before = str(signed.document("close-package"))
    signed.note("fee", "2026-01", "The order came in March")
    assert str(signed.document("close-package")) == before
    assert (
        "for 2026-01, after its close"
        in as_json(signed.document("review", end="2026-01"))["notes_on_accounts"][1]["when"]
    )
    assert "The order came in March" in " ".join(signed.explain("fee.all.deferral", "2026-01").notes)


def test_support_for_a_correction_is_in_the_review_of_the_month_that_posts_it(signed):
    signed.attach(write(signed, "late.pdf", b"late"), to="fee", month="2025-06")
    for month in ("2025-06", "2026-02"):
        assert [row["file"] for row in as_json(signed.document("review", end=month))["attachments"]] == ["late.pdf"]


def test_the_binder_and_a_backup_hold_them(signed, tmp_path):
    signed.export_binder(tmp_path / "binder.html")
    binder = html.unescape((tmp_path / "binder.html").read_text()).partition('id="review"')[2].partition('id="log"')[0]
    for said in (
        "A second audit's fee",
        "invoice.pdf",
        "Where is the order?",
        "more than 500.00",
        "a change of 2,000.00",
        "No tie-out was kept",
        "outside the workbench",
        "only a claim",
    ):
        assert said in binder
    seal = signed.backup(tmp_path / "backup.db").seal
    copy = Book(tmp_path / "copy")
    copy.restore(tmp_path / "backup.db")
    assert copy.verify(seal=seal).ok and copy.stored_file("invoice.pdf") == SCAN


def test_the_review_lists_what_the_close_is_the_first_to_use(signed):
    review = as_json(signed.document("review", end="2026-01"))
    change = review["changes"][0]
    assert [D(change[name]) for name in ("deferred", "a_year_before", "change")] == [3000, 1000, 2000]
    assert [D(row["debit"] or 0) for row in review["manual_entries"]] == [5, 0]
    assert [(row["file"], row["column"], D(row["in_this_close"])) for row in review["files"]] == [
        ("amounts.csv", "Rows", 1),
        ("amounts.csv", "Deferred", 3000),
    ]
    assert [(row["setting"], row["now"]) for row in review["tariff"]] == [("review.explain_over", "500.00")]


@pytest.mark.parametrize("text", AWKWARD_TEXT)
def test_a_note_stays_text(tmp_path, text):
    book = submitted_book(tmp_path)
    book.note("fee", "2026-01", text)
    book.document("review").write(tmp_path / "review.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "review.xlsx") for row in sheet for cell in row]
    assert [cell.data_type for cell in cells if cell.value == text] == ["s"]


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("note fees 2026-01 Why", "Did you mean fee?"),
        ("note fee 2026-02 Why", "to the open month, 2026-01"),
        ("note fee 2026-01 ' . '", "says nothing"),
        (f"note fee 2026-01 {'x' * 4001}", "the limit is 4,000"),
        ("attach empty.pdf --to fee", "is empty"),
        ("attach large.pdf --to fee", "limit of 20 MB"),
        ("attach scan.pdf --to 9999", "no entry 9999"),
        ("attach scan.pdf --to 2 --month 2026-01", "is of 2025-01"),
        ("attach scan.pdf --to nowhere", "no account nowhere"),
    ],
    ids=lambda value: value[:30],
)
def test_what_cannot_be_kept_is_refused_whole(tmp_path, command, said):
    book = reviewed_book(tmp_path)
    for name, content in {"empty.pdf": b"", "large.pdf": bytes(20 * 2**20 + 1), "scan.pdf": SCAN}.items():
        write(book, name, content)
    before = table(book, "log")
    assert said in run(book, command, 1).stderr and table(book, "log") == before


def test_the_same_note_or_file_is_not_kept_twice(tmp_path, database):
    book = reviewed_book(tmp_path)
    scan = write(book, "scan.pdf", SCAN)
    for keep in (lambda: book.note("fee", "2026-01", "Why"), lambda: book.attach(scan, to=2)):
        keep()
        with pytest.raises(Refused, match="already"):
            keep()
    book.attach(scan, to="fee")
    assert "scan.pdf was attached to entry 2" in book.explain(2).notes[-1] and book.verify().ok


def test_a_number_that_is_both_an_entry_and_an_account_is_asked_about(tmp_path):
    book = reviewed_book(tmp_path, review='\n[accounts]\n7 = { name = "Suspense", type = "asset" }\n')
    scan = write(book, "scan.pdf", SCAN)
    with pytest.raises(Refused, match="both an entry and an account"):
        book.attach(scan, to=7)
    assert [book.attach(scan, to=to).notes[0] for to in ("entry 7", "account 7")] == [
        "Attached scan.pdf to entry 7 for 2025-03.",
        "Attached scan.pdf to 7 for 2026-01.",
    ]

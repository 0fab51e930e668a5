"""Files that go up and come down, and users' text on the pages."""

import tempfile

import pytest

from tests.support.books import FEE_BOOK, new_book
from tests.support.results import balances, table
from tests.support.workbench import Visitor, hidden_fields, words
from trueup import Book
from trueup.web.uploads import cleaned

BOOK = "/books/book"
AMOUNTS = b"month,account,deferred\n2025-01,fee.all,600\n"
MARKUP = "<img src=x onerror=alert(1)>"


@pytest.fixture
def temporary(tmp_path, monkeypatch):
    folder = tmp_path / "temporary"
    folder.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    return folder


@pytest.fixture
def book(tmp_path, temporary):
    return new_book(tmp_path / "book", FEE_BOOK.replace("Fees", MARKUP).replace("Schedule 1", MARKUP))


def confirm(visitor, preview, **fields):
    return visitor.post(preview.request.path, hidden_fields(preview, preview.request.path) | fields)


@pytest.mark.parametrize(
    ("name", "kept"),
    [("../../book.toml", "book.toml"), (r"C:\Users\me\a:b.csv", "a_b.csv"), ("CON.csv", "_CON.csv"), ("..", "upload")],
)
def test_an_uploads_name_is_cleaned(name, kept):
    assert cleaned(name) == kept


def test_an_upload_is_deleted_once_it_is_imported_or_cancelled(book, temporary):
    visitor = Visitor(book)
    receipt = visitor.post(f"{BOOK}/import", files=[("a.csv", AMOUNTS)])
    assert [path.name for path in temporary.glob("*/*")] == ["a.csv"] and table(book, "log") == []
    assert "Done. The import is stored." in words(confirm(visitor, receipt))
    other = visitor.post(f"{BOOK}/import", files=[("b.csv", AMOUNTS)])
    visitor.post(f"{BOOK}/uploads/{other.request.path.rpartition('/')[2]}/cancel")
    assert list(temporary.iterdir()) == []
    assert "no longer here" in words(visitor.get(other.request.path))


def test_a_correction_shows_old_beside_new_and_keeps_no_secret_of_the_server(book, temporary):
    visitor = Visitor(book)
    confirm(visitor, visitor.post(f"{BOOK}/import", files=[("a.csv", AMOUNTS)]))
    book.close("2025-01")
    differs = visitor.post(f"{BOOK}/import", files=[("b.csv", AMOUNTS.replace(b"600", b"750"))])
    replacing = visitor.get(f"{differs.request.path}?how=replace")
    assert all(said in words(replacing) for said in ("Old beside new", "600", "750", "150.00"))
    refused = confirm(visitor, replacing)
    assert "give a reason" in words(refused) and str(temporary) not in refused.text
    confirm(visitor, refused, reason="Rebilled")
    assert table(book, "log")[-1]["reason"] == "Rebilled"


def test_a_refused_entry_keeps_what_was_typed_and_a_sound_one_is_posted_and_reversed(book):
    visitor = Visitor(book)
    lines = {"account": ["fee.all.deferral", "232"], "debit": ["1,200.50", ""], "credit": ["", "1200"]}
    entry = {"date": "2025-01-09", "memo": MARKUP, **lines}
    refused = visitor.post(f"{BOOK}/entries/typed", entry)
    assert 'value="1,200.50"' in refused.text and 'value="232" selected' in refused.text
    confirm(visitor, visitor.post(f"{BOOK}/entries/typed", entry | {"credit": ["", "1200.50"]}))
    assert str(balances(book)["232"]) == "-1200.50"
    confirm(visitor, visitor.get(f"{BOOK}/entries/1/reverse"), reason=MARKUP)
    assert "232" not in balances(book)


def test_markup_stays_text_on_every_page(book):
    visitor = Visitor(book)
    noted = AMOUNTS.replace(b"deferred\n", f"deferred,{MARKUP}\n".encode()).replace(b"600", b"600,x")
    pages = [visitor.post(f"{BOOK}/import", files=[("<img src=x>.csv", noted)])]
    pages.append(confirm(visitor, pages[-1], reason=MARKUP))
    pages.append(visitor.post(f"{BOOK}/import", files=[("b.csv", AMOUNTS.replace(b"fee.all", MARKUP.encode()))]))
    lines = {"account": ["fee.all.deferral", "232"], "debit": ["1", ""], "credit": ["", "1"]}
    pages.append(
        visitor.post(f"{BOOK}/entries/typed", {"date": "2025-01-09", "memo": MARKUP, "reference": MARKUP, **lines})
    )
    pages.append(confirm(visitor, pages[-1]))
    book.close("2025-01")
    shown = [
        "",
        "balances",
        "entries",
        "entries/1",
        "accounts/fee.all/2025-01",
        "tariff",
        "tariff/text",
        "log",
        "filings",
    ]
    shown += ["reports/journal", "reports/log", f"reports/journal?account={MARKUP}", f"verify?seal={MARKUP}"]
    pages += [visitor.get(f"{BOOK}/{address}") for address in (*shown, f"filing?mechanism=fee&docket={MARKUP}&view=")]
    assert [page.request.path for page in pages if "<img" in page.text or page.status_code != 200] == []
    assert all("&lt;img" in page.text for page in pages)


def test_a_stored_file_comes_back_only_as_a_download(book):
    visitor = Visitor(book)
    confirm(visitor, visitor.post(f"{BOOK}/import", files=[("a.html", AMOUNTS)]))
    stored = visitor.get(f"{BOOK}/files/{table(book, 'log')[0]['sha256']}")
    assert (stored.data, stored.mimetype) == (AMOUNTS, "application/octet-stream")
    assert stored.headers["Content-Disposition"] == "attachment; filename=a.html"


def test_a_backup_is_restored_as_a_book_of_its_own(book, tmp_path):
    book.close("2025-01")
    backup = Visitor(book).get(f"{BOOK}/backup").data
    (tmp_path / "shelf").mkdir()
    assert "February 2025 is open" in words(Visitor(tmp_path / "shelf").post("/restore", files=[("b.db", backup)]))
    assert table(Book(tmp_path / "shelf/restored"), "log") == table(book, "log")


def test_a_fault_of_our_own_shows_no_traceback(book, monkeypatch):
    monkeypatch.setattr("trueup.web.pages.month.overview", lambda *_, **__: 1 / 0)
    failed = Visitor(book).get(f"{BOOK}/")
    assert failed.status_code == 500 and "a fault of its own" in words(failed) and "ZeroDivision" not in failed.text

"""A preparer and a reviewer, each with a workbench of their own on one folder."""

from decimal import Decimal as D

from tests.support.books import AWKWARD_TEXT, edit, entries_file, write
from tests.support.formula_books import formula_book
from tests.support.results import table
from tests.support.review import acting, amounts, reviewed_book, submitted_book
from tests.support.workbench import NAMES_A_COMMAND, Visitor, hidden_fields, in_browser, words
from tests.trueup.web.test_journeys import downloaded, drop, follow, press, said, settle

REVIEW = "/books/book/review"


def test_a_month_is_submitted_sent_back_and_signed(browser, tmp_path):
    book = reviewed_book(tmp_path, january=3000, review="")
    with acting("preparer"), in_browser(browser, book) as page:
        follow(page, "Review")
        page.get_by_label("A change on last year").fill("$1,500")
        press(page, "Save")
        follow(page, "Month")
        page.get_by_label("Why").fill("A second <b>audit</b>")
        press(page, "Add the note")
        follow(page, "Tie out")
        drop(page, "gl.csv", "month,account,balance\n2025-12,fee.all,1\n")
        press(page, "Keep it for the review")
        press(page, "Submit January 2026")
        follow(page, "Review January 2026")
        page.locator("#attachments input[type=file]").set_input_files(write(book, "invoice.html", "<h1>Invoice</h1>"))
        press(page, "Attach the file")
        assert "preparer submitted it" in said(page) and "Sign and close" not in said(page)
    with acting("reviewer"), in_browser(browser, book) as page:
        follow(page, "Review")
        for shown in ("A second <b>audit</b>", "2,000.00", "it differs", "Review, explain over", "amounts.csv"):
            assert shown in said(page)
        assert downloaded(page, "invoice.html") == b"<h1>Invoice</h1>"
        page.get_by_label("What preparer should look at").fill("The ledger does not tie")
        press(page, "Send back")
    with acting("preparer"), in_browser(browser, book) as page:
        settle(page)
        assert "Sent back by reviewer" in said(page) and "The ledger does not tie" in said(page)
        press(page, "Submit January 2026")
    with acting("reviewer"), in_browser(browser, book) as page:
        follow(page, "Review January 2026")
        press(page, "Sign and close January 2026")
        page.goto(f"{REVIEW}?month=2026-01")
        settle(page)
        assert "Signed and closed by reviewer" in said(page)
    assert D(table(book, "rollforward")[-1]["deferred"]) == 3000 and book.verify().ok


def test_a_reviewer_signs_only_the_submission_that_the_page_showed(tmp_path):
    book = submitted_book(tmp_path)
    with acting("reviewer"):
        reviewer = Visitor(book)
        form = hidden_fields(reviewer.get(REVIEW), "/review/sign")
    with acting("preparer"):
        amounts(book, m2026_01=1300, replace=True)
        book.submit("2026-01")
    with acting("reviewer"):
        assert "the book has changed since this was shown" in words(reviewer.post(f"{REVIEW}/sign", form))
    assert table(book, "log")[-1]["action"] == "submit"


def test_the_rule_holds_without_the_button(tmp_path):
    book = submitted_book(tmp_path)
    with acting("reviewer"):
        form = hidden_fields(Visitor(book).get(REVIEW), "/review/sign")
    with acting("preparer"):
        for address in (f"{REVIEW}/sign", "/books/book/close"):
            assert "needs a second person" in words(Visitor(book).post(address, form))
    assert table(book, "log")[-1]["action"] == "submit"


def test_the_pages_say_what_voided_a_submission_and_name_no_command(tmp_path):
    book = submitted_book(tmp_path)
    visitor = Visitor(book)
    edit(book, "annual_percent = 12", "annual_percent = 6")
    for page in (words(visitor.get(address)) for address in ("/books/book/", REVIEW)):
        assert "is void: the tariff has changed since" in page and NAMES_A_COMMAND.findall(page) == []
    with acting("colleague"):
        book.post(entries_file(book, "2026-01-05", ("928", 5), ("232", -5)))
    assert "colleague stored record" in words(visitor.get(REVIEW))


def test_a_restatement_is_submitted_with_its_reason(tmp_path):
    book = reviewed_book(tmp_path)
    edit(book, "annual_percent = 12", "annual_percent = 6")
    with acting("preparer"):
        visitor = Visitor(book)
        form = hidden_fields(visitor.get("/books/book/"), "/review/submit") | {"reason": "The order says 6"}
        assert "Submitted for review" in words(visitor.post(f"{REVIEW}/submit", form))
    with acting("reviewer"):
        page = visitor.get(REVIEW)
        assert "It restates closed months: The order says 6" in words(page)
        assert "Closed 2026-01" in words(visitor.post(f"{REVIEW}/sign", hidden_fields(page, "/review/sign")))


def test_what_people_write_stays_text_and_a_refused_note_is_kept(tmp_path):
    book = submitted_book(tmp_path)
    visitor = Visitor(book)
    for text in [*AWKWARD_TEXT, "See `trueup status` --now"]:
        page = visitor.post(f"{REVIEW}/notes", {"account": "fee.all", "month": "2026-01", "note": text})
        assert " ".join(text.split()) in words(page) and "<script>alert" not in page.text
    page = visitor.post(f"{REVIEW}/notes", {"account": "fee.all", "month": "2026-01", "note": "y" * 4001})
    assert "the limit is 4,000" in words(page) and "y" * 4001 in page.text


BARS = "you will not be able to sign January 2026"


def test_each_form_that_would_bar_its_reader_says_so_first(tmp_path):
    book = reviewed_book(tmp_path)
    forms = ["tariff", "tariff/text", "tariff/plain/name", "tariff/values/interest.flat.annual_percent", "review"]
    entries = [("entries.csv", entries_file(book, "2026-01-15", ("fee.all.deferral", 5), ("232", -5)).read_bytes())]

    def warned(visitor):
        pages = [visitor.get(f"/books/book/{each}") for each in forms]
        return [BARS in words(each) for each in (*pages, visitor.post("/books/book/entries/file", files=entries))]

    with acting("reviewer"):
        visitor = Visitor(book)
        assert all(warned(visitor))
    with acting("preparer"):  # who imported January, and is barred already
        assert not any(warned(visitor))
    with acting("reviewer"):
        form = hidden_fields(visitor.get("/books/book/tariff/plain/name"), "/tariff/plain/name")
        visitor.post("/books/book/tariff/plain/name", form | {"value": "Renamed"})
        assert not any(warned(visitor))
    for page in ("/books/book/", REVIEW):
        assert "nor can those who had a hand in it: preparer, reviewer." in words(visitor.get(page))


def test_a_receipt_names_the_month_that_its_rows_bar_from(tmp_path):
    with acting("reviewer"):
        visitor = Visitor(reviewed_book(tmp_path / "one", january=None))

        def receipt(text):
            said = words(visitor.post("/books/book/import", files=[("rows.csv", text.encode())]))
            assert "Hold the totals below" in said
            return said

        assert BARS in receipt("month,account,deferred\n2026-01,fee.all,5\n")
        assert "not be able to sign March 2026" in receipt("month,account,deferred\n2026-03,fee.all,5\n")
        assert "able to sign" not in receipt("month,account,deferred\n2025-12,fee.all,1000\n")
        visitor = Visitor(formula_book(tmp_path / "other", forecast="", large="[review]"))
        assert "able to sign" not in receipt("month,schedule,forecast_therms\n2025-01,1,5\n")


def test_no_form_speaks_of_signing_without_review(tmp_path):
    with acting("reviewer"):
        assert "able to sign" not in words(Visitor(reviewed_book(tmp_path, review="")).get("/books/book/tariff"))


def test_the_author_of_a_needed_note_is_named_before_the_month_is_submitted(tmp_path):
    book = reviewed_book(tmp_path, january=3000)
    with acting("reviewer"):
        assert "Whoever writes a note that the month needs cannot sign" in words(Visitor(book).get(REVIEW))
        book.note("fee.all", "2026-01", "An audit")
    with acting("preparer"):
        assert "reviewer wrote a note that it needs" in words(Visitor(book).get("/books/book/"))

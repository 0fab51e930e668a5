"""What is advised while wrong figures of release 1.0 wait for a restatement, with review and without."""

import re

import pytest

from tests.support.books import edit, entries_file, write
from tests.support.release_1 import faults
from tests.support.results import as_json, balances, refusal
from tests.support.review import acting
from tests.support.round_books import said
from tests.support.workbench import Visitor, hidden_fields, words

RELEASE = "11-reversed-capacity-release"  # 8,000 too much was taken back
DISALLOWED = "06-interest-on-disallowed-cost-goes-into-rates"
MONTH = "/books/book/"
LEFT_OUT = "does not take up the new rules"


def under_review(book):
    write(book, "book.toml", (book.path / "book.toml").read_text() + "\n[review]\n")
    return book


def link(page, text):
    return re.search(f'<a href="([^"]*)">{text}', page.text)[1]


def corrected_after_approval(book):
    book.approve(book.path / "f2.toml")
    book.import_files(write(book, "late.csv", "month,category,amount\n2026-06,supply,1000\n"), add=True, reason="Late")
    return book


def notices(result):
    return [each for each in result.warnings if "corrected after its approval" in each]


def test_an_order_is_not_to_be_approved_again_until_the_restatement(old_book):
    book = corrected_after_approval(old_book(DISALLOWED))
    (notice,) = notices(book.status())
    assert "Restate first" in notice and "--approve" not in notice
    assert notices(book.close("2026-07", dry_run=True)) == [notice]
    (notice,) = notices(book.close("2026-07", restate="Upgrade", new_rules=True))
    assert "Restate first" not in notice and "only after that close, with `trueup filing FILE --approve" in notice
    assert "only after that close" not in notices(book.status())[0]
    visitor = Visitor(book)
    assert "Approved, with other" in words(visitor.get(link(visitor.get(MONTH), "“Approve in its place”")))


def test_a_submission_with_the_new_rules_is_not_said_to_lack_them(old_book):
    book = under_review(corrected_after_approval(old_book(DISALLOWED)))
    submitted = book.submit("2026-07", restate="Upgrade", new_rules=True)
    status, visitor = book.status(), Visitor(book)
    assert notices(status) == notices(submitted) and "Restate first" not in notices(status)[0]
    assert "It restates closed months under the new rules: Upgrade" in said(status) and "--restate" not in said(status)
    assert any("the new rules" in each for each in as_json(status)["corrections"])
    page = words(visitor.get(MONTH))
    assert "The submitted restatement under the new rules corrects it" in page and "sent back first" not in page
    assert "Restate first" not in words(visitor.get(f"{MONTH}filings"))
    review = words(visitor.get(f"{MONTH}review"))
    assert "It restates closed months under the new rules" in review and LEFT_OUT not in review


def test_a_month_that_was_sent_back_keeps_the_new_rules_unless_they_are_left_out(old_book):
    book = under_review(old_book(RELEASE))
    book.submit("2024-09", restate="Upgrade", new_rules=True)
    with acting("reviewer"):
        book.send_back("2024-09", reason="Attach the order")
    assert "To keep that, run `trueup submit 2024-09 --restate" in said(book.status())
    visitor = Visitor(book)
    page = visitor.get(MONTH)
    assert hidden_fields(page, "submit")["new_rules"] == "yes" and 'value="Upgrade"' in page.text
    without = visitor.get(link(page, "Leave the new rules out"))
    visitor.post(f"{MONTH}review/submit", hidden_fields(without, "submit"))
    assert LEFT_OUT in words(visitor.get(f"{MONTH}review"))
    with acting("reviewer"):
        book.close("2024-09")
    assert balances(book)["pga.non-commodity.deferral"] == 8_000
    assert LEFT_OUT in said(book.document("review", end="2024-09"))


def test_whoever_signs_the_new_rules_is_told_of_an_entry_that_may_have_mended_the_fault(old_book):
    book = under_review(old_book(DISALLOWED))
    book.post(entries_file(book, "2026-07-05", ("pga.commodity.amortization", -40_000), ("805.1", 40_000), memo="Fix"))
    twice = "(a credit of 40,000.00: Fix) put any of that right, it is corrected twice"
    assert twice not in said(book.submit("2026-07"))
    assert twice in said(book.submit("2026-07", restate="Upgrade", new_rules=True))
    assert twice in said(book.document("review"))
    with acting("reviewer"):
        book.close("2026-07")
    assert twice in said(book.document("close-package"))


def test_under_review_every_remedy_says_to_submit(old_book):
    for name in ("15-quarterly-compounding-mid-quarter-start/late", "19-balance-changes-account-without-an-entry"):
        assert "`trueup submit " in faults(under_review(old_book(name)))[0]
    book = under_review(old_book(DISALLOWED))
    assert faults(book)[0].endswith('Run `trueup submit 2026-07 --restate "REASON" --new-rules`.')
    assert "trueup submit 2026-07 --restate" in refusal(book, book.reverse, 1, reason="Wrong")
    book.submit("2026-07")
    edit(book, "[review]", "")  # which is itself reviewed
    edit(book, "wacog = 0.30", "wacog = 0.31")
    assert "trueup submit 2026-07 --restate" in refusal(book, book.close, "2026-07", dry_run=True)
    assert "First submit the open month" in refusal(book, book.approve, book.path / "f2.toml")


def test_the_links_lead_to_the_reversal_and_to_the_preview(old_book):
    book = old_book(DISALLOWED)
    file = entries_file(book, "2026-07-15", ("pga.commodity.amortization", "-45753.61"), ("805.1", "45753.61"))
    entry = as_json(book.post(file))["rows"][0]["entry"]
    visitor = Visitor(book)
    page = visitor.get(MONTH)
    assert "can only be reversed" in words(visitor.get(link(page, f"“Reverse entry {entry}”")))
    assert link(page, "a restatement under the new rules").endswith("?new_rules=yes")


@pytest.mark.parametrize(
    ("effective", "restated", "advice"),
    [
        ("2026-11", False, "Restate first, as `trueup status` says. After the close that posts that, approve"),
        ("2026-08", False, "They are not the ones to approve"),
        ("2026-11", True, "keeps its figures. To leave the entry out of it, approve it again"),
    ],
)
def test_a_reversal_advises_a_restatement_before_another_approval(old_book, effective, restated, advice):
    book = old_book(DISALLOWED)
    # To the cent, so that the fault is there again only once this is reversed.
    amount = "-40000" if restated else "-49544.60"
    file = entries_file(book, "2026-07-15", ("pga.commodity.amortization", amount), ("805.1", amount[1:]))
    entry = int(as_json(book.post(file))["rows"][0]["entry"])
    book.close("2026-07", restate="Upgrade" if restated else None, new_rules=restated)
    book.approve(write(book, "f3.toml", f'mechanism = "pga"\nbalance_as_of = "2026-07"\neffective = "{effective}"'))
    assert advice in said(book.reverse(entry, reason="As advised"))

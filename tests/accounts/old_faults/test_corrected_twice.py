"""A manual entry that may have mended what this release corrects stays in doubt until someone settles it."""

import html
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

from accounts.old_faults.settled import UNRELATED
from tests.support.books import edit, entries_file, write
from tests.support.release_1 import faults
from tests.support.results import as_json, balances
from tests.support.review import acting
from tests.support.round_books import said
from tests.support.workbench import NAMES_A_COMMAND, Visitor, hidden_fields, words

RELEASE = "11-reversed-capacity-release"  # 8,000 too much in debit, where nothing is owed
DISALLOWED = "06-interest-on-disallowed-cost-goes-into-rates"
ACCOUNT, TWICE = "pga.non-commodity", "it is corrected twice until"


def post(book, date, account, amount, other="805.1"):
    file = entries_file(book, date, (account, amount), (other, -amount), label=f"JE{amount}")
    return int(as_json(book.post(file))["rows"][0]["entry"])


def doubts(result):
    return [each for each in result.warnings if TWICE in each]


def test_it_is_named_after_later_closes_until_it_is_reversed(old_book):
    book = old_book(RELEASE)
    entry = post(book, "2024-09-15", f"{ACCOUNT}.deferral", -5000)
    book.close(through="2024-10", restate="Upgrade", new_rules=True)
    post(book, "2024-11-15", f"{ACCOUNT}.deferral", 70)  # after the restatement, so in no doubt
    (doubt,) = doubts(book.close("2024-11"))
    assert doubts(book.status()) == [doubt] and f"If manual entry {entry} (a credit of 5,000.00" in doubt
    assert balances(book)[f"{ACCOUNT}.deferral"] == -5000 + 70
    book.reverse(entry, reason="It mended part")
    assert not doubts(book.status()) and balances(book)[f"{ACCOUNT}.deferral"] == 70 and book.verify().ok


def test_each_filing_and_approval_warns_until_a_note_settles_it(old_book):
    book = old_book(DISALLOWED)
    file, entry = book.path / "f2.toml", post(book, "2026-07-05", "pga.commodity.amortization", -40_000)
    book.close("2026-07", restate="Upgrade", new_rules=True)
    for result in (book.filing(file), book.approve(file), book.approve(file, replace=True)):
        assert len(doubts(result)) == 1
    assert TWICE in said(book.document("filings"))
    book.note("pga.commodity", "2026-07", f"Entry {entry} was for something else: a supplier's refund")
    assert not doubts(book.status()) and not doubts(book.approve(file, replace=True))


def test_a_note_settles_only_the_entries_that_it_names_in_its_own_account(old_book):
    book = old_book(RELEASE)
    first = post(book, "2024-09-15", f"{ACCOUNT}.deferral", -5000)
    assert "settles nothing" in said(book.note(ACCOUNT, "2024-09", f"Entry {first + 1} was for something else"))
    second, third = (post(book, "2024-09-16", f"{ACCOUNT}.deferral", amount) for amount in (-10, -20))
    assert second == first + 1
    book.close("2024-09", restate="Upgrade", new_rules=True)
    assert "settles nothing" in said(book.note("pga.commodity", "2024-09", f"Entry {first} was for something else"))
    assert "settles nothing" in said(book.note(ACCOUNT, "2024-09", f"Was entry {first} for something else?"))
    assert f'"Entries {first}, {second} and {third} were for something else: WHY"' in doubts(book.status())[0]
    book.note(ACCOUNT, "2024-10", f"Entries {first} and {third} were for something else: refunds")
    assert f"If manual entry {second} (" in doubts(book.status())[0]


@pytest.mark.parametrize(
    ("note", "entries"),
    [
        ("entry 12  was for\nsomething else. See entry 13.", [12]),
        ("“Entries 1, 2, and 3 were for something else”", [1, 2, 3]),
        ("Entry 12 was for something else?", []),
        ("Entry 12 was for something else, or was it", []),
        ("Entry 12 was not for something else.", []),
        ("I doubt that entry 12 was for something else.", []),
    ],
)
def test_the_words_that_settle(note, entries):
    assert list(UNRELATED.numbers_in(note)) == entries


def test_under_review_it_is_settled_in_the_browser_and_the_signer_sees_the_note(old_book):
    book = old_book(RELEASE)
    write(book, "book.toml", (book.path / "book.toml").read_text() + "\n[review]\n")
    entry = post(book, "2024-09-15", f"{ACCOUNT}.deferral", -5000)
    book.submit("2024-09", restate="Upgrade", new_rules=True)
    with acting("reviewer"):
        book.close("2024-09")
    assert doubts(book.submit("2024-10")) and TWICE in said(book.document("review"))
    visitor = Visitor(book)
    page = visitor.get("/books/book/")
    assert TWICE in words(page) and not NAMES_A_COMMAND.search(words(page))
    form = visitor.get(html.unescape(re.search('<a href="([^"]*)">a note on the Review page', page.text)[1]))
    begun = re.search('<textarea name="note"[^>]*>([^<]*)', form.text)[1]
    typed = {"account": re.search('<option value="([^"]*)" selected', form.text)[1], "note": f"{begun} a refund"}
    visitor.post("/books/book/review/notes", hidden_fields(form, "notes") | typed)
    assert TWICE not in words(visitor.get("/books/book/"))
    assert f"Entry {entry} was for something else: a refund" in words(visitor.get("/books/book/review"))
    with acting("reviewer"):
        assert not doubts(book.close("2024-10"))


def test_an_entry_that_only_moved_a_balance_between_stages_is_in_doubt(old_book):
    book = old_book("01-year-end-estimate-counted-twice-avista")  # 58,118.40 is in the wrong stage
    code = faults(book)[0].partition(":")[0]
    post(book, "2012-07-15", f"{code}.amortization", 58_000, other=f"{code}.deferral")
    book.close("2012-07", restate="Upgrade", new_rules=True)
    assert "a move of 58,000.00 between stages" in doubts(book.status())[0]


@pytest.mark.parametrize(("uncompounded", "in_doubt"), [(10_000, 1), (0, 0)])
def test_an_entry_beside_a_restated_opening_is_in_doubt(old_book, uncompounded, in_doubt):
    book = old_book("15-quarterly-compounding-mid-quarter-start/late")
    month = as_json(book.status())["open_month"]
    post(book, f"{month}-15", "pga.commodity.amortization", -150)
    edit(book, "1010000.00 }", f"1010000.00, uncompounded = {{ amortization = {uncompounded} }} }}")
    book.close(month, restate="The quarter's interest")
    assert len(doubts(book.status())) == in_doubt


def test_an_entry_from_before_the_fault_began_is_in_doubt(old_book):
    book = old_book("mended-by-hand/early")  # entry 10 took back an estimate's interest a month before its reversal
    (fault,) = faults(book)
    assert "It began in 2025-04" in fault and "If manual entry 10 (" in fault
    book.close("2025-06", restate="Upgrade", new_rules=True)
    assert "If manual entry 10 (" in doubts(book.status())[0]


def test_one_note_settles_more_entries_than_are_described(old_book):
    book = old_book(RELEASE)
    for amount in range(1, 8):
        post(book, "2024-09-15", f"{ACCOUNT}.deferral", amount)
    (doubt,) = doubts(book.close("2024-09", restate="Upgrade", new_rules=True))
    book.note(ACCOUNT, "2024-09", re.search('"(Entries .*:) WHY"', doubt)[1] + " refunds")
    assert not doubts(book.status())


def test_an_entry_is_in_doubt_from_the_import_of_the_file_that_it_mended(old_book):
    book = old_book("mended-by-hand/file")  # entry 13 credits 90% of twice a credit of 20,000 that was added
    (before,) = book.status().warnings
    assert before.index("`trueup reverse 13 ") < before.index("import it again") < before.index("needs no correction")
    assert "`trueup reverse 13 " in said(book.note("pga.commodity", "2025-02", "Record 3 needs no correction"))
    again = write(book, "again.csv", book.stored_file("3"))
    for dry_run in (True, False):
        (doubt,) = doubts(book.import_files(again, replace=True, reason="Misread", dry_run=dry_run))
    assert "the import of again.csv" in doubt and "If manual entry 13 (" in doubt
    assert doubts(book.status()) == doubts(book.close("2025-06")) == doubts(book.status()) == [doubt]
    book.reverse(13, reason="It mended the file")
    assert not doubts(book.close("2025-07"))
    # 90% of 100,000 is deferred each month, and earns 1% a month on the average balance. It was pending in July.
    right = Decimal(0)
    for _ in range(6):
        right += 90_000 + ((right + 45_000) / 100).quantize(Decimal("0.01"), ROUND_HALF_UP)
    assert balances(book)["pga.commodity.pending"] == round(right * Decimal("1.01"), 2) and book.verify().ok


def test_so_is_one_that_mended_a_register(old_book):
    book = old_book("21-cancelled-old-bill-drops-customer")
    entry = post(book, "2026-03-15", "dec.small.deferral", 50, other="495")
    (doubt,) = doubts(book.import_files(book.path / "jan.csv", book.path / "feb.csv", reason="Counted again"))
    assert f"If manual entry {entry} (" in doubt


@pytest.mark.parametrize(("month", "in_doubt"), [("2025-01", 0), ("2025-03", 1)])
def test_an_import_asks_of_the_open_month_too_but_not_of_an_account_that_it_left_alone(old_book, month, in_doubt):
    book = old_book("misread-files")  # March is open, and release 1.0 imported it
    post(book, "2025-03-15", f"{ACCOUNT}.deferral", -70)
    late = write(book, "late.csv", f"month,category,amount\n{month},supply,500\n")
    assert len(doubts(book.import_files(late, add=True, reason="Late", dry_run=True))) == in_doubt


def test_a_correction_of_what_this_release_stored_asks_nothing(old_book):
    book = old_book("21-cancelled-old-bill-drops-customer")
    sales = "month,schedule,billed_therms,customers,billed_margin\n2026-03,503,100,1,{}\n"
    book.import_files(write(book, "march.csv", sales.format(50)))
    post(book, "2026-03-15", "dec.small.deferral", 50, other="495")
    book.close("2026-03")
    assert not doubts(book.import_files(write(book, "march.csv", sales.format(60)), replace=True, reason="Late"))


def test_an_entry_stays_in_doubt_after_the_filing_that_makes_up_for_an_escaped_test(old_book):
    book = old_book("09-correction-escapes-dsm-test")
    entry = post(book, "2012-07-15", "dec.general.amortization", -5000, other="495")
    (doubt,) = doubts(book.filing(book.path / "f2.toml"))
    assert doubts(book.approve(book.path / "f2.toml")) == doubts(book.close(through="2012-11")) == [doubt]
    post(book, "2012-12-15", "dec.general.amortization", 70, other="495")  # after it, so in no doubt
    assert doubts(book.status()) == [doubt] and f"If manual entry {entry} (" in doubt
    book.note("dec.general", "2012-07", f"Entry {entry} was for something else: a refund")
    assert not doubts(book.status())


def test_an_entry_against_opening_balances_is_in_doubt_too(old_book):
    book = old_book(RELEASE)
    entry = post(book, "2024-09-15", f"{ACCOUNT}.deferral", -5000, other="opening-balances")
    (doubt,) = doubts(book.close("2024-09", restate="Upgrade", new_rules=True))
    assert f"If manual entry {entry} (" in doubt


def test_a_note_does_not_speak_for_a_fault_that_is_corrected_after_it(old_book):
    book = old_book(RELEASE)
    entry = post(book, "2024-09-15", f"{ACCOUNT}.deferral", -5000)
    note = (ACCOUNT, "2024-09", f"Entry {entry} was for something else: not the misread file")
    (still_open,) = book.note(*note).warnings
    assert "A reversed capacity release" in still_open and f"If manual entry {entry} (" in faults(book)[0]
    assert doubts(book.close("2024-09", restate="Upgrade", new_rules=True)) and doubts(book.status())
    assert not book.note(*note).warnings and not doubts(book.status())

"""A month under review is closed only by a second person, exactly as it was submitted."""

from decimal import Decimal as D

import pytest

from accounts.calculation import ferc_rates
from ledger.people import PROVIDER, Person
from ledger.storage.database import Database
from reports import tieout_report
from tests.support import filings, registers
from tests.support.books import FEE_BOOK, edit, entries_file, new_book, write
from tests.support.command import run
from tests.support.release_1 import book_with_fault
from tests.support.results import as_json, line, table
from tests.support.review import REVIEW, acting, amounts, reviewed_book, submitted_book
from trueup import Refused
from trueup.actions import edit_tariff
from trueup.actions.close import close
from trueup.actions.note import note
from trueup.actions.review import packet_of
from trueup.actions.submit import submit
from trueup.folder import Folder


def refused(book, who, command):
    before = table(book, "log")
    with acting(who):
        said = run(book, command, 1).stderr
    assert table(book, "log") == before
    return said


def does(book, who, command):
    with acting(who):
        return run(book, command).stdout


def saves_the_tariff(book, who, old, new):
    with acting(who):
        folder = Folder(book.path)
        text = edit_tariff.current_text(folder)
        edit_tariff.save(folder, text.replace(old, new), was=edit_tariff.digest(text))


def test_a_month_takes_two_people(tmp_path, database):
    book = reviewed_book(tmp_path)
    assert "has not been submitted" in refused(book, "reviewer", "close 2026-01")
    does(book, "preparer", "submit 2026-01")
    assert "nothing has changed since" in refused(book, "preparer", "submit 2026-01")
    for command in ("close 2026-01", "close --through 2026-01", "send-back 2026-01 --reason No"):
        assert "PREPARER submitted it" in refused(book, "PREPARER", command)
    assert "each month is submitted" in refused(book, "reviewer", "close --through 2026-02")
    assert "Submitted by preparer, and signed by reviewer" in does(book, "reviewer", "close 2026-01")
    assert D(table(book, "rollforward")[-1]["deferred"]) == 1200
    assert "Under review: 1 month" in does(book, "auditor", "verify")


def test_a_book_without_review_is_closed_by_one_person(tmp_path):
    book = reviewed_book(tmp_path, review="")
    assert "not under review" in refused(book, "preparer", "submit 2026-01")
    assert "review" not in as_json(book.status())
    does(book, "preparer", "close 2026-01")


def test_previews_and_projections_need_no_second_person(tmp_path):
    book = reviewed_book(tmp_path)
    assert "1,200.00" in does(book, "preparer", "close 2026-01 --dry-run")
    assert "2026-03" in does(book, "finance", "project --through 2026-03 --assume last-year --format csv")


CHANGES = {
    "an import": lambda book: amounts(book, m2026_02=5),
    "a correction": lambda book: amounts(book, m2025_03=5, replace=True, reason="Late"),
    "an entry": lambda book: book.post(entries_file(book, "2026-01-05", ("928", 5), ("495", -5))),
    "a comment": lambda book: edit(book, "[review]", "# Checked\n[review]"),
    "a rate": lambda book: edit(book, "annual_percent = 12", "annual_percent = 6"),
    "no review": lambda book: edit(book, REVIEW, ""),
}


@pytest.mark.parametrize("change", CHANGES)
def test_any_change_voids_the_submission_and_is_named(tmp_path, change):
    book = submitted_book(tmp_path)
    with acting("colleague"):
        CHANGES[change](book)
    said = refused(book, "reviewer", "close 2026-01")
    assert "is void" in said and ("colleague stored record" in said) != ("book.toml has changed" in said)
    assert as_json(book.status())["review"] == "void"


def test_other_entries_from_the_same_records_void_it(tmp_path, monkeypatch):
    """As a release with another FERC rate built in would make them."""
    at_ferc = FEE_BOOK.replace("annual_percent = 12", 'annual_percent = "ferc"')
    book = submitted_book(tmp_path, toml=at_ferc)
    rates = ferc_rates.built_in()
    monkeypatch.setattr(ferc_rates, "built_in", lambda: rates | {"2026Q1": ["9.99", *rates["2026Q1"][1:]]})
    assert "no longer post the entries" in refused(book, "reviewer", "close 2026-01")
    does(book, "preparer", "submit 2026-01")
    does(book, "reviewer", "close 2026-01")


def test_notes_attachments_and_tie_outs_void_nothing_and_bar_nobody(tmp_path):
    book = submitted_book(tmp_path)
    write(book, "gl.csv", "month,account,balance\n2025-12,fee.all.deferral,1\n")
    for command in ("note fee.all 2026-01 Agreed", "attach gl.csv --to fee"):
        does(book, "reviewer", command)
    with acting("reviewer"):
        run(book, "tieout gl.csv --keep", 1)
    assert as_json(book.document("review"))["tie_out"][0]["result"] == "differs"
    does(book, "reviewer", "close 2026-01")
    findings = [row["finding"] for row in as_json(book.document("close-package"))["findings"]]
    # 1,000 x 1.01^12, and twelve deferrals of 1,000 at 1% a month, less the 1 in the file.
    assert "fee.all.deferral, 2025-12: the book less the general ledger is 13,808.3" in findings[-1]


def test_a_tie_out_keeps_the_file_as_it_was_compared(tmp_path, monkeypatch):
    book, text = submitted_book(tmp_path), "month,account,balance\n2025-12,fee.all.deferral,1\n"
    compare = tieout_report.tieout

    def while_it_is_saved_again(*arguments):
        write(book, "gl.csv", text.replace(",1", ",2"))
        return compare(*arguments)

    monkeypatch.setattr(tieout_report, "tieout", while_it_is_saved_again)
    with acting("reviewer"):
        book.tieout(write(book, "gl.csv", text), keep=True)
    with Database(book.path / "book.db").reading() as reader:
        assert reader.file(reader.latest().file_sha256) == text.encode()


def test_what_is_sent_back_must_be_submitted_again(tmp_path):
    book = submitted_book(tmp_path)
    assert "empty" in refused(book, "reviewer", "send-back 2026-01 --reason ' '")
    does(book, "reviewer", "send-back 2026-01 --reason 'Invoice 7 is missing'")
    assert "Invoice 7 is missing" in does(book, "preparer", "status")
    assert "Invoice 7 is missing" in refused(book, "controller", "close 2026-01")
    first = next(row["record"] for row in table(book, "log") if row["action"] == "submit")
    does(book, "preparer", "submit 2026-01")
    assert f"and not number {first}" in refused(book, "reviewer", f"close 2026-01 --submission {first}")
    does(book, "reviewer", f"close 2026-01 --submission {int(first) + 2}")


def test_whoever_imported_a_month_early_cannot_sign_that_month_but_can_the_ones_before(tmp_path):
    book = reviewed_book(tmp_path)
    with acting("reviewer"):
        amounts(book, "february.csv", m2026_02=1000)
    does(book, "preparer", "submit 2026-01")
    does(book, "reviewer", "close 2026-01")
    does(book, "preparer", "submit 2026-02")
    assert "february.csv" in refused(book, "reviewer", "close 2026-02")
    does(book, "controller", "close 2026-02")


def test_figures_that_were_wholly_replaced_bar_nobody(tmp_path):
    book = reviewed_book(tmp_path, january=None)
    with acting("reviewer"):
        amounts(book, m2026_01=1100)
    with acting("preparer"):
        amounts(book, m2026_01=1200, replace=True)
        book.submit("2026-01")
    does(book, "reviewer", "close 2026-01")


def test_a_billing_cycle_bars_its_importer_after_another_is_added_to_it(tmp_path):
    book = registers.register_book(tmp_path, more=REVIEW)
    write(book, "first.csv", registers.ten_bills("2025-12-05", "2026-01-05"))
    write(book, "second.csv", registers.ten_bills("2025-12-20", "2026-01-20").replace("\n", "\n9")[:-1])
    does(book, "reviewer", "import first.csv")
    does(book, "preparer", "import second.csv --add")
    does(book, "preparer", "submit 2026-01")
    assert "first.csv" in refused(book, "reviewer", "close 2026-01")
    therms = [row for row in as_json(book.document("review"))["files"] if row["column"] == "Billed therms"]
    assert [D(row["in_this_close"] or 0) for row in therms] == [0, 0, 2000]
    assert [D(row["in_the_whole_file"] or 0) for row in therms] == [1000, 1000, 0]


def test_the_review_offers_no_billing_cycle_to_download_since_none_is_stored(tmp_path):
    book = registers.register_book(tmp_path, more=REVIEW)
    write(book, "first.csv", registers.ten_bills("2025-12-05", "2026-01-05"))
    write(book, "second.csv", registers.ten_bills("2025-12-20", "2026-01-20").replace("\n", "\n9")[:-1])
    does(book, "preparer", "import first.csv")
    does(book, "preparer", "import second.csv --add")
    assert "never stored" in run(book, "export file first.csv", 1).stderr
    assert not {"first.csv", "second.csv"} & {each.file_name for each in packet_of(Folder(book.path), None).files}


def test_the_review_lists_each_of_the_cycles_that_were_imported_together(tmp_path):
    book = registers.register_book(tmp_path, more=REVIEW)
    write(book, "first.csv", registers.ten_bills("2025-12-05", "2026-01-05"))
    write(book, "second.csv", registers.ten_bills("2025-12-20", "2026-01-20", therms=7).replace("\n", "\n9")[:-1])
    does(book, "preparer", "import first.csv second.csv")
    therms = [row for row in as_json(book.document("review"))["files"] if row["column"] == "Billed therms"]
    listed = [(row["file"], D(row["in_the_whole_file"] or row["in_this_close"])) for row in therms]
    assert listed == [("first.csv", 1000), ("second.csv", 70), ("", 1070)]


@pytest.mark.parametrize("change", ["a correction", "an entry"])
def test_a_correction_or_an_entry_bars_its_author(tmp_path, change):
    book = reviewed_book(tmp_path)
    with acting("reviewer"):
        CHANGES[change](book)
    does(book, "preparer", "submit 2026-01")
    assert "first to use" in refused(book, "reviewer", "close 2026-01")
    assert "first to use" in refused(book, "reviewer", "send-back 2026-01 --reason No")


def test_an_order_bars_its_recorder_when_it_takes_effect(tmp_path):
    with acting("preparer"):
        book = filings.small_book(tmp_path)
    with acting("reviewer"):
        book.approve(filings.filing(book, effective="2025-09"))
    does(book, "preparer", "close 2025-07")
    write(book, "book.toml", filings.BOOK + REVIEW)
    does(book, "preparer", "submit 2025-08")
    does(book, "reviewer", "close 2025-08")
    does(book, "preparer", "submit 2025-09")
    assert "Approved the decoupling filing" in refused(book, "reviewer", "close 2025-09")


def test_a_tariff_edit_is_recorded_and_bars_its_author_even_if_it_is_put_back(tmp_path):
    book = submitted_book(tmp_path)
    saves_the_tariff(book, "reviewer", "Schedule 1", "Schedule 2")
    saves_the_tariff(book, "reviewer", "Schedule 2", "Schedule 1")
    assert "is void" in refused(book, "controller", "close 2026-01")
    does(book, "preparer", "submit 2026-01")
    assert "Changed the tariff: mechanisms.fee.cite" in refused(book, "reviewer", "close 2026-01")


def test_a_tariff_edit_bars_its_author_even_if_the_first_month_is_then_moved(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + REVIEW)
    saves_the_tariff(book, "reviewer", "annual_percent = 12", "annual_percent = 6")
    saves_the_tariff(book, "preparer", '"2025-01"', '"2025-02"')
    with acting("preparer"):
        amounts(book, m2025_02=1000)
    does(book, "preparer", "submit 2025-02")
    assert "annual_percent" in refused(book, "reviewer", "close 2025-02")


def test_the_evidence_keeps_what_was_sent_back_before_the_first_month_was_moved(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + REVIEW)
    does(book, "preparer", "submit 2025-01")
    does(book, "reviewer", "send-back 2025-01 --reason 'It begins in February'")
    saves_the_tariff(book, "preparer", '"2025-01"', '"2025-02"')
    does(book, "preparer", "submit 2025-02")
    does(book, "reviewer", "close 2025-02")
    steps = [row["step"] for row in as_json(book.document("review", end="2025-02"))["review"]]
    assert steps == ["submitted", "sent back", "submitted", "signed and closed"]


def test_a_tariff_edit_stores_nothing_in_a_book_without_review(tmp_path):
    book = reviewed_book(tmp_path, review="")
    before = table(book, "log")
    saves_the_tariff(book, "preparer", "Schedule 1", "Schedule 2")
    assert table(book, "log") == before and "Schedule 2" in (book.path / "book.toml").read_text()


def test_the_reviewer_signs_the_preparers_reason_for_a_restatement(tmp_path):
    book = reviewed_book(tmp_path)
    edit(book, "annual_percent = 12", "annual_percent = 6")
    assert "trueup submit 2026-01 --restate" in refused(book, "preparer", "submit 2026-01")
    does(book, "preparer", "submit 2026-01 --restate 'The order says 6'")
    assert as_json(book.status())["lacks"] == []
    assert "The order says 6" in refused(book, "reviewer", "close 2026-01 --restate Mine")
    does(book, "reviewer", "close 2026-01")
    assert table(book, "log")[-1]["reason"] == "The order says 6" and book.verify().ok


def test_a_reviewer_who_repeats_the_reason_signs_the_restatement_under_the_rules_that_were_submitted(tmp_path):
    book = book_with_fault("11-reversed-capacity-release", tmp_path)
    write(book, "book.toml", (book.path / "book.toml").read_text() + "\n[review]\n")
    does(book, "preparer", "submit 2024-09 --restate Reversed --new-rules")
    does(book, "signer", "close 2024-09 --restate Reversed")
    assert line(book, "2024-09", "pga.non-commodity.deferral")["adjusted"] == 92_000 - 100_000


@pytest.mark.parametrize(("january", "needs_a_note"), [(1500, False), ("1500.01", True), (500, False), (499, True)])
def test_a_change_on_last_year_over_the_threshold_needs_a_note(tmp_path, january, needs_a_note):
    book = reviewed_book(tmp_path, january=january)
    for other in ("note fee.all 2025-12 Cold", "note fee.all.amortization 2026-01 Cold", "note 495 2026-01 Cold"):
        does(book, "preparer", other)
    if needs_a_note:
        assert "against 1,000.00 a year before" in refused(book, "preparer", "submit 2026-01")
        does(book, "reviewer", "note fee 2026-01 Cold")
    does(book, "preparer", "submit 2026-01")
    if needs_a_note:
        assert "Wrote a note" in refused(book, "reviewer", "close 2026-01")
    does(book, "controller", "close 2026-01")


def test_a_reviewers_question_on_an_explained_change_does_not_bar_them(tmp_path):
    book = reviewed_book(tmp_path, january=3000)
    does(book, "reviewer", "note fee 2026-01 'Which supplier?'")
    assert "cannot sign it: preparer, reviewer." in does(book, "preparer", "submit 2026-01")
    does(book, "preparer", "note fee 2026-01 'The auditors'")
    assert "cannot sign it: preparer." in does(book, "preparer", "submit 2026-01")
    does(book, "reviewer", "close 2026-01")
    assert book.verify().ok


def test_a_note_on_an_earlier_figure_says_so(tmp_path):
    book = reviewed_book(tmp_path, january=3000)
    does(book, "preparer", "note fee 2026-01 'A second audit'")
    amounts(book, m2026_01=-4000, replace=True)
    assert "written when it deferred 3,000.00, and it now defers -4,000.00" in book.submit("2026-01").warnings[-1]
    assert "written when it deferred 3,000.00" in as_json(book.document("review"))["changes"][0]["note"]


def test_another_persons_question_does_not_hide_that_the_explanation_is_of_an_earlier_figure(tmp_path):
    book = reviewed_book(tmp_path, january=3000)
    does(book, "preparer", "note fee 2026-01 'A second audit'")
    with acting("preparer"):
        amounts(book, m2026_01=-4000, replace=True)
    does(book, "reviewer", "note fee 2026-01 'Why is it now a credit?'")
    does(book, "preparer", "submit 2026-01")
    does(book, "reviewer", "close 2026-01")
    findings = [row["finding"] for row in as_json(book.document("close-package"))["findings"]]
    assert "The note on fee.all was written when it deferred 3,000.00, and it now defers -4,000.00." in findings


@pytest.mark.parametrize(("threshold", "may_sign"), [("400", True), ("600", False)])
def test_whoever_turns_review_on_or_tightens_it_can_sign(tmp_path, threshold, may_sign):
    book = reviewed_book(tmp_path, review="\n# End\n")
    saves_the_tariff(book, "reviewer", "# End", REVIEW)
    saves_the_tariff(book, "reviewer", "500", threshold)
    does(book, "preparer", "submit 2026-01")
    with acting("reviewer"):
        run(book, "close 2026-01", 0 if may_sign else 1)


def test_a_value_entered_ahead_bars_its_author_when_it_takes_effect(tmp_path):
    book = reviewed_book(tmp_path, review="\n[review]\n")
    saves_the_tariff(book, "reviewer", "= 12", "= [{ value = 12 }, { from = 2026-03-01, value = 6 }]")
    for month, signer in [("2026-01", "controller"), ("2026-02", "reviewer")]:
        does(book, "preparer", f"submit {month}")
        does(book, signer, f"close {month}")
    does(book, "preparer", "submit 2026-03")
    assert "Changed the tariff" in refused(book, "reviewer", "close 2026-03")
    changed = {"setting": "interest.flat.annual_percent", "was": "12", "now": "6, from 2026-03-01"}
    assert as_json(book.document("review"))["tariff"] == [changed]


def test_the_review_shows_an_order_beside_its_filing_and_a_tariff_that_was_put_back(tmp_path):
    book = filings.small_book(tmp_path)
    write(book, "book.toml", filings.BOOK.replace("cap_percent = 2", "cap_percent = 50") + REVIEW)
    book.approve(filings.filing(book, more="ordered = { rate = 0.03, until = 2026-06-30 }"))
    write(book, "book.toml", filings.BOOK + REVIEW)
    review = book.document("review")
    rate = next(row for row in as_json(review)["orders"] if row["figure"] == "rate, as ordered")
    assert (D(rate["amount"]), D(rate["before_the_order"])) == (D("0.03"), D(54_000) / 1_200_000)
    said = " ".join(str(review).split())
    assert "ends after 2026-06-30" in said and "changed again before the next close" in said
    assert "cap percent was 50 and is now 2" in said.replace("_", " ")


@pytest.mark.parametrize(
    ("old", "new", "bears_on_it"),
    [
        ('first_month = "2024-07"', 'first_month = "2024-07"\nincome_tax_percent = 21', False),
        ("year_ends = 6", "year_ends = 6\nrates_change = 11", False),
        ("cap_percent = 2", "cap_percent = [{ value = 2 }, { from = 2025-12-01, value = 3 }]", False),
        ("margin_rate = 1", "margin_rate = [{ value = 1 }, { from = 2025-07-01, value = 2 }]", False),
        ("margin_rate = 1", "margin_rate = 2", True),
        ('["101"]', '[{ value = ["101"] }, { from = 2025-11-01, value = ["101", "102"] }]', True),
    ],
)
def test_the_review_doubts_a_filing_only_for_an_edit_that_can_bear_on_it(tmp_path, old, new, bears_on_it):
    book = filings.small_book(tmp_path)
    write(book, "book.toml", filings.BOOK + REVIEW)
    book.approve(filings.filing(book))
    write(book, "book.toml", filings.BOOK.replace(old, new) + REVIEW)
    assert ("Check its workpaper" in " ".join(str(book.document("review")).split())) == bears_on_it


def test_a_first_year_has_nothing_to_be_compared_with(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + REVIEW)
    with acting("preparer"):
        amounts(book, m2025_01=900_000)
        book.submit("2025-01")
    assert "no month a year before" in " ".join(does(book, "reviewer", "report review --format csv").split())
    does(book, "reviewer", "close 2025-01")
    assert book.verify().ok


@pytest.mark.parametrize("looser", ["", "\n[review]\n", REVIEW.replace("500", "9000")])
@pytest.mark.parametrize("months_reviewed", [0, 1])
def test_loosening_is_itself_reviewed(tmp_path, looser, months_reviewed):
    book, month = reviewed_book(tmp_path, january=1200 if months_reviewed else 3000), "2026-01"
    if months_reviewed:
        does(book, "preparer", "submit 2026-01")
        does(book, "reviewer", "close 2026-01")
        month = "2026-02"  # it defers nothing, against 1,000
    edit(book, REVIEW, looser)
    assert "has not been submitted" in refused(book, "preparer", f"close {month}")
    assert "over 500.00" in refused(book, "preparer", f"submit {month}")
    does(book, "preparer", f"note fee {month} Why")
    does(book, "preparer", f"submit {month}")
    does(book, "reviewer", f"close {month}")
    following = f"2026-0{months_reviewed + 2}"
    does(book, "preparer", f"submit {following}" if looser else f"close {following}")
    assert book.verify().ok


def signed_on(book, subject, *roles):
    return Folder(book.path, None, Person("Same name", PROVIDER, "https://login.example", subject, roles=roles))


def sign(folder, month="2026-01"):
    return close(folder, month, through=None, restate=None, new_rules=False, dry_run=False)


def test_signed_on_takes_people_whom_the_provider_identified_in_their_roles(tmp_path):
    book = reviewed_book(tmp_path, review=REVIEW + "signed_on = true\n")
    assert "only a claim" in refused(book, "preparer", "submit 2026-01")
    with pytest.raises(Refused, match="only a preparer can submit"):
        submit(signed_on(book, "2", "reviewer"), "2026-01", restate=None, new_rules=False)
    with pytest.raises(Refused, match="only a preparer or a reviewer can write a note"):
        note(signed_on(book, "3", "auditor"), "fee", "2026-01", "Seen")
    submit(signed_on(book, "1", "preparer", "reviewer"), "2026-01", restate=None, new_rules=False)
    assert "only a claim" in refused(book, "reviewer", "close 2026-01")
    for subject, role, why in [("1", "reviewer", "submitted it"), ("2", "preparer", "only a reviewer")]:
        with pytest.raises(Refused, match=why):
            sign(signed_on(book, subject, role))
    sign(signed_on(book, "2", "reviewer"))
    edit(book, "signed_on = true", "")
    assert "only a claim" in refused(book, "preparer", "submit 2026-02") and book.verify().ok


def test_signed_on_can_be_taken_back_where_nobody_ever_signed_on(tmp_path):
    book = reviewed_book(tmp_path, review=REVIEW + "signed_on = true\n")
    edit(book, "signed_on = true", "")
    does(book, "preparer", "submit 2026-01")

"""Whatever a command does, a page does."""

from tests.support.books import new_book
from tests.support.workbench import Visitor
from trueup import Book

PAGES = {
    "init": "starting.begin",
    "check": "tariff.tariff",
    "status": "month.month",
    "import_files": "importing.store",
    "close": "month.close_month",
    "submit": "review.submit_month",
    "send_back": "review.send_month_back",
    "note": "review.write_note",
    "attach": "review.attach_file",
    "post": "entries.store",
    "reverse": "entries.store_reversal",
    "filing": "filings.form",
    "accrue": "filings.record",
    "approve": "filings.record",
    "withdraw": "filings.record",
    "project": "outlook.projection",
    "document": "reports.report",
    "explain": "balances.account",
    "verify": "log.verified",
    "tieout": "general_ledger.compare",
    "recheck": "tariff.recheck_file",
    "bill": "bills.one_bill",
    "deficiency": "bills.compute",
    "export_gl": "general_ledger.upload_file",
    "export_beancount": "copies.beancount",
    "export_binder": "copies.binder",
    "stored_file": "log.file",
    "backup": "copies.back_up",
    "restore": "starting.from_a_backup",
}
NO_PAGE = {"report": "It is `document` as a DataFrame, for programs."}


def test_each_action_has_a_page_or_a_reason(tmp_path):
    assert {name for name in vars(Book) if not name.startswith("_")} == {*PAGES, *NO_PAGE}
    assert set(PAGES.values()) <= set(Visitor(new_book(tmp_path)).app.view_functions)

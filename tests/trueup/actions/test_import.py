"""The receipt of an import."""

from decimal import Decimal as D

from tests.support.cases import copy_case
from tests.support.results import as_json, rows


def test_the_receipt_has_control_totals_and_a_dry_run_gives_the_same(tmp_path):
    book = copy_case("schedule-177", tmp_path)
    file = book.path / "inputs/gas-costs.csv"
    preview = as_json(book.import_files(file, dry_run=True))
    receipt = as_json(book.import_files(file))
    assert preview | {"notes": []} == receipt | {"notes": []}
    assert D(receipt["control_totals"][0]["total"]) == sum(D(row["amount"]) for row in rows(file.read_text()))

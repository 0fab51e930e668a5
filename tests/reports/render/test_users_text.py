"""Users' text stays text in every format."""

import io

import openpyxl
import pytest
from beancount import loader

from tests.support.books import AWKWARD_TEXT, entries_file, new_book, write
from tests.support.results import as_json, table


@pytest.mark.parametrize("memo", [*AWKWARD_TEXT, "carriage\rreturn"])
def test_users_text_stays_text(tmp_path, memo):
    book = new_book(tmp_path)
    book.post(entries_file(book, "2025-01-05", ("fee.all.deferral", "-42.10"), ("928", "42.10"), memo=memo))
    book.close("2025-01")
    journal = book.document("journal", start="2025-01")
    assert as_json(journal)["rows"][0]["memo"] == journal.to_frame()["memo"][0] == memo
    in_csv = f"'{memo}" if memo.startswith(("=", "-", "@")) else memo
    assert table(book, "journal", start="2025-01")[0]["memo"] == in_csv
    assert table(book, "rollforward")[0]["adjusted"] == "-42.10"
    assert all(part in str(journal) for part in memo.splitlines())
    for result, sheet in ((journal, "Journal"), (book.document("rollforward"), "Manual entries")):
        cells = [cell for row in openpyxl.load_workbook(io.BytesIO(result.render("xlsx")))[sheet] for cell in row]
        assert {cell.data_type for cell in cells if str(cell.value).replace("_x000D_", "\r") == memo} == {"s"}
    book.export_beancount(tmp_path / "out.beancount")
    entries, errors, _ = loader.load_string((tmp_path / "out.beancount").read_text("utf-8"))
    assert not errors and memo in [getattr(entry, "narration", "") for entry in entries]
    again = new_book(tmp_path / "again")
    again.post(write(again, "e.csv", book.document("journal", start="2025-01").render("csv")))
    assert as_json(again.document("journal"))["rows"][0]["memo"] == memo

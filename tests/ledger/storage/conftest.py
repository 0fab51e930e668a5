import pytest

from tests.support.books import new_book, write


@pytest.fixture
def book(tmp_path, database):
    made = new_book(tmp_path / "book", amounts="month,account,deferred\n2025-01,fee.all,600\n")
    made.import_files(write(made, "again.csv", "month,account,deferred\n2025-01,fee.all,700\n"), replace=True)
    made.close("2025-01")
    return made

import pytest

from tests.support.books import new_book, write


@pytest.fixture
def book(tmp_path, database):
    """A book on each database, with a superseded row and one closed month."""
    amounts = """\
month,account,deferred
2025-01,fee.all,600
"""
    made = new_book(tmp_path / "book", amounts=amounts)
    made.import_files(write(made, "again.csv", amounts.replace("600", "700")), replace=True)
    made.close("2025-01")
    return made

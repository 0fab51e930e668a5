import pytest

from tests.support.filings import small_book
from trueup import Book


@pytest.fixture(scope="module")
def year(tmp_path_factory):
    """For tests that store nothing."""
    return small_book(tmp_path_factory.mktemp("year"))


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    return {name: Book.init(tmp_path_factory.mktemp(name), f"{name}-wa") for name in ("cascade", "avista")}

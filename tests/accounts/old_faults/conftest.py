import pytest

from tests.support.release_1 import book_with_fault


@pytest.fixture
def old_book(tmp_path):
    return lambda name: book_with_fault(name, tmp_path)

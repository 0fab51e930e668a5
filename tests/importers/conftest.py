import pytest

from tests.support.cases import copy_case
from tests.support.columns import Reader


@pytest.fixture
def book(tmp_path):
    return copy_case("schedule-177", tmp_path)


@pytest.fixture
def reader(tmp_path):
    return Reader(tmp_path)

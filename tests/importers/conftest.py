import pytest

from tests.support.cases import copy_case


@pytest.fixture
def book(tmp_path):
    return copy_case("schedule-177", tmp_path)

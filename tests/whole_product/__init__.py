import pytest

pytest.register_assert_rewrite("tests.whole_product.histories")

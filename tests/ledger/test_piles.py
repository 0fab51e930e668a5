"""Piles give the same back, whether they were held or put away."""

import pytest

from ledger.piles import Piles


@pytest.mark.parametrize("most_held", [0, 2, 100])
def test_items_keep_their_order_and_keys_sort_as_they_would_in_memory(most_held):
    piles = Piles(most_held)
    for key, item in [(("a", 10), 1), (("é", 0), 2), (("a", 9), 3), (("a b", 1), 4), (("a", 10), 5)]:
        piles.add(key, item)
    assert (piles["a", 10], piles["a", 1]) == ([1, 5], [])
    assert list(piles.in_order()) == [(("a", 9), [3]), (("a", 10), [1, 5]), (("a b", 1), [4]), (("é", 0), [2])]

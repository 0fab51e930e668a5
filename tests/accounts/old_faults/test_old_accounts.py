"""Release 1.0 closed January and February in 186, and March in 182.3. Each month deferred 4,000.00."""

import pytest

from tests.support.books import edit
from tests.support.general_ledger import agrees, uploaded
from tests.support.release_1 import faults

BOOK = "19-balance-changes-account-without-an-entry"
MONTHS = ["2025-01", "2025-02", "2025-03", "2025-04", "2025-05"]
DATED = '[{ value = "186" }, { from = 2025-03-01, value = "182.3" }]'


@pytest.mark.parametrize("written", ['"182.3"', DATED])
def test_it_is_named_until_the_advice_is_followed(old_book, written):
    book = old_book(BOOK)
    book.close("2025-04")
    edit(book, '"182.3"', written)
    (fault,) = faults(book)
    assert "from 186 to 182.3 in 2025-03, but no upload moved its 8,000.00" in fault
    assert 'trueup close 2025-05 --restate "REASON" --new-rules' in fault
    book.close("2025-05", restate="As advised", new_rules=True)
    assert uploaded(book, *MONTHS) == {"182.3": 12000, "407.4": -12000}
    assert agrees(book, "2025-05", {"186": 0, "182.3": 12000})
    assert not faults(book) and book.verify().ok

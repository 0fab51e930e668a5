"""Finding the entries that people posted."""

import pytest

from ledger.months import Month
from ledger.records import Act, Entry, Posting
from ledger.storage.database import Database

JANUARY, FEBRUARY, MARCH = Month("2025-01"), Month("2025-02"), Month("2025-03")


def entry(date, debit, credit, kind="manual", reverses=None):
    return Entry(date, kind, "adjusted", "", (Posting(debit, 100), Posting(credit, -100)), reverses=reverses)


@pytest.fixture
def reader(tmp_path, database):
    """Entry 1 is made by a close. Entries 2 and 4 cancel, so their record nets to nothing on fee."""
    posted = [entry("2025-02-03", "fee", "232"), entry("2025-02-04", "928", "232"), entry("2025-02-28", "232", "fee")]
    acts = [
        Act("close", JANUARY, "", entries=[entry("2025-01-31", "fee", "232", "deferral")]),
        Act("post", FEBRUARY, "", entries=posted),
        Act("reverse", FEBRUARY, "", entries=[entry("2025-02-04", "232", "928", "reversal", reverses=3)]),
        Act("close", FEBRUARY, ""),
        Act("reverse", MARCH, "", entries=[entry("2025-03-01", "232", "fee", "reversal", reverses=2)]),
    ]
    book = Database(database or tmp_path / "book.db")
    book.write(lambda writer: [writer.append(act) for act in acts])
    with book.reading() as opened:
        yield opened


def test_entries_by_hand_are_those_of_the_months_that_touch_the_accounts(reader):
    def numbers(view, first, last, *accounts):
        return [found.number for found in view.by_hand(first, last, accounts)]

    assert numbers(reader, JANUARY, MARCH, "fee") == [2, 4, 6]
    assert numbers(reader, JANUARY, FEBRUARY, "fee", "928") == [2, 3, 4, 5]
    assert numbers(reader, JANUARY, JANUARY, "fee") == []
    assert numbers(reader, JANUARY, MARCH) == []
    assert numbers(reader.before(5), JANUARY, MARCH, "fee") == [2, 4]
    assert reader.by_hand(MARCH, MARCH, {"fee"}) == [reader.entry(6)]


def test_each_reversal_comes_with_the_entry_that_it_reverses(reader):
    in_february, in_march = (reader.entry(5), reader.entry(3)), (reader.entry(6), reader.entry(2))
    assert reader.reversals(FEBRUARY) == [in_february, in_march]
    assert reader.reversals(MARCH) == [in_march]
    assert reader.before(5).reversals(JANUARY) == [in_february]


def test_balances_of_any_date_and_any_earlier_state_are_right_in_one_transaction(tmp_path, database):
    """Each month's close posts a dollar, so a balance is a count of months."""
    months, book = JANUARY.through(JANUARY.plus(71)), Database(database or tmp_path / "book.db")

    def run(writer):
        for count, month in enumerate(months, 1):
            writer.append(Act("close", month, "", entries=[entry(f"{month}-28", "fee", "232", "deferral")]))
            assert writer.balances() == {"232": -100 * count, "fee": 100 * count}
        for closed, through in [(72, 50), (30, 72), (72, 1), (10, 40), (60, 59), (72, 24)]:
            assert writer.before(closed + 1).balances(months[through - 1])["fee"] == 100 * min(closed, through)

    book.write(run)

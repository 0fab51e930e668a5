"""To recompute only the accounts that a correction touches gives all that recomputing every account would."""

import json

import pytest

from accounts.chart.sub_accounts import balancing
from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.filings.after_corrections import changed_filings
from accounts.tariff.changes import changes
from ledger.storage.database import Database
from tests.whole_product.histories.invented import cases
from tests.whole_product.histories.with_neighbors import WithNeighbors


def account_of(subject):
    return subject.split(".")[:2] if "." in subject else [subject]


def as_stored(working):
    """Each account's steps and moves stay in their order."""
    steps = sorted(working.steps.values(), key=lambda step: account_of(step.subject.replace(" ", ".")))
    return json.loads(json.dumps([*steps, *sorted(working.moves, key=lambda move: balancing(move.account))]))


def assert_as_in_full(reader, close):
    """Whether the close recomputed only a part. Each is held against a book whose earlier closes have passed."""
    before = reader.before(close.number)
    tariff = stored_tariff(reader, close)
    narrowed, full = History(before, tariff), History(before, tariff)
    full.touched = None
    if full.earlier_tariff:
        assert narrowed.tariff_changes == changes(full.earlier_tariff, tariff, full.closed_months())
    if narrowed.touched is None:
        return False
    plan = plan_close(full, restate=close.reason)
    posted = [entry._replace(number=0, record=0) for entry in reader.entries(record=close.number)]
    assert posted == [entry._replace(number=0, record=0) for entry in plan.entries]
    assert [*reader.recomputed_by(close), close.month] == [each.month for each in plan.workings]
    for working in plan.workings:
        assert as_stored(reader.working(working.month, close.number)) == as_stored(working), working.month
    for month in (min(full.recomputed), max(full.recomputed)):
        assert as_stored(narrowed.working(month)) == as_stored(full.working(month)), month
    touched = tuple(narrowed.touched.tariff.balancing_accounts())
    assert changed_filings(narrowed) == [each for each in changed_filings(full) if each.startswith(touched)]
    return True


@pytest.mark.parametrize("kind, seed", cases(0, also=(1,)))
def test_each_close_is_as_with_every_account_recomputed(tmp_path, kind, seed):
    book = WithNeighbors(tmp_path, kind, seed).run(20 if seed < 12 else 32).book
    with Database(book.path / "book.db").reading() as reader:
        assert sum(assert_as_in_full(reader, close) for close in reader.records("close")) >= 2

"""After any change to book.toml that is accepted, the balances are those of a book that had it from the start, with
the same orders, and the uploads add up to them.
"""

import random
from collections import Counter
from decimal import Decimal
from functools import cache, partial

import pytest

from accounts.mechanisms.kinds import KINDS
from accounts.tariff.book_toml import Tariff
from tests.support.books import write
from tests.support.general_ledger import by_company_account, upload, without_zeros
from tests.support.results import balances, table
from tests.whole_product.changed_books import FILED_IN, MONTHS, Unchanged, as_toml, first_values
from tests.whole_product.changed_keys import (
    DATED,
    IDLE,
    NOT_FOR_EARNINGS,
    OF_FORMULAS,
    UNDATED,
    WHOLE,
    keys_of,
    kinds_with,
    path_of,
    put,
)
from trueup import Refused

SEED = "keys"
# Undated, these would undo the book's unit, its start, or the year that its order covers.
REFUSED = {
    "unit": "stored in therms",
    "first_month": "the book began in 2024-05",
    "mechanisms.*.year_ends": "changes the year that the m filing",
}


@pytest.fixture(scope="module")
def unchanged(tmp_path_factory):
    return cache(lambda kind: Unchanged(tmp_path_factory.mktemp(kind), kind))


def close_with(values, base, month, folder):
    """Close that month and the rest with the new values. Returns the book, and whether it had to be restated."""
    book = base.copy_before_close(month, folder / "changed")
    write(book, "book.toml", as_toml(values))
    is_restated = False
    try:
        warnings = book.close(through=MONTHS[-1]).warnings
    except Refused as refusal:
        if "--restate" not in str(refusal):
            raise
        warnings, is_restated = book.close(through=MONTHS[-1], restate="Changed").warnings, True
    # Earlier months were uploaded before the change, and are uploaded again only after a warning that they differ.
    again = any("ledger_number" in warning for warning in warnings)
    uploads = [upload(book, each) if each >= month or again else base.uploads[each] for each in MONTHS]
    assert general_ledger(book, uploads, partial(first_number, values, base.kind, again)) == by_company_account(book)
    return book, is_restated


def general_ledger(book, uploads, number):
    """It has had each opening balance all along, in the account that the book began with."""
    held = Counter()
    for row in table(book, "journal"):
        if row["kind"].startswith("opening") and row["account"] != "opening-balances":
            held[number(row["account"])] += Decimal(row["debit"]) - Decimal(row["credit"])
    for each in uploads:
        held.update(each)
    return without_zeros(held)


def first_number(values, kind, is_renumbered, sub_account):
    if ".earnings." in sub_account:
        return "229"
    if kind == "purchased-gas" and sub_account.startswith("m."):
        return "191"
    given = values["accounts"]["182.3"]["ledger_number"]
    return given if is_renumbered and isinstance(given, str) else "1823"


def assert_as_from_the_start(values, base, month, folder):
    book, is_restated = close_with(values, base, month, folder)
    assert balances(book) == balances(base.from_the_start(values, MONTHS[-1], folder / "fresh"))
    return book, is_restated


def chosen(unchanged, key, way):
    """A kind that has the key, and the month that is open when the key changes."""
    choice = random.Random(f"{SEED} {key} {way}").choice
    return unchanged(choice(kinds_with(key))), choice([month for month in MONTHS if month >= FILED_IN]), choice


def test_every_key_is_tried():
    """A change to any key of [import] has the stored files read again, which test_stale_imports.py tries.

    [review] changes no figure.
    """
    untried = set(keys_of(Tariff)) - {*DATED, *UNDATED, *IDLE, *WHOLE, *NOT_FOR_EARNINGS}
    assert {key for key in untried if not key.startswith(("import.", "review", *OF_FORMULAS))} == set(), (
        "Add them to changed_keys.py."
    )


@pytest.mark.parametrize("key", [*DATED, *UNDATED])
def test_corrected_for_the_past(unchanged, tmp_path, key):
    base, month, _ = chosen(unchanged, key, "past")
    values = first_values(base.kind)
    put(values, path_of(key), (DATED | UNDATED)[key])
    if key in REFUSED:
        with pytest.raises(Refused, match=REFUSED[key]):
            close_with(values, base, month, tmp_path)
    else:
        assert_as_from_the_start(values, base, month, tmp_path)


@pytest.mark.parametrize("key", DATED)
def test_changed_from_a_date(unchanged, tmp_path, key):
    """The open month's inputs are already imported. Only a date in a closed month may need a restatement."""
    base, month, choice = chosen(unchanged, key, "dated")
    values, since = first_values(base.kind), choice([month, month, max(month.plus(-1), MONTHS[2])])
    put(values, path_of(key), DATED[key], since)
    _, is_restated = assert_as_from_the_start(values, base, month, tmp_path)
    assert not is_restated or since < month


@pytest.mark.parametrize("key", WHOLE)
def test_a_table_is_added(unchanged, tmp_path, key):
    base, month, _ = chosen(unchanged, key, "whole")
    values = first_values(base.kind)
    for path, new in WHOLE[key].items():
        put(values, path.split("."), new)
    assert_as_from_the_start(values, base, month, tmp_path)


@pytest.mark.parametrize("kind", KINDS)
def test_what_no_close_reads_changes_nothing(unchanged, tmp_path, kind):
    base, values = unchanged(kind), first_values(kind)
    for key in (key for key in IDLE if kind in kinds_with(key)):
        put(values, path_of(key), IDLE[key])
    values["interest"]["renamed"] = values["interest"].pop("a")
    values["mechanisms"]["m"]["deferral_interest"] = "renamed"
    book, is_restated = close_with(values, base, MONTHS[3], tmp_path)
    assert (balances(book), is_restated) == (balances(base.book), False)


@pytest.mark.parametrize("kind", KINDS)
def test_many_changes_at_once_and_the_book_verifies(unchanged, tmp_path, kind):
    base, values, chance = unchanged(kind), first_values(kind), random.Random(f"{SEED} {kind}")
    keys = [key for key in DATED | UNDATED if kind in kinds_with(key) and key not in REFUSED]
    for key in chance.sample([key for key in keys if not key.endswith(".schedules")], 10):
        since = chance.choice([None, *MONTHS[1:]]) if key in DATED else None
        put(values, path_of(key), (DATED | UNDATED)[key], since)
    book, _ = assert_as_from_the_start(values, base, chance.choice(MONTHS[2:]), tmp_path)
    assert book.verify().ok


@pytest.mark.parametrize("kind", ["revenue-per-customer", "deferred-cost"])
@pytest.mark.parametrize("since", [None, MONTHS[3]])
def test_a_schedule_moves_to_another_group_and_one_to_a_new_group(unchanged, tmp_path, kind, since):
    base, values = unchanged(kind), first_values(kind)
    groups = values["mechanisms"]["m"]["groups"]
    groups["new"] = {key: value for key, value in groups["commodity"].items() if key not in ("opening", "schedules")}
    for name, schedules in {"commodity": ["103"], "non-commodity": ["102"], "new": ["101"]}.items():
        put(groups, [name, "schedules"], schedules, since)
    _, is_restated = assert_as_from_the_start(values, base, MONTHS[3], tmp_path)
    assert is_restated == (since is None)

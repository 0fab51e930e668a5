"""Seeded random histories of every kind: they follow the naive model, lose no dollar, and every report agrees."""

import pytest

from tests.support.results import balances, table
from tests.whole_product.histories import files, reports_agree
from tests.whole_product.histories.invented import cases
from tests.whole_product.histories.random_history import RandomHistory
from tests.whole_product.histories.twins import assert_same, total
from tests.whole_product.model.balances import Books
from tests.whole_product.model.filings import Filing


def approve_the_first_year(history, **figures):
    end = history.model.first + 11
    history.close(end)
    history.approve(Filing(end, end + 1, **figures))
    history.close(end + 2)
    return end


def with_a_year_tested_again(history):
    year = approve_the_first_year(history, dsm_percent=85)
    history.correct_month(year - 3)
    second = history.run(32).approval(year + 12)
    assert any(amount for _, end, _, amount in second.write_offs if end == year)


def with_a_refund_order(history):
    approve_the_first_year(history, income=97_531)
    history.maybe_refund()
    assert [order.filing.is_annual for order in history.run(32).model.approved[:2]] == [True, False]


# Chance alone seldom gets to these in a dozen seeds.
STEERED = {0: with_a_year_tested_again, 1: with_a_refund_order}


@pytest.fixture(scope="module", params=cases(12, also=(13, 16)), ids=lambda case: "-".join(map(str, case)))
def history(request, tmp_path_factory):
    """Each close and each approval is held against the model as it is made."""
    kind, seed = request.param
    history = RandomHistory(tmp_path_factory.mktemp("history"), kind, seed)
    if seed in STEERED:
        STEERED[seed](history)
    else:
        history.run(44 if seed % 3 == 0 and seed >= 12 else 20)  # long ones are for a wider search
    return history


def test_a_random_history_follows_the_model(history):
    assert history.model.approved and history.book.verify().ok
    if history.model.IS_TESTED:
        assert {row["difference"] for row in table(history.book, "earnings-test")} == {"", "0.00"}


def test_a_random_history_on_each_database(tmp_path, database):
    assert RandomHistory(tmp_path, "lost-margin", 9).run(20).book.verify().ok


def test_every_dollar_deferred_ends_in_exactly_one_place(history):
    sums = Books(history.model, history.open - 1).sums
    opening = sum(sum(account.opening.values()) for account in history.model.accounts.values())
    disallowed = sums["disallowed"] + sums["disallowed of the residual"]
    interest = sums["interest earned"] + sums["interest owed"]
    came_in = opening + sums["deferred"] + sums["excess earnings"] + sums["by hand"] + interest
    went_out = sums["amortized"] + sums["refunded"] + sums["held back"] + disallowed
    assert came_in + went_out == sum(history.held().values())

    other_sides = {
        "opening-balances": opening,
        files.OTHER_SIDES["deferral"]: sums["deferred"] + sums["held back"],
        files.OTHER_SIDES["amortization"]: sums["amortized"],
        files.BY_HAND: sums["by hand"],
        "419": sums["interest earned"],
        "431": sums["interest owed"],
        "426.5": disallowed,
        "496": sums["excess earnings"] + sums["refunded"],
    }
    found = {account: -amount for account, amount in balances(history.book).items() if account[:2] != "m."}
    assert_same(found, other_sides)
    assert total(table(history.book, "rollforward"), "written_off") == sums["held back"] + disallowed


def test_every_report_agrees_with_the_rollforward_and_the_upload(history):
    reports_agree.check(history)

"""A refusal keeps its cause, its place and its remedy apart."""

import pytest

from ledger.errors import NextStep
from tests.support.books import new_book
from trueup import Refused


def test_a_next_step_can_be_taken_without_its_words(tmp_path):
    book = new_book(tmp_path)
    with pytest.raises(Refused) as caught:
        book.close("2025-03")
    (problem,) = caught.value.problems
    assert problem.cause == "2025-03 is not next: the open month is 2025-01."
    assert isinstance(problem.remedy, NextStep)
    assert "Closed 2025-01 to 2025-03" in str(getattr(book, problem.remedy.action)(**problem.remedy.options))


@pytest.mark.parametrize(
    ("therms", "cause", "remedy"),
    [
        (-1, "-1 is below zero.", "Give it as a positive figure."),
        (0.5, "0.5 is a float, which is not exact.", "Give a Decimal, an int or text."),
    ],
)
def test_a_flag_at_fault_is_the_place(cascade, therms, cause, remedy):
    with pytest.raises(Refused) as caught:
        cascade.bill("503", therms=therms, start="2026-02-15", end="2026-03-17")
    (problem,) = caught.value.problems
    assert (problem.place, problem.cause, problem.remedy) == ("--therms", cause, remedy)

"""`trueup check`."""

import pytest

from tests.support.books import new_book
from tests.support.formula_books import formula_toml
from tests.support.results import as_json
from trueup import Book, Refused


def mistakes(folder, toml):
    with pytest.raises(Refused) as caught:
        new_book(folder, toml).check()
    return caught.value.problems


def pointed_at(problem):
    line, caret = problem.splitlines()[-2:]
    return line[caret.index("^") :]


def test_every_mistake_is_listed_at_once_with_a_caret_under_its_place(tmp_path):
    toml = formula_toml(
        settings='deferral_interest = "flta"\nrate_places = 22\ncolour = 1',
        inputs='cost = { unit = "money", by = "week" }',
        monthly='a = "2 * (cost"\ndeferred = "a + b + ROUN(a, 2)"',
        annual='cap = "a"',
    )
    found = mistakes(tmp_path, toml)
    assert [pointed_at(problem) for problem in found] == [
        'deferral_interest = "flta"',
        "rate_places = 22",
        "colour = 1",
        'by = "week" }',
        "(cost",
        "b + ROUN(a, 2)",
        "ROUN(a, 2)",
        "a",
    ]
    assert found[1].startswith(f"line {toml.splitlines().index('rate_places = 22') + 1},")


def test_a_file_that_is_not_toml_has_its_caret_too(tmp_path):
    (problem,) = mistakes(tmp_path, formula_toml(monthly="deferred = billed_therms"))
    assert pointed_at(problem) == "billed_therms"


def test_a_sound_file_gives_its_steps_and_inputs_and_stores_nothing(tmp_path):
    toml = formula_toml(
        inputs='supply = { by = "invoice" }\nprice = { by = "month", unit = "rate" }\nspare = { by = "filing" }',
        monthly='deferred = { formula = "supply - price * calendar_therms", cite = "Sheet 2" }',
    )
    result = new_book(tmp_path, toml).check()
    (step,) = as_json(result)["steps"]
    assert (step["step"], step["cite"]) == ("deferred", "Sheet 2")
    assert {(row["table"], row["column"]) for row in as_json(result)["inputs"]} == {
        ("sales", "billed_therms"),
        ("sales", "unbilled_therms"),
        ("forecast", "forecast_therms"),
        ("monthly figures", "price"),
        ("gas costs", "supply"),
        ("the filing's file", "spare"),
    }
    assert list(result.warnings) == ["mechanisms.m.inputs.spare is in no formula, so it changes no figure."]
    assert [path.name for path in tmp_path.iterdir()] == ["book.toml"]


def test_a_templates_blanks_are_shown_at_their_lines(tmp_path):
    result = Book.init(tmp_path, "oregon-pga").check()
    assert pointed_at(result.warnings[0]).startswith('first_month = "FILL IN"')
    assert "no month can close" in result.render("table").decode()

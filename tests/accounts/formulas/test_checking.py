"""Mistakes that are found when book.toml is read."""

import pytest

from accounts.tariff.book_toml import Tariff
from ledger.errors import Refused
from tests.support.filings import BOOK as LOST_MARGIN
from tests.support.formula_books import formula_toml

TWELVE = "use = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]"


def problems(text):
    with pytest.raises(Refused) as caught:
        Tariff.read(text)
    return caught.value.problems


@pytest.mark.parametrize(
    ("parts", "said"),
    [
        ({"monthly": 'deferred = "biled_therms"'}, "Did you mean billed_therms?"),
        ({"monthly": 'deferred = "a"\na = "1"'}, "a is used before it is defined"),
        ({"monthly": 'deferred = "YTD(deferred)"'}, "deferred uses itself"),
        ({"monthly": 'deferred = "ALL_GROUPS(deferred)"'}, "deferred uses itself"),
        ({"monthly": 'deferred = "PRIOR(1, deferred)"'}, "deferred uses itself"),
        ({"monthly": 'deferred = "year_balance"'}, "is a figure of a filing, not of a month"),
        ({"monthly": 'deferred = "ytd"'}, "YTD has no brackets"),
        ({"monthly": 'deferral = "1"', "annual": 'cap = "1"'}, "Name it deferred"),
        ({"monthly": 'cost = "1"'}, "has no step named deferred"),
        ({"monthly": 'deferred = "x"', "small": "values = { x = 1 }"}, "x has no value for large"),
        ({"monthly": 'deferred = "1"\nDeferred = "2"'}, "is given twice"),
        ({"monthly": '"my cost" = "1"\ndeferred = "1"'}, "is not a name that a formula can use"),
        ({"monthly": 'x = "1"\ndeferred = "x"', "values": "x = 2"}, "has the name of a value"),
        ({"monthly": 'deferred = { formula = "1", unit = "yards" }'}, "Give one of: money, therms, rate"),
        ({"monthly": "".join(f's{n} = "1"\n' for n in range(100)) + 'deferred = "1"'}, "more than 100 steps"),
        ({"inputs": 'month = { by = "month" }'}, "a column that means something else"),
        ({"values": "customers = 5"}, "has the name of an input from the sales table"),
        ({"small": "values = { Calendar_Therms = 5 }"}, "has the name of an input from the sales table"),
        ({"monthly": 'billed_margin = "1"\ndeferred = "billed_margin"'}, "has the name of an input from the sales"),
        ({"annual": 'cap = "billed_therms"'}, "write YTD(billed_therms)"),
        ({"annual": 'cap = "use"', "values": TWELVE}, "write YTD(use)"),
        ({"annual": 'cap = "YTD(year_balance)"'}, "is a figure of a filing, not of a month"),
        ({"annual": 'cap = "requested"\nshared = "1"'}, "Move cap below shared"),
        ({"annual": 'written_off = "requested"'}, "requested depends on written_off"),
        ({"annual": 'rate = "to_amortize"\nfloor = "1"'}, "Move rate below floor"),
        ({"annual": 'writen_off = "1"'}, "Name it written_off"),
        ({"annual": 'residual = "1"'}, "has the name of a figure of every filing"),
        ({"annual": 'cap = "1"', "settings": "cap_percent = 3"}, "is already given by cap_percent"),
        ({"small": "year_so_far = { cost = 5 }"}, "is not in any YTD"),
    ],
)
def test_one_mistake_is_said_once(parts, said):
    (problem,) = problems(formula_toml(**parts))
    assert said in problem


def test_a_step_that_the_kind_gives_is_no_override():
    (problem,) = problems(LOST_MARGIN + '[mechanisms.decoupling.annual]\nwritten_off = "0"')
    assert "is already worked out by a lost-margin mechanism" in problem


def test_a_mistake_names_its_key_and_points_at_its_place():
    (problem,) = problems(formula_toml(monthly='deferred = "2 * (customers - custom)"'))
    assert problem.place == "mechanisms.m.monthly.deferred, character 18"
    assert problem.in_formula == ("2 * (customers - custom)", 17)
    formula, caret = problem.splitlines()[1:]
    assert formula[caret.index("^") :] == "custom)"


def test_every_formula_of_a_dated_step_is_checked():
    dated = '[{ from = 2025-01-01, formula = "a" }, { from = 2030-01-01, formula = "(1" }]'
    assert len(problems(formula_toml(monthly=f"deferred = {dated}"))) == 2

"""Arithmetic as a workpaper shows it."""

import random
import re
from decimal import Decimal as D
from fractions import Fraction

import pytest

from ledger.figures import UNKNOWN, ZERO, Figure, given, higher, if_over, leaf, lower, operation, quotient, total
from ledger.formula_text import Prose, value_text, with_numbers


def f(text, name="x"):
    return given(D(text), name, "a test")


def band(savings):
    """0 under 70, 15 from there, 25 from 80, and 45 from 90."""
    found = f("45")
    for at_least, percent in (("90", "25"), ("80", "15"), ("70", "0")):
        found = if_over(leaf("tariff", at_least, "at_least", "", ""), f(savings), then=f(percent), otherwise=found)
    return found


def held_under(collected, cap):
    return f("0.01676", "rate") - if_over(
        f(collected, "revenue"), f(cap, "cap"), then=f("0.00001", "step"), otherwise=ZERO
    )


def when(test, then, otherwise):
    return operation("when", test, then, otherwise)


@pytest.mark.parametrize(
    ("figure", "text"),
    [
        (f("-22556.19") - f("-35819.79"), "-22,556.19 + 35,819.79"),
        (total([f("5"), f("-2"), -f("1")]), "5 - 2 - 1"),
        (f("5") * f("-2"), "5 × (-2)"),
        (f("5") - -(f("2") + f("1")), "5 + 2 + 1"),
        (f("5") + -(f("2") - f("1")), "5 - (2 - 1)"),
        (-f("-3"), "3"),
        (f("9") + (-f("1") - f("4")), "9 - 1 - 4"),
        (f("9") - (f("-1") + f("4")), "9 + 1 - 4"),
        (higher(ZERO, f("5") * f("7")).rounded(), "round(5 × 7), but not below 0"),
        (higher(ZERO, f("5") - f("7")), "5 - 7, but not below 0"),
        (f("9") - lower(f("5"), f("7") - f("1")), "9 - (the lesser of 5 and (7 - 1))"),
        (higher(f("1"), f("2"), f("3")), "the greatest of 1, 2 and 3"),
        (f("9") * higher(f("1"), lower(f("4"), f("3"))), "9 × 3"),
        (held_under("90", "100"), "0.01676, since 90 is not over 100"),
        (held_under("101", "100"), "0.01676 - 0.00001, since 101 is over 100"),
        (band("60"), "0, since 60 is under 70"),
        (band("80"), "25, since 80 is at least 80 and 80 is under 90"),
        (band("95"), "45, since 95 is at least 90"),
        (quotient(f("6"), f("3")), "6 / 3"),
        (quotient(f("6"), f("0")), "0, since 0 is not over 0"),
        (when(operation("=", f("1"), f("2")), UNKNOWN, f("7")) * f("2"), "7 × 2, since 1 is not 2"),
        (
            when(operation("and", operation("<", f("1"), f("2")), operation(">=", f("3"), f("4"))), f("5"), f("6")),
            "6, since 3 is under 4",
        ),
        (
            when(operation("or", operation("<=", f("3"), f("2")), operation("<>", f("4"), f("4"))), f("5"), f("6")),
            "6, since 3 is over 2 and 4 equals 4",
        ),
    ],
)
def test_with_numbers(figure: Figure, text):
    assert with_numbers(figure.formula) == text


def any_arithmetic(chance, depth):
    if not depth or chance.random() < 0.2:
        return f(str(chance.choice([-7, -3, -2, 2, 5, 11])))
    a, b, c = (any_arithmetic(chance, depth - 1) for _ in range(3))
    return chance.choice([a + b, a - b, a * b, a / b if b.value else a, -a, total([a, b]), total([a, b, c])])


def test_merged_signs_leave_the_arithmetic_true():
    chance = random.Random(1)
    for _ in range(400):
        figure = any_arithmetic(chance, 3)
        text = with_numbers(figure.formula)
        assert eval(re.sub(r"\d+", r"F(\g<0>)", text.replace("×", "*")), {"F": Fraction}) == figure.value, text
        assert not re.search(r"[-+] ?-", text)


def test_in_words_a_choice_keeps_all_its_branches():
    words = Prose(lambda each: each[2] if each[0] == "given" else each[1])
    assert words.write(held_under("90", "100").formula) == "rate, less step if revenue is over cap"
    choice = when(operation(">", f("1", "use"), ZERO), f("2", "margin"), ZERO)
    assert words.write((choice * f("3", "share")).formula) == "(margin if use is over 0; otherwise 0) × share"


@pytest.mark.parametrize(
    ("stored", "text"),
    [("1150/11", "104.5455…"), ("1/300", "0.003333333333…"), ("29999999/300000", "99.999996666667…")],
)
def test_a_figure_without_end_is_cut_short_but_never_to_a_round_one(stored, text):
    assert value_text(stored) == text

"""Any text gives a formula or a located mistake."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from accounts.formulas.parsing import parse


def first_mistake(text):
    mistake = parse(text).mistakes[0]
    return mistake.at, mistake.cause


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("= Round( a * B , 2 )", "ROUND(a*b,2)"),
        ("a\n\t+\N{NO-BREAK SPACE}.5e1%", "a+.5e1%"),
        ("if(a<>b, TRUE, false)", "IF(a<>b,1,0)"),
        ("--a", "--a"),
        ("max(0,100)", "MAX(0,100)"),
    ],
)
def test_spaces_capitals_and_a_leading_equals_sign_do_not_count(text, written):
    tree, mistakes = parse(text)
    assert (tree.written, mistakes) == (written, ())


@pytest.mark.parametrize(
    ("text", "at", "cause"),
    [
        ("", 0, "the formula is empty."),
        (" = ", 0, "the formula is empty."),
        ("a * (b + c", 4, "this bracket is never closed."),
        ("ROUND((a - b * c, 2)", 6, "this bracket is never closed."),
        ("a + b)", 5, "this bracket closes none."),
        ("a + ", 2, "the formula ends here, and something should follow."),
        ("a * * b", 4, "a name or a number is missing before *."),
        ("MIN(a,,b)", 6, "a name or a number is missing before ,."),
        ("margin rate", 7, "an operator is missing before rate."),
        ("2(a)", 1, "an operator is missing before (."),
        ("1,000 * a", 1, "a comma only parts the arguments of a function."),
        ("MIN(a, 1,000)", 8, "this comma would part two numbers."),
        ("a == b", 2, "== is not a comparison."),
        ("a => b", 2, "=> is not a comparison."),
        ("$5 * a", 0, "$ is not part of a formula."),
        ("a \N{MINUS SIGN} b", 2, "\N{MINUS SIGN} is not part of a formula."),
        ("a\N{ZERO WIDTH SPACE}", 1, "the hidden character U+200B is not part of a formula."),
        ("__import__('os')", 11, "' is not part of a formula."),
        ("1 + SUM(a)", 4, "Excel's SUM is not supported."),
        ("ROUND(a)", 0, "ROUND is given 1 argument."),
        ("PRIOR(a)", 0, "PRIOR is given 1 argument."),
        ("MAX()", 0, "MAX is given 0 arguments."),
        ("0 < a < 5", 6, "this compares the result of a test with a number."),
        ("1e999999999", 0, "this number has too many digits."),
        ("9" * 41, 0, "this number has too many digits."),
        ("1+" * 1000 + "1", 2000, "the formula is longer than 2,000 characters."),
    ],
)
def test_a_mistake_has_its_place(text, at, cause):
    assert first_mistake(text) == (at, cause)


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("(" * 900 + "1" + ")" * 900, "64 operations"),
        ("-" * 1900 + "1", "64 operations"),
        ("1" + "%" * 1900, "64 operations"),
        ("+".join("a" * 900), "64 operations"),
        ("ABS(" * 31 + "1" + ")" * 31, "30 functions"),
        ("YTD(" * 5 + "1" + ")" * 5, "4 of YTD"),
    ],
)
def test_too_deep_a_formula_names_the_limit(text, limit):
    assert limit in first_mistake(text)[1]


PIECES = ["(", ")", ",", "+", "-", "*", "/", "%", "<", ">", "=", " ", "a", "1", ".", "e", "IF(", "YTD(", "ROUND("]


@settings(max_examples=400)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_a_formula_or_a_located_mistake(text):
    tree, mistakes = parse(text)
    assert tree or mistakes
    assert all(0 <= mistake.at < max(len(text), 1) and mistake.cause for mistake in mistakes)
    if not mistakes:
        assert parse(tree.written).tree.written == tree.written


@pytest.mark.parametrize(
    ("name", "is_a_slip"), [("ROUNDDOWN", False), ("median", False), ("IFS", False), ("RUOND", True)]
)
def test_no_other_function_is_offered_for_one_of_excels(name, is_a_slip):
    (mistake,) = parse(f"{name}(a, 2)").mistakes
    assert ("Did you mean" in mistake.remedy) == is_a_slip
    assert ("is not supported" in mistake.cause) != is_a_slip

"""A cause names no command or flag, since only one of the fronts has them, and a place is said exactly once."""

import ast
import re
from pathlib import Path

import pytest

import trueup
from ledger.errors import Problem, Refused

ROOT = Path(trueup.__file__).parent.parent
PACKAGES = ("ledger", "accounts", "importers", "reports", "trueup")
# Whatever takes a cause, and which of its arguments that is.
CAUSE_AT = {"Problem": 0, "Refused": 0, "NotAllowed": 0, "__init__": 0, "problem": 0}
CAUSE_AT |= {"about": 1, "refuse_if": 1, "refuse": 2}
COMMAND_OR_FLAG = re.compile(r"\btrueup [-a-z{]|(?<![\w-])--[a-z{]|(?<![\w-])-o\b|\{flag\}")


def wordings(node, assigned, seen=()):
    """Each text that an expression may hold, following its names to what they were assigned."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    elif isinstance(node, ast.Name) and node.id not in seen:
        for value in assigned.get(node.id, ()):
            yield from wordings(value, assigned, (*seen, node.id))
    elif not (isinstance(node, ast.Call) and called(node) in CAUSE_AT):
        if isinstance(node, ast.JoinedStr):
            yield written(node)
        for child in ast.iter_child_nodes(node):
            yield from wordings(child, assigned, seen)


def written(text):
    return "".join(
        part.value if isinstance(part, ast.Constant) else f"{{{ast.unparse(part.value)}}}" for part in text.values
    )


def called(call):
    return getattr(call.func, "id", None) or getattr(call.func, "attr", None)


def argument(call, position, *names):
    by_name = next((keyword.value for keyword in call.keywords if keyword.arg in names), None)
    return call.args[position] if len(call.args) > position else by_name


def assignments(statements):
    assigned = {}
    for node in statements:
        if not isinstance(node, ast.Assign | ast.AugAssign | ast.AnnAssign | ast.NamedExpr) or node.value is None:
            continue
        for target in node.targets if isinstance(node, ast.Assign) else [node.target]:
            pairs = [(target, node.value)]
            if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                pairs = zip(target.elts, node.value.elts, strict=False)
            for name, value in pairs:
                assigned.setdefault(getattr(name, "id", None), []).append(value)
    return assigned


def causes(source):
    """Each call that is given a cause, with that cause and the names that it can see."""
    module = ast.parse(source)
    constants = assignments(module.body)
    for statement in module.body:
        for scope in statement.body if isinstance(statement, ast.ClassDef) else [statement]:
            assigned = constants | assignments(ast.walk(scope))
            for call in ast.walk(scope):
                if isinstance(call, ast.Call) and called(call) in CAUSE_AT:
                    cause = argument(call, CAUSE_AT[called(call)], "cause", "fault", "heading")
                    if cause:
                        yield call, cause, assigned


def naming_a_command(source):
    return [
        call.lineno
        for call, cause, assigned in causes(source)
        if any(map(COMMAND_OR_FLAG.search, wordings(cause, assigned)))
    ]


def saying_the_place_twice(source):
    lines = []
    for call, cause, assigned in causes(source):
        place = argument(call, 2, "place")
        if place and called(call) in ("Problem", "Refused"):
            said = place.value if isinstance(place, ast.Constant) else f"{{{ast.unparse(place)}}}"
            if isinstance(cause, ast.Name):
                above = [value for value in assigned.get(cause.id, ()) if value.lineno <= call.lineno]
                cause = max(above, key=lambda value: value.lineno, default=cause)
            if next(wordings(cause, {}), "").startswith(f"{said} "):
                lines.append(call.lineno)
    return lines


def in_the_product(scan):
    files = [file for package in PACKAGES for file in (ROOT / package).rglob("*.py")]
    assert files
    return [f"{file.relative_to(ROOT)}:{line}" for file in files for line in scan(file.read_text("utf-8"))]


def test_no_cause_names_a_command_or_a_flag():
    assert in_the_product(naming_a_command) == []


def test_a_cause_that_begins_with_its_place_is_made_by_problem_about():
    assert in_the_product(saying_the_place_twice) == []


@pytest.mark.parametrize(
    "source",
    [
        'Problem("Run `trueup verify`.")',
        'Refused(heading=f"{month} needs --restate.")',
        'Refused(f"{flag} is empty.")',
        'Refused(Problem.about(place, "was given to -o."))',
        'refuse_if(problems, "Nothing was done by --add:")',
        'WHY = "It needs --reason."\ndef f():\n    cause = f"{month}: {WHY}"\n    raise NotAllowed(cause)',
        'def f():\n    cause = "It differs."\n    cause += " So --add is wrong."\n    return Problem(cause)',
    ],
)
def test_the_scan_finds_a_command_or_a_flag(source):
    assert naming_a_command(source)


def test_the_scan_leaves_remedies_and_places_alone():
    assert not naming_a_command('Refused(Problem("It is empty.", NextStep("Run `trueup verify`.", "verify"), "--to"))')


def test_the_scan_finds_a_place_that_would_be_said_twice():
    assert saying_the_place_twice('Problem(f"{name} is empty.", "Fill it.", name)')
    assert not saying_the_place_twice('Problem("it is empty.", "Fill it.", name)')


@pytest.mark.parametrize("cause", ["gas costs are given twice.", "gasoline is not a category."])
def test_a_place_is_said_although_the_cause_begins_with_the_same_letters(cause):
    assert Problem(cause, "Correct it.", "gas") == f"gas: {cause} Correct it."
    assert str(Refused(cause, place="gas")) == f"gas: {cause}"


def test_a_place_that_is_the_subject_is_said_once():
    problem = Problem.about("gas", "is empty.", "Fill it.")
    assert problem == "gas is empty. Fill it."
    assert (problem.place, problem.cause, problem.remedy) == ("gas", "gas is empty.", "Fill it.")

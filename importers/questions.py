"""What the reader cannot know, it asks. Each answer is a line for `[import]`, so a question is asked only once."""

from collections.abc import Mapping, Sequence
from typing import Any

from ledger.errors import Answer, Cells, Problem


def answer(when: str, key: Sequence[str], value: object) -> Answer:
    """`value` is all that the key should hold, with whatever book.toml gives it already."""
    import tomlkit

    def item(given: Any) -> Any:
        if not isinstance(given, Mapping):
            return tomlkit.item(given)
        table = tomlkit.inline_table()
        table.update({name: item(each) for name, each in given.items()})
        return table

    name = ".".join(tomlkit.key(part).as_string() for part in key)
    return Answer(when, tuple(key), value, f"{name} = {item(value).as_string()}")


def question(cause: str, place: str, cells: Cells, *answers: Answer, otherwise: str = "") -> Problem:
    """`otherwise` is a way out that takes no line, such as correcting the file."""
    lines = "".join(f"\n      {each.when}:\n        {each.line}" for each in answers)
    remedy = f"{otherwise} Or answer" if otherwise else "Answer"
    remedy += " with a line under [import] in book.toml, in place of any that has the same key."
    problem = Problem(cause, remedy + lines, place).at(cells)
    problem.remedy, problem.answers, problem.otherwise = remedy, answers, otherwise
    return problem

"""A beancount file and those that it includes, as directives."""

import glob
import re
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, field
from decimal import DivisionByZero, InvalidOperation, Overflow, localcontext
from pathlib import Path
from typing import Any

from beancount.parser import lexer, parser

from ledger.errors import Cells, Problem

_OWN_KEYS = re.compile(r"\b(filename|lineno):")


@dataclass
class Parsed:
    directives: list[Any] = field(default_factory=list)
    options: dict[str, Any] = field(default_factory=dict)
    included: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


def line_of(meta: dict[str, Any]) -> Cells:
    return Cells(meta["filename"], rows=(meta["lineno"],))


def place_of(line: Cells) -> str:
    return f"{line.file}, line {line.rows[0]}" if line.rows else line.file


def problem_at(line: Cells, cause: str, remedy: str) -> Problem:
    return Problem(cause, remedy, place_of(line)).at(line)


def reported(error: Any, file: str) -> Problem:
    """One of beancount's own errors."""
    line = line_of(error.source) if error.source else Cells(file)
    return problem_at(line, f"{error.message}.", "Correct it there.")


def parse(first: Path, text_of: Callable[[Path], str]) -> Parsed:
    result, waiting = Parsed(), [first]
    for path in waiting:
        name, text = path.relative_to(first.parent).as_posix(), text_of(path).replace("\r\n", "\n")
        if path != first:
            result.included[name] = text
        parsed = _parse_text(_without_own_keys(text), name)
        if parsed is None:
            line = Cells(name, rows=(_line_of_division(text),))
            result.problems.append(problem_at(line, "this division is by zero.", "Write the amount itself."))
            continue
        directives, errors, options = parsed
        result.directives += directives
        result.options = result.options or options
        result.problems += [reported(error, name) for error in errors]
        result.notices += [f"{name}: the plugin {plugin} was not run." for plugin, _ in options["plugin"]]
        for pattern in options["include"]:
            matches = _included(pattern, path.parent, first.parent)
            waiting += [match for match in matches if match not in waiting]
            if not matches:
                cause = f'include "{pattern}" names no file inside the folder of {first.name}.'
                result.problems.append(problem_at(_line_of_include(pattern, text, name), cause, "Put it there."))
    return result


def _parse_text(text: str, name: str = "") -> tuple[list[Any], list[Any], dict[str, Any]] | None:
    """None where it divides by zero. An exception in its arithmetic would crash the parser, so none is raised."""
    with localcontext() as context:
        context.clear_traps()
        context.clear_flags()
        parsed = parser.parse_string(text, report_filename=name)
    return None if any(context.flags[fault] for fault in (DivisionByZero, InvalidOperation, Overflow)) else parsed


def _line_of_division(text: str) -> int:
    lines = text.split("\n")
    return bisect_left(range(len(lines)), True, key=lambda count: not _parse_text("\n".join([*lines[:count], ""])))


def _without_own_keys(text: str) -> str:
    """Beancount keeps a directive's place under two keys, which a user's metadata would overwrite."""
    if not _OWN_KEYS.search(text):
        return text
    lines = text.split("\n")
    for token, line, _, key in lexer.lex_iter_string(text):  # type: ignore[no-untyped-call]
        if token == "KEY" and _OWN_KEYS.fullmatch(f"{key}:"):
            lines[line - 1] = lines[line - 1].replace(f"{key}:", f"given-{key}:", 1)
    return "\n".join(lines)


def _included(pattern: str, beside: Path, folder: Path) -> list[Path]:
    """By `glob`, as in beancount's loader, so a wildcard passes over hidden files. None, if any is outside `folder`."""
    if "\0" in pattern or not (beside / pattern).resolve().is_relative_to(folder):
        return []
    names = glob.glob(pattern, root_dir=beside, recursive=True)  # noqa: PTH207
    matches = sorted((beside / name).resolve() for name in names)
    return list(filter(Path.is_file, matches)) if all(match.is_relative_to(folder) for match in matches) else []


def _line_of_include(pattern: str, text: str, name: str) -> Cells:
    lines = enumerate(text.split("\n"), 1)
    return Cells(name, rows=tuple(at for at, line in lines if line.startswith("include") and f'"{pattern}"' in line))

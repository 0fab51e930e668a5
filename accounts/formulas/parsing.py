"""From a formula's text to its tree, or to its mistakes. Nothing in it is ever run as code."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any, NamedTuple

from accounts.formulas import syntax
from accounts.formulas.syntax import FUNCTIONS, Mistake, Node
from ledger.errors import suggest

# Excel's precedence, from the loosest. Its minus sign binds tighter than %.
_GRAMMAR = r"""
?start: "="? formula
?formula: sum | formula COMPARISON sum -> comparison
?sum: product | sum SIGN product -> arithmetic
?product: percent | product TIMES percent -> arithmetic
?percent: signed | percent PERCENT -> percent_of
?signed: term | SIGN signed -> sign
?term: NUMBER -> number
     | NAME -> name
     | NAME OPEN (formula ("," formula)*)? ")" -> call
     | OPEN formula ")" -> brackets
COMPARISON: "<>" | "<=" | ">=" | "<" | ">" | "="
SIGN: "+" | "-"
TIMES: "*" | "/"
PERCENT: "%"
OPEN: "("
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
NAME: /[A-Za-z_][A-Za-z0-9_]*/
%ignore /\s+/
"""
_IN_PLACE_OF = {
    "^": "Write a power as a multiplication, such as x * x.",
    "$": "Write an amount without $, and a name in place of a cell.",
    ":!": "Write names in place of cells and ranges.",
    ";": "Put commas between a function's parts.",
    "\"'&": "A formula has numbers and names, and no text.",
    "[]{}": "Use round brackets.",
    "\N{MINUS SIGN}\N{EN DASH}\N{EM DASH}": "Type the keyboard's own minus sign.",
    "\N{MULTIPLICATION SIGN}\N{DIVISION SIGN}": "Use * and /.",
}
_OTHER_WAYS = {
    "SUM": "Add with +, over the months with YTD, or over the groups with ALL_GROUPS.",
    "IFERROR": "Test first, as in IF(therms = 0, 0, cost / therms).",
    "NOT": "Turn the comparison round.",
}
_IN_EXCEL = {
    "AGGREGATE", "AVERAGE", "AVERAGEIF", "BITAND", "BITOR", "CEILING", "CHOOSE", "CONCAT", "COUNT", "COUNTIF",
    "DATE", "DAY", "DAYS", "EOMONTH", "EXP", "FILTER", "FLOOR", "FV", "HLOOKUP", "IFERROR", "IFNA", "IFS", "INDEX",
    "INT", "IPMT", "IRR", "ISBLANK", "ISERROR", "LAMBDA", "LARGE", "LET", "LN", "LOG", "LOOKUP", "MAP", "MATCH",
    "MAXA", "MAXIFS", "MEDIAN", "MINA", "MINIFS", "MOD", "MONTH", "MROUND", "MUNIT", "NOT", "NPV", "OFFSET", "PMT",
    "POWER", "PRODUCT", "PV", "RATE", "REDUCE", "ROUNDDOWN", "ROUNDUP", "SCAN", "SIGN", "SMALL", "SORT", "SQRT",
    "SUM", "SUMIF", "SUMIFS", "SUMPRODUCT", "SWITCH", "TRUNC", "UNIQUE", "VLOOKUP", "XLOOKUP", "XMATCH", "XOR",
    "YEAR",
}  # fmt: skip
_NUMBER = re.compile(r"(?P<digits>[0-9.]{1,40})([eE][-+]?0*(?P<power>[0-9]{1,2}))?")
_LARGEST_POWER = 30


class Parsed(NamedTuple):
    tree: Node | None  # a tree may have mistakes too, and its names are then still worth checking
    mistakes: tuple[Mistake, ...]


class _Nodes:
    """The parser calls these by the grammar's names."""

    def number(self, parts: list[Any]) -> Node:
        return Node("number", str(parts[0]), parts[0].start_pos)

    def name(self, parts: list[Any]) -> Node:
        constant = syntax.CONSTANTS.get(parts[0].lower())
        kind, text = ("name", parts[0].lower()) if constant is None else ("number", str(constant))
        return Node(kind, text, parts[0].start_pos)

    def call(self, parts: list[Any]) -> Node:
        return Node("call", parts[0].upper(), parts[0].start_pos, tuple(parts[2:]))

    def brackets(self, parts: list[Any]) -> Node:
        return Node("brackets", "", parts[0].start_pos, (parts[1],))

    def sign(self, parts: list[Any]) -> Node:
        return Node("sign", str(parts[0]), parts[0].start_pos, (parts[1],))

    def percent_of(self, parts: list[Any]) -> Node:
        return Node("percent", "%", parts[1].start_pos, (parts[0],))

    def arithmetic(self, parts: list[Any]) -> Node:
        return Node("arithmetic", str(parts[1]), parts[1].start_pos, (parts[0], parts[2]))

    def comparison(self, parts: list[Any]) -> Node:
        return Node("comparison", str(parts[1]), parts[1].start_pos, (parts[0], parts[2]))


@cache
def _parser() -> Any:
    from lark import Lark  # only a book with formulas needs it

    return Lark(_GRAMMAR, parser="lalr", transformer=_Nodes())


@lru_cache(maxsize=4096)
def parse(text: str) -> Parsed:
    from lark import UnexpectedInput

    if len(text) > syntax.MOST_CHARACTERS:
        cause = f"the formula is longer than {syntax.MOST_CHARACTERS:,} characters."
        return Parsed(None, (Mistake(syntax.MOST_CHARACTERS, cause, "Split it into steps."),))
    try:
        tree = _parser().parse(text)
    except UnexpectedInput as error:
        token = getattr(error, "token", None)
        if token is not None and token.type == "$END":
            return Parsed(None, (_at_the_end(text),))
        at = error.pos_in_stream or 0
        return Parsed(None, (_foreign(text, at) if token is None else _out_of_place(text, at, str(token)),))
    if too_deep := _too_deep(tree):
        return Parsed(None, (too_deep,))
    return Parsed(tree, tuple(mistake for node in tree.walk() for mistake in _mistakes_in(node, text)))


def _still_open(text: str) -> list[int]:
    opened = []
    for at, character in enumerate(text):
        if character == "(":
            opened.append(at)
        elif character == ")":
            opened.pop()
    return opened


def _at_the_end(text: str) -> Mistake:
    if not text.strip().removeprefix("="):
        return Mistake(0, "the formula is empty.", "Write one.")
    if opened := _still_open(text):
        return Mistake(opened[-1], "this bracket is never closed.", "Add its ).")
    return Mistake(len(text.rstrip()) - 1, "the formula ends here, and something should follow.", "Finish it.")


def _foreign(text: str, at: int) -> Mistake:
    character = text[at]
    named = character if character.isprintable() else f"the hidden character U+{ord(character):04X}"
    otherwise = "A formula has names, numbers, + - * / %, brackets, commas and comparisons."
    remedy = next((advice for signs, advice in _IN_PLACE_OF.items() if character in signs), otherwise)
    return Mistake(at, f"{named} is not part of a formula.", remedy)


def _out_of_place(text: str, at: int, found: str) -> Mistake:
    follows_a_value = bool(re.search(r"[\w.%)]\s*$", text[:at]))
    if found == ")" and not _still_open(text[:at]):
        return Mistake(at, "this bracket closes none.", "Take it out, or add its (.")
    if found == "," and text.count("(") > text.count(")") and (opened := _still_open(text[:at])):
        return Mistake(opened[-1], "this bracket is never closed.", "Add its ).")
    if found == "," and follows_a_value:
        return Mistake(at, "a comma only parts the arguments of a function.", "Write numbers without separators.")
    if follows_a_value:
        remedy = "Add one, such as *. A name has no spaces: join its words with _."
        return Mistake(at, f"an operator is missing before {found}.", remedy)
    if found in ("=", "<", ">") and text[at - 1 : at] in ("=", "<", ">"):
        return Mistake(at - 1, f"{text[at - 1]}{found} is not a comparison.", "Use one of = <> < <= > >=.")
    return Mistake(at, f"a name or a number is missing before {found}.", "Add it.")


def _too_deep(tree: Node) -> Mistake | None:
    waiting = [(tree, 1, 0, 0)]
    while waiting:
        node, depth, nested, ours = waiting.pop()
        nested, ours = nested + (node.kind == "call"), ours + node.is_ours
        limits = (
            (depth > syntax.MOST_DEPTH, f"{syntax.MOST_DEPTH} operations and brackets, one on another"),
            (nested > syntax.MOST_NESTED, f"{syntax.MOST_NESTED} functions, one inside another"),
            (ours > syntax.MOST_NESTED_OF_OURS, f"{syntax.MOST_NESTED_OF_OURS} of {', '.join(syntax.OURS)} nested"),
        )
        for is_past, limit in limits:
            if is_past:
                return Mistake(node.at, f"the formula is too deep: it may have {limit}.", "Split it into steps.")
        waiting += [(part, depth + 1, nested, ours) for part in node.parts]
    return None


def _is_a_test(node: Node) -> bool:
    return node.unbracketed.kind == "comparison" or node.unbracketed.text in ("AND", "OR")


def _no_such_function(call: Node) -> Mistake:
    """The nearest name to one of Excel's own would give another figure."""
    name = call.text
    if name not in _IN_EXCEL:
        return Mistake(call.at, f"there is no function {name}.", suggest(name, FUNCTIONS))
    remedy = _OTHER_WAYS.get(name, f"Write it with these: {', '.join(FUNCTIONS)}.")
    return Mistake(call.at, f"Excel's {name} is not supported.", remedy)


def _mistakes_in(node: Node, text: str) -> Iterator[Mistake]:
    if node.kind == "number":
        number = _NUMBER.fullmatch(node.text)
        if not number or int(number["power"] or 0) > _LARGEST_POWER:
            yield Mistake(node.at, "this number has too many digits.", "Check it.")
        elif re.match(r"[0-9],0[0-9][0-9]", text[max(node.at - 2, 0) :]):
            yield Mistake(node.at - 1, "this comma would part two numbers.", "Write numbers without separators.")
    elif node.kind == "comparison" and len({_is_a_test(part) for part in node.parts}) == 2:
        # Excel takes 0 < x < 5 without a word, and always finds it false.
        remedy = "Write a range as AND(0 < x, x < 5)."
        yield Mistake(node.at, "this compares the result of a test with a number.", remedy)
    elif node.kind == "call" and node.text not in FUNCTIONS:
        yield _no_such_function(node)
    elif node.kind == "call" and not FUNCTIONS[node.text].fewest <= len(node.parts) <= FUNCTIONS[node.text].most:
        cause = f"{node.text} is given {len(node.parts)} argument{'' if len(node.parts) == 1 else 's'}."
        yield Mistake(node.at, cause, f"Write {FUNCTIONS[node.text].form}.")

"""A section is read whole, with every mistake at its key."""

from decimal import Decimal as D

import pytest

from accounts.settings import plain
from accounts.settings.dated import PercentSetting, optional
from accounts.settings.section import Section
from accounts.settings.toml_tables import parse_toml, read_section


class Contract(Section):
    name: plain.Text
    amount: plain.Amount | None = None
    percent: PercentSetting = optional()


class Supply(Section):
    firm: plain.Switch = False
    main: Contract | None = None
    contracts: list[Contract] = []
    by_pipeline: dict[str, Contract] = {}


def read(text):
    problems = []
    return read_section(Supply, parse_toml("supply.toml", text), "supply", problems), problems


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (
            "main = 3",
            "supply.main: 3 is not allowed. Write it as { name = ... }. Its keys are name, amount, percent.",
        ),
        ('contracts = { name = "A" }', "supply.contracts: a table is not allowed. Give a list."),
        ("by_pipeline = []", "supply.by_pipeline: a list of 0 is not allowed. Give each a name, as in { name = ... }."),
        ('firm = "maybe"', 'supply.firm: "maybe" is not allowed. Give true or false.'),
        ("firm = 2", "supply.firm: 2 is not allowed. Give true or false."),
        ("by_pipeline.north = {}", "supply.by_pipeline.north.name is missing. Add it."),
        (
            'main = { name = "A", amout = 1 }',
            "supply.main.amout is not a known key. Did you mean amount? Allowed: amount, name, percent.",
        ),
    ],
)
def test_a_wrong_shape_is_named(text, said):
    assert read(text) == (None, [said])


def test_every_mistake_is_found_at_once():
    _, problems = read('firm = 2\nmain = { amount = 0.001 }\ncontracts = [{ name = "A" }, 4]\nother = 1')
    keys = ["firm", "main.name", "main.amount", "contracts.1", "other"]
    assert [problem.place for problem in problems] == [f"supply.{key}" for key in keys]


@pytest.mark.parametrize(("on", "off"), [("true", "false"), ('"Yes"', '"no"'), ('"on"', '"F"'), ("1", "0.0")])
def test_a_switch_takes_what_release_1_took(on, off):
    assert read(f"firm = {on}")[0].firm is True
    assert read(f"firm = {off}")[0].firm is False


def test_no_two_sections_share_an_empty_setting():
    supply, _ = read('by_pipeline = { north = { name = "A" }, south = { name = "B" } }')
    assert supply.by_pipeline["north"].percent is not supply.by_pipeline["south"].percent


def test_a_changed_copy_leaves_the_first_as_it_was():
    contract = read('main = { name = "A" }')[0].main
    other = contract.changed(amount=D(5))
    assert (contract.amount, contract.keys_given) == (None, {"name"})
    assert (other.name, other.amount, other.keys_given) == ("A", 5, {"name", "amount"})

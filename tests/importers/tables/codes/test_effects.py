"""What a column's values do to their rows, from the different values alone."""

import pytest

from accounts.tariff.input_tables import REGISTER
from importers.files.cells import Sheet
from importers.tables.blocks import Block, Effect
from importers.tables.codes.coded_column import Seen
from importers.tables.codes.effects import effects_of
from importers.tables.headings import Headings
from tests.support.sections import import_map

OURS = ["schedule", "start", "end", "therms"]


def effects(heading, values, negative=(), **mapping):
    block = Block(REGISTER, Sheet("bills.csv"), {name: name for name in OURS}, header=[*OURS, heading])
    seen = {
        value: Seen(negative=line) if value in negative else Seen(positive=line) for line, value in enumerate(values, 2)
    }
    return effects_of(block, 4, seen, Headings(import_map(mapping)))


def test_heat_units_are_converted():
    found = effects("UOM", ["THM", "DTH", "MMBtu", "MDth"])
    assert [effect.therms for effect in found.values()] == [1, 10, 10, 10_000]


def test_a_credit_is_turned_only_if_it_has_no_sign():
    assert effects("Dr/Cr", ["DR", "CR"])["CR"].sign == -1
    assert effects("Dr/Cr", ["DR", "CR"], negative=["CR"]) == {}


@pytest.mark.parametrize(
    ("heading", "values"),
    [("Cycle", ["01", "02"]), ("Class", ["C", "D"]), ("Read type", ["A", "E"]), ("Plan", ["Budget", "Regular"])],
)
def test_an_ordinary_column_changes_nothing(heading, values):
    assert effects(heading, values) == {}


def test_an_answer_holds_until_a_new_code_comes():
    asked = effects("Status", ["Billed", "Void"])
    assert asked.cells == ("bills.csv", "", (3,), (5,))
    codes = {"Status": asked.answers[0].value}
    assert effects("STATUS", ["Billed", "VOID"], codes=codes) == {"VOID": Effect(0, 0)}
    assert '"Held" is not among the codes' in effects("Status", ["Billed", "Held"], codes=codes)

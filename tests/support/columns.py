"""Reading a file as an import does, without storing it, and answering its questions in memory."""

import tomllib
from decimal import Decimal as D

from accounts.tariff.input_tables import INPUTS
from importers.files.cells import Findings
from importers.tables.headings import Headings
from importers.tables.reading import read_blocks
from importers.tables.typed_columns import typed
from tests.support.cases import DATA
from tests.support.sections import import_map


def sample(name):
    return (DATA / "columns" / name).read_text()


class Reader:
    def __init__(self, folder):
        self.path, self.mapping, self.tables, self.year_ends = folder / "file.csv", {}, INPUTS, None

    def _read(self, text):
        self.path.write_text(text, "utf-8")
        findings, headings = Findings(), Headings(import_map(self.mapping), self.year_ends)
        found = [typed(each, headings, findings) for each in read_blocks(self.path, self.tables, headings, findings)[1]]
        self.notices = " ".join(findings.notices)
        return found, findings.problems

    def values(self, text, column="amount"):
        (found,), problems = self._read(text)
        assert not problems
        return [value if not isinstance(value, D) else f"{value.normalize():f}" for value in found.values[column]]

    def question(self, text):
        (problem,) = self._read(text)[1]
        return problem

    def answer(self, text, when):
        """Follow the one answer whose condition has those words."""
        (given,) = [each for each in self.question(text).answers if when in each.when]
        ((key, value),) = tomllib.loads(given.line).items()
        self.mapping[key] = self.mapping.get(key, {}) | value if key == "codes" else value

"""A part of book.toml from plain values, read as the file's would be."""

from accounts.settings.toml_tables import read_section
from accounts.tariff.company import ImportMap


def import_map(raw):
    problems = []
    mapping = read_section(ImportMap, raw, "import", problems)
    assert not problems
    return mapping

"""Which month each of a table's rows is in."""

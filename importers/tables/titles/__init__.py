"""The titles, footnotes and sections around a table, and what they do to its rows."""

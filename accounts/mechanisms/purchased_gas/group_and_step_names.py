"""Definitions: the two costs of gas that the tariff defers, and the two measures of each that it compares."""

GROUPS = ("commodity", "non-commodity")
# The labels of each group's steps. Filings and reports read them from closed months.
ACTUAL, EMBEDDED = "actual cost", "embedded cost"

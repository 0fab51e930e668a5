"""Totals among the rows: telling them from data, and checking them."""

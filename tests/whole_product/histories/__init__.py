"""Seeded random books and histories, played in the product and in the naive model at once."""

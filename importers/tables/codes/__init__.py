"""The columns that are none of ours, and whether and how each row counts."""

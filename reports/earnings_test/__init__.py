"""The earnings-test reconciliation."""

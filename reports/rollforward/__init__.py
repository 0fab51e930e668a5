"""The roll-forward."""

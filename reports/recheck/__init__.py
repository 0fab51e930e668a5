"""The recheck of someone else's roll-forward."""

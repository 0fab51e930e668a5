"""Someone else's roll-forward, which is checked and never stored."""

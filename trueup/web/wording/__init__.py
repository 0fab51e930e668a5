"""Trueup's messages, keys and values, for someone who sees pages and forms, and no command or TOML."""
